package org.kellylab.internal.numeric.quadrature;

import org.hipparchus.special.Gamma;
import org.kellylab.internal.numeric.Batch;

/**
 * Writes a utility of wealth w as a sum of exponentials, whose expectations factor over independent payoffs:
 *
 * <pre>(1 - w^-k) / k = integral over t > 0 of t^(k-1) (exp(-t) - exp(-t w)) / Gamma(k + 1)</pre>
 *
 * <p>At k = 0 this is Frullani's integral for {@code ln w}. The rule is the trapezoid rule in {@code ln t}. For every w
 * in its range, the utility's first two derivatives have a relative error under {@link #ERROR}, and the utility, which
 * is exact at w = 1, has that error times the integral of its slope. There are three parts:
 *
 * <ul>
 *   <li>By Poisson's summation formula, a step h errs by {@code 2 |Gamma(a + 2 pi i / h)| / Gamma(a)} with a = k + 1
 *       or k + 2, whatever w is.
 *   <li>The nodes past the last one add the tail of a gamma distribution.
 *   <li>The nodes before the first are replaced by one that has their first two moments.
 * </ul>
 *
 * @param logWeights logarithms, since the weights overflow where k is large
 */
public record FrullaniRule(double[] nodes, double[] logWeights) {
    public static final double ERROR = 1e-16;

    /** Minus the logarithm of what each of the three parts may add. */
    private static final double DIGITS = -StrictMath.log(ERROR / 4);

    /** For {@code 0 < least <= w <= most}, with 1 in that range. The number of nodes is a whole number of blocks. */
    public static FrullaniRule of(double exponent, double least, double most) {
        double shape = exponent + 2;
        double spread = Math.sqrt(2 * DIGITS * shape);
        double step = 2 * Math.PI / (spread + 18);
        double logGamma = Gamma.logGamma(exponent + 1);
        double first = (logGamma - DIGITS) / (exponent + 3) - StrictMath.log(most);
        double last = StrictMath.log((shape + spread + DIGITS) / least);
        int count = Batch.padded(2 + (int) ((last - first) / step));
        double[] nodes = new double[count];
        double[] logWeights = new double[count];
        double logStep = StrictMath.log(step);
        for (int n = 0; n < count; n++) {
            double log = first + n * step;
            nodes[n] = StrictMath.exp(log);
            logWeights[n] = logStep + exponent * log - logGamma;
        }
        // The moments of the first node and of all before it are geometric series.
        double firstMoment = -1 / StrictMath.expm1(-step * (exponent + 1));
        double secondMoment = -1 / StrictMath.expm1(-step * (exponent + 2));
        nodes[0] *= secondMoment / firstMoment;
        logWeights[0] += StrictMath.log(firstMoment * firstMoment / secondMoment);
        return new FrullaniRule(nodes, logWeights);
    }
}
