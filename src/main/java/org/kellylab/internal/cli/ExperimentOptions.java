package org.kellylab.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.definition.Definition;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.plugin.Plugins;
import org.kellylab.internal.run.Kind;
import org.kellylab.internal.run.Runner;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** An experiment file, and where its inputs and results are. */
final class ExperimentOptions {
    @Parameters(paramLabel = "EXPERIMENT.toml", description = "The experiment file.")
    private Path file;

    @Option(names = "--out", paramLabel = "DIR", description = "The result folder. Default: results/<name>.")
    private @Nullable Path out;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Where data files are. Default: beside the experiment file.")
    private @Nullable Path dataFolder;

    @Mixin
    private PluginOption plugins;

    Plugins plugins() {
        return plugins.load();
    }

    JobSet read(Plugins loaded, Console console) throws IOException {
        Definition read = Definition.read(file);
        Definition definition = dataFolder == null ? read : read.withDataIn(dataFolder);
        JobSet jobs = Kind.jobsOf(definition, loaded.catalog(), console::warn);
        return new Runner(out(jobs), console).asBegun(jobs, definition, loaded);
    }

    Path out(JobSet jobs) {
        return Runner.folderFor(jobs, out);
    }

    /** The arguments that give {@code kelly run} the same inputs. */
    List<String> asArguments() {
        List<String> arguments = new ArrayList<>(List.of(file.toAbsolutePath().toString()));
        if (dataFolder != null) {
            arguments.addAll(List.of("--data-dir", dataFolder.toAbsolutePath().toString()));
        }
        arguments.addAll(plugins.asArguments());
        return arguments;
    }
}
