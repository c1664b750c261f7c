package org.kellylab.internal.portfolio.term;

import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.Elementwise;
import org.kellylab.internal.numeric.linalg.Matrices;

/**
 * The moments of {@code Y = X / (1 + F.X)} under some probabilities, from which the derivatives of any smooth mean of
 * a portfolio's wealth follow.
 *
 * @param discounts {@code 1 / (1 + F.X)} in each scenario
 * @param mean of Y, for the assets that were asked for
 */
public record TiltedMoments(double[][] returns, double[] discounts, double[] probabilities, double[] mean) {
    public static TiltedMoments of(double[][] returns, double[] discounts, double[] probabilities, int[] among) {
        double[] weighted = new double[discounts.length];
        for (int s = 0; s < weighted.length; s++) {
            weighted[s] = probabilities[s] * discounts[s];
        }
        double[] mean = new double[returns.length];
        for (int j : among) {
            mean[j] = Elementwise.active().dot(returns[j], weighted, weighted.length);
        }
        return new TiltedMoments(returns, discounts, probabilities, mean);
    }

    /** With the gradient {@code slope E Y}, and the curvature {@code square E YY' - outer E Y E Y'}. */
    public Expansion expansion(double value, double slope, double square, double outer) {
        return new Expansion(value, Vectors.scaled(slope, mean), false, assets -> {
            double[] weights = new double[discounts.length];
            for (int s = 0; s < weights.length; s++) {
                weights[s] = square * probabilities[s] * discounts[s] * discounts[s];
            }
            double[][] curvature = Matrices.weightedGram(returns, assets, new double[assets.length], weights);
            for (int a = 0; a < assets.length; a++) {
                for (int b = 0; b < assets.length; b++) {
                    curvature[a][b] -= outer * mean[assets[a]] * mean[assets[b]];
                }
            }
            return curvature;
        });
    }
}
