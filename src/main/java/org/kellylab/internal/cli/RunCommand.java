package org.kellylab.internal.cli;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.kellylab.internal.cluster.TimeLimit;
import org.kellylab.internal.harness.DryRun;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.harness.job.Shard;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.plugin.Plugins;
import org.kellylab.internal.run.Runner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description = "Run an experiment, or resume it, and write its tables and report.",
        footer = "%nExample: kelly run experiments/paper.toml")
final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ExperimentOptions options;

    @Mixin
    private ThreadsOption threads;

    @Mixin
    private DeadlineOptions deadline;

    @Option(names = "--shard", paramLabel = "I/N", description = "Run only the I-th of N parts, counted from 1.")
    private String shardText = "1/1";

    @Option(
            names = "--dry-run",
            description =
                    "Check everything, and print the job count and a measured estimate of the time and the disk space.")
    private boolean dryRun;

    @Override
    public Integer call() throws IOException {
        Console console = new Console(spec);
        Shard shard = Shard.parse(shardText);
        int workers = threads.count();
        Stream.of(
                        deadline.after(ZonedDateTime.now(ZoneId.systemDefault())),
                        dryRun ? Optional.<Instant>empty() : TimeLimit.timeToStop(console::warn))
                .flatMap(Optional::stream)
                .min(Comparator.naturalOrder())
                .ifPresent(console::stopAt);
        try (Plugins plugins = options.plugins()) {
            return run(console, options.read(plugins, console), shard, workers);
        }
    }

    private int run(Console console, JobSet jobs, Shard shard, int workers) throws IOException {
        Runner runner = new Runner(options.out(jobs), console);
        if (dryRun) {
            DryRun estimate = DryRun.of(jobs, runner.folder(), shard, workers);
            console.print(estimate.jobs() + " jobs, " + estimate.pending() + " to run, into "
                    + runner.folder().path());
            if (estimate.known()) {
                console.print("Estimated time: about " + Console.duration(estimate.seconds()) + ", from timing "
                        + estimate.sampled() + " of them");
                console.print("Estimated disk space: about " + Console.size(estimate.bytes()));
            } else {
                console.print(
                        "No estimate of the time or the disk space: some kind of job takes too long to be timed here.");
            }
            return 0;
        }
        if (shard.count() == 1 && runner.isUpToDate(jobs)) {
            console.note(jobs.plan().jobs() + " jobs are in the journal already; 0 to run");
            console.show(runner);
            return 0;
        }
        Manifest manifest = console.run(runner, jobs, shard, workers);
        if (shard.count() == 1) {
            console.show(runner);
        } else {
            console.print("Shard " + shard + " is in " + runner.folder().path() + ": "
                    + manifest.tally().done() + " jobs done, "
                    + manifest.tally().failed() + " failed. Join the shards with kelly merge.");
        }
        if (console.jobsLeft() > 0) {
            console.print("Time is up, with " + console.jobsLeft()
                    + " jobs left. Run the same command to go on: finished jobs are kept.");
        }
        return Main.status(manifest);
    }
}
