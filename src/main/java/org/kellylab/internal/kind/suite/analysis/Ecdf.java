package org.kellylab.internal.kind.suite.analysis;

import static org.kellylab.internal.table.Columns.ASSETS;
import static org.kellylab.internal.table.Columns.EVALUATIONS_PER_ASSET;
import static org.kellylab.internal.table.Columns.FAILED;
import static org.kellylab.internal.table.Columns.FRACTION;
import static org.kellylab.internal.table.Columns.HOLDINGS;
import static org.kellylab.internal.table.Columns.MAX_HOLDINGS;
import static org.kellylab.internal.table.Columns.SOLVER;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.solve.Trace;
import org.kellylab.internal.table.TableWriter;
import org.kellylab.internal.table.Tables;

/**
 * The share of (run, target) pairs reached within a budget, over COCO's targets from 100 down to the runs' own: 51
 * for 1e-8. Problems of one size are pooled, those with a holdings limit apart. Restarts are not simulated.
 */
final class Ecdf {

    private static final int POINTS_A_DECADE = 6;
    private static final double[] BUDGETS = IntStream.rangeClosed(0, 12 * POINTS_A_DECADE)
            .mapToDouble(step -> StrictMath.pow(10, (double) step / POINTS_A_DECADE))
            .toArray();

    private final Map<Map<String, String>, Pool> pools = new LinkedHashMap<>();

    private static final class Pool {
        private final long[] reached = new long[BUDGETS.length];
        private long pairs;
        private long failed;
        private int lastStep;
        private double budget;
    }

    private final double[] targets;

    Ecdf(double lastTarget) {
        targets = Trace.levels()
                .filter(level -> level >= Math.min(100, lastTarget * (1 - 1e-9)))
                .toArray();
    }

    void add(RunSet runs, double budget) {
        JobGroup group = runs.group();
        Map<String, String> labels = JobSetBuilder.labels(
                ASSETS,
                group.label(ASSETS),
                HOLDINGS,
                group.label(MAX_HOLDINGS).isEmpty() ? "free" : "limited",
                SOLVER,
                group.label(SOLVER));
        Pool pool = pools.computeIfAbsent(labels, key -> new Pool());
        pool.budget = budget;
        pool.failed += runs.failed();
        double assets = Double.parseDouble(group.label(ASSETS));
        for (RunTrace curve : runs.curves()) {
            pool.pairs += targets.length;
            pool.lastStep = Math.max(pool.lastStep, step(curve.last() / assets));
            for (double target : targets) {
                double spent = curve.evaluationsTo(target);
                if (Double.isFinite(spent)) {
                    pool.reached[step(spent / assets)]++;
                }
            }
        }
    }

    void write(Path folder) throws IOException {
        int lastStep =
                pools.values().stream().mapToInt(pool -> pool.lastStep).max().orElse(0);
        try (TableWriter table = new TableWriter(folder, Tables.ECDF)) {
            pools.forEach((labels, pool) -> {
                double reached = 0;
                double most = pool.budget / Double.parseDouble(labels.getOrDefault(ASSETS.name(), "1"));
                for (int step = 0; step <= Math.min(lastStep, step(most)); step++) {
                    reached += pool.reached[step];
                    table.add(Tables.ECDF
                            .row(labels)
                            .with(EVALUATIONS_PER_ASSET, Math.min(most, BUDGETS[step]), 4)
                            .with(FRACTION, reached / pool.pairs, 4)
                            .with(FAILED, pool.failed));
                }
            });
            table.commit();
        }
    }

    /** The first budget that covers so many evaluations an asset. */
    private static int step(double spent) {
        int found = Arrays.binarySearch(BUDGETS, spent);
        return Math.min(BUDGETS.length - 1, found >= 0 ? found : -found - 1);
    }
}
