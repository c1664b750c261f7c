package org.kellylab.internal.numeric;

/**
 * A polynomial in the distance from a centre.
 *
 * @param coefficients highest power first
 */
public record Polynomial(double centre, double[] coefficients) {
    public static final Polynomial ZERO = new Polynomial(0, new double[0]);

    /** The kernel takes so many coefficients without a loop, so a shorter list gets zeros in front. */
    public static final int LEAST_TERMS = 12;

    public Polynomial {
        int zeros = Math.max(0, LEAST_TERMS - coefficients.length);
        double[] padded = new double[zeros + coefficients.length];
        System.arraycopy(coefficients, 0, padded, zeros, coefficients.length);
        coefficients = padded;
    }

    public double at(double x) {
        double value = 0;
        for (double coefficient : coefficients) {
            value = Math.fma(value, x - centre, coefficient);
        }
        return value;
    }
}
