package org.kellylab.internal.kind.estimation;

import java.util.Arrays;
import java.util.List;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.portfolio.risk.Variance;
import org.kellylab.internal.portfolio.term.Expansion;
import org.kellylab.internal.portfolio.term.Term;

/** {@code E R - E R^2 / 2}, the expansion of {@code E ln(1 + R)} to second order. It stays finite past a ruin. */
record QuadraticGrowth(double[] mean, Variance minusHalfSquare) implements Term {
    static final ReturnModel MODEL = ReturnModel.builtIn(
            "quadratic",
            "growth to second order",
            List.of(),
            (market, box, evaluation, settings) -> of(market.moments()));

    static QuadraticGrowth of(Moments moments) {
        double[] mean = moments.mean();
        double[][] aboutZero = new double[mean.length][];
        Arrays.setAll(aboutZero, i -> {
            double[] row = moments.covariance()[i].clone();
            Vectors.addScaled(row, mean[i], mean);
            return row;
        });
        return new QuadraticGrowth(
                mean, new Variance(Market.lognormal(new Moments(moments.names(), mean, aboutZero)), 0, 0.5));
    }

    /** That of a series of returns. */
    static double ofReturns(double[] returns) {
        return (Vectors.sum(returns) - Vectors.dot(returns, returns) / 2) / returns.length;
    }

    @Override
    public double value(double[] weights) {
        return Vectors.dot(mean, weights) + minusHalfSquare.value(weights);
    }

    @Override
    public Expansion expand(double[] weights, int[] among) {
        return Expansion.flat(Vectors.dot(mean, weights), mean, false)
                .plus(1, minusHalfSquare.expand(weights, among), 1);
    }

    @Override
    public BatchFunction newBatchFunction() {
        return oneByOne(mean.length);
    }
}
