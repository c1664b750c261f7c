package org.kellylab.internal.kind.suite.analysis;

import static org.kellylab.internal.table.Columns.AOCC;
import static org.kellylab.internal.table.Columns.ERT;
import static org.kellylab.internal.table.Columns.ERT_HIGH;
import static org.kellylab.internal.table.Columns.ERT_LOW;
import static org.kellylab.internal.table.Columns.EVALUATIONS;
import static org.kellylab.internal.table.Columns.FAILED;
import static org.kellylab.internal.table.Columns.MEAN_EVALUATIONS;
import static org.kellylab.internal.table.Columns.MEDIAN;
import static org.kellylab.internal.table.Columns.MEDIAN_GAP;
import static org.kellylab.internal.table.Columns.OPTIMUM;
import static org.kellylab.internal.table.Columns.Q25;
import static org.kellylab.internal.table.Columns.Q75;
import static org.kellylab.internal.table.Columns.RUNS;
import static org.kellylab.internal.table.Columns.SUCCESS_RATE;
import static org.kellylab.internal.table.Columns.TOTAL_S;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.kellylab.internal.evolution.Dynamics;
import org.kellylab.internal.harness.job.Outcomes;
import org.kellylab.internal.kind.suite.SuiteStudy;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.statistics.Interval;
import org.kellylab.internal.statistics.Quantiles;
import org.kellylab.internal.table.Columns;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Table;
import org.kellylab.internal.table.TableWriter;
import org.kellylab.internal.table.Tables;

/** Summarises runs one problem at a time, so that memory follows the largest problem and not the suite. */
public final class SuiteAnalysis {
    private static final int POINTS_A_DECADE = 6;

    private SuiteAnalysis() {}

    /** The statistics, and the table by which the folder can be compared without its journal. */
    public static void writeSuite(Outcomes results, Path folder) throws IOException {
        long solvers = results.groupsOf(Tables.RUNS).stream()
                .map(group -> results.plan().groups().get(group).label(Columns.SOLVER))
                .distinct()
                .count();
        Outcomes fair = FairContest.of(results);
        write(fair, folder, solvers > 1);
        FrontierTables.write(fair, folder);
        JobsTable.write(results.plan(), folder);
    }

    /** A suite's tables, without the times of jobs that were never timed: those read from tables. */
    public static void writeComparison(Outcomes results, Path folder) throws IOException {
        writeSuite(results, folder);
        Table timed = Table.read(Tables.TIMES.in(folder)).where(TOTAL_S, seconds -> seconds > 0);
        try (TableWriter times = new TableWriter(Tables.TIMES.in(folder), timed.columns())) {
            timed.rows().forEach(times::add);
            times.commit();
        }
    }

    public static void write(Outcomes results, Path folder) throws IOException {
        write(results, folder, true);
    }

    private static void write(Outcomes results, Path folder, boolean ranked) throws IOException {
        double target = Double.parseDouble(results.plan().setting("target"));
        Ecdf ecdf = new Ecdf(target);
        ClassTables classes = new ClassTables(target, RunSet.budget(results));
        Ranking ranking = new Ranking();
        Versus versus = new Versus(results.plan().setting(SuiteStudy.CONTROL.key()), target);
        long counted = 0;
        try (TableWriter summary = new TableWriter(folder, Tables.SUMMARY);
                TableWriter convergence = new TableWriter(folder, Tables.CONVERGENCE);
                TableWriter pairwise = new TableWriter(folder, Tables.PAIRWISE);
                TableWriter againstBest = new TableWriter(folder, Tables.PAIRWISE_BEST);
                OptionalTable early = new OptionalTable(folder, Tables.FIRST_GENERATION);
                OptionalTable dynamics = new OptionalTable(folder, Tables.DYNAMICS);
                OptionalTable againstControl = new OptionalTable(folder, Tables.VERSUS)) {
            for (List<Integer> groups : RunSet.byProblem(results.plan())) {
                List<Pairwise.Entrant> entrants = new ArrayList<>();
                List<ClassTables.Entry> entries = new ArrayList<>();
                for (int group : groups) {
                    RunSet runs = RunSet.read(results, group);
                    double budget = RunSet.budget(results.plan(), runs.group());
                    counted += runs.size();
                    summary.add(summarise(runs));
                    addConvergence(runs, convergence);
                    early.add(firstGenerations(runs));
                    dynamics.add(DynamicsTable.rows(runs, Dynamics.points((long) budget)));
                    versus.add(runs);
                    if (runs.isRanked()) {
                        ecdf.add(runs, budget);
                        entries.add(classes.entry(runs));
                        entrants.add(Pairwise.Entrant.of(runs));
                    }
                }
                ranking.add(entrants);
                classes.add(entries);
                againstControl.add(versus.endProblem());
                List<Row> tests = Pairwise.compare(
                        entrants, results.plan().groups().get(groups.get(0)).labels());
                tests.forEach(pairwise::add);
                tests.stream().limit(Math.max(0, entrants.size() - 1)).forEach(againstBest::add);
            }
            againstBest.commit();
            summary.commit();
            convergence.commit();
            pairwise.commit();
            early.commit();
            dynamics.commit();
            againstControl.commit();
        }
        ecdf.write(folder);
        if (ranked) {
            ranking.write(folder);
        }
        classes.write(folder);
        versus.writeTotals(folder);
        KeyTables.write(results.plan(), classes, folder);
        long asked = results.groupsOf(Tables.RUNS).stream()
                .mapToLong(group -> results.plan().groups().get(group).count())
                .sum();
        if (counted < asked - results.missing()) {
            throw new IllegalStateException("the statistics hold only " + counted + " of " + asked + " runs");
        }
    }

    private static Row summarise(RunSet runs) {
        Row row = Tables.SUMMARY
                .row(runs.group().labels())
                .with(RUNS, runs.size())
                .with(FAILED, runs.failed())
                .with(OPTIMUM, runs.optimum());
        if (runs.size() == 0) {
            return row;
        }
        Interval interval = runs.time().interval(RandomStreams.of(0, "bootstrap", 0));
        return row.with(SUCCESS_RATE, runs.time().successRate())
                .with(ERT, runs.time().expected())
                .with(MEDIAN_GAP, runs.medianGap())
                .with(AOCC, runs.aocc())
                .with(MEAN_EVALUATIONS, runs.evaluations())
                .with(ERT_LOW, interval.low())
                .with(ERT_HIGH, interval.high());
    }

    /**
     * The gains within first generations that outlast the first fixed budget, so that the tables hold all that counts.
     */
    private static List<Row> firstGenerations(RunSet runs) {
        return runs.curves().stream()
                .filter(curve -> curve.early().length > 0)
                .map(curve -> Tables.FIRST_GENERATION
                        .row(runs.group().labels())
                        .with(Columns.RUN, curve.run())
                        .with(Columns.EARLY_GAINS, curve.early()))
                .toList();
    }

    private static void addConvergence(RunSet runs, TableWriter table) {
        double last = runs.curves().stream().mapToDouble(RunTrace::last).max().orElse(0);
        double first = runs.curves().stream()
                .filter(curve -> Double.isFinite(curve.gaps()[0]))
                .mapToDouble(curve -> curve.evaluations()[0])
                .max()
                .orElse(last);
        double previous = 0;
        for (int step = 0; previous < last; step++) {
            double spent = Vectors.clamp(Math.rint(StrictMath.pow(10, (double) step / POINTS_A_DECADE)), first, last);
            if (spent > previous) {
                Quantiles gaps = new Quantiles(runs.curves().stream()
                        .mapToDouble(curve -> curve.gapAfter(spent))
                        .toArray());
                table.add(Tables.CONVERGENCE
                        .row(runs.group().labels())
                        .with(EVALUATIONS, (long) spent)
                        .with(Q25, gaps.at(0.25), 3)
                        .with(MEDIAN, gaps.at(0.5), 3)
                        .with(Q75, gaps.at(0.75), 3)
                        .with(FAILED, runs.failed()));
            }
            previous = spent;
        }
    }
}
