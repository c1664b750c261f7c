package org.kellylab.internal.statistics;

import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.kellylab.internal.numeric.Vectors;

/** The circular block bootstrap (Politis and Romano 1992), with blocks as long as the cube root of the series. */
public final class BlockBootstrap {
    /** With fewer periods there are too few blocks, and an interval would be far too narrow. */
    public static final int LEAST_PERIODS = 24;

    private static final int RESAMPLES = 2_000;

    private BlockBootstrap() {}

    /** The percentile interval of a statistic's difference between two series, resampled at the same periods. */
    public static Interval difference(
            double[] first, double[] second, ToDoubleFunction<double[]> statistic, UniformRandomProvider stream) {
        int length = first.length;
        if (length < LEAST_PERIODS) {
            return Interval.NONE;
        }
        int block = (int) Math.ceil(StrictMath.cbrt(length));
        double[] a = new double[length];
        double[] b = new double[length];
        double[] differences = new double[RESAMPLES];
        for (int resample = 0; resample < RESAMPLES; resample++) {
            int period = 0;
            for (int t = 0; t < length; t++) {
                period = t % block == 0 ? stream.nextInt(length) : period + 1 == length ? 0 : period + 1;
                a[t] = first[period];
                b[t] = second[period];
            }
            differences[resample] = statistic.applyAsDouble(a) - statistic.applyAsDouble(b);
        }
        return new Quantiles(differences).central();
    }

    /**
     * The symmetric studentised interval of Ledoit and Wolf (2008), around an estimate that moves as the series' mean
     * does. Each resample's error is estimated from its own blocks.
     */
    public static Interval studentised(double estimate, double[] series, UniformRandomProvider stream) {
        int length = series.length;
        if (length < LEAST_PERIODS) {
            return Interval.NONE;
        }
        int block = (int) Math.ceil(StrictMath.cbrt(length));
        int blocks = length / block;
        double mean = Vectors.sum(series) / length;
        double[] means = new double[length];
        for (int start = 0; start < length; start++) {
            for (int t = start; t < start + block; t++) {
                means[start] += (series[t % length] - mean) / block;
            }
        }
        double[] sizes = new double[RESAMPLES];
        for (int resample = 0; resample < RESAMPLES; resample++) {
            double sum = 0;
            double squares = 0;
            for (int k = 0; k < blocks; k++) {
                double drawn = means[stream.nextInt(length)];
                sum += drawn;
                squares += drawn * drawn;
            }
            // Blocks that are all alike have no error of their own, and get a small share of the usual one.
            double spread = Math.max(squares - sum * sum / blocks, squares / (100.0 * blocks));
            sizes[resample] = spread > 0 ? Math.abs(sum) / Math.sqrt(spread) : 0;
        }
        double halfWidth = new Quantiles(sizes).at(0.95) * Math.sqrt(Vectors.dot(means, means) / length / blocks);
        return new Interval(estimate - halfWidth, estimate + halfWidth);
    }
}
