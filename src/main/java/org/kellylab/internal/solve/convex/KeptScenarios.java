package org.kellylab.internal.solve.convex;

import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Scratch;
import org.kellylab.internal.numeric.kernel.Kernels;

/** A changing list of scenarios, stored for the kernels. Only the slots that change are written again. */
final class KeptScenarios {
    private final double[][] scenarios;
    private final int assets;
    private final Scratch scratch = new Scratch();
    private Batch stored;

    /** One more than the scenario in each slot, or 0 for none. */
    private int[] occupants = new int[0];

    private int count;

    KeptScenarios(double[][] scenarios, int assets) {
        this.scenarios = scenarios;
        this.assets = assets;
        stored = new Batch(assets, 0);
    }

    void keep(int[] kept, int length) {
        if (length > occupants.length) {
            occupants = new int[Batch.padded(Math.max(length, 2 * occupants.length))];
            stored = new Batch(assets, occupants.length);
        }
        for (int k = 0; k < length; k++) {
            if (occupants[k] != kept[k] + 1) {
                occupants[k] = kept[k] + 1;
                stored.write(k, scenarios[kept[k]]);
            }
        }
        count = length;
    }

    /** A portfolio's return in each kept scenario, valid until the next call. */
    double[] returnsOf(double[] weights) {
        double[] returns = scratch.forPoints(count);
        Kernels.active().dots(weights, assets, stored, count, returns);
        return returns;
    }
}
