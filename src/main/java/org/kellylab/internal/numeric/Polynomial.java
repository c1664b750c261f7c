package org.kellylab.internal.numeric;

/**
 * A polynomial in the distance from a centre.
 *
 * @param coefficients highest power first
 */
public record Polynomial(double centre, double[] coefficients) {
    public static final Polynomial ZERO = new Polynomial(0, new double[0]);

    public double at(double x) {
        double value = 0;
        for (double coefficient : coefficients) {
            value = Math.fma(value, x - centre, coefficient);
        }
        return value;
    }
}
