package org.kellylab.internal.solve.heuristic;

import java.util.List;
import java.util.Locale;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Scratch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.option.Option;

/** How a trial is brought back to weights within bounds that sum to 1. The repaired point replaces the trial. */
public enum Handling {
    /** The nearest feasible point. */
    PROJECTION {
        @Override
        void apply(BudgetSet bounds, double[] point, int length, Draws draws) {
            bounds.project(point, length);
        }

        @Override
        void apply(BudgetSet bounds, Batch points, int count, Scratch scratch, double[] spare, Draws draws) {
            bounds.project(points, count, scratch, spare);
        }
    },

    /** Clamps, then scales what lies above the floors; an asset that reaches its cap stays there. */
    RESCALE {
        @Override
        void apply(BudgetSet bounds, double[] point, int length, Draws draws) {
            bounds.rescale(point, length);
        }

        @Override
        void apply(BudgetSet bounds, Batch points, int count, Scratch scratch, double[] spare, Draws draws) {
            bounds.rescale(points, count, scratch, spare);
        }
    },

    /**
     * Clamps, then lets one random coordinate close the budget as far as its bounds allow. What is left is a
     * violation, on which selection follows Lampinen (2002).
     */
    LAMPINEN {
        @Override
        void apply(BudgetSet bounds, double[] point, int length, Draws draws) {
            double sum = bounds.clamp(point, length);
            int closing = draws.index(length);
            point[closing] = closed(bounds, closing, point[closing], sum);
        }

        @Override
        void apply(BudgetSet bounds, Batch points, int count, Scratch scratch, double[] spare, Draws draws) {
            double[] sums = bounds.clamp(points, count, scratch);
            for (int i = 0; i < count; i++) {
                int closing = draws.index(bounds.size());
                points.set(i, closing, closed(bounds, closing, points.get(i, closing), sums[i]));
            }
        }
    };

    public static final Option<Handling> OPTION = Option.choice(
                    "handling", List.of(values()), "How a trial is made feasible.")
            .byDefault(PROJECTION);

    /** Repairs the first coordinates, as if there were no others. */
    abstract void apply(BudgetSet bounds, double[] point, int length, Draws draws);

    /** Repairs the first points. The spare array has room for one. */
    abstract void apply(BudgetSet bounds, Batch points, int count, Scratch scratch, double[] spare, Draws draws);

    private static double closed(BudgetSet bounds, int asset, double weight, double sum) {
        return Vectors.clamp(weight + (1 - sum), bounds.lower()[asset], bounds.upper()[asset]);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
