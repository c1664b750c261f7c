package org.kellylab.internal.evolution.baseline;

import java.util.Arrays;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.linalg.Spectrum;
import org.kellylab.internal.numeric.random.Draws;

/**
 * The normal distribution that CMA-ES samples and adapts. The formulas and constants are those of Hansen, "The CMA
 * Evolution Strategy: A Tutorial" (2016), with its negative weights.
 */
final class CmaDistribution {
    private static final double WORST_CONDITION = 1e14;

    private final int n;
    private final int parents;
    private final double[] weights;
    private final double effectiveParents;
    private final double rankOneRate;
    private final double rankMuRate;
    private final double pathRate;
    private final double sigmaRate;
    private final double damping;
    private final double expectedLength;

    /** Generations between decompositions, which keeps their cost quadratic in the dimension for each sample. */
    private final int laziness;

    private final double[] mean;
    private final double[] path;
    private final double[] sigmaPath;

    /** Only the lower triangle is kept. */
    private final double[][] covariance;

    /** Each sample's standard normal draws, which are its coordinates along the axes, and its step over sigma. */
    private final double[][] normals;

    private final double[][] steps;
    private final double[] lengths;
    private double[][] axes;
    private double sigma;
    private long generations;
    private boolean degenerate;

    CmaDistribution(double[] start, double sigma, int size, boolean active) {
        n = start.length;
        mean = start.clone();
        this.sigma = sigma;
        parents = size / 2;
        weights = new double[active ? size : parents];
        Arrays.setAll(weights, i -> StrictMath.log((size + 1) / 2.0 / (i + 1)));
        effectiveParents = effectiveNumber(0, parents);
        rankOneRate = 2 / ((n + 1.3) * (n + 1.3) + effectiveParents);
        rankMuRate = Math.min(
                1 - rankOneRate,
                2 * (effectiveParents - 2 + 1 / effectiveParents) / ((n + 2.0) * (n + 2) + effectiveParents));
        pathRate = (4 + effectiveParents / n) / (n + 4 + 2 * effectiveParents / n);
        sigmaRate = (effectiveParents + 2) / (n + effectiveParents + 5);
        damping = 1 + 2 * Math.max(0, Math.sqrt((effectiveParents - 1) / (n + 1)) - 1) + sigmaRate;
        expectedLength = Math.sqrt(n) * (1 - 1 / (4.0 * n) + 1 / (21.0 * n * n));
        laziness = (int) Math.max(1, 1 / (n * (rankOneRate + rankMuRate)));
        scaleWeights(0, parents, 1);
        if (active) {
            double balanced = Math.min(
                    1 + rankOneRate / rankMuRate, 1 + 2 * effectiveNumber(parents, size) / (effectiveParents + 2));
            scaleWeights(parents, size, -Math.min(balanced, (1 - rankOneRate - rankMuRate) / (n * rankMuRate)));
        }
        path = new double[n];
        sigmaPath = new double[n];
        normals = new double[size][n];
        steps = new double[size][n];
        lengths = Vectors.filled(n, 1);
        axes = new double[n][n];
        covariance = new double[n][];
        for (int j = 0; j < n; j++) {
            axes[j][j] = 1;
            covariance[j] = Arrays.copyOf(axes[j], j + 1);
        }
    }

    /** Draws the sample with an index, in place of the last generation's. */
    void sample(int index, Draws draws, double[] into) {
        Arrays.fill(steps[index], 0);
        for (int k = 0; k < n; k++) {
            normals[index][k] = draws.normal();
            Vectors.addScaled(steps[index], lengths[k] * normals[index][k], axes[k]);
        }
        Arrays.setAll(into, j -> mean[j] + sigma * steps[index][j]);
    }

    /** Learns from the samples' indices, best first. */
    void adapt(int[] ranking) {
        double[] step = new double[n];
        double[] alongAxes = new double[n];
        for (int i = 0; i < parents; i++) {
            Vectors.addScaled(step, weights[i], steps[ranking[i]]);
            Vectors.addScaled(alongAxes, weights[i], normals[ranking[i]]);
        }
        generations++;
        Vectors.addScaled(mean, sigma, step);
        accumulate(sigmaPath, sigmaRate, Vectors.combine(alongAxes, axes));
        double length = Math.sqrt(Vectors.dot(sigmaPath, sigmaPath)) / expectedLength;
        // While sigma is far too small, the path would stretch the covariance in its place.
        boolean held = length / Math.sqrt(1 - StrictMath.pow(1 - sigmaRate, 2.0 * generations)) >= 1.4 + 2.0 / (n + 1);
        accumulate(path, pathRate, held ? new double[n] : step);
        adaptCovariance(ranking, held ? pathRate * (2 - pathRate) : 0);
        sigma *= StrictMath.exp(sigmaRate / damping * (length - 1));
        if (generations % laziness == 0) {
            decompose();
        }
    }

    /** The expected squared distance of a sample from the mean. */
    double variance() {
        double trace = 0;
        for (int j = 0; j < n; j++) {
            trace += covariance[j][j];
        }
        return sigma * sigma * trace;
    }

    /** Whether rounding has swallowed the shortest axis. */
    boolean isDegenerate() {
        return degenerate;
    }

    private void accumulate(double[] sum, double rate, double[] step) {
        double factor = Math.sqrt(rate * (2 - rate) * effectiveParents);
        Arrays.setAll(sum, j -> (1 - rate) * sum[j] + factor * step[j]);
    }

    private void adaptCovariance(int[] ranking, double lostVariance) {
        double kept = 1 + rankOneRate * (lostVariance - 1) - rankMuRate * Vectors.sum(weights);
        double[] factors = new double[weights.length];
        for (int i = 0; i < weights.length; i++) {
            double[] normal = normals[ranking[i]];
            factors[i] = rankMuRate * weights[i] * (i < parents ? 1 : n / Vectors.dot(normal, normal));
        }
        for (int j = 0; j < n; j++) {
            double[] row = covariance[j];
            for (int k = 0; k < row.length; k++) {
                row[k] *= kept;
            }
            Vectors.addScaled(row, rankOneRate * path[j], path);
            for (int i = 0; i < factors.length; i++) {
                double[] step = steps[ranking[i]];
                Vectors.addScaled(row, factors[i] * step[j], step);
            }
        }
    }

    private void decompose() {
        double[][] whole = new double[n][n];
        for (int j = 0; j < n; j++) {
            for (int k = 0; k <= j; k++) {
                whole[j][k] = covariance[j][k];
                whole[k][j] = covariance[j][k];
            }
        }
        Spectrum spectrum = Spectrum.of(whole);
        degenerate = !(spectrum.smallest() * WORST_CONDITION > spectrum.values()[0]);
        if (!degenerate) {
            axes = spectrum.vectors();
            Arrays.setAll(lengths, k -> Math.sqrt(spectrum.values()[k]));
        }
    }

    private double effectiveNumber(int from, int to) {
        double[] part = Arrays.copyOfRange(weights, from, to);
        return Vectors.sum(part) * Vectors.sum(part) / Vectors.dot(part, part);
    }

    private void scaleWeights(int from, int to, double total) {
        double factor = total / Vectors.sum(Arrays.copyOfRange(weights, from, to));
        for (int i = from; i < to; i++) {
            weights[i] *= factor;
        }
    }
}
