package org.kellylab.internal.solve.heuristic;

import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.portfolio.constraint.Box;

/** Mutations for a limit on holdings: they swap, add or drop one asset, and rather a small one. */
final class HoldingsMoves {
    private final Box box;
    private final Draws draws;

    /** The holdings first, and then the others. */
    private final int[] assets;

    private int held;

    HoldingsMoves(Box box, Draws draws) {
        this.box = box;
        this.draws = draws;
        assets = new int[box.size()];
    }

    /** Says which portfolio the next trials are copies of. */
    void from(double[] parent) {
        held = 0;
        int unheld = assets.length;
        for (int j = 0; j < assets.length; j++) {
            assets[parent[j] != 0 ? held++ : --unheld] = j;
        }
    }

    void apply(double[] trial) {
        int one = assets[draws.index(held)];
        int other = assets[draws.index(held)];
        int leaving = trial[one] < trial[other] ? one : other;
        int move = draws.index(8);
        if ((move == 0 && box.lacking(held - 1) == 0) || held == assets.length) {
            trial[leaving] = 0;
            return;
        }
        int entering = assets[held + draws.index(assets.length - held)];
        double floor = box.bounds().lower()[entering];
        if (held < box.cardinality() && move < 5) {
            trial[entering] = Math.max(floor, 0.02 * draws.uniform());
        } else {
            trial[entering] = Math.max(floor, trial[leaving] * (move % 2 == 0 ? 1 : draws.uniform()));
            trial[leaving] = 0;
        }
    }
}
