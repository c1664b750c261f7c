package org.kellylab.internal.numeric.kernel;

import static org.kellylab.internal.numeric.Batch.WIDTH;

import org.jspecify.annotations.Nullable;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Vectors;

/** The {@link Kernels} that bring points back within bounds and to a sum of 1. */
class Repairs {

    static final int NEWTON_STEPS = 16;

    static Repairs active() {
        return Simd.now().repairs();
    }

    /**
     * Seeks by Newton's method, for each point, the shift after which its clamped coordinates sum to 1.
     *
     * @param upper null where no cap can bind, which saves a third of the work
     * @param shifts gets the shifts, or NaN where the method has not settled
     */
    void findShifts(
            double[] lower, double @Nullable [] upper, double tolerance, Batch points, int count, double[] shifts) {
        for (int i = 0; i < count; i++) {
            int at = points.offset(i);
            double shift = 0;
            boolean settled = false;
            for (int step = 0; step < NEWTON_STEPS && !settled; step++) {
                double excess = -1;
                double free = 0;
                for (int j = 0; j < lower.length; j++) {
                    double moved = points.data[at + j * WIDTH] - shift;
                    double clamped =
                            Vectors.clamp(moved, lower[j], upper == null ? Double.POSITIVE_INFINITY : upper[j]);
                    excess += clamped;
                    free += clamped == moved ? 1 : 0;
                }
                settled = Math.abs(excess) <= tolerance;
                shift = settled ? shift : shift + excess / (free > 0 ? free : 1);
            }
            shifts[i] = settled ? shift : Double.NaN;
        }
    }

    /**
     * Writes the next {@link TopCoordinates#A_PASS} rows of keys: each lane's highest below its key in row {@code
     * above}, or 0.
     */
    void nextLeaders(double[] points, int at, int lanes, Support support, long[] keys, int above) {
        for (int lane = 0; lane < lanes; lane++) {
            long bar = keys[above + lane];
            long first = 0;
            long second = 0;
            long third = 0;
            long fourth = 0;
            for (int k = 0; k < support.size; k++) {
                int j = support.coordinates[k];
                long key = (Double.doubleToRawLongBits(points[at + j * WIDTH + lane]) | TopCoordinates.INDEX) - j;
                if (key > fourth && key < bar) {
                    fourth = Math.min(key, third);
                    third = Math.max(third, Math.min(key, second));
                    second = Math.max(second, Math.min(key, first));
                    first = Math.max(first, key);
                }
            }
            keys[above + WIDTH + lane] = first;
            keys[above + 2 * WIDTH + lane] = second;
            keys[above + 3 * WIDTH + lane] = third;
            keys[above + 4 * WIDTH + lane] = fourth;
        }
    }

    /** Shifts and clamps each point. */
    void applyShifts(double[] lower, double[] upper, Batch points, int count, double[] shifts) {
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < lower.length; j++) {
                points.set(i, j, Vectors.clamp(points.get(i, j) - shifts[i], lower[j], upper[j]));
            }
        }
    }

    /** Clamps each point, and gives the sum of its coordinates. */
    void clamp(double[] lower, double[] upper, Batch points, int count, double[] sums) {
        for (int i = 0; i < count; i++) {
            sums[i] = 0;
            for (int j = 0; j < lower.length; j++) {
                points.set(i, j, Vectors.clamp(points.get(i, j), lower[j], upper[j]));
                sums[i] += points.get(i, j);
            }
        }
    }

    /**
     * One round of {@link BudgetSet#rescale(double[], int)} for clamped points.
     *
     * @param sums has each point's sum, and gets by how much the new sum passes 1
     */
    void rescale(double[] lower, double[] upper, Batch points, int count, double[] sums) {
        for (int i = 0; i < count; i++) {
            double missing = 1 - sums[i];
            double movable = 0;
            for (int j = 0; j < lower.length; j++) {
                double x = points.get(i, j);
                movable += missing < 0 || x < upper[j] ? x - lower[j] : 0;
            }
            boolean moves = Math.abs(missing) > BudgetSet.ROUNDING && movable != 0;
            sums[i] = -1;
            for (int j = 0; j < lower.length; j++) {
                double x = points.get(i, j);
                points.set(i, j, moves ? Vectors.clamp(x + (x - lower[j]) / movable * missing, lower[j], upper[j]) : x);
                sums[i] += points.get(i, j);
            }
        }
    }
}
