package org.kellylab.internal.portfolio.model;

import java.util.Arrays;
import org.kellylab.internal.market.Marginal;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.linalg.Matrices;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.term.Expansion;
import org.kellylab.internal.portfolio.term.Term;
import org.kellylab.internal.support.Lazy;

/**
 * {@code sum f_i phi_i(f_i)} with {@code f = sqrt F} and {@code phi(f) = exp(E ln(1 + f X)) - 1}. This is equation
 * (17), which subtracts 1 inside each term; equation (10) subtracts it once and does not match the paper's results.
 */
final class DecoupledReturn implements Term {
    /** A term's curvature grows without bound as f falls to 0, so it is taken no lower than here. */
    private static final double LEAST_FRACTION = 1e-9;

    private final Market market;
    private final int size;
    private final Evaluation evaluation;
    private final Lazy<DecoupledTable> table;

    private DecoupledReturn(Market market, Box box, int size, Evaluation evaluation) {
        this.market = market;
        this.size = size;
        this.evaluation = evaluation;
        table = new Lazy<>(() -> new DecoupledTable(market, box, size));
    }

    /** Cash between 0 and 1 is a term like any other, which comes to its interest. Beyond that it has no root. */
    static Term on(Market market, Box box, Evaluation evaluation) {
        int last = box.size() - 1;
        int size = box.isCash(last) && !box.isWithinUnit(last) ? last : box.size();
        return WithRiskless.of(new DecoupledReturn(market, box, size, evaluation), size, market);
    }

    static double term(Marginal marginal, double weight) {
        double fraction = Math.sqrt(weight);
        return weight == 0 ? 0 : fraction * StrictMath.expm1(marginal.logGrowth(fraction));
    }

    @Override
    public double value(double[] weights) {
        double sum = 0;
        for (int j = 0; j < weights.length; j++) {
            sum += term(market.marginals().get(j), weights[j]);
        }
        return sum;
    }

    @Override
    public Expansion expand(double[] weights, int[] among) {
        double value = 0;
        boolean ruined = false;
        double[] gradient = new double[weights.length];
        double[] bends = new double[weights.length];
        for (int j = 0; j < weights.length; j++) {
            Marginal marginal = market.marginals().get(j);
            double f = Math.sqrt(weights[j]);
            if (f < LEAST_FRACTION) {
                double mean = market.moments().mean()[j];
                double variance = market.moments().covariance()[j][j];
                value += weights[j] * mean;
                gradient[j] = mean - 0.75 * variance * f;
                bends[j] = 0.375 * variance / LEAST_FRACTION;
                continue;
            }
            double phi = StrictMath.expm1(marginal.logGrowth(f));
            value += f * phi;
            if (phi == -1) {
                ruined |= Arrays.binarySearch(among, j) >= 0;
                continue;
            }
            double[] y = marginal.slopeAndBend(f);
            double slope = (1 + phi) * y[0];
            double bend = (1 + phi) * Math.max(0, y[1] - y[0] * y[0]);
            gradient[j] = (phi / f + slope) / 2;
            // The quotient tends to half the bend, which stands in where cancellation would swamp it.
            bends[j] = (bend + (f > 1e-5 ? Math.max(0, phi / f - slope) / f : bend / 2)) / (4 * f);
        }
        return new Expansion(value, gradient, ruined, assets -> {
            double[][] curvature = Matrices.zeros(assets.length);
            for (int a = 0; a < assets.length; a++) {
                curvature[a][a] = bends[assets[a]];
            }
            return curvature;
        });
    }

    @Override
    public BatchFunction newBatchFunction() {
        return evaluation == Evaluation.TABLE ? table.get().newBatchFunction() : oneByOne(size);
    }
}
