package org.kellylab.internal.portfolio.constraint;

import java.util.stream.IntStream;
import org.kellylab.internal.numeric.PiecewiseLinear;

/**
 * What it costs to hold a loan and short positions for one period.
 *
 * @param spread what borrowing costs beyond what lending earns
 */
public record Carry(double spread, double shortFee) {
    public static final Carry NONE = new Carry(0, 0);

    public boolean isFree() {
        return spread == 0 && shortFee == 0;
    }

    /** The charge as a function of the weights. The index of cash may be {@link Assets#NO_CASH}. */
    public PiecewiseLinear on(int size, int cash) {
        return new PiecewiseLinear(
                new double[size],
                IntStream.range(0, size)
                        .mapToDouble(j -> j == cash ? -spread : -shortFee)
                        .toArray(),
                new double[size]);
    }
}
