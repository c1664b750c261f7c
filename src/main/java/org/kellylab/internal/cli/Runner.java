package org.kellylab.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.analysis.Analysis;
import org.kellylab.internal.experiment.Experiment;
import org.kellylab.internal.experiment.Manifest;
import org.kellylab.internal.experiment.ResultFolder;
import org.kellylab.internal.experiment.Results;
import org.kellylab.internal.experiment.Shard;
import org.kellylab.internal.report.Report;
import org.kellylab.internal.support.FileNames;
import org.kellylab.internal.table.Table;

/** Takes an experiment through a result folder to its report. */
final class Runner {
    private static final int MOST_ROWS = 40;

    private final Console console;
    private final ResultFolder folder;
    private @Nullable Report report;

    Runner(Console console, Path out) {
        this.console = console;
        folder = new ResultFolder(out);
    }

    static Path folderFor(Experiment experiment, @Nullable Path out) {
        return out != null
                ? out
                : Path.of("results", FileNames.safe(experiment.plan().name()));
    }

    ResultFolder folder() {
        return folder;
    }

    /** Every finished job is in the journal already, so a signal needs only to be answered. */
    Manifest run(Experiment experiment, Shard shard, int threads) throws IOException {
        Thread onSignal = new Thread(() -> {
            console.note("stopped. Finished jobs are kept in " + folder.path() + "; run the same command to resume.");
            Runtime.getRuntime().halt(Main.FAILURE);
        });
        Runtime.getRuntime().addShutdownHook(onSignal);
        try {
            return folder.run(
                    experiment,
                    shard,
                    threads,
                    console,
                    shard.count() == 1 ? this::finish : (results, manifest, drafts) -> {});
        } finally {
            Runtime.getRuntime().removeShutdownHook(onSignal);
        }
    }

    void finish(Results results, Manifest manifest, Path drafts) throws IOException {
        Analysis.write(results, drafts);
        draw(manifest, drafts);
    }

    void draw(Manifest manifest, Path beside) throws IOException {
        report = Report.write(beside, manifest);
    }

    /** The report's notices, its short table, and where its page is. */
    void show() {
        showNotices();
        Table headline = Objects.requireNonNull(report).headline();
        console.print(headline.first(MOST_ROWS));
        if (headline.rows().size() > MOST_ROWS) {
            console.print("... and " + (headline.rows().size() - MOST_ROWS) + " more rows");
        }
        console.print("\n" + whereabouts());
    }

    void showNotices() {
        Objects.requireNonNull(report).notices().forEach(console::note);
    }

    String whereabouts() {
        return "Report: " + folder.path().resolve(Report.PAGE);
    }

    static int status(Manifest manifest) {
        return manifest.tally().failed() > 0 ? Main.FAILURE : 0;
    }
}
