package org.kellylab.internal.kind.suite.analysis;

import static org.kellylab.internal.table.Columns.AOCC;
import static org.kellylab.internal.table.Columns.CLASS;
import static org.kellylab.internal.table.Columns.ERT;
import static org.kellylab.internal.table.Columns.ERT_RATIO;
import static org.kellylab.internal.table.Columns.EVALUATIONS;
import static org.kellylab.internal.table.Columns.FAILED;
import static org.kellylab.internal.table.Columns.MEAN_RANK;
import static org.kellylab.internal.table.Columns.NEW_RECORDS;
import static org.kellylab.internal.table.Columns.PROBLEMS;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.SUCCESS_RATE;
import static org.kellylab.internal.table.Columns.TYPICAL_GAP;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.statistics.Ranks;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.TableWriter;
import org.kellylab.internal.table.Tables;

/** Pools the problems of each class: running times to the target, and gaps at fixed budgets. */
final class ClassTables {
    private final double target;
    private final long[] budgets;
    private final Map<String, Map<String, Tally>> classes = new LinkedHashMap<>();

    /** One solver's sums over the problems of one class. */
    private final class Tally {
        private final double[] logGaps = new double[budgets.length];
        private final double[] gapRanks = new double[budgets.length];
        private double rank;
        private double spent;
        private double area;
        private long runs;
        private long successes;
        private long records;
        private long failed;
        private int problems;

        double ert() {
            return spent / successes;
        }
    }

    ClassTables(double target, double budget) {
        this.target = target;
        budgets = LongStream.of(100, 10, 1)
                .map(part -> (long) budget / part)
                .filter(spent -> spent > 0)
                .toArray();
    }

    /** The solvers of one problem. */
    void add(List<Entry> entries) {
        double[] ranks = ranks(entries, Entry::score);
        for (int k = 0; k < entries.size(); k++) {
            Entry entry = entries.get(k);
            Tally tally = tally(entry);
            tally.problems++;
            tally.rank += ranks[k];
            tally.spent += entry.spent();
            tally.area += entry.aocc();
            tally.runs += entry.runs();
            tally.successes += entry.successes();
            tally.records += entry.records();
            tally.failed += entry.failed();
        }
        for (int b = 0; b < budgets.length; b++) {
            int at = b;
            double[] gapRanks = ranks(
                    entries, entry -> Double.isNaN(entry.gaps()[at]) ? Double.POSITIVE_INFINITY : entry.gaps()[at]);
            for (int k = 0; k < entries.size(); k++) {
                Tally tally = tally(entries.get(k));
                tally.gapRanks[b] += gapRanks[k];
                tally.logGaps[b] += StrictMath.log(entries.get(k).gaps()[b]);
            }
        }
    }

    /** What is kept of a solver's runs on a problem until the others' have been read. */
    record Entry(
            JobGroup group,
            double score,
            double spent,
            int runs,
            int successes,
            int records,
            int failed,
            double aocc,
            double[] gaps) {}

    /** A run may stop at the target, so all gaps under it count as equal. */
    Entry entry(RunSet runs) {
        return new Entry(
                runs.group(),
                runs.score(),
                Vectors.sum(runs.time().spent()),
                runs.size(),
                runs.time().reached().cardinality(),
                runs.records(),
                runs.failed(),
                runs.aocc(),
                Arrays.stream(budgets)
                        .mapToDouble(spent -> Math.max(Math.max(target, 1e-16), runs.medianGapAfter(spent)))
                        .toArray());
    }

    void write(Path folder) throws IOException {
        List<Row> toTarget = new ArrayList<>();
        List<Row> atBudgets = new ArrayList<>();
        classes.forEach((name, solvers) -> {
            double best =
                    solvers.values().stream().mapToDouble(Tally::ert).min().orElseThrow();
            solvers.entrySet().stream()
                    .sorted(Comparator.comparingDouble((Map.Entry<String, Tally> one) ->
                                    one.getValue().ert())
                            .thenComparingDouble(one -> one.getValue().rank))
                    .forEach(one -> {
                        Tally tally = one.getValue();
                        Map<String, String> labels = Map.of(CLASS.name(), name, SOLVER.name(), one.getKey());
                        toTarget.add(Tables.CLASSES
                                .row(labels)
                                .with(PROBLEMS, tally.problems)
                                .with(SUCCESS_RATE, (double) tally.successes / tally.runs, Pairwise.DIGITS)
                                .with(ERT, tally.ert(), Pairwise.DIGITS)
                                .with(ERT_RATIO, tally.ert() / best, Pairwise.DIGITS)
                                .with(MEAN_RANK, tally.rank / tally.problems, Pairwise.DIGITS)
                                .with(NEW_RECORDS, tally.records)
                                .with(AOCC, tally.area / tally.problems, Pairwise.DIGITS)
                                .with(FAILED, tally.failed));
                        for (int b = 0; b < budgets.length; b++) {
                            atBudgets.add(Tables.FIXED_BUDGET
                                    .row(labels)
                                    .with(EVALUATIONS, budgets[b])
                                    .with(TYPICAL_GAP, StrictMath.exp(tally.logGaps[b] / tally.problems), 3)
                                    .with(MEAN_RANK, tally.gapRanks[b] / tally.problems, Pairwise.DIGITS)
                                    .with(FAILED, tally.failed));
                        }
                    });
        });
        TableWriter.write(folder, Tables.CLASSES, toTarget);
        TableWriter.write(folder, Tables.FIXED_BUDGET, atBudgets);
    }

    /** The mean over the class's problems. NaN if the solver has none there. */
    double aocc(String problemClass, String solver) {
        Tally tally = classes.getOrDefault(problemClass, Map.of()).get(solver);
        return tally == null ? Double.NaN : tally.area / tally.problems;
    }

    private Tally tally(Entry entry) {
        return classes.computeIfAbsent(entry.group().label(CLASS), any -> new LinkedHashMap<>())
                .computeIfAbsent(entry.group().label(SOLVER), any -> new Tally());
    }

    private static double[] ranks(List<Entry> entries, ToDoubleFunction<Entry> score) {
        return entries.isEmpty()
                ? new double[0]
                : Ranks.of(entries.stream().mapToDouble(score).toArray());
    }
}
