package org.kellylab.internal.portfolio.risk;

import java.util.function.Supplier;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.Panels;
import org.kellylab.internal.numeric.kernel.SectorForm;
import org.kellylab.internal.numeric.linalg.Matrices;
import org.kellylab.internal.portfolio.term.Expansion;
import org.kellylab.internal.portfolio.term.Term;
import org.kellylab.internal.support.Lazy;

/** {@code offset - factor F'MF}: minus the variance as a term of the objective, or what a limit on it leaves. */
public final class Variance implements Term {
    private final double[][] covariance;
    private final double offset;
    private final double factor;
    private final Lazy<Supplier<BatchFunction>> kernel;

    public Variance(Market market, double offset, double factor) {
        covariance = market.moments().covariance();
        this.offset = offset;
        this.factor = factor;
        SectorForm factors = market.moments().factors();
        kernel = Lazy.soft(
                () -> factors == null ? Panels.quadraticForm(market.moments().covariance()) : factors::newFunction);
    }

    @Override
    public double value(double[] weights) {
        return valueFrom(weights, Vectors.combine(weights, covariance));
    }

    @Override
    public Expansion expand(double[] weights, int[] among) {
        double[] covariances = Vectors.combine(weights, covariance);
        return new Expansion(
                valueFrom(weights, covariances), Vectors.scaled(-2 * factor, covariances), false, assets -> {
                    double[][] curvature = Matrices.zeros(assets.length);
                    for (int a = 0; a < assets.length; a++) {
                        for (int b = 0; b < assets.length; b++) {
                            curvature[a][b] = 2 * factor * covariance[assets[a]][assets[b]];
                        }
                    }
                    return curvature;
                });
    }

    @Override
    public BatchFunction newBatchFunction() {
        BatchFunction form = kernel.get().get();
        return (points, count, values) -> {
            form.evaluate(points, count, values);
            for (int i = 0; i < count; i++) {
                values[i] = offset - factor * values[i];
            }
        };
    }

    private double valueFrom(double[] weights, double[] covariances) {
        return offset - factor * Math.max(0, Vectors.dot(weights, covariances));
    }
}
