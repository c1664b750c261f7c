package org.kellylab.internal.numeric.kernel;

import org.kellylab.internal.numeric.Batch;

/** Sums of many logarithms at the price of few. */
public final class LogSum {
    /** A loss past this keeps too few digits of what is left, so its chunk takes a logarithm for each factor. */
    static final double DEEP = -0.99;

    private static final int CHUNK = 32 * Batch.WIDTH;

    private LogSum() {}

    /** The sum of {@code ln(1 + scale * x)} over the values; minus infinity if a factor is not positive. */
    public static double ofFactors(double scale, double[] values) {
        Simd.expect(4.0 * values.length);
        double[] lanes = new double[Batch.WIDTH];
        double sum = 0;
        for (int from = 0; from < values.length; from += CHUNK) {
            int to = Math.min(values.length, from + CHUNK);
            int whole = from + (to - from) / Batch.WIDTH * Batch.WIDTH;
            boolean sound = Kernels.active().compound(scale, values, from, whole, lanes);
            for (int i = whole; i < to; i++) {
                lanes[i - whole] = compound(lanes[i - whole], scale * values[i]);
                sound &= lanes[i - whole] >= DEEP;
            }
            double logs = sound ? ofLanes(lanes) : Double.NaN;
            sum += Double.isFinite(logs) ? logs : oneByOne(scale, values, from, to);
        }
        return sum;
    }

    /** Two returns in a row, never formed as a product of factors, so that small ones keep their digits. */
    static double compound(double first, double second) {
        return Math.fma(first, 1 + second, second);
    }

    /** Folds the lanes in halves for as long as no pair would end deep in loss. */
    private static double ofLanes(double[] lanes) {
        int count = lanes.length;
        for (; count > 1 && foldable(lanes, count / 2); count /= 2) {
            for (int lane = 0; lane < count / 2; lane++) {
                lanes[lane] = compound(lanes[lane], lanes[lane + count / 2]);
            }
        }
        return oneByOne(1, lanes, 0, count);
    }

    private static boolean foldable(double[] lanes, int half) {
        boolean foldable = true;
        for (int lane = 0; lane < half; lane++) {
            foldable &= compound(lanes[lane], lanes[lane + half]) >= DEEP;
        }
        return foldable;
    }

    private static double oneByOne(double scale, double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += StrictMath.log1p(Math.max(-1, scale * values[i]));
        }
        return sum;
    }
}
