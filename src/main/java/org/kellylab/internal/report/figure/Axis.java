package org.kellylab.internal.report.figure;

import java.util.Arrays;

/**
 * What an axis measures.
 *
 * @param landmarks values that the axis shows whatever the data
 */
public record Axis(String label, Spacing spacing, double[] landmarks) {
    enum Spacing {
        NUMBER,
        WHOLE,
        PERCENT,
        /** Days since 1970. */
        DATE,
        /** Logarithmic, with ticks at powers of ten. */
        POWER,
        /** Logarithmic, with plain numbers where it spans only a few powers of ten. */
        MULTIPLE
    }

    public static Axis linear(String label) {
        return new Axis(label, Spacing.NUMBER, new double[0]);
    }

    public static Axis whole(String label) {
        return new Axis(label, Spacing.WHOLE, new double[0]);
    }

    /** For shares, which it shows as percentages. */
    public static Axis percent(String label) {
        return new Axis(label, Spacing.PERCENT, new double[0]);
    }

    /** For days since 1970. */
    public static Axis dates(String label) {
        return new Axis(label, Spacing.DATE, new double[0]);
    }

    public static Axis log(String label) {
        return new Axis(label, Spacing.POWER, new double[0]);
    }

    /** Logarithmic, for growth factors such as wealth. It always shows 1. */
    public static Axis multiples(String label) {
        return new Axis(label, Spacing.MULTIPLE, new double[] {1});
    }

    /** The same axis with more landmarks, which also lets panels share a scale. */
    public Axis covering(double... values) {
        double[] all = Arrays.copyOf(landmarks, landmarks.length + values.length);
        System.arraycopy(values, 0, all, landmarks.length, values.length);
        return new Axis(label, spacing, all);
    }

    boolean isLogarithmic() {
        return spacing == Spacing.POWER || spacing == Spacing.MULTIPLE;
    }

    boolean shows(double value) {
        return Math.abs(value) < 1e300 && (!isLogarithmic() || value > 1e-300);
    }
}
