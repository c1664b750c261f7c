package org.kellylab.internal.market;

import org.kellylab.internal.numeric.kernel.Elementwise;
import org.kellylab.internal.numeric.kernel.Simd;

/** Where a loss counts as the loss of everything. */
public final class Ruin {
    /** Weights sum to 1 only up to rounding, so such a loss can come out this much smaller. */
    private static final double HIGHEST_RUINOUS_RETURN = -1 + 1e-11;

    private Ruin() {}

    public static boolean is(double simpleReturn) {
        return simpleReturn <= HIGHEST_RUINOUS_RETURN;
    }

    /** The return, or exactly -1 for a ruin. */
    public static double capped(double simpleReturn) {
        return is(simpleReturn) ? -1 : simpleReturn;
    }

    /** Replaces each return x by {@code ln(1 + x)}, and a ruin by a huge negative number. */
    public static double[] logs(double[] returns) {
        Simd.expect(30.0 * returns.length);
        Elementwise.active().log1p(returns, 0, HIGHEST_RUINOUS_RETURN);
        return returns;
    }

    public static boolean isAmong(double[] returns) {
        for (double value : returns) {
            if (is(value)) {
                return true;
            }
        }
        return false;
    }
}
