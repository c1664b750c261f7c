package org.kellylab.internal.solve.convex;

import java.util.Arrays;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.numeric.linalg.Cholesky;

/**
 * Maximises {@code g.d - d'Hd / 2} over steps d that keep a point within bounds and its sum the same, by a primal
 * active-set method. H may be singular or zero: a tiny ridge makes it definite, and the caller's next step makes up
 * for the ridge.
 */
final class QuadraticProgram {
    private static final double RIDGE = 1e-11;

    private final double[][] curvature;
    private final double[] slope;
    private final double[] point;
    private final BudgetSet bounds;
    private final double noise;

    /**
     * Added to every entry of the factored matrix, as in an augmented Lagrangian. Steps of sum 0 stay the same, and the
     * conditioning improves.
     */
    private final double augmentation;

    private final Cholesky factor;
    private final int[] free;
    private final boolean[] isFree;
    private int freeCount;

    /** Moves the point to the maximum, and overwrites the curvature H and the slope g. */
    static void maximise(double[][] curvature, double[] slope, double[] point, BudgetSet bounds) {
        new QuadraticProgram(curvature, slope, point, bounds).solve();
    }

    private QuadraticProgram(double[][] curvature, double[] slope, double[] point, BudgetSet bounds) {
        this.curvature = curvature;
        this.slope = slope;
        this.point = point;
        this.bounds = bounds;
        int size = point.length;
        double steepest = Vectors.largestMagnitude(slope);
        double flattest = Double.POSITIVE_INFINITY;
        for (int j = 0; j < size; j++) {

            flattest = Math.min(flattest, curvature[j][j]);
        }
        augmentation = Math.max(steepest, flattest);
        noise = 4 * Math.ulp(steepest);
        for (int j = 0; j < size; j++) {
            curvature[j][j] += RIDGE * (augmentation + curvature[j][j]);
        }
        factor = new Cholesky(size);
        free = new int[size];
        isFree = new boolean[size];
    }

    private void solve() {
        for (int j = 0; j < point.length; j++) {
            if (canRise(j) && canFall(j)) {
                release(j);
            }
        }
        // The cap ends a cycle among degenerate vertices; the caller's certificate judges what came of it.
        for (int iteration = 0; iteration < 50 + 10 * point.length; iteration++) {
            if (freeCount > 1 && !advance(direction())) {
                continue;
            }
            int entering = enteringVariable();
            if (entering < 0) {
                return;
            }
            release(entering);
        }
    }

    /** The step to the maximum over the free variables, those not held at a bound. */
    private double[] direction() {
        double[] step = new double[freeCount];
        double[] spread = Vectors.filled(freeCount, augmentation);
        double budgetMultiplier = budgetMultiplier();
        int flattest = 0;
        for (int k = 0; k < freeCount; k++) {
            step[k] = slope[free[k]] - budgetMultiplier;
            flattest = curvature[free[k]][free[k]] < curvature[free[flattest]][free[flattest]] ? k : flattest;
        }
        factor.solve(step);
        factor.solve(spread);
        Vectors.addScaled(step, -Vectors.sum(step) / Vectors.sum(spread), spread);
        step[flattest] -= Vectors.sum(step);
        return step;
    }

    /** Follows a step as far as the bounds allow, and tells whether that was all the way. */
    private boolean advance(double[] step) {
        double length = 1;
        int blocked = -1;
        for (int k = 0; k < freeCount; k++) {
            double room = boundAhead(free[k], step[k]) - point[free[k]];
            if (Math.abs(room) < length * Math.abs(step[k])) {
                length = room / step[k];
                blocked = k;
            }
        }
        for (int k = 0; k < freeCount; k++) {
            int j = free[k];
            point[j] = Vectors.clamp(point[j] + length * step[k], bounds.lower()[j], bounds.upper()[j]);
            Vectors.addScaled(slope, -length * step[k], curvature[j]);
        }
        if (blocked >= 0) {
            point[free[blocked]] = boundAhead(free[blocked], step[blocked]);
            isFree[free[blocked]] = false;
            System.arraycopy(free, blocked + 1, free, blocked, --freeCount - blocked);
            factor.remove(blocked);
        }
        return blocked < 0;
    }

    /** The variable on a bound that gains most by leaving it, or -1. */
    private int enteringVariable() {
        double budgetMultiplier = freeCount == 0 ? 0 : budgetMultiplier();
        double most = freeCount == 0 ? Double.NEGATIVE_INFINITY : noise;
        int entering = -1;
        for (int j = 0; j < point.length; j++) {
            if (!isFree[j] && (canRise(j) || (canFall(j) && freeCount > 0))) {
                double gain = canRise(j) ? slope[j] - budgetMultiplier : budgetMultiplier - slope[j];
                if (gain > most) {
                    most = gain;
                    entering = j;
                }
            }
        }
        return entering;
    }

    private void release(int j) {
        free[freeCount++] = j;
        isFree[j] = true;
        double[] row = new double[freeCount];
        Arrays.setAll(row, k -> curvature[j][free[k]] + augmentation);
        factor.append(row, RIDGE * row[freeCount - 1] / 2);
    }

    /** The budget's multiplier: the mean slope of the free variables. */
    private double budgetMultiplier() {
        double sum = 0;
        for (int k = 0; k < freeCount; k++) {
            sum += slope[free[k]];
        }
        return sum / freeCount;
    }

    private double boundAhead(int j, double direction) {
        return direction > 0 ? bounds.upper()[j] : bounds.lower()[j];
    }

    private boolean canRise(int j) {
        return point[j] < bounds.upper()[j];
    }

    private boolean canFall(int j) {
        return point[j] > bounds.lower()[j];
    }
}
