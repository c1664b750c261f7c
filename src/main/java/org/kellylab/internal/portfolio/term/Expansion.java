package org.kellylab.internal.portfolio.term;

import java.util.function.Function;
import org.kellylab.internal.numeric.linalg.Matrices;

/**
 * A concave function near a point.
 *
 * @param ruined whether some outcome loses everything here; the true slope is then infinite, and is left out
 * @param curvature minus the Hessian, among the given assets
 */
public record Expansion(double value, double[] gradient, boolean ruined, Function<int[], double[][]> curvature) {
    /** The sum of this and another, each times a factor. */
    public Expansion plus(double own, Expansion other, double factor) {
        double[] sum = new double[gradient.length];
        for (int j = 0; j < sum.length; j++) {
            sum[j] = own * gradient[j] + factor * other.gradient[j];
        }
        return new Expansion(own * value + factor * other.value, sum, ruined || other.ruined, assets -> {
            double[][] both = curvature.apply(assets);
            double[][] second = other.curvature.apply(assets);
            for (int a = 0; a < assets.length; a++) {
                for (int b = 0; b < assets.length; b++) {
                    both[a][b] = own * both[a][b] + factor * second[a][b];
                }
            }
            return both;
        });
    }

    public static Expansion flat(double value, double[] gradient, boolean ruined) {
        return new Expansion(value, gradient, ruined, assets -> Matrices.zeros(assets.length));
    }
}
