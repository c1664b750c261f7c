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

    /** Added to every entry of the factored matrix. That changes no step of sum 0, and helps the conditioning. */
    private final double stiffness;

    private final Cholesky factor;
    private final int[] free;
    private final boolean[] isFree;
    private int freeCount;

    /** Takes over the arrays, and moves the point to the maximum. */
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
        double softest = Double.POSITIVE_INFINITY;
        for (int j = 0; j < size; j++) {

            softest = Math.min(softest, curvature[j][j]);
        }
        stiffness = Math.max(steepest, softest);
        noise = 4 * Math.ulp(steepest);
        for (int j = 0; j < size; j++) {
            curvature[j][j] += RIDGE * (stiffness + curvature[j][j]);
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
            int entering = mostPressing();
            if (entering < 0) {
                return;
            }
            release(entering);
        }
    }

    /** The step to the maximum on the present face. */
    private double[] direction() {
        double[] step = new double[freeCount];
        double[] spread = Vectors.filled(freeCount, stiffness);
        double level = level();
        int softest = 0;
        for (int k = 0; k < freeCount; k++) {
            step[k] = slope[free[k]] - level;
            softest = curvature[free[k]][free[k]] < curvature[free[softest]][free[softest]] ? k : softest;
        }
        factor.solve(step);
        factor.solve(spread);
        Vectors.addScaled(step, -Vectors.sum(step) / Vectors.sum(spread), spread);
        step[softest] -= Vectors.sum(step);
        return step;
    }

    /** Follows a step as far as the bounds allow, and tells whether that was all the way. */
    private boolean advance(double[] step) {
        double length = 1;
        int blocked = -1;
        for (int k = 0; k < freeCount; k++) {
            double room = wall(free[k], step[k]) - point[free[k]];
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
            point[free[blocked]] = wall(free[blocked], step[blocked]);
            isFree[free[blocked]] = false;
            System.arraycopy(free, blocked + 1, free, blocked, --freeCount - blocked);
            factor.remove(blocked);
        }
        return blocked < 0;
    }

    /** The variable on a bound that gains most by leaving it, or -1. */
    private int mostPressing() {
        double level = freeCount == 0 ? 0 : level();
        double most = freeCount == 0 ? Double.NEGATIVE_INFINITY : noise;
        int pressing = -1;
        for (int j = 0; j < point.length; j++) {
            if (!isFree[j] && (canRise(j) || (canFall(j) && freeCount > 0))) {
                double pressure = canRise(j) ? slope[j] - level : level - slope[j];
                if (pressure > most) {
                    most = pressure;
                    pressing = j;
                }
            }
        }
        return pressing;
    }

    private void release(int j) {
        free[freeCount++] = j;
        isFree[j] = true;
        double[] row = new double[freeCount];
        Arrays.setAll(row, k -> curvature[j][free[k]] + stiffness);
        factor.append(row, RIDGE * row[freeCount - 1] / 2);
    }

    private double level() {
        double sum = 0;
        for (int k = 0; k < freeCount; k++) {
            sum += slope[free[k]];
        }
        return sum / freeCount;
    }

    private double wall(int j, double direction) {
        return direction > 0 ? bounds.upper()[j] : bounds.lower()[j];
    }

    private boolean canRise(int j) {
        return point[j] < bounds.upper()[j];
    }

    private boolean canFall(int j) {
        return point[j] > bounds.lower()[j];
    }
}
