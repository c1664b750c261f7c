package org.kellylab.internal.solve.convex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.numeric.linalg.Cholesky;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Constraint;

/**
 * The nearest point that meets the budget, the bounds and some linear constraints. Given the constraints' multipliers
 * each weight has a closed form, so Newton's method runs on the multipliers alone. An instance serves one thread.
 */
public final class LinearProjection {
    private static final int MOST_STEPS = 30;
    private static final int MOST_HALVINGS = 30;
    private static final double PRECISION = Problem.TOLERANCE / 10;

    private final Segments segments;

    /** The budget's function, and then each constraint's. */
    private final List<PiecewiseLinear> functions = new ArrayList<>();

    private final double[] limits;
    private final double[] excesses;
    private final double[] nearest;

    /** For each weight, the segment that it lies inside, or -1. */
    private final int[] inside;

    public LinearProjection(BudgetSet hull, List<Constraint.Linear> constraints) {
        functions.add(PiecewiseLinear.linear(Vectors.filled(hull.size(), 1)));
        constraints.forEach(constraint -> functions.add(constraint.function()));
        limits = DoubleStream.concat(DoubleStream.of(1), constraints.stream().mapToDouble(Constraint.Linear::most))
                .toArray();
        segments = new Segments(hull, functions);
        excesses = new double[limits.length];
        nearest = new double[hull.size()];
        inside = new int[hull.size()];
    }

    /** Moves a point of the region, which lies within the hull. Where the method does not settle, the point stays. */
    public void apply(double[] point, BudgetSet region) {
        double[] multipliers = new double[limits.length];
        double dual = evaluate(point, region, multipliers);
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] from = multipliers;
            int[] active = IntStream.range(0, limits.length)
                    .filter(r -> r == 0 || from[r] > 0 || excesses[r] > PRECISION)
                    .toArray();
            double worst = Arrays.stream(active)
                    .mapToDouble(r -> Math.abs(excesses[r]))
                    .max()
                    .orElseThrow();
            if (worst <= PRECISION) {
                System.arraycopy(nearest, 0, point, 0, point.length);
                return;
            }
            double[] change = newtonStep(active, Math.min(worst, 1) / 10);
            double before = dual;
            for (int halving = 0; halving < MOST_HALVINGS && (halving == 0 || dual < before - 1e-15); halving++) {
                multipliers = from.clone();
                for (int k = 0; k < active.length; k++) {
                    double moved = from[active[k]] + Math.scalb(change[k], -halving);
                    multipliers[active[k]] = k == 0 ? moved : Math.max(0, moved);
                }
                dual = evaluate(point, region, multipliers);
            }
        }
    }

    /** The ridge makes a step possible where no weight is free, and fades as the excesses do. */
    private double[] newtonStep(int[] active, double ridge) {
        Cholesky factor = new Cholesky(active.length);
        double[] change = new double[active.length];
        for (int a = 0; a < active.length; a++) {
            double[] row = new double[a + 1];
            for (int s : inside) {
                for (int b = 0; s >= 0 && b <= a; b++) {
                    row[b] += segments.slopes[active[a]][s] * segments.slopes[active[b]][s];
                }
            }
            row[a] += ridge;
            factor.append(row, ridge / 2);
            change[a] = excesses[active[a]];
        }
        factor.solve(change);
        return change;
    }

    /** Finds the weights and excesses that go with the multipliers, and returns the dual function. */
    private double evaluate(double[] point, BudgetSet region, double[] multipliers) {
        double[] shifts = Vectors.combine(multipliers, segments.slopes);
        double dual = 0;
        for (int j = 0; j < point.length; j++) {
            double weight =
                    segments.first[j] < segments.first[j + 1] ? segments.from[segments.first[j]] : segments.origin[j];
            inside[j] = -1;
            for (int s = segments.first[j];
                    s < segments.first[j + 1] && point[j] - shifts[s] >= segments.from[s];
                    s++) {
                weight = Math.min(point[j] - shifts[s], segments.to[s]);
                inside[j] = weight == point[j] - shifts[s] ? s : -1;
            }
            nearest[j] = Vectors.clamp(weight, region.lower()[j], region.upper()[j]);
            inside[j] = nearest[j] == weight && region.lower()[j] < region.upper()[j] ? inside[j] : -1;
            dual += (nearest[j] - point[j]) * (nearest[j] - point[j]) / 2;
        }
        for (int r = 0; r < limits.length; r++) {
            excesses[r] = functions.get(r).at(nearest) - limits[r];
            dual += multipliers[r] * excesses[r];
        }
        return dual;
    }
}
