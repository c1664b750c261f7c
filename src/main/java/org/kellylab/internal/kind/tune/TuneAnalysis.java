package org.kellylab.internal.kind.tune;

import static org.kellylab.internal.kind.tune.TuningTables.AS_GIVEN;
import static org.kellylab.internal.kind.tune.TuningTables.AS_TUNED;
import static org.kellylab.internal.kind.tune.TuningTables.BETTER;
import static org.kellylab.internal.kind.tune.TuningTables.COST_RATIO;
import static org.kellylab.internal.kind.tune.TuningTables.DEFAULT_COST;
import static org.kellylab.internal.kind.tune.TuningTables.DEFAULT_ERT;
import static org.kellylab.internal.kind.tune.TuningTables.DEFAULT_SUCCESS;
import static org.kellylab.internal.kind.tune.TuningTables.RUN_COST;
import static org.kellylab.internal.kind.tune.TuningTables.TUNED_COST;
import static org.kellylab.internal.kind.tune.TuningTables.TUNED_ERT;
import static org.kellylab.internal.kind.tune.TuningTables.TUNED_SUCCESS;
import static org.kellylab.internal.kind.tune.TuningTables.VERSION;
import static org.kellylab.internal.kind.tune.TuningTables.WORSE;
import static org.kellylab.internal.table.Columns.A12;
import static org.kellylab.internal.table.Columns.ERROR;
import static org.kellylab.internal.table.Columns.EVALUATIONS;
import static org.kellylab.internal.table.Columns.EVALUATIONS_TO_TARGET;
import static org.kellylab.internal.table.Columns.FAILED;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PROBLEM;
import static org.kellylab.internal.table.Columns.PROBLEMS;
import static org.kellylab.internal.table.Columns.P_HOLM;
import static org.kellylab.internal.table.Columns.P_VALUE;
import static org.kellylab.internal.table.Columns.RUNS;
import static org.kellylab.internal.table.Columns.SOLVER;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.Outcomes;
import org.kellylab.internal.kind.suite.analysis.RunSet;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.statistics.Holm;
import org.kellylab.internal.statistics.Quantiles;
import org.kellylab.internal.statistics.RankSum;
import org.kellylab.internal.statistics.RunningTime;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Schema;
import org.kellylab.internal.table.TableWriter;

/** Writes the tuned solvers, and compares each with its defaults on the test problems. */
public final class TuneAnalysis {
    private static final double LEVEL = 0.05;
    private static final int DIGITS = 6;

    private TuneAnalysis() {}

    public static void write(Outcomes results, Path folder) throws IOException {
        TunedFile tuned = new TunedFile();
        List<Row> tests = new ArrayList<>();
        List<Row> verdicts = new ArrayList<>();
        for (int index : results.groupsOf(TuningTables.TRAINING)) {
            JobGroup solver = results.plan().groups().get(index);
            // What a sequence holds after a missing or failed job will be computed again.
            List<Row> rows = IntStream.rangeClosed(1, solver.count())
                    .mapToObj(number -> results.outcome(index, number).filter(outcome -> outcome.error() == null))
                    .takeWhile(Optional::isPresent)
                    .flatMap(outcome -> outcome.orElseThrow().rows().stream())
                    .toList();
            of(TuningTables.WINNERS, rows)
                    .findFirst()
                    .ifPresentOrElse(winner -> tuned.add(solver, winner), () -> tuned.addUnfinished(solver));
            List<Row> runs = of(TuningTables.TEST_RUNS, rows).toList();
            if (!runs.isEmpty()) {
                List<Row> compared = compare(solver, runs, RunSet.budget(results));
                tests.addAll(compared);
                verdicts.add(verdict(solver, compared)
                        .with(
                                FAILED,
                                runs.stream()
                                        .filter(run -> !run.text(ERROR).isEmpty())
                                        .count()));
            }
        }
        tuned.write(folder);
        TableWriter.write(folder, TuningTables.TESTS, tests);
        TableWriter.write(folder, TuningTables.VERDICTS, verdicts);
    }

    private static Stream<Row> of(Schema table, List<Row> rows) {
        return rows.stream().filter(row -> row.table().equals(table.name()));
    }

    /** A row for each problem. */
    private static List<Row> compare(JobGroup solver, List<Row> runs, double budget) {
        Map<List<String>, List<Row>> problems = runs.stream()
                .collect(Collectors.groupingBy(
                        run -> List.of(run.text(PROBLEM), run.text(MODEL), run.text(P)),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<Row> rows = new ArrayList<>();
        for (List<Row> both : problems.values()) {
            Sample given = Sample.of(both, AS_GIVEN, budget);
            Sample tuned = Sample.of(both, AS_TUNED, budget);
            RankSum test = RankSum.of(given.costs(), tuned.costs());
            rows.add(TuningTables.TESTS
                    .row(both.get(0).cells())
                    .with(SOLVER, solver.label(SOLVER))
                    .with(RUNS, tuned.costs().length)
                    .with(DEFAULT_SUCCESS, given.time().successRate())
                    .with(TUNED_SUCCESS, tuned.time().successRate())
                    .with(DEFAULT_ERT, given.time().expected())
                    .with(TUNED_ERT, tuned.time().expected())
                    .with(DEFAULT_COST, new Quantiles(given.costs()).at(0.5))
                    .with(TUNED_COST, new Quantiles(tuned.costs()).at(0.5))
                    .with(A12, test.a12())
                    .with(P_VALUE, test.pValue(), DIGITS));
        }
        double[] adjusted = Holm.adjust(column(rows, P_VALUE).toArray());
        IntStream.range(0, adjusted.length).forEach(i -> rows.get(i).with(P_HOLM, adjusted[i], DIGITS));
        return rows;
    }

    private static Row verdict(JobGroup solver, List<Row> problems) {
        List<Row> clear =
                problems.stream().filter(row -> row.number(P_HOLM) < LEVEL).toList();
        double given = geometricMean(problems, DEFAULT_COST);
        double tuned = geometricMean(problems, TUNED_COST);
        return TuningTables.VERDICTS
                .row(solver.labels())
                .with(PROBLEMS, problems.size())
                .with(BETTER, column(clear, A12).filter(a12 -> a12 > 0.5).count())
                .with(WORSE, column(clear, A12).filter(a12 -> a12 < 0.5).count())
                .with(DEFAULT_SUCCESS, mean(column(problems, DEFAULT_SUCCESS)), DIGITS)
                .with(TUNED_SUCCESS, mean(column(problems, TUNED_SUCCESS)), DIGITS)
                .with(DEFAULT_COST, given, DIGITS)
                .with(TUNED_COST, tuned, DIGITS)
                .with(COST_RATIO, tuned / given, DIGITS);
    }

    private static double geometricMean(List<Row> rows, Column.Real column) {
        return StrictMath.exp(mean(column(rows, column).map(StrictMath::log)));
    }

    /** A stream's own sum is compensated, in ways that differ between JDKs. */
    private static double mean(DoubleStream stream) {
        double[] values = stream.toArray();
        return Vectors.mean(values);
    }

    private static DoubleStream column(List<Row> rows, Column.Numeric column) {
        return rows.stream().mapToDouble(row -> row.number(column));
    }

    /** One version's runs on one problem. A failed run counts as having spent the whole budget. */
    private record Sample(double[] costs, RunningTime time) {
        static Sample of(List<Row> both, String version, double budget) {
            List<Row> runs = both.stream()
                    .filter(run -> run.text(VERSION).equals(version))
                    .toList();
            double[] spent = new double[runs.size()];
            BitSet reached = new BitSet();
            for (int i = 0; i < spent.length; i++) {
                Row run = runs.get(i);
                reached.set(i, !run.text(EVALUATIONS_TO_TARGET).isEmpty());
                spent[i] = run.text(ERROR).isEmpty()
                        ? run.number(reached.get(i) ? EVALUATIONS_TO_TARGET : EVALUATIONS)
                        : budget;
            }
            return new Sample(column(runs, RUN_COST).toArray(), new RunningTime(spent, reached));
        }
    }
}
