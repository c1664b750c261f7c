package org.kellylab.internal.solve.convex;

import org.kellylab.internal.support.Numbers;

/**
 * What a solver made of a convex region.
 *
 * @param weights the best feasible point found; empty if there was none
 * @param bound no feasible point has a higher value; minus infinity proves that there is none
 * @param size the magnitude of the objective's terms at the weights, which rounding errors are in proportion to
 */
public record Solution(double[] weights, double value, double bound, double size) {
    public static final Solution INFEASIBLE =
            new Solution(new double[0], Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, 0);
    public static final Solution UNKNOWN = INFEASIBLE.boundedBy(Double.POSITIVE_INFINITY);

    public boolean isFeasible() {
        return weights.length > 0;
    }

    public Solution boundedBy(double other) {
        return new Solution(weights, value, other, size);
    }

    /** The better point and the tighter bound of two solutions of one problem. */
    Solution with(Solution other) {
        return (other.value > value ? other : this).boundedBy(Math.min(bound, other.bound));
    }

    /** A feasible portfolio above a proven bound means that one of the two is wrong. */
    public static void checkBound(double value, double bound, double rounding) {
        if (!(value <= bound + rounding)) {
            throw new IllegalStateException("an answer's objective, " + Numbers.exact(value)
                    + ", is not within the proven bound " + Numbers.exact(bound) + ", so one of them is wrong");
        }
    }
}
