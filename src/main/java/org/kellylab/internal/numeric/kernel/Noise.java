package org.kellylab.internal.numeric.kernel;

import static org.kellylab.internal.numeric.Batch.WIDTH;

import org.apache.commons.rng.UniformRandomProvider;
import org.kellylab.internal.numeric.Batch;

/**
 * Normal noise for whole batches, by the method of Box and Muller (1958) in the kernels. Each pair of values comes from
 * one 64-bit draw, so none is beyond 6.8 standard deviations.
 */
public final class Noise {
    private static final int PAIRS = 256;

    /** Taylor's series of sin(t) / t and of cos t in t squared, highest power first. They err by under 1e-11. */
    static final double[] SINE = series(1);

    static final double[] COSINE = series(0);

    private final UniformRandomProvider stream;
    private final double[] logs = new double[PAIRS];
    private final double[] halfAngles = new double[PAIRS];
    private final double[] normals = new double[2 * PAIRS];
    private int used = normals.length;

    public Noise(UniformRandomProvider stream) {
        this.stream = stream;
    }

    /** Adds to every coordinate of the first points. */
    public void add(double deviation, Batch points, int count) {
        double[] x = points.data;
        for (int first = 0; first < count; first += WIDTH) {
            int lanes = Math.min(WIDTH, count - first);
            int end = points.offset(first + WIDTH);
            // A whole block is one stretch of the array.
            int stretch = lanes == WIDTH ? end - points.offset(first) : lanes;
            for (int at = points.offset(first); at < end; at += Math.max(stretch, WIDTH)) {
                add(deviation, x, at, at + stretch);
            }
        }
    }

    private void add(double deviation, double[] x, int from, int to) {
        for (int at = from; at < to; ) {
            if (used == normals.length) {
                refill();
            }
            int length = Math.min(to - at, normals.length - used);
            for (int k = 0; k < length; k++) {
                x[at + k] += deviation * normals[used + k];
            }
            at += length;
            used += length;
        }
    }

    private void refill() {
        for (int k = 0; k < PAIRS; k++) {
            long bits = stream.nextLong();
            logs[k] = ((bits >>> 32) + 0.5) * -0x1p-32;
            halfAngles[k] = ((int) bits + 0.5) * (Math.PI * 0x1p-32);
        }
        Elementwise.active().log1p(logs, 0, -1);
        Elementwise.active().normalPairs(logs, halfAngles, normals);
        used = 0;
    }

    private static double[] series(int lowestPower) {
        double[] coefficients = new double[9];
        double term = 1;
        for (int k = 0; k < coefficients.length; k++) {
            coefficients[coefficients.length - 1 - k] = term;
            term /= -(2.0 * k + lowestPower + 1) * (2 * k + lowestPower + 2);
        }
        return coefficients;
    }
}
