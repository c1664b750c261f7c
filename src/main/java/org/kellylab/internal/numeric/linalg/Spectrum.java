package org.kellylab.internal.numeric.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/** The eigenvalues of a symmetric matrix, largest first, and a unit eigenvector for each. */
public record Spectrum(double[] values, double[][] vectors) {
    public static Spectrum of(double[][] symmetric) {
        int size = symmetric.length;
        // The library's iteration can stall on a cluster of zero eigenvalues; a shift moves it off zero.
        double shift = IntStream.range(0, size)
                .mapToDouble(i -> Math.abs(symmetric[i][i]))
                .max()
                .orElse(0);
        Array2DRowRealMatrix shifted = new Array2DRowRealMatrix(symmetric);
        for (int i = 0; i < size; i++) {
            shifted.addToEntry(i, i, shift);
        }
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(shifted);
        double[] values = new double[size];
        double[][] vectors = new double[size][];
        Arrays.setAll(values, k -> eigen.getEigenvalue(k) - shift);
        Arrays.setAll(vectors, k -> eigen.getEigenvector(k).toArray());
        return new Spectrum(values, vectors);
    }

    public double smallest() {
        return values[values.length - 1];
    }

    /** A with A A' equal to the matrix once negative eigenvalues are clipped; its columns are the principal axes. */
    public double[][] root() {
        double[][] root = new double[values.length][values.length];
        for (int k = 0; k < values.length; k++) {
            double length = Math.sqrt(Math.max(values[k], 0));
            for (int i = 0; i < values.length; i++) {
                root[i][k] = length * vectors[k][i];
            }
        }
        return root;
    }
}
