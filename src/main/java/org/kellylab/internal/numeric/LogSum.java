package org.kellylab.internal.numeric;

/** Sums of many logarithms at the price of few. */
public final class LogSum {
    private static final int CHUNK = 64;

    /** A loss past this keeps too few digits of what is left, so its chunk takes a logarithm for each factor. */
    private static final double DEEP = -0.9;

    private LogSum() {}

    /** The sum of {@code ln(1 + scale * x)} over the values; minus infinity if a factor is not positive. */
    public static double ofFactors(double scale, double[] values) {
        double sum = 0;
        for (int from = 0; from < values.length; from += CHUNK) {
            int to = Math.min(values.length, from + CHUNK);
            double compounded = compounded(scale, values, from, to);
            if (compounded > DEEP && compounded < Double.POSITIVE_INFINITY) {
                sum += StrictMath.log1p(compounded);
            } else {
                for (int i = from; i < to; i++) {
                    sum += StrictMath.log1p(Math.max(-1, scale * values[i]));
                }
            }
        }
        return sum;
    }

    /** The product of the factors less 1, never formed as a product, so that small returns keep their digits. */
    private static double compounded(double scale, double[] values, int from, int to) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            a = compound(a, scale * values[i]);
            b = compound(b, scale * values[i + 1]);
            c = compound(c, scale * values[i + 2]);
            d = compound(d, scale * values[i + 3]);
            if (a < DEEP || b < DEEP || c < DEEP || d < DEEP) {
                return -1;
            }
        }
        for (; i < to && a >= DEEP; i++) {
            a = compound(a, scale * values[i]);
        }
        return a < DEEP ? -1 : compound(compound(a, b), compound(c, d));
    }

    private static double compound(double first, double second) {
        return Math.fma(first, 1 + second, second);
    }
}
