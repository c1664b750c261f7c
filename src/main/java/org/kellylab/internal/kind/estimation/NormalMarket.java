package org.kellylab.internal.kind.estimation;

import java.util.Arrays;
import java.util.List;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.numeric.random.Draws;

/**
 * Independent normal returns of one volatility, beside cash that earns nothing. With free weights only the number of
 * assets and the Sharpe ratio matter. Shrinkage also depends on how far the means agree, so half of the squared ratio
 * comes from their common part, and half from an even spread about it.
 *
 * @param sharpe that of the best portfolio, for one period
 */
record NormalMarket(int assets, double sharpe) {
    private static final double VOLATILITY = 0.05;

    Moments moments() {
        double[] mean = new double[assets];
        double[][] covariance = new double[assets][assets];
        double spread = Math.sqrt((assets * assets - 1) / 12.0);
        for (int j = 0; j < assets; j++) {
            mean[j] = VOLATILITY * sharpe * (1 + (j - (assets - 1) / 2.0) / spread) / Math.sqrt(2.0 * assets);
            covariance[j][j] = VOLATILITY * VOLATILITY;
        }
        return new Moments(new Synthetic(assets, 0).names(), mean, covariance);
    }

    /** The highest {@link QuadraticGrowth} of any weights. */
    double ideal() {
        return sharpe * sharpe / (1 + sharpe * sharpe) / 2;
    }

    History history(int periods, Draws draws) {
        Moments law = moments();
        double[][] returns = new double[assets][periods];
        for (int j = 0; j < assets; j++) {
            double mean = law.mean()[j];
            Arrays.setAll(returns[j], period -> mean + VOLATILITY * draws.normal());
        }
        return new History(law.names(), List.of(), returns);
    }
}
