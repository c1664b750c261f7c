package org.kellylab.internal.numeric.kernel;

import static org.kellylab.internal.numeric.Batch.WIDTH;
import static org.kellylab.internal.numeric.kernel.Panels.HEIGHT;

import org.kellylab.internal.numeric.Batch;

/** The {@link Kernels} that multiply the {@link Panels} of a matrix with points. */
class Tiles {
    /** What becomes of the products of a point with a panel's rows. */
    enum Use {
        /** They are stored as the coordinates of a block. */
        STORE,
        /** The point's result is multiplied by one plus each. */
        COMPOUND,
        /**
         * Each is multiplied by the point's own coordinate of that row, and added to the point's result. The points
         * need at least as many coordinates as a panel has rows.
         */
        QUADRATIC_FORM
    }

    static Tiles active() {
        return Simd.now().tiles();
    }

    /**
     * Multiplies a range of panels with a range of points, which starts a block. To be stored, it must end there too.
     *
     * @param columns the first so many are used, and the points are 0 at the others
     * @param at where the first point's result lies
     */
    void multiply(
            Panels matrix,
            int from,
            int to,
            int[] columns,
            int used,
            Batch points,
            int first,
            int end,
            Use use,
            double[] results,
            int at) {
        for (int panel = from; panel < to; panel++) {
            for (int i = first; i < end; i++) {
                onePoint(matrix, panel, columns, used, points.data, points.offset(i), use, results, at + i - first);
            }
        }
    }

    private static void onePoint(
            Panels matrix, int panel, int[] columns, int count, double[] x, int at, Use use, double[] results, int to) {
        double[] entries = matrix.entries;
        int start = matrix.start(panel);
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double s4 = 0;

        for (int c = 0; c < count; c++) {
            double value = x[at + columns[c] * WIDTH];
            int first = start + columns[c] * HEIGHT;
            s0 = Math.fma(entries[first], value, s0);
            s1 = Math.fma(entries[first + 1], value, s1);
            s2 = Math.fma(entries[first + 2], value, s2);
            s3 = Math.fma(entries[first + 3], value, s3);
            s4 = Math.fma(entries[first + 4], value, s4);
        }
        int row = matrix.firstRow(panel) * WIDTH;
        if (use == Use.COMPOUND) {
            results[to] = grown(grown(grown(grown(grown(results[to], s0), s1), s2), s3), s4);
        } else if (use == Use.QUADRATIC_FORM) {
            double sum = results[to];
            sum = Math.fma(s0, x[at + row], sum);
            sum = Math.fma(s1, x[at + row + WIDTH], sum);
            sum = Math.fma(s2, x[at + row + 2 * WIDTH], sum);
            sum = Math.fma(s3, x[at + row + 3 * WIDTH], sum);
            results[to] = Math.fma(s4, x[at + row + 4 * WIDTH], sum);
        } else {
            results[to + row] = s0;
            results[to + row + WIDTH] = s1;
            results[to + row + 2 * WIDTH] = s2;
            results[to + row + 3 * WIDTH] = s3;
            results[to + row + 4 * WIDTH] = s4;
        }
    }

    private static double grown(double product, double gain) {
        return Math.fma(product, gain, product);
    }
}
