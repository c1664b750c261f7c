package org.kellylab.internal.numeric;

import java.util.function.DoubleUnaryOperator;

/** Kiefer's golden-section search, which needs no slopes and so copes with kinks and with ruin. */
public final class GoldenSection {
    private static final double SHRINKAGE = (Math.sqrt(5) - 1) / 2;

    /** They leave 4e-9 of the interval, within which the values near a smooth maximum differ only by rounding. */
    private static final int STEPS = 40;

    private GoldenSection() {}

    /** Where a function that rises and then falls is largest, from 0 to an end. In a tie the lower place wins. */
    public static double maximiser(DoubleUnaryOperator function, double end) {
        double low = 0;
        double high = end;
        double left = (1 - SHRINKAGE) * end;
        double right = SHRINKAGE * end;
        double atLeft = function.applyAsDouble(left);
        double atRight = function.applyAsDouble(right);
        for (int step = 0; step < STEPS; step++) {
            if (atRight > atLeft) {
                low = left;
                left = right;
                atLeft = atRight;
                right = low + SHRINKAGE * (high - low);
                atRight = function.applyAsDouble(right);
            } else {
                high = right;
                right = left;
                atRight = atLeft;
                left = high - SHRINKAGE * (high - low);
                atLeft = function.applyAsDouble(left);
            }
        }
        return low == 0 ? 0 : high == end ? end : (low + high) / 2;
    }
}
