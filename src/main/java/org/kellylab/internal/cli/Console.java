package org.kellylab.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.data.Reading;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.harness.job.Monitor;
import org.kellylab.internal.harness.job.Shard;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.report.page.DisplayTable;
import org.kellylab.internal.run.Runner;
import org.kellylab.internal.support.Json;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Table;
import picocli.CommandLine.Model.CommandSpec;

/** What a command says. Progress is a bar on a terminal, and a plain line now and then in a log. */
final class Console implements Monitor {

    private static final int MOST_NOTICES = 3;
    private static final int BAR_WIDTH = 79;
    private static final long FIRST_LINE_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final long LONGEST_SILENCE_NANOS = TimeUnit.MINUTES.toNanos(5);

    /** Java cannot tell whether standard error is a terminal, so the launcher says. */
    private final boolean terminal = Boolean.getBoolean("kelly.terminal");

    private final PrintWriter out;
    private final PrintWriter err;
    private @Nullable ProgressBar bar;
    private long started;
    private long nextLine;
    private int jobsLeft;
    private Instant deadline = Instant.MAX;

    Console(CommandSpec command) {
        out = command.commandLine().getOut();
        err = command.commandLine().getErr();
    }

    /** Users' text must not steer the terminal. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n]]", "?");
    }

    static String duration(double seconds) {
        if (seconds < 120) {
            return Numbers.rounded(seconds, 2) + " s";
        }
        return seconds < 7200 ? Numbers.rounded(seconds / 60, 2) + " min" : Numbers.rounded(seconds / 3600, 2) + " h";
    }

    static String size(double bytes) {
        return bytes < 1e9 ? Numbers.rounded(bytes / 1e6, 2) + " MB" : Numbers.rounded(bytes / 1e9, 2) + " GB";
    }

    void print(String text) {
        out.println(printable(text));
    }

    /** For scripts and JSON, whose every character counts. */
    void printVerbatim(String text) {
        out.println(text);
    }

    /** An answer, and after it how its data was read and what it warns of. */
    void printJson(Map<String, @Nullable Object> answer, Reading reading, List<String> warnings) throws IOException {
        Map<String, @Nullable Object> whole = new LinkedHashMap<>(answer);
        whole.putAll(Json.object("assumptions", reading.assumptions(), "warnings", warnings));
        printVerbatim(Json.text(whole));
    }

    void print(Table table) {
        print(DisplayTable.of(table).asText());
    }

    /** Every finished job is in the journal already, so a signal needs only to be answered. */
    Manifest run(Runner runner, JobSet jobs, Shard shard, int threads) throws IOException {
        Thread onSignal = new Thread(() -> {
            note("stopped. Finished jobs are kept in " + runner.folder().path() + "; run the same command to resume.");
            Runtime.getRuntime().halt(Main.FAILURE);
        });
        Runtime.getRuntime().addShutdownHook(onSignal);
        try {
            return runner.run(jobs, shard, threads);
        } finally {
            if (bar != null) {
                closeBar(bar);
            }
            Runtime.getRuntime().removeShutdownHook(onSignal);
        }
    }

    /** For work that has no jobs to count: it says now and then that it is still going on. */
    <T> T await(String doing, ForkJoinTask<T> task) {
        long start = System.nanoTime();
        for (long wait = FIRST_LINE_NANOS; ; wait = Math.min(LONGEST_SILENCE_NANOS, System.nanoTime() - start)) {
            try {
                return task.get(wait, TimeUnit.NANOSECONDS);
            } catch (TimeoutException e) {
                note("still " + doing + " after " + duration((System.nanoTime() - start) / 1e9)
                        + (wait == FIRST_LINE_NANOS
                                ? "; a search for holdings or for value at risk ends sooner with a lower --node-limit"
                                : ""));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return task.join();
            } catch (ExecutionException e) {
                return task.join();
            }
        }
    }

    /** A report's answer and short table, then any background, its notices, and where its page is. */
    void show(Runner runner, String... background) {
        print(runner.report().headline() + "\n");
        List.of(background).forEach(this::print);
        notices(runner.report().notices());
        print("Report: " + runner.page());
    }

    /** Prints all notices to a log, but only a few on a terminal, where many would scroll the answer out of sight. */
    private void notices(List<String> notices) {
        int shown = terminal && notices.size() > MOST_NOTICES + 1 ? MOST_NOTICES : notices.size();
        notices.subList(0, shown).forEach(this::note);
        if (shown < notices.size()) {
            note((notices.size() - shown) + " more warnings are in the report.");
        }
    }

    /** The jobs left in the run that last reported its progress. */
    int jobsLeft() {
        return jobsLeft;
    }

    void stopAt(Instant time) {
        deadline = time;
    }

    @Override
    public boolean isCancelled() {
        return !Instant.now().isBefore(deadline);
    }

    void warn(String warning) {
        note("warning: " + warning);
    }

    @Override
    public void note(String message) {
        err.println((bar == null ? "" : "\n") + "kelly: " + printable(message));
    }

    @Override
    public void progress(int done, int total) {
        jobsLeft = total - done;
        if (terminal) {
            showBar(done, total);
            return;
        }
        long now = System.nanoTime();
        if (started == 0) {
            started = now;
            nextLine = now + FIRST_LINE_NANOS;
        }
        if (now >= nextLine && done < total) {
            double rate = done * 1e9 / (now - started);
            note(done + " of " + total + " jobs, " + Numbers.rounded(rate, 3) + " a second"
                    + (done == 0 ? "" : ", about " + duration((total - done) / rate) + " left"));
            nextLine = now + Math.min(LONGEST_SILENCE_NANOS, now - started);
        }
    }

    private void showBar(int done, int total) {
        ProgressBar shown = bar;
        if (shown == null && done < total) {
            shown = new ProgressBarBuilder()
                    .setTaskName("jobs")
                    .setInitialMax(total)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .showSpeed()
                    .setConsumer(new DelegatingProgressBarConsumer(line -> err.format("\r%s", line), BAR_WIDTH))
                    .build();
            bar = shown;
        }
        if (shown != null) {
            shown.stepTo(done);
            if (done == total) {
                closeBar(shown);
            }
        }
    }

    private void closeBar(ProgressBar shown) {
        shown.close();
        err.println();
        bar = null;
    }
}
