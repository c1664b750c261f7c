package org.kellylab.internal.numeric;

import java.util.Arrays;

/** Points stored one after another, so that any of them can be loaded without a gather instruction, which is slow. */
public final class Rows {
    /** Coordinates are loaded so many at a time, even past a point's end. */
    public static final int CHUNK = 16;

    public final double[] data;
    private final int dimension;

    public Rows(int dimension, int capacity) {
        this.dimension = dimension;
        data = new double[Math.multiplyExact(dimension, capacity) + CHUNK];
    }

    public int offset(int point) {
        return point * dimension;
    }

    /** Sets a point, here and in a second batch, to that of the same index in a batch. */
    public void take(int point, Batch source, Batch second) {
        double[] from = source.data;
        double[] also = second.data;
        int at = source.offset(point);
        int to = offset(point);
        int end = to + dimension;
        for (; to < end - 1; to += 2, at += 2 * Batch.WIDTH) {
            double one = from[at];
            double next = from[at + Batch.WIDTH];
            data[to] = one;
            data[to + 1] = next;
            also[at] = one;
            also[at + Batch.WIDTH] = next;
        }
        if (to < end) {
            data[to] = from[at];
            also[at] = from[at];
        }
    }

    public void copy(int from, int to) {
        System.arraycopy(data, offset(from), data, offset(to), dimension);
    }

    /** Sets a point to the mean of the first ones. */
    public void average(int count, int into) {
        int to = offset(into);
        Arrays.fill(data, to, to + dimension, 0);
        for (int from = 0; from < offset(count); from += dimension) {
            for (int j = 0; j < dimension; j++) {
                data[to + j] += data[from + j];
            }
        }
        for (int j = 0; j < dimension; j++) {
            data[to + j] /= count;
        }
    }
}
