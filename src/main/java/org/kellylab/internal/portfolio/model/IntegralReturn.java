package org.kellylab.internal.portfolio.model;

import org.kellylab.internal.market.bets.Bets;
import org.kellylab.internal.market.bets.IndependentPayoffs;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.quadrature.FrullaniRule;
import org.kellylab.internal.portfolio.term.Expansion;
import org.kellylab.internal.portfolio.term.FrullaniGrowth;
import org.kellylab.internal.portfolio.term.Term;

/** The coupled return {@code exp(E ln W) - 1} of independent payoffs, by Frullani's integral. */
public final class IntegralReturn implements Term {
    private final FrullaniGrowth logGrowth;
    private final int size;

    public IntegralReturn(IndependentPayoffs law, int size) {
        logGrowth = new FrullaniGrowth(law, size, 0);
        this.size = size;
    }

    @Override
    public double value(double[] weights) {
        return StrictMath.expm1(logGrowth.value(weights));
    }

    /** The curvature is {@code 1 + value} times the covariance of the payoffs over wealth. */
    @Override
    public Expansion expand(double[] weights, int[] among) {
        Expansion log = logGrowth.expand(weights, among);
        // Off the budget, where a solver may start, this makes the tangent that of the return on the budget.
        double overspent = Vectors.sum(weights) - 1;
        double growth = StrictMath.expm1(log.value() + overspent);
        double value = growth - (1 + growth) * overspent;
        double[] slopes = log.gradient();
        return new Expansion(value, Vectors.scaled(1 + growth, slopes), log.ruined(), assets -> {
            double[][] curvature = log.curvature().apply(assets);
            for (int a = 0; a < assets.length && !log.ruined(); a++) {
                for (int b = 0; b < assets.length; b++) {
                    curvature[a][b] =
                            (1 + growth) * (curvature[a][b] - (1 + slopes[assets[a]]) * (1 + slopes[assets[b]]));
                }
            }
            return curvature;
        });
    }

    @Override
    public BatchFunction newBatchFunction() {
        return oneByOne(size);
    }

    /**
     * A few times the rule's error, for the value and for the slopes in a certificate, and what the floor on cash may
     * cost bets.
     */
    @Override
    public double relativeError() {
        return 10 * FrullaniRule.ERROR + Bets.LEAST_CASH;
    }
}
