package org.kellylab.internal.numeric.linalg;

import java.util.Arrays;
import java.util.Optional;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.Kernels;
import org.kellylab.internal.numeric.kernel.Simd;

/**
 * The Cholesky factor L of a positive definite matrix L L', which grows and shrinks by one row and column at a time.
 */
public final class Cholesky {
    private final double[][] rows;
    private int size;

    public Cholesky(int capacity) {
        rows = new double[capacity][];
    }

    /** The factor of the matrix, if every pivot keeps more than the given share of its diagonal entry. */
    public static Optional<Cholesky> of(double[][] matrix, double leastShare) {
        Cholesky factor = new Cholesky(matrix.length);
        Simd.foresee((double) matrix.length * matrix.length * matrix.length / 2);
        Batch block = new Batch(matrix.length, Batch.WIDTH);
        for (int first = 0; first < matrix.length; first += Batch.WIDTH) {
            int count = Math.min(Batch.WIDTH, matrix.length - first);
            for (int i = 0; i < count; i++) {
                block.write(i, matrix[first + i]);
            }
            factor.solveLower(block, count);
            for (int i = 0; i < count; i++) {
                double[] row = new double[matrix.length];
                block.read(i, row);
                if (!factor.finish(row, first, leastShare * matrix[first + i][first + i])) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(factor);
    }

    /** L, row by row. */
    public double[][] rows() {
        return rows;
    }

    /**
     * Adds a row, given up to and including its diagonal entry.
     *
     * @return false if the pivot was no more than the least allowed, which then stands in for it
     */
    public boolean append(double[] entries, double leastPivot) {
        return finish(Arrays.copyOf(entries, rows.length), 0, leastPivot);
    }

    /** Appends a row whose first entries are solved already. */
    private boolean finish(double[] row, int solved, double leastPivot) {
        Arrays.fill(row, size + 1, row.length, 0);
        solveLower(row, solved);
        double pivot = row[size] - Vectors.dot(row, row, size);
        boolean definite = pivot > leastPivot;
        row[size] = Math.sqrt(definite ? pivot : leastPivot);
        rows[size++] = row;
        return definite;
    }

    /** Deletes a row and column, and restores the triangle by Givens rotations. */
    public void remove(int index) {
        size--;
        System.arraycopy(rows, index + 1, rows, index, size - index);
        for (int k = index; k < size; k++) {
            double length = Math.sqrt(rows[k][k] * rows[k][k] + rows[k][k + 1] * rows[k][k + 1]);
            double cosine = rows[k][k] / length;
            double sine = rows[k][k + 1] / length;
            for (int i = k; i < size; i++) {
                double left = rows[i][k];
                rows[i][k] = cosine * left + sine * rows[i][k + 1];
                rows[i][k + 1] = cosine * rows[i][k + 1] - sine * left;
            }
        }
    }

    /** Replaces b by the x that solves L L' x = b. */
    public void solve(double[] b) {
        solveLower(b, 0);
        for (int i = size - 1; i >= 0; i--) {
            double[] row = rows[i];
            double x = b[i] / row[i];
            b[i] = x;
            for (int k = 0; k < i; k++) {
                b[k] -= x * row[k];
            }
        }
    }

    private void solveLower(Batch points, int count) {
        double[] sums = new double[Batch.WIDTH];
        for (int i = 0; i < size; i++) {
            Kernels.active().dots(rows[i], i, points, count, sums);
            for (int lane = 0; lane < count; lane++) {
                points.set(lane, i, (points.get(lane, i) - sums[lane]) / rows[i][i]);
            }
        }
    }

    private void solveLower(double[] b, int from) {
        for (int i = from; i < size; i++) {
            b[i] = (b[i] - Vectors.dot(rows[i], b, i)) / rows[i][i];
        }
    }
}
