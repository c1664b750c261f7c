package org.kellylab.internal.portfolio;

import java.util.function.Function;

/**
 * A concave function near a point.
 *
 * @param ruined whether some outcome loses everything here; the true slope is then infinite, and is left out
 * @param curvature minus the Hessian, among the given assets
 */
public record Expansion(double value, double[] gradient, boolean ruined, Function<int[], double[][]> curvature) {
    static Expansion flat(double value, double[] gradient, boolean ruined) {
        return new Expansion(value, gradient, ruined, assets -> new double[assets.length][assets.length]);
    }
}
