package org.kellylab.internal.solve.branch;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.term.Expansion;

/**
 * {@code constant + 2 linear.w - w'Mw}, which lies nowhere under a plain problem's objective on the budget. It is the
 * objective with the return replaced by a tangent, and so the objective itself for mean-variance and at P = 0.
 */
record Quadratic(double constant, double[] linear, double[][] matrix) {
    /** Means that are closer than this would give a multiplier so large that rounding could spoil the bound. */
    private static final double LEAST_SPREAD = 1e-6;

    static Quadratic over(Problem problem, double[] touching) {
        double p = problem.riskParameter();
        int size = problem.size();
        Expansion gain = problem.expandReturn(touching);
        double[][] covariance = problem.market().moments().covariance();
        // The same number in every entry is a constant on the budget. It makes the matrix definite despite cash.
        double shift = (1 - p)
                * Vectors.sum(IntStream.range(0, size)
                        .mapToDouble(j -> covariance[j][j])
                        .toArray())
                / size;
        double[][] matrix = new double[size][];
        for (int j = 0; j < size; j++) {
            matrix[j] = Vectors.filled(size, shift);
            Vectors.addScaled(matrix[j], 1 - p, covariance[j]);
        }
        return new Quadratic(
                gain.ruined()
                        ? Double.POSITIVE_INFINITY
                        : shift + p * (gain.value() - Vectors.dot(gain.gradient(), touching)),
                Vectors.scaled(p / 2, gain.gradient()),
                matrix);
    }

    /**
     * With the slack of any floor on the return added, times a multiplier, which can only raise it where the floor is
     * met. The multiplier is the one that best levels the slopes of the relaxation's free weights. That of the best
     * known portfolio would mislead the search for as long as that portfolio is poor.
     */
    Quadratic pricingReturnFloor(Problem problem, double[] relaxed) {
        if (problem.isPlain()) {
            return this;
        }
        Expansion slack = problem.terms().slacks().get(0).expand(new double[relaxed.length]);
        BudgetSet bounds = problem.box().bounds();
        int[] free = IntStream.range(0, relaxed.length)
                .filter(j -> relaxed[j] > bounds.lower()[j] && relaxed[j] < bounds.upper()[j])
                .toArray();
        double[] centred = Vectors.gather(slack.gradient(), free);
        double mean = Vectors.sum(centred) / free.length;
        Arrays.setAll(centred, k -> centred[k] - mean);
        double spread = Vectors.dot(centred, centred);
        double[] slopes = Vectors.gather(problem.expand(relaxed).gradient(), free);
        double multiplier = spread > LEAST_SPREAD ? Math.max(0, -Vectors.dot(centred, slopes) / spread) : 0;
        double[] priced = linear.clone();
        Vectors.addScaled(priced, multiplier / 2, slack.gradient());
        return new Quadratic(constant + multiplier * slack.value(), priced, matrix);
    }

    double[][] among(int[] assets) {
        return Arrays.stream(assets)
                .mapToObj(j -> Vectors.gather(matrix[j], assets))
                .toArray(double[][]::new);
    }
}
