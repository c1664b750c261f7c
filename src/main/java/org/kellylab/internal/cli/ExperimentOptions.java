package org.kellylab.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.experiment.Experiment;
import org.kellylab.internal.study.Studies;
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

    Experiment read(Console console) {
        return Studies.read(file, dataFolder, plugins.solvers(), console::warn);
    }

    Path out(Experiment experiment) {
        return Runner.folderFor(experiment, out);
    }

    /** The arguments that give {@code kelly run} the same inputs. */
    List<String> asArguments() {
        List<String> arguments = new ArrayList<>(List.of(file.toAbsolutePath().toString()));
        if (dataFolder != null) {
            arguments.addAll(List.of("--data-dir", dataFolder.toAbsolutePath().toString()));
        }
        plugins.jars()
                .forEach(jar -> arguments.addAll(
                        List.of("--plugin", jar.toAbsolutePath().toString())));
        return arguments;
    }
}
