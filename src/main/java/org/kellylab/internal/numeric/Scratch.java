package org.kellylab.internal.numeric;

/** An array with an entry for each point of a batch, kept between calls so that a loop allocates nothing. */
public final class Scratch {
    private double[] values = new double[0];

    public double[] forPoints(int count) {
        if (values.length < count) {
            values = new double[Batch.padded(count)];
        }
        return values;
    }
}
