package org.kellylab.internal.statistics;

/** A 95% interval. */
public record Interval(double low, double high) {
    /** Wilson's (1927) score interval, for the share of so many trials that succeeded. */
    public static Interval ofShare(double share, int trials) {
        double zSquaredOverN = 1.959963984540054 * 1.959963984540054 / trials;
        double margin = Math.sqrt(zSquaredOverN * (share * (1 - share) + zSquaredOverN / 4));
        return new Interval(
                Math.max(0, (share + zSquaredOverN / 2 - margin) / (1 + zSquaredOverN)),
                Math.min(1, (share + zSquaredOverN / 2 + margin) / (1 + zSquaredOverN)));
    }

    /** For a sample too small to give one. */
    public static final Interval NONE = new Interval(Double.NaN, Double.NaN);
}
