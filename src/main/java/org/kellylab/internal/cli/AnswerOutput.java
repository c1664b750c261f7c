package org.kellylab.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.harness.job.Shard;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.run.Runner;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where a command that answers at once puts its answer, and the report that it may write besides. */
final class AnswerOutput {
    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Option(names = "--out", paramLabel = "DIR", description = "Also write a report, with its tables and figures.")
    private @Nullable Path out;

    @Mixin
    private ThreadsOption threads;

    int workers() {
        return threads.count();
    }

    boolean isJson() {
        return json;
    }

    /** Runs the study's jobs if a folder was named, and returns the exit status. */
    int report(Console console, String kind, MarketSource source, Consumer<JobSetBuilder> study) throws IOException {
        if (out == null) {
            return 0;
        }
        Runner runner = new Runner(out, console);
        JobSetBuilder jobs = new JobSetBuilder(kind, source.label());
        source.creditIn(jobs);
        study.accept(jobs);
        Manifest manifest = console.run(runner, jobs.build(""), Shard.WHOLE, workers());
        runner.report().notices().forEach(console::note);
        Consumer<String> say = json ? console::note : console::print;
        say.accept("Report: " + runner.page());
        return Main.status(manifest);
    }
}
