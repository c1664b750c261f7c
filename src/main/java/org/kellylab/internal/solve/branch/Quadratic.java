package org.kellylab.internal.solve.branch;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.term.Expansion;

/**
 * {@code constant + 2 linear.w - w'Mw}, which lies nowhere under a plain problem's objective on the budget. It is the
 * objective with the return replaced by a tangent, and so the objective itself for mean-variance and at P = 0.
 */
record Quadratic(double constant, double[] linear, double[][] matrix) {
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

    double[][] among(int[] assets) {
        return Arrays.stream(assets)
                .mapToObj(j -> Vectors.gather(matrix[j], assets))
                .toArray(double[][]::new);
    }
}
