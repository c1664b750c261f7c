package org.kellylab.internal.numeric.kernel;

import java.util.Arrays;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.numeric.Vectors;

/**
 * Kernels for limits and weighted scenarios, in plain Java. As with {@link Kernels}, they define the result, and
 * {@link VectorElementwise} does the same operations in every lane.
 */
public class Elementwise {

    /** The partial sums of each product in a tile: as many as the widest vector has lanes. */
    public static final int TILE_LANES = 8;

    Elementwise() {}

    public static Elementwise active() {
        return Simd.now().elementwise();
    }

    /** Replaces each x by {@code ln(1 + x)}, or by a huge negative number if x is at most the given ruin. */
    public void log1p(double[] values, int from, double ruin) {
        for (int i = from; i < values.length; i++) {
            double x = values[i];
            long shifted = Double.doubleToRawLongBits(1 + x) + (Kernels.BITS_OF_ONE - Logarithm.BITS_OF_ROOT_HALF);
            double exponent = Double.longBitsToDouble(shifted >>> 52 | Logarithm.BITS_OF_TWO_TO_52) - Logarithm.BIAS;
            double mantissa = Double.longBitsToDouble((shifted & Logarithm.MANTISSA) + Logarithm.BITS_OF_ROOT_HALF);
            double excess = exponent == 0 ? x : mantissa - 1;
            double ratio = excess / (excess + 2);
            double square = ratio * ratio;
            double series = 0;
            for (double coefficient : Logarithm.SERIES) {
                series = Math.fma(series, square, coefficient);
            }
            values[i] = x <= ruin ? Logarithm.OF_NOTHING : Math.fma(exponent, Exponential.LN2, ratio * series);
        }
    }

    /** Replaces each x by {@code exp(scale x + shift) - 1}, keeping the digits of small results. */
    public void expm1(double[] values, int from, double scale, double shift) {
        for (int i = from; i < values.length; i++) {
            double x = Vectors.clamp(Math.fma(values[i], scale, shift), -Exponential.LIMIT, Exponential.LIMIT);
            double rounded = x * (1 / Exponential.LN2) + Exponential.ROUNDER;
            double n = rounded - Exponential.ROUNDER;
            double rest = Math.fma(n, -Exponential.LN2_REST, Math.fma(n, -Exponential.LN2, x));
            double series = 0;
            for (int k = 0; k < Exponential.TERMS - 1; k++) {
                series = Math.fma(series, rest, Exponential.SERIES[k]);
            }
            double power = Double.longBitsToDouble((Double.doubleToRawLongBits(rounded) << 52) + Kernels.BITS_OF_ONE);
            values[i] = Math.fma(series * rest, power, power - 1);
        }
    }

    /** Turns logarithms of uniform numbers, and angles within a right angle of 0, into twice as many normal numbers. */
    void normalPairs(double[] logs, double[] halfAngles, double[] normals) {
        for (int i = 0; i < logs.length; i++) {
            double square = halfAngles[i] * halfAngles[i];
            double sine = 0;
            double cosine = 0;
            for (int k = 0; k < Noise.SINE.length; k++) {
                sine = Math.fma(sine, square, Noise.SINE[k]);
                cosine = Math.fma(cosine, square, Noise.COSINE[k]);
            }
            sine *= halfAngles[i];
            double diameter = Math.sqrt(logs[i] * -8);
            normals[i] = diameter * sine * cosine;
            normals[logs.length + i] = diameter * (cosine * cosine - 0.5);
        }
    }

    /** The function's value at each of the first points. */
    public void piecewiseLinear(PiecewiseLinear function, Batch points, int count, double[] values) {
        for (int i = 0; i < count; i++) {
            double sum = 0;
            for (int j = 0; j < function.size(); j++) {
                double distance = points.get(i, j) - function.kinks()[j];
                sum = Math.fma(distance, distance < 0 ? function.below()[j] : function.above()[j], sum);
            }
            values[i] = sum;
        }
    }

    /**
     * Shortlists the first rows of a block, and counts them. The list has at least every row in which some lane is no
     * higher than its highest among the chosen rows.
     */
    public int lowRows(double[] block, int rows, int[] chosen, int chosenCount, int[] low) {
        // A shortlist only saves time, and one lane at a time it would cost as much as it saves.
        for (int row = 0; row < rows; row++) {
            low[row] = row;
        }
        return rows;
    }

    /** The same as {@link Vectors#lowest}, for long arrays. */
    public int lowest(double[] values, int count, double threshold) {
        return Vectors.lowest(values, count, threshold);
    }

    /** The product of two arrays' first entries, in a partial sum for each lane of a block. */
    public double dot(double[] a, double[] b, int length) {
        Simd.expect(4.0 * length);
        double[] sums = new double[Batch.WIDTH];
        int whole = length & -Batch.WIDTH;
        addProducts(a, b, whole, sums);
        double sum = 0;
        for (int i = whole; i < length; i++) {
            sum = Math.fma(a[i], b[i], sum);
        }
        return sum + Vectors.sum(sums);
    }

    void addProducts(double[] a, double[] b, int length, double[] sums) {
        for (int i = 0; i < length; i++) {
            sums[i & (Batch.WIDTH - 1)] = Math.fma(a[i], b[i], sums[i & (Batch.WIDTH - 1)]);
        }
    }

    /** The partial sums of the products of four rows from a with four rows from b. */
    public void tile(double[][] rows, int a, int b, int length, double[] sums) {
        Arrays.fill(sums, 0);
        for (int pair = 0; pair < 16; pair++) {
            double[] first = rows[a + pair / 4];
            double[] second = rows[b + pair % 4];
            for (int k = 0; k < length; k++) {
                int at = pair * TILE_LANES + k % TILE_LANES;
                sums[at] = Math.fma(first[k], second[k], sums[at]);
            }
        }
    }
}
