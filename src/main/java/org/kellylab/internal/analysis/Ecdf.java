package org.kellylab.internal.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.kellylab.internal.solve.Trace;
import org.kellylab.internal.support.Numbers;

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
        private int lastStep;
    }

    private final double[] targets;

    Ecdf(double lastTarget) {
        targets = Trace.levels()
                .filter(level -> level >= Math.min(100, lastTarget * (1 - 1e-9)))
                .toArray();
    }

    void add(RunSet runs) {
        Map<String, String> labels = Map.of(
                "assets", runs.label("assets"),
                "holdings", runs.label("max_holdings").isEmpty() ? "free" : "limited",
                "solver", runs.label("solver"));
        Pool pool = pools.computeIfAbsent(labels, key -> new Pool());
        double assets = Double.parseDouble(runs.label("assets"));
        for (RunSet.Curve curve : runs.curves()) {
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
        try (Sheet sheet = new Sheet(folder, "ecdf", "assets,holdings,solver,evaluations_per_asset,fraction")) {
            pools.forEach((labels, pool) -> {
                double reached = 0;
                for (int step = 0; step <= lastStep; step++) {
                    reached += pool.reached[step];
                    sheet.add(Sheet.row(labels)
                            .with("evaluations_per_asset", Numbers.rounded(BUDGETS[step], 4))
                            .with("fraction", Numbers.rounded(reached / pool.pairs, 4)));
                }
            });
            sheet.commit();
        }
    }

    /** The first budget that covers so many evaluations an asset. */
    private static int step(double spent) {
        int found = Arrays.binarySearch(BUDGETS, spent);
        return Math.min(BUDGETS.length - 1, found >= 0 ? found : -found - 1);
    }
}
