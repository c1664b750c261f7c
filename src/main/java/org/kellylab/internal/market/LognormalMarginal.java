package org.kellylab.internal.market;

import java.util.Arrays;
import org.kellylab.internal.numeric.quadrature.GaussHermite;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;

/** {@code X = exp(mu - sigma^2/2 + sigma Z) - 1} at the nodes of a Gauss-Hermite rule: equations (19) and (21). */
public final class LognormalMarginal implements Marginal {
    private static final double TOLERANCE = 1e-13;

    /** The integrand bends where f X is near 1 in size; these put that place across the normal's bulk. */
    private static final double[] PROBES = {0.001, 0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98, 0.999};

    private final double[] weights;
    private final double[] outcomes;
    private final double[] factors;

    public LognormalMarginal(double mu, double sigma, int order) {
        GaussHermite rule = GaussHermite.of(order);
        weights = rule.weights();
        outcomes = new double[order];
        factors = new double[order];
        for (int k = 0; k < order; k++) {
            double exponent = mu - sigma * sigma / 2 + sigma * rule.nodes()[k];
            outcomes[k] = StrictMath.expm1(exponent);
            factors[k] = outcomes[k] > -0.5 ? 1 + outcomes[k] : StrictMath.exp(exponent);
        }
    }

    /** With the lowest order that the next one confirms, to 1e-13 of the size of the result. */
    public static LognormalMarginal of(double mu, double sigma) {
        if (!Double.isFinite(mu)) {
            throw new BadInputException("an asset loses everything in every period, which no lognormal law does");
        }
        double tolerance = TOLERANCE * Math.min(1, Math.abs(mu) + sigma * sigma) + 4 * Math.ulp(sigma + Math.abs(mu));
        LognormalMarginal coarse = new LognormalMarginal(mu, sigma, 1);
        for (int order : GaussHermite.ORDERS.subList(1, GaussHermite.ORDERS.size())) {
            LognormalMarginal fine = new LognormalMarginal(mu, sigma, order);
            if (coarse.agreesWith(fine, tolerance)) {
                return coarse;
            }
            coarse = fine;
        }
        throw new BadInputException("a lognormal volatility of " + Numbers.rounded(sigma, 3)
                + " a period is too large to integrate; expected at most 2.5. Are the returns in percent?");
    }

    @Override
    public double[] outcomes() {
        return outcomes;
    }

    @Override
    public double probability(int outcome) {
        return weights[outcome];
    }

    @Override
    public double wealth(int outcome, double fraction) {
        return (1 - fraction) + fraction * factors[outcome];
    }

    @Override
    public double logGrowth(double fraction) {
        double sum = 0;
        for (int k = 0; k < outcomes.length; k++) {
            double gain = fraction * outcomes[k];
            sum += weights[k] * (gain > -0.9 ? StrictMath.log1p(gain) : StrictMath.log(wealth(k, fraction)));
        }
        return sum;
    }

    private boolean agreesWith(LognormalMarginal other, double tolerance) {
        return Arrays.stream(PROBES).allMatch(f -> Math.abs(logGrowth(f) - other.logGrowth(f)) <= tolerance);
    }
}
