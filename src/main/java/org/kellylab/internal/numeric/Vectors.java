package org.kellylab.internal.numeric;

import it.unimi.dsi.fastutil.ints.IntArrays;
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

    /** NaN for no values. */
    public static double mean(double[] values) {
        return sum(values) / values.length;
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

    /** The sum of the rows, each times its weight. Rows of weight 0 cost nothing. */
    public static double[] combine(double[] weights, double[][] rows) {
        double[] sum = new double[rows[0].length];
        int waiting = -1;
        for (int j = 0; j < weights.length; j++) {
            if (weights[j] != 0 && waiting >= 0) {
                addTwo(sum, weights[waiting], rows[waiting], weights[j], rows[j]);
                waiting = -1;
            } else if (weights[j] != 0) {
                waiting = j;
            }
        }
        if (waiting >= 0) {
            addScaled(sum, weights[waiting], rows[waiting]);
        }
        return sum;
    }

    /** Two rows in one pass, which halves the loads and stores of the sum. */
    private static void addTwo(double[] sum, double a, double[] first, double b, double[] second) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] = sum[i] + a * first[i] + b * second[i];
        }
    }

    /** The index of the lowest of the first values that is under the threshold, or -1. */
    public static int lowest(double[] values, int count, double threshold) {
        int index = -1;
        double lowest = threshold;
        for (int i = 0; i < count; i++) {
            if (values[i] < lowest) {
                lowest = values[i];
                index = i;
            }
        }
        return index;
    }

    /** The indices from the largest value to the smallest; equal values keep their order. */
    public static int[] descending(double[] values) {
        int[] order = new int[values.length];
        Arrays.setAll(order, i -> i);
        IntArrays.mergeSort(order, (a, b) -> Double.compare(values[b], values[a]));
        return order;
    }

    /** The entries at some indices, in the order of the indices. */
    public static double[] gather(double[] values, int[] indices) {
        double[] some = new double[indices.length];
        for (int k = 0; k < some.length; k++) {
            some[k] = values[indices[k]];
        }
        return some;
    }

    /** The inverse of {@link #gather}: writes each value to its index of the target, and returns the target. */
    public static double[] scatter(double[] values, int[] indices, double[] target) {
        for (int k = 0; k < indices.length; k++) {
            target[indices[k]] = values[k];
        }
        return target;
    }

    /** The largest absolute value, but never 0, so that it can be divided by. */
    public static double largestMagnitude(double[] values) {
        double largest = Double.MIN_NORMAL;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /** NaN gives the lower bound. */
    public static double clamp(double value, double lower, double upper) {
        double raised = value > lower ? value : lower;
        return raised < upper ? raised : upper;
    }

    public static double[] scaled(double factor, double[] values) {
        double[] scaled = new double[values.length];
        addScaled(scaled, factor, values);
        return scaled;
    }

    public static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }
}
