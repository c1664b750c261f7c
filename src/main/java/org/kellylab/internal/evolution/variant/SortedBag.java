package org.kellylab.internal.evolution.variant;

import java.util.Arrays;

/** Numbers that are kept in order while some come and others go, for their median. */
public final class SortedBag {
    private final double[] values;
    private int size;

    public SortedBag(int capacity) {
        values = new double[capacity];
    }

    public int size() {
        return size;
    }

    public double median() {
        return (values[(size - 1) / 2] + values[size / 2]) / 2;
    }

    /** Adds the first of some numbers, which it sorts. */
    public void add(double[] some, int count) {
        Arrays.sort(some, 0, count);
        int end = size;
        for (int k = count - 1; k >= 0; k--) {
            int place = firstAtLeast(some[k], 0, end);
            System.arraycopy(values, place, values, place + k + 1, end - place);
            values[place + k] = some[k];
            end = place;
        }
        size += count;
    }

    /** Removes the first of some numbers, which it sorts. Each must be here. */
    public void remove(double[] some, int count) {
        Arrays.sort(some, 0, count);
        int from = 0;
        for (int k = 0; k <= count; k++) {
            int place = k == count ? size : firstAtLeast(some[k], from, size);
            if (k > 0) {
                System.arraycopy(values, from, values, from - k, place - from);
            }
            from = place + 1;
        }
        size -= count;
    }

    private int firstAtLeast(double value, int from, int to) {
        int low = from;
        for (int length = to - from; length > 0; length >>>= 1) {
            low += values[low + (length >>> 1)] < value ? (length + 1) >>> 1 : 0;
        }
        return low;
    }
}
