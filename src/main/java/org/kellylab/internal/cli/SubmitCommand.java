package org.kellylab.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.cluster.Slurm;
import org.kellylab.internal.cluster.SlurmJobs;
import org.kellylab.internal.cluster.TimeLimit;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.harness.job.Shard;
import org.kellylab.internal.plugin.Plugins;
import org.kellylab.internal.report.page.Report;
import org.kellylab.internal.support.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "submit",
        description = "Run an experiment on Slurm: an array of shards, then a job that merges and reports.",
        footer = "%nkellylab, the inputs and the result folder must be on a file system that the nodes share.%n"
                + "Example: kelly submit suite.toml --shards 32 --cpus 8 --time 12:00:00")
final class SubmitCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ExperimentOptions options;

    @Option(names = "--shards", paramLabel = "N", description = "Tasks in the array. Default: ${DEFAULT-VALUE}.")
    private int shards = 8;

    @Option(names = "--max-running", paramLabel = "N", description = "The most shards at once.")
    private int maxRunning;

    @Option(names = "--partition", paramLabel = "NAME", description = "Slurm's partition.")
    private @Nullable String partition;

    @Option(names = "--time", paramLabel = "LIMIT", description = "Each task's time limit, such as 12:00:00.")
    private @Nullable String time;

    @Option(
            names = {"--cpus", "--cpus-per-task"},
            paramLabel = "N",
            description = "Processors, and so threads, for each shard.")
    private @Nullable Integer processors;

    @Option(names = "--mem", paramLabel = "SIZE", description = "Memory for each task, such as 8G.")
    private @Nullable String memory;

    @Option(names = "--account", paramLabel = "NAME", description = "The account to charge.")
    private @Nullable String account;

    @Option(
            names = "--sbatch",
            paramLabel = "OPTION",
            description = "Any other option, as in --sbatch=--qos=long. May be repeated.")
    private List<String> otherSbatchOptions = new ArrayList<>();

    @Option(names = "--dry-run", description = "Check the experiment and print the scripts; submit nothing.")
    private boolean dryRun;

    @Override
    public Integer call() throws IOException {
        Console console = new Console(spec);
        if (shards < 1 || shards > Shard.MAX_COUNT || maxRunning < 0 || (processors != null && processors < 1)) {
            throw new BadInputException(
                    "expected --shards from 1 to " + Shard.MAX_COUNT + ", and a positive --cpus and --max-running");
        }
        JobSet experiment;
        try (Plugins plugins = options.plugins()) {
            experiment = options.read(plugins, console);
        }
        Path out = options.out(experiment).toAbsolutePath().normalize();
        // Without JAVA_HOME the launcher finds Java on the PATH, which a node may not inherit either.
        Map<String, String> environment = new HashMap<>(System.getenv());
        environment.putIfAbsent("JAVA_HOME", System.getProperty("java.home"));
        SlurmJobs jobs = new SlurmJobs(
                experiment.plan().name(),
                launcherCommand(),
                Stream.concat(options.asArguments().stream(), TimeLimit.asArguments(time == null ? "" : time).stream())
                        .toList(),
                out,
                shards,
                maxRunning,
                sbatchOptions(),
                environment);
        if (dryRun) {
            console.printVerbatim("# " + SlurmJobs.quote(jobs.shardCall()) + "\n" + jobs.shardScript());
            console.printVerbatim(
                    "# " + SlurmJobs.quote(jobs.mergeCall("ARRAY_JOB_ID", null)) + "\n" + jobs.mergeScript());
            return 0;
        }
        Slurm.Submission submitted = new Slurm(console::warn).submit(jobs);
        console.print("Submitted " + experiment.plan().jobs() + " jobs as array " + submitted.array() + " of " + shards
                + " shards, and merge job " + submitted.merge() + ".");
        console.print("Logs: " + jobs.folder() + "\nReport, when done: " + out.resolve(Report.PAGE));
        console.print("If a shard is lost or runs out of time, submit the same again: finished jobs are kept.");
        return 0;
    }

    private List<String> sbatchOptions() {
        List<String> passed = new ArrayList<>();
        BiConsumer<String, @Nullable Object> pass = (option, value) -> {
            if (value != null) {
                passed.add(option + "=" + value);
            }
        };
        pass.accept("--partition", partition);
        pass.accept("--time", time);
        pass.accept("--cpus-per-task", processors);
        pass.accept("--mem", memory);
        pass.accept("--account", account);
        for (String other : otherSbatchOptions) {
            if (!other.startsWith("-")) {
                throw new BadInputException(
                        "--sbatch is \"" + other + "\"; expected one whole option, as in --sbatch=--qos=long");
            }
            passed.add(other);
        }
        return passed;
    }

    /** The launcher that started this process. It is not {@code scripts/kelly}, which might rebuild on every node. */
    private static List<String> launcherCommand() {
        return List.of(System.getProperty("kelly.launcher", "kelly"));
    }
}
