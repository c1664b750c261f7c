package org.kellylab.internal.market;

import java.util.Arrays;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.linalg.Cholesky;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;

/**
 * Means shrunk towards that of the minimum-variance portfolio, from Jorion, "Bayes-Stein estimation for portfolio
 * analysis" (1986). With N assets, T periods, sample means m and a covariance V:
 *
 * <pre>
 * g = 1'V^-1 m / 1'V^-1 1,   w = (N + 2) / (N + 2 + T (m - g)'V^-1 (m - g)),   means = (1 - w) m + w g
 * </pre>
 *
 * As there, V is the sample covariance times {@code (T - 1) / (T - N - 2)}, which makes its inverse unbiased. A
 * covariance that is shrunk already is taken as it is. An asset that never moves has no error in its mean, and is left
 * out.
 */
final class BayesStein {
    private static final double SINGULARITY_TOLERANCE = 1e-11;

    private BayesStein() {}

    /** The assets that move are given by index, and the count of periods may be an effective one. */
    static double[] means(Moments moments, int[] moving, double periods, boolean shrunk) {
        int size = moving.length;
        double[] means = moments.mean().clone();
        if (size < 2) {
            return means;
        }
        if (!shrunk && periods <= size + 2) {
            throw new BadInputException("shrinking the means of " + size + " assets needs more than " + (size + 2)
                    + " periods, and they count as " + Numbers.rounded(periods, 6)
                    + "; expected more, or --shrink as well");
        }
        double[][] covariance = new double[size][];
        Arrays.setAll(covariance, i -> pick(moments.covariance()[moving[i]], moving));
        Cholesky factor = Cholesky.of(covariance, SINGULARITY_TOLERANCE)
                .orElseThrow(() -> new BadInputException("the means cannot be shrunk, as the covariance is singular;"
                        + (shrunk ? " expected more periods" : " expected --shrink as well")));
        double[] sample = pick(means, moving);
        double[] minimumVariance = Vectors.filled(size, 1);
        factor.solve(minimumVariance);
        double grandMean = Vectors.dot(minimumVariance, sample) / Vectors.sum(minimumVariance);
        double[] spread = Arrays.stream(sample).map(mean -> mean - grandMean).toArray();
        double[] solved = spread.clone();
        factor.solve(solved);
        double distance = Vectors.dot(spread, solved) * (shrunk ? 1 : (periods - size - 2) / (periods - 1));
        double intensity = (size + 2) / (size + 2 + periods * distance);
        for (int i = 0; i < size; i++) {
            means[moving[i]] -= intensity * spread[i];
        }
        return means;
    }

    private static double[] pick(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(index -> values[index]).toArray();
    }
}
