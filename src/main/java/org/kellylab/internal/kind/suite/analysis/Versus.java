package org.kellylab.internal.kind.suite.analysis;

import static org.kellylab.internal.table.Columns.FAILED;
import static org.kellylab.internal.table.Columns.LOSSES;
import static org.kellylab.internal.table.Columns.MEAN_GAP;
import static org.kellylab.internal.table.Columns.PROBLEMS;
import static org.kellylab.internal.table.Columns.P_HOLM;
import static org.kellylab.internal.table.Columns.P_VALUE;
import static org.kellylab.internal.table.Columns.RUNS;
import static org.kellylab.internal.table.Columns.R_MINUS;
import static org.kellylab.internal.table.Columns.R_PLUS;
import static org.kellylab.internal.table.Columns.SD_GAP;
import static org.kellylab.internal.table.Columns.SIGN;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.TIES;
import static org.kellylab.internal.table.Columns.WINS;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.statistics.Holm;
import org.kellylab.internal.statistics.RankSum;
import org.kellylab.internal.statistics.SignedRank;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.TableWriter;
import org.kellylab.internal.table.Tables;

/** Sets each solver's final gaps against a control's: by Mann-Whitney on each problem, and by Wilcoxon across them. */
public final class Versus {
    public static final double LEVEL = 0.05;
    public static final String BETTER = "+";
    public static final String ALIKE = "=";
    public static final String WORSE = "-";

    private final String control;
    private final double target;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, Tally> tallies = new LinkedHashMap<>();

    private record Entry(JobGroup group, double[] gaps, int failed) {
        double mean() {
            return Vectors.mean(gaps);
        }

        /** NaN for one run, and if one has failed. */
        double deviation() {
            double mean = mean();
            double[] offsets = Arrays.stream(gaps).map(gap -> gap - mean).toArray();
            return gaps.length < 2 ? Double.NaN : Math.sqrt(Vectors.dot(offsets, offsets) / (gaps.length - 1));
        }
    }

    /** One solver on the problems that it shares with the control. */
    private static final class Tally {
        private final DoubleArrayList means = new DoubleArrayList();
        private final DoubleArrayList controlMeans = new DoubleArrayList();
        private final List<String> signs = new ArrayList<>();
        private long failed;

        int count(String sign) {
            return Collections.frequency(signs, sign);
        }
    }

    /** An empty name stands for no control, and then there are no rows and no file. */
    Versus(String control, double target) {
        this.control = control;
        this.target = target;
    }

    void add(RunSet runs) {
        if (!control.isEmpty()) {
            entries.add(new Entry(runs.group(), runs.finalGaps(target), runs.failed()));
        }
    }

    /** The rows of the solvers that were added since the last problem. */
    List<Row> endProblem() {
        Entry base = entries.stream()
                .filter(entry ->
                        entry.gaps.length > 0 && entry.group.label(SOLVER).equals(control))
                .findFirst()
                .orElse(null);
        List<Row> rows = entries.stream()
                .map(entry -> Tables.VERSUS
                        .row(entry.group.labels())
                        .with(MEAN_GAP, entry.mean())
                        .with(SD_GAP, entry.deviation())
                        .with(RUNS, entry.gaps.length)
                        .with(FAILED, entry.failed))
                .toList();
        if (base != null) {
            test(base, rows);
        }
        entries.clear();
        return rows;
    }

    private void test(Entry base, List<Row> rows) {
        int[] others = IntStream.range(0, entries.size())
                .filter(k -> entries.get(k).gaps.length > 0
                        && !entries.get(k).group.label(SOLVER).equals(control))
                .toArray();
        List<RankSum> tests = Arrays.stream(others)
                .mapToObj(k -> RankSum.of(entries.get(k).gaps, base.gaps))
                .toList();
        double[] adjusted =
                Holm.adjust(tests.stream().mapToDouble(RankSum::pValue).toArray());
        for (int i = 0; i < others.length; i++) {
            Entry entry = entries.get(others[i]);
            Row row = judged(
                    rows.get(others[i]),
                    tests.get(i).pValue(),
                    adjusted[i],
                    tests.get(i).a12() < 0.5);
            Tally tally = tallies.computeIfAbsent(entry.group.label(SOLVER), any -> new Tally());
            tally.means.add(entry.mean());
            tally.controlMeans.add(base.mean());
            tally.signs.add(row.text(SIGN));
            tally.failed += entry.failed;
        }
    }

    /** The solver with the most wins over losses comes first, and among equals the one with the best rank sums. */
    void writeTotals(Path folder) throws IOException {
        if (control.isEmpty()) {
            return;
        }
        List<SignedRank> tests = tallies.values().stream()
                .map(tally -> SignedRank.of(tally.means.toDoubleArray(), tally.controlMeans.toDoubleArray()))
                .toList();
        double[] adjusted =
                Holm.adjust(tests.stream().mapToDouble(SignedRank::pValue).toArray());
        List<Row> rows = new ArrayList<>();
        tallies.forEach((solver, tally) -> {
            SignedRank test = tests.get(rows.size());
            Row row = Tables.VERSUS_TOTALS
                    .row()
                    .with(SOLVER, solver)
                    .with(PROBLEMS, tally.signs.size())
                    .with(WINS, tally.count(BETTER))
                    .with(TIES, tally.count(ALIKE))
                    .with(LOSSES, tally.count(WORSE))
                    .with(R_PLUS, test.below())
                    .with(R_MINUS, test.above())
                    .with(FAILED, tally.failed);
            rows.add(judged(row, test.pValue(), adjusted[rows.size()], test.below() > test.above()));
        });
        rows.sort(Comparator.comparingDouble((Row row) -> row.number(LOSSES) - row.number(WINS))
                .thenComparingDouble(row -> row.number(R_MINUS) - row.number(R_PLUS)));
        TableWriter.write(folder, Tables.VERSUS_TOTALS, rows);
    }

    /** The sign follows the rounded p-value, which is the same on every machine. */
    private static Row judged(Row row, double p, double adjusted, boolean better) {
        row.with(P_VALUE, p, Pairwise.DIGITS).with(P_HOLM, adjusted, Pairwise.DIGITS);
        return row.with(SIGN, row.number(P_HOLM) >= LEVEL ? ALIKE : better ? BETTER : WORSE);
    }
}
