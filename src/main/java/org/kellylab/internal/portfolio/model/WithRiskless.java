package org.kellylab.internal.portfolio.model;

import java.util.Arrays;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.portfolio.term.Expansion;
import org.kellylab.internal.portfolio.term.Term;

/** A return that is defined on the first assets, plus the certain returns of the rest: cash, and charges. */
public record WithRiskless(Term first, int count, double[] rates) implements Term {
    /** Extends a term on the first {@code count} assets to the market's riskless ones, if it has any. */
    public static Term of(Term first, int count, Market market) {
        double[] rates = market.moments().mean().clone();
        Arrays.fill(rates, 0, count, 0);
        return count == market.size() ? first : new WithRiskless(first, count, rates);
    }

    @Override
    public double value(double[] weights) {
        return first.value(Arrays.copyOf(weights, count)) + Vectors.dot(rates, weights);
    }

    @Override
    public Expansion expand(double[] weights, int[] among) {
        Expansion part = first.expand(Arrays.copyOf(weights, count), among);
        double[] gradient = rates.clone();
        System.arraycopy(part.gradient(), 0, gradient, 0, count);
        // The assets are in order, so the rest come last.
        return new Expansion(part.value() + Vectors.dot(rates, weights), gradient, part.ruined(), assets -> {
            double[][] some = part.curvature()
                    .apply(Arrays.stream(assets).filter(asset -> asset < count).toArray());
            double[][] curvature = new double[assets.length][];
            Arrays.setAll(curvature, a -> Arrays.copyOf(a < some.length ? some[a] : new double[0], assets.length));
            return curvature;
        });
    }

    @Override
    public boolean isConcave() {
        return first.isConcave();
    }

    @Override
    public BatchFunction newBatchFunction() {
        BatchFunction part = first.newBatchFunction();
        return (points, size, values) -> {
            part.evaluate(points, size, values);
            for (int j = count; j < rates.length; j++) {
                for (int i = 0; i < size; i++) {
                    values[i] += rates[j] * points.get(i, j);
                }
            }
        };
    }
}
