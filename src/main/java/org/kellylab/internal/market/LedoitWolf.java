package org.kellylab.internal.market;

import java.util.Arrays;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.linalg.Matrices;

/**
 * The covariance shrunk towards a multiple of the identity, from Ledoit and Wolf, "A well-conditioned estimator for
 * large-dimensional covariance matrices" (2004). As there, the sample covariance has divisor n.
 * Periods of unequal weight enter every mean by their weights, and n is then their effective number.
 */
final class LedoitWolf {
    private LedoitWolf() {}

    static Moments of(History history) {
        double[][] centred = history.centred();
        int size = centred.length;
        double periods = history.periods();
        double[] probabilities = history.probabilities();
        double[] weights =
                probabilities == null ? Vectors.filled(history.periods(), 1) : Vectors.scaled(periods, probabilities);
        for (double[] series : centred) {
            Arrays.setAll(series, t -> series[t] * Math.sqrt(weights[t]));
        }
        double[][] covariance = Matrices.gram(centred, 1 / periods);
        double meanVariance = 0;
        double squaredNorm = 0;
        double[] squaredLengths = new double[history.periods()];
        for (int i = 0; i < size; i++) {
            meanVariance += covariance[i][i] / size;
            squaredNorm += Vectors.dot(covariance[i], covariance[i]);
            for (int t = 0; t < squaredLengths.length; t++) {
                squaredLengths[t] += centred[i][t] * centred[i][t];
            }
        }
        // Squaring these would count each weight twice.
        Arrays.setAll(squaredLengths, t -> squaredLengths[t] / Math.sqrt(weights[t]));
        // The paper's d^2 and b^2, both times N, with the norms multiplied out.
        double distance = squaredNorm - size * meanVariance * meanVariance;
        double noise =
                (Vectors.dot(squaredLengths, squaredLengths) / periods - squaredNorm) / history.effectivePeriods();
        double intensity = distance > 0 ? Vectors.clamp(noise / distance, 0, 1) : 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                covariance[i][j] = (1 - intensity) * covariance[i][j] + (i == j ? intensity * meanVariance : 0);
            }
        }
        return new Moments(history.names(), history.mean(), covariance);
    }
}
