package org.kellylab.internal.market;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.linalg.Cholesky;
import org.kellylab.internal.numeric.linalg.Matrices;
import org.kellylab.internal.support.BadInputException;

/**
 * Shifts and whitens equally likely scenarios so that their mean and covariance are exactly those of a market. With the
 * Cholesky factors S of their own covariance and T of the market's, a centred scenario x becomes {@code m + T S^-1 x}.
 */
final class MomentMatching {
    /** Stands in for the pivot of an asset that is a mix of earlier ones, as a share of its variance. */
    private static final double LEAST_PIVOT = 1e-13;

    private MomentMatching() {}

    /** The scenarios, by asset, are changed in place. */
    static double[][] apply(double[][] scenarios, Moments wanted) {
        int count = scenarios[0].length;
        int[] risky = IntStream.range(0, wanted.size())
                .filter(j -> wanted.covariance()[j][j] > 0)
                .toArray();
        if (count <= risky.length) {
            throw new BadInputException("matching moments needs more scenarios than risky assets, and there are "
                    + count + " for " + risky.length + "; expected at least " + (risky.length + 1) + " scenarios");
        }
        if (risky.length == 0) {
            return scenarios;
        }
        double[][] centred = new double[risky.length][];
        double[][] covariance = new double[risky.length][];
        for (int a = 0; a < risky.length; a++) {
            centred[a] = scenarios[risky[a]];
            Vectors.addScaled(centred[a], -Vectors.sum(centred[a]) / count, Vectors.filled(count, 1));
            covariance[a] = Vectors.gather(wanted.covariance()[risky[a]], risky);
        }
        double[][] own = factor(Matrices.gram(centred, 1.0 / count));
        double[][] target = factor(covariance);
        // The map is triangular, so from the last asset back no row is needed once it has been replaced.
        for (int a = risky.length - 1; a >= 0; a--) {
            double[] moved = Vectors.combine(divided(target[a], a, own), centred);
            for (int s = 0; s < count; s++) {
                centred[a][s] = wanted.mean()[risky[a]] + moved[s];
            }
            if (Ruin.isAmong(centred[a])) {
                throw new BadInputException(
                        "with its moments matched, " + wanted.names().get(risky[a])
                                + " loses more than everything in one of " + count
                                + " scenarios; expected more scenarios, or sobol sampling");
            }
        }
        return scenarios;
    }

    private static double[][] factor(double[][] matrix) {
        Cholesky factor = new Cholesky(matrix.length);
        for (int a = 0; a < matrix.length; a++) {
            factor.append(matrix[a], LEAST_PIVOT * matrix[a][a]);
        }
        return factor.rows();
    }

    /** A row, which ends at the given place, times the inverse of a lower triangular matrix. */
    private static double[] divided(double[] row, int last, double[][] lower) {
        double[] quotient = Arrays.copyOf(row, last + 1);
        for (int k = last; k >= 0; k--) {
            quotient[k] /= lower[k][k];
            for (int j = 0; j < k; j++) {
                quotient[j] -= quotient[k] * lower[k][j];
            }
        }
        return quotient;
    }
}
