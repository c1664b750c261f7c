package org.kellylab.internal.numeric.kernel;

import java.util.Arrays;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Scratch;
import org.kellylab.internal.numeric.Vectors;

/** The points within bounds whose coordinates sum to 1. The owner of the arrays may change the bounds between calls. */
public record BudgetSet(double[] lower, double[] upper) {
    /** Bounds typed as decimals may miss a sum of 1 by rounding alone: 20 floors of 0.05, say. */
    public static final double ROUNDING = 1e-12;

    private static final double FAR = 1e6;

    public int size() {
        return lower.length;
    }

    public boolean isEmpty() {
        return Vectors.sum(lower) > 1 + ROUNDING || Vectors.sum(upper) < 1 - ROUNDING;
    }

    /** Moves each of the first points to the nearest feasible one.  The spare array has room for one point. */
    public void project(Batch points, int count, Scratch scratch, double[] spare) {
        double[] shifts = scratch.forPoints(count);
        Repairs.active().findShifts(lower, capsCanBind() ? upper : null, coarseTolerance(), points, count, shifts);
        for (int i = 0; i < count; i++) {
            if (Double.isNaN(shifts[i])) {
                points.read(i, spare);
                project(spare, size());
                points.write(i, spare);
                shifts[i] = 0;
            }
        }
        Repairs.active().applyShifts(lower, upper, points, count, shifts);
    }

    /** Projects the first coordinates alone, as if there were no others. */
    public void project(double[] point, int length) {
        for (int j = 0; j < length; j++) {
            point[j] = Vectors.clamp(point[j], -FAR, FAR);
        }
        // A shift from far away loses digits, which a second one from nearby restores.
        if (!shift(point, length)) {
            shift(point, length);
        }
    }

    /** Rescales each of the first points. The spare array has room for one point. */
    public void rescale(Batch points, int count, Scratch scratch, double[] spare) {
        double[] excesses = clamp(points, count, scratch);
        Repairs.active().rescale(lower, upper, points, count, excesses);
        for (int i = 0; i < count; i++) {
            if (Math.abs(excesses[i]) > coarseTolerance()) {
                points.read(i, spare);
                rescale(spare, size());
                points.write(i, spare);
            }
        }
    }

    /** Clamps the first coordinates, then scales what lies above the floors; one that reaches its cap stays there. */
    public void rescale(double[] point, int length) {
        double missing = 1 - clamp(point, length);
        for (int round = 0; round < length && Math.abs(missing) > ROUNDING; round++) {
            double movable = 0;
            for (int j = 0; j < length; j++) {
                movable += missing < 0 || point[j] < upper[j] ? point[j] - lower[j] : 0;
            }
            if (movable == 0) {
                break;
            }
            for (int j = 0; j < length; j++) {
                point[j] += (point[j] - lower[j]) / movable * missing;
            }
            missing = 1 - clamp(point, length);
        }
        project(point, length);
    }

    /** Clamps each of the first points, and returns their sums. */
    public double[] clamp(Batch points, int count, Scratch scratch) {
        double[] sums = scratch.forPoints(count);
        Repairs.active().clamp(lower, upper, points, count, sums);
        return sums;
    }

    /** Clamps the first coordinates, and returns their sum. */
    public double clamp(double[] point, int length) {
        double sum = 0;
        for (int j = 0; j < length; j++) {
            point[j] = Vectors.clamp(point[j], lower[j], upper[j]);
            sum += point[j];
        }
        return sum;
    }

    /** The feasible point that goes furthest along a direction. */
    public double[] furthest(double[] direction) {
        double[] vertex = lower.clone();
        double left = 1 - Vectors.sum(lower);
        for (int j : Vectors.descending(direction)) {
            if (left <= 0) {
                break;
            }
            vertex[j] = Math.min(upper[j], lower[j] + left);
            left -= upper[j] - lower[j];
        }
        return vertex;
    }

    /** A point that is off every bound which the others do not force on it. */
    public double[] centre() {
        double floors = Vectors.sum(lower);
        double room = Vectors.sum(upper) - floors;
        double share = room > 0 ? (1 - floors) / room : 0;
        double[] centre = new double[size()];
        Arrays.setAll(centre, j -> Vectors.clamp(lower[j] + share * (upper[j] - lower[j]), lower[j], upper[j]));
        return centre;
    }

    /** A feasible point near the given one that changes as few coordinates as it can, the largest first. */
    public double[] sparselyNear(double[] point) {
        double[] near = new double[size()];
        Arrays.setAll(near, j -> Vectors.clamp(point[j], lower[j], upper[j]));
        double missing = 1 - Vectors.sum(near);
        for (int j : Vectors.descending(near)) {
            if (Math.abs(missing) <= tolerance(size())) {
                break;
            }
            double moved = Vectors.clamp(near[j] + missing, lower[j], upper[j]);
            missing -= moved - near[j];
            near[j] = moved;
        }
        return near;
    }

    private boolean capsCanBind() {
        double spare = 1 - Vectors.sum(lower);
        boolean binding = false;
        for (int j = 0; j < lower.length; j++) {
            binding |= lower[j] + spare > upper[j];
        }
        return binding;
    }

    private static double tolerance(int length) {
        return Math.ulp(1.0) * (4 + length / 8.0);
    }

    /** Many equal coordinates all round one way, so a sum can jump by this much, and no shift may do better. */
    private double coarseTolerance() {
        return Math.ulp(1.0) * (4 + size() / 2.0);
    }

    /** Newton's method kept inside a bracket, which always ends; tells whether the sum came out at 1. */
    private boolean shift(double[] point, int length) {
        // Most points settle at once, so the bracket is found only when it is needed.
        double left = Double.NaN;
        double right = Double.NaN;
        double shift = 0;
        boolean settled;
        while (true) {
            double excess = -1;
            int free = 0;
            for (int j = 0; j < length; j++) {
                double clamped = Vectors.clamp(point[j] - shift, lower[j], upper[j]);
                excess += clamped;
                free += clamped == point[j] - shift ? 1 : 0;
            }
            settled = Math.abs(excess) <= tolerance(length);
            if (settled) {
                break;
            }
            if (Double.isNaN(left)) {
                left = 0;
                right = 0;
                for (int j = 0; j < length; j++) {
                    left = Math.min(left, point[j] - upper[j]);
                    right = Math.max(right, point[j] - lower[j]);
                }
            }
            left = excess > 0 ? shift : left;
            right = excess > 0 ? right : shift;
            double next = shift + excess / free;
            next = next > left && next < right ? next : (left + right) / 2;
            if (next <= left || next >= right) {
                break;
            }
            shift = next;
        }
        for (int j = 0; j < length; j++) {
            point[j] = Vectors.clamp(point[j] - shift, lower[j], upper[j]);
        }
        return settled;
    }
}
