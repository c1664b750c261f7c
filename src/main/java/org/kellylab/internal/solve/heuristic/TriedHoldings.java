package org.kellylab.internal.solve.heuristic;

import java.util.Arrays;
import org.kellylab.internal.evolution.Landscape;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.portfolio.constraint.Box;

/** Chooses where a local search starts. Under a holdings limit it passes over holdings that were searched before. */
final class TriedHoldings {
    private static final int SLOTS = 256;

    private final Box box;

    /** Hashes of holdings; a newer one may overwrite an older. */
    private final long[] tried;

    TriedHoldings(Box box) {
        this.box = box;
        tried = new long[box.limited() ? SLOTS : 0];
    }

    void forget() {
        Arrays.fill(tried, 0);
    }

    /**
     * The index of the best feasible trial whose holdings are untried or whose cost is under the bar, or -1. It leaves
     * that trial in the array, and NaN as the cost of each that it passed over.
     */
    int bestUntried(Batch trials, int count, double[] costs, double bar, double[] trial) {
        while (true) {
            int best = Vectors.lowest(costs, count, Landscape.INFEASIBLE);
            if (best < 0) {
                return -1;
            }
            trials.read(best, trial);
            if (!box.limited()) {
                return best;
            }
            long hash = 1;
            for (int j = 0; j < trial.length; j++) {
                hash = trial[j] != 0 ? (hash + j) * 0x9e3779b97f4a7c15L + 1 : hash;
            }
            int slot = (int) (hash >>> 40) % SLOTS;
            if (tried[slot] != hash || costs[best] < bar) {
                tried[slot] = hash;
                return best;
            }
            costs[best] = Double.NaN;
        }
    }
}
