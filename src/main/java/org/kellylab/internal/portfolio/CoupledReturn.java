package org.kellylab.internal.portfolio;

import java.util.Arrays;
import java.util.function.Supplier;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.LogSum;
import org.kellylab.internal.numeric.Matrices;
import org.kellylab.internal.numeric.Panels;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.support.Lazy;

/** {@code exp(E ln(1 + F.X)) - 1}, equation (11), over equally likely scenarios. Ruin gives -1. */
public final class CoupledReturn implements Returns {
    private final Supplier<double[][]> scenarios;
    private final Lazy<Supplier<BatchFunction>> kernel = Lazy.soft(this::pack);

    /** The scenarios are indexed by asset first. */
    public CoupledReturn(Supplier<double[][]> scenarios) {
        this.scenarios = scenarios;
    }

    @Override
    public double value(double[] weights) {
        return growth(Vectors.combine(weights, scenarios.get()));
    }

    /** With {@code Y = X / (1 + F.X)}: the gradient is {@code (1 + value) E Y}, the curvature that times Cov Y. */
    @Override
    public Expansion expand(double[] weights) {
        double[][] returns = scenarios.get();
        double[] discounts = Vectors.combine(weights, returns);
        double value = growth(discounts);
        if (value == -1) {
            return Expansion.flat(value, new double[weights.length], true);
        }
        int count = discounts.length;
        for (int s = 0; s < count; s++) {
            discounts[s] = 1 / (1 + discounts[s]);
        }
        double[] gradient = new double[weights.length];
        Arrays.setAll(gradient, j -> (1 + value) * Vectors.dot(returns[j], discounts) / count);
        return new Expansion(value, gradient, false, assets -> {
            double[][] centred = new double[assets.length][count];
            for (int a = 0; a < assets.length; a++) {
                double[] own = returns[assets[a]];
                double[] row = centred[a];
                double mean = gradient[assets[a]] / (1 + value);
                for (int s = 0; s < count; s++) {
                    row[s] = own[s] * discounts[s] - mean;
                }
            }
            return Matrices.gram(centred, (1 + value) / count);
        });
    }

    @Override
    public BatchFunction newBatchFunction() {
        BatchFunction logGrowth = kernel.get().get();
        return (points, count, values) -> {
            logGrowth.evaluate(points, count, values);
            for (int i = 0; i < count; i++) {
                values[i] = StrictMath.expm1(values[i]);
            }
        };
    }

    private static double growth(double[] gains) {
        return StrictMath.expm1(LogSum.ofFactors(1, gains) / gains.length);
    }

    private Supplier<BatchFunction> pack() {
        double[][] returns = scenarios.get();
        return Panels.of(returns[0].length, returns.length, (scenario, asset) -> returns[asset][scenario])
                .meanLogFactor();
    }
}
