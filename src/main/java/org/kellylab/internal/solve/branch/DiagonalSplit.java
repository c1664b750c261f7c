package org.kellylab.internal.solve.branch;

import java.util.Optional;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.linalg.Cholesky;

/**
 * Splits a positive definite matrix into a diagonal D and a positive definite rest, for the {@link PerspectiveBound}.
 * Coordinate ascent maximises a weighted sum of the square roots of D, under a fading log-determinant barrier.
 */
final class DiagonalSplit {
    private static final int SWEEPS = 10;
    private static final double FADING = 0.6;

    /** A pivot under this share of its diagonal entry is too near rounding to vouch for. */
    static final double LEAST_PIVOT = 1e-7;

    private DiagonalSplit() {}

    /** About how many operations a split takes. */
    static long cost(int size) {
        return (SWEEPS + 4L) * size * size * size;
    }

    /** The square roots of D. An entry of weight 0 stays 0, and all do if the matrix is nearly singular. */
    static double[] roots(double[][] matrix, double[] weights) {
        int size = matrix.length;
        double[] roots = new double[size];
        Optional<Cholesky> factor = Cholesky.of(matrix, LEAST_PIVOT);
        if (factor.isEmpty()) {
            return roots;
        }
        double[][] inverse = new double[size][size];
        double barrier = 0;
        for (int j = 0; j < size; j++) {
            inverse[j][j] = 1;
            factor.get().solve(inverse[j]);
            barrier += 2 * weights[j] / Math.sqrt(inverse[j][j]) / size;
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++, barrier *= FADING) {
            for (int j = 0; j < size; j++) {
                if (weights[j] > 0) {
                    double room = roots[j] * roots[j] + 1 / inverse[j][j];
                    double ratio = barrier / weights[j];
                    double root = room / (ratio + Math.sqrt(ratio * ratio + room));
                    lower(inverse, j, root * root - roots[j] * roots[j]);
                    roots[j] = root;
                }
            }
        }
        double[][] rest = new double[size][];
        for (int j = 0; j < size; j++) {
            rest[j] = matrix[j].clone();
            rest[j][j] -= roots[j] * roots[j];
        }
        return Cholesky.of(rest, LEAST_PIVOT).isPresent() ? roots : new double[size];
    }

    /** Updates the inverse for a fall in one diagonal entry, by Sherman and Morrison's formula. */
    private static void lower(double[][] inverse, int entry, double by) {
        double[] column = inverse[entry].clone();
        double factor = by / (1 - by * column[entry]);
        for (int i = 0; i < column.length; i++) {
            Vectors.addScaled(inverse[i], factor * column[i], column);
        }
    }
}
