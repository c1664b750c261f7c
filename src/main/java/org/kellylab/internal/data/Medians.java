package org.kellylab.internal.data;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Quantile;

/** Medians that are one of the values, as a typical width or spacing must be. The median of no values is 0. */
public final class Medians {
    private static final Quantile LOWER = Quantile.withDefaults().with(Quantile.EstimationMethod.HF1);

    private Medians() {}

    public static double lower(DoubleStream values) {
        double[] all = values.toArray();
        return all.length == 0 ? 0 : LOWER.evaluate(all, 0.5);
    }

    public static int lower(IntStream values) {
        return (int) lower(values.asDoubleStream());
    }

    public static int upper(IntStream values) {
        return -lower(values.map(value -> -value));
    }
}
