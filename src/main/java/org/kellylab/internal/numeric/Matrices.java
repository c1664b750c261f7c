package org.kellylab.internal.numeric;

/** Products of matrices held as arrays of rows. */
public final class Matrices {
    private Matrices() {}

    /** {@code scale * A A'}, exactly symmetric. */
    public static double[][] gram(double[][] rows, double scale) {
        double[][] gram = new double[rows.length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j <= i; j++) {
                gram[i][j] = scale * Vectors.dot(rows[i], rows[j]);
                gram[j][i] = gram[i][j];
            }
        }
        return gram;
    }
}
