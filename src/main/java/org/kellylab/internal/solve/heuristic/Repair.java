package org.kellylab.internal.solve.heuristic;

import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Scratch;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.portfolio.constraint.Box;

/** Applies a handling to points. An instance serves one run. */
interface Repair {
    static Repair of(Box box) {
        return box.limited()
                ? new HoldingsRepair(box)
                : new WithinBounds(box.bounds(), new Scratch(), new double[box.size()]);
    }

    void apply(Handling handling, double[] point, Draws draws);

    void apply(Handling handling, Batch points, int count, Draws draws);

    /** Where any number of assets may be held. */
    record WithinBounds(BudgetSet bounds, Scratch scratch, double[] spare) implements Repair {
        @Override
        public void apply(Handling handling, double[] point, Draws draws) {
            handling.apply(bounds, point, point.length, draws);
        }

        @Override
        public void apply(Handling handling, Batch points, int count, Draws draws) {
            handling.apply(bounds, points, count, scratch, spare, draws);
        }
    }
}
