package org.kellylab.internal.cli;

import static org.kellylab.internal.table.Columns.MEAN_RANK;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.SUCCESS_RATE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.kellylab.internal.cluster.ShardFolders;
import org.kellylab.internal.harness.Progress;
import org.kellylab.internal.harness.ResultFolder;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.kind.suite.analysis.JobsTable;
import org.kellylab.internal.report.page.DisplayTable;
import org.kellylab.internal.run.Status;
import org.kellylab.internal.support.Json;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Schema;
import org.kellylab.internal.table.Table;
import org.kellylab.internal.table.Tables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "status",
        description = "Say how an experiment is doing, while it runs or after.",
        footer = "%nExample: kelly status results/strategies-overnight")
final class StatusCommand implements Callable<Integer> {
    private static final int MOST_LEADERS = 5;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", arity = "1..*", description = "A result folder, or the folders of several shards.")
    private List<Path> paths;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        Console console = new Console(spec);
        Status status = read(console);
        if (json) {
            console.printVerbatim(Json.text(asJson(status)));
        } else {
            describe(status, console);
        }
        return 0;
    }

    private Status read(Console console) throws IOException {
        ResultFolder first = new ResultFolder(paths.get(0));
        List<ResultFolder> submitted = paths.size() == 1 ? ShardFolders.started(first.path()) : List.of();
        if (!submitted.isEmpty()) {
            return Status.of(new Progress(submitted), true);
        }
        if (paths.size() == 1 && !first.hasJournal()) {
            return Status.of(
                    first.manifest(),
                    Files.exists(Tables.GROUPS.in(first.path())) ? JobsTable.read(first.path()) : List.of());
        }
        Progress progress = new Progress(paths.stream().map(ResultFolder::new).toList());
        Status status = Status.of(progress, false);
        if (status.tally().jobs() < progress.plan().jobs()) {
            console.note("the counts are those of " + progress.shards().size() + " of the "
                    + progress.shards().get(0).count() + " shards; the whole has "
                    + progress.plan().jobs() + " jobs");
        }
        return status;
    }

    private static void describe(Status status, Console console) {
        Manifest.Tally tally = status.tally();
        console.print(status.name() + " is " + status.state()
                + (status.running() && tally.missing() == 0
                        ? ", and its last jobs or its report are under way."
                        : "."));
        console.print("Jobs: " + tally.done() + " done, " + tally.failed() + " failed and " + tally.missing()
                + " left, of " + tally.jobs() + ".");
        if (status.plannedRounds() > 1) {
            console.print("Whole rounds: " + status.rounds() + " of " + status.plannedRounds() + ".");
        }
        if (!Double.isNaN(status.rate())) {
            console.print("Rate: " + Numbers.rounded(status.rate(), 3) + " jobs a second"
                    + (status.running() ? "." : " in the last run."));
        }
        if (tally.missing() > 0) {
            console.print("Time left: "
                    + (Double.isNaN(status.secondsLeft())
                            ? "not known yet."
                            : "about " + Console.duration(status.secondsLeft()) + ".")
                    + (status.running() ? "" : " Run the same command to go on."));
        }
        if (!status.causes().isEmpty()) {
            console.print("\nThe commonest causes of failure:");
            status.causes()
                    .forEach(cause -> console.print(
                            "  " + cause.jobs() + " x " + cause.error().replace('\n', ' ')));
        }
        if (!status.leaders().isEmpty()) {
            console.print("\nThe leaders"
                    + (status.rounds() == 0
                            ? ", on the problems that every solver has run:"
                            : tally.missing() > 0 ? ", over the whole rounds:" : ":"));
            console.print(DisplayTable.of(
                            new Table(
                                    Schema.of("", SOLVER, MEAN_RANK, SUCCESS_RATE)
                                            .header(),
                                    status.leaders().stream()
                                            .limit(MOST_LEADERS)
                                            .map(one -> List.of(
                                                    one.solver(),
                                                    Numbers.exact(one.meanRank()),
                                                    Numbers.exact(one.successRate())))
                                            .toList()),
                            SOLVER,
                            MEAN_RANK,
                            SUCCESS_RATE)
                    .asText());
        }
    }

    private static Object asJson(Status status) {
        Manifest.Tally tally = status.tally();
        return Json.object(
                "name",
                status.name(),
                "state",
                status.state(),
                "jobs",
                tally.jobs(),
                "done",
                tally.done(),
                "failed",
                tally.failed(),
                "left",
                tally.missing(),
                "rounds",
                status.rounds(),
                "planned_rounds",
                status.plannedRounds(),
                "jobs_per_second",
                status.rate(),
                "seconds_left",
                status.secondsLeft(),
                "causes",
                status.causes().stream()
                        .map(cause -> Json.object("error", cause.error(), "jobs", cause.jobs()))
                        .toList(),
                "leaders",
                status.leaders().stream()
                        .map(one -> Json.object(
                                "solver", one.solver(), "mean_rank", one.meanRank(), "success_rate", one.successRate()))
                        .toList());
    }
}
