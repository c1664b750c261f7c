package org.kellylab.internal.numeric;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * Points stored for the kernels: in blocks of {@link #WIDTH}, and coordinate by coordinate within a block. Each point
 * has a lane of its own and no sum crosses lanes, so results do not depend on the processor's vector width.
 */
public final class Batch {
    public static final int WIDTH = 16;

    public final double[] data;
    public final int dimension;

    public Batch(int dimension, int capacity) {
        this.dimension = dimension;
        data = new double[Math.multiplyExact(dimension, padded(capacity))];
    }

    /** The count rounded up to whole blocks: the length that an array with an entry for each point needs. */
    public static int padded(int count) {
        return (count + WIDTH - 1) & -WIDTH;
    }

    public int dimension() {
        return dimension;
    }

    /** Where a point's first coordinate lies; the others follow at steps of {@link #WIDTH}. */
    public int offset(int point) {
        return (point & -WIDTH) * dimension + (point & (WIDTH - 1));
    }

    /** Every coordinate of every point, in the order of storage. */
    public double[] values() {
        return data;
    }

    public double get(int point, int coordinate) {
        return data[offset(point) + coordinate * WIDTH];
    }

    public void set(int point, int coordinate, double value) {
        data[offset(point) + coordinate * WIDTH] = value;
    }

    public void read(int point, double[] into) {
        int at = offset(point);
        for (int j = 0; j < dimension; j++) {
            into[j] = data[at + j * WIDTH];
        }
    }

    public void write(int point, double[] from) {
        int at = offset(point);
        for (int j = 0; j < dimension; j++) {
            data[at + j * WIDTH] = from[j];
        }
    }

    /** Sets the first points to one and the same, and perhaps a few after them. */
    public void repeat(double[] point, int count) {
        for (int first = 0; first < count; first += WIDTH / 2) {
            for (int j = 0, at = offset(first); j < dimension; j++, at += WIDTH) {
                for (int lane = 0; lane < WIDTH / 2; lane++) {
                    data[at + lane] = point[j];
                }
            }
        }
    }

    public void copy(int from, int to) {
        int source = offset(from);
        int target = offset(to);
        for (int j = 0; j < dimension; j++) {
            data[target + j * WIDTH] = data[source + j * WIDTH];
        }
    }

    /** Sets some coordinates of a block's first points, from a tile that has {@link Rows#CHUNK} for each point. */
    public void setFromRows(int first, int count, int coordinate, int width, double[] tile) {
        int at = offset(first) + coordinate * WIDTH;
        for (int lane = 0; lane < count; lane += 8) {
            for (int k = 0; k < width; k++) {
                moveEight(tile, lane * Rows.CHUNK + k, data, at + k * WIDTH + lane);
            }
        }
    }

    private static void moveEight(double[] tile, int from, double[] block, int to) {
        block[to] = tile[from];
        block[to + 1] = tile[from + Rows.CHUNK];
        block[to + 2] = tile[from + 2 * Rows.CHUNK];
        block[to + 3] = tile[from + 3 * Rows.CHUNK];
        block[to + 4] = tile[from + 4 * Rows.CHUNK];
        block[to + 5] = tile[from + 5 * Rows.CHUNK];
        block[to + 6] = tile[from + 6 * Rows.CHUNK];
        block[to + 7] = tile[from + 7 * Rows.CHUNK];
    }

    /** Sets a whole block to 0, given its first point. */
    public void clearBlock(int first) {
        Arrays.fill(data, offset(first), offset(first + WIDTH), 0);
    }

    /** Copies the first points of a batch with no more coordinates than this one. */
    public void copyFrom(Batch source, int count) {
        for (int first = 0; first < count; first += WIDTH) {
            System.arraycopy(source.data, source.offset(first), data, offset(first), source.dimension * WIDTH);
        }
    }

    /** Copies one coordinate of the first points to consecutive entries of an array. */
    public void readCoordinate(int coordinate, int count, double[] into, int start) {
        for (int first = 0; first < count; first += WIDTH) {
            System.arraycopy(
                    data, offset(first) + coordinate * WIDTH, into, start + first, Math.min(WIDTH, count - first));
        }
    }

    /** Sets every coordinate of the first points, in the order of storage. */
    public void fill(int count, DoubleSupplier source) {
        for (int i = 0; i < padded(count) * dimension; i++) {
            data[i] = source.getAsDouble();
        }
    }
}
