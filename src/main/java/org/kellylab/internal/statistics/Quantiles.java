package org.kellylab.internal.statistics;

import java.util.Arrays;

/** Quantiles by linear interpolation between order statistics, as NumPy and R compute them by default. */
public final class Quantiles {
    private final double[] sorted;

    public Quantiles(double[] values) {
        sorted = values.clone();
        Arrays.sort(sorted);
    }

    /** NaN if there are no values. */
    public double at(double probability) {
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double position = probability * (sorted.length - 1);
        double below = sorted[(int) Math.floor(position)];
        double above = sorted[(int) Math.ceil(position)];
        return below == above || Double.isInfinite(below)
                ? below
                : below + (position - Math.floor(position)) * (above - below);
    }

    /** The central 95%. */
    public Interval central() {
        return new Interval(at(0.025), at(0.975));
    }
}
