package org.kellylab.internal.numeric;

import java.util.Arrays;

/** Sums over plain arrays, in an order that is fixed. */
public final class Vectors {
    private Vectors() {}

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    public static double dot(double[] a, double[] b) {
        return dot(a, b, a.length);
    }

    /** The product of the first entries. Four partial sums hide the latency of an addition. */
    public static double dot(double[] a, double[] b, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i < length - 3; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < length; i++) {
            s0 += a[i] * b[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** Adds {@code factor * source} to the target. */
    public static void addScaled(double[] target, double factor, double[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * source[i];
        }
    }

    public static double clamp(double value, double lower, double upper) {
        double raised = value > lower ? value : lower;
        return raised < upper ? raised : upper;
    }

    public static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }
}
