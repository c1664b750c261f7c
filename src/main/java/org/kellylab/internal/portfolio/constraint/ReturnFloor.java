package org.kellylab.internal.portfolio.constraint;

import java.util.Arrays;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.Kernels;
import org.kellylab.internal.portfolio.term.Expansion;
import org.kellylab.internal.portfolio.term.Term;
import org.kellylab.internal.support.Numbers;

/**
 * What a floor on the mean return leaves: {@code E R - least}, after interest and fees, over the largest mean. The
 * constraint counts as curved only because it depends on the market; solvers take it {@linkplain #asLinear as linear}.
 */
public final class ReturnFloor implements Term {
    private final double least;
    private final double[] slopes;
    private final double offset;

    private ReturnFloor(Market market, double least) {
        this.least = least;
        double[] means = market.moments().mean();
        // The mean of the charges is -1.
        double largest = Arrays.stream(means)
                .filter(mean -> mean > -1)
                .map(Math::abs)
                .max()
                .orElse(0);
        double unit = largest > 0 ? largest : 1;
        slopes = Vectors.scaled(1 / unit, means);
        offset = least / unit;
    }

    public static Constraint of(double least) {
        return new Constraint.Curved(
                Constraint.Subject.MEAN_RETURN,
                "mean return " + Numbers.rounded(least, 6),
                "mean return " + Numbers.exact(least),
                market -> new ReturnFloor(market, least));
    }

    public double least() {
        return least;
    }

    /** The same limit on the weights alone, given the charges on them, whose kinks are at 0. */
    public Constraint.Linear asLinear(PiecewiseLinear charges) {
        int size = charges.size();
        double[] below = Vectors.scaled(-1, Arrays.copyOf(slopes, size));
        double[] above = below.clone();
        if (slopes.length > size) {
            Vectors.addScaled(below, -slopes[size], charges.below());
            Vectors.addScaled(above, -slopes[size], charges.above());
        }
        return new Constraint.Linear(
                Constraint.Subject.MEAN_RETURN,
                "mean return",
                new PiecewiseLinear(new double[size], below, above),
                -offset,
                1);
    }

    @Override
    public double value(double[] point) {
        return Vectors.dot(slopes, point) - offset;
    }

    @Override
    public Expansion expand(double[] point, int[] among) {
        return Expansion.flat(value(point), slopes, false);
    }

    @Override
    public BatchFunction newBatchFunction() {
        return (points, count, values) -> {
            Kernels.active().linear(slopes, points, count, values);
            for (int i = 0; i < count; i++) {
                values[i] -= offset;
            }
        };
    }
}
