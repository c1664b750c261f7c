package org.kellylab.internal.solve.heuristic;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.kellylab.internal.evolution.Landscape;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.Scratch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.constraint.Constraint;
import org.kellylab.internal.solve.convex.ConvexProgram;
import org.kellylab.internal.solve.convex.LinearProjection;

/**
 * How evolution meets the constraints beyond the box. A trial is projected onto the linear ones. Whatever it still
 * breaks goes by the feasibility rules of Deb (2000): any feasible point beats it, and a smaller violation does too.
 */
final class LimitHandling {
    private static final int MOST_HALVINGS = 20;

    private final Box box;
    private final List<Constraint.Linear> linear;
    private final Supplier<double[]> feasible;
    private final LinearProjection projection;
    private final BatchFunction violation;
    private final Scratch scratch = new Scratch();
    private final double[] point;
    private final BudgetSet region;

    LimitHandling(Problem problem, Supplier<double[]> feasible) {
        box = problem.box();
        linear = ConvexProgram.linearConstraints(problem);
        this.feasible = feasible;
        projection = new LinearProjection(box.hull(), linear);
        violation = problem.newViolationFunction();
        point = new double[box.size()];
        region =
                new BudgetSet(box.bounds().lower().clone(), box.bounds().upper().clone());
    }

    /** The points are within the box, and keep their holdings if those are limited. */
    void repair(Batch points, int count) {
        for (int i = 0; i < count; i++) {
            points.read(i, point);
            boolean broken = false;
            for (int r = 0; r < linear.size() && !broken; r++) {
                broken = linear.get(r).function().at(point) > linear.get(r).most() + Problem.TOLERANCE;
            }
            if (broken) {
                for (int j = 0; box.limited() && j < point.length; j++) {
                    boolean held = point[j] != 0 || box.isCash(j);
                    region.lower()[j] = held ? box.bounds().lower()[j] : 0;
                    region.upper()[j] = held ? box.bounds().upper()[j] : 0;
                }
                projection.apply(point, region);
                points.write(i, point);
            }
        }
    }

    void penalise(Batch points, int count, double[] costs) {
        double[] violations = scratch.forPoints(count);
        violation.evaluate(points, count, violations);
        for (int i = 0; i < count; i++) {
            costs[i] = violations[i] == 0 ? costs[i] : Landscape.INFEASIBLE * (1 + violations[i]);
        }
    }

    /**
     * Moves starting points towards a feasible one until they are feasible too. A mix would break a limit on holdings,
     * so under one only the first point is replaced, if none is feasible.
     */
    void makeFeasible(Batch points, int count) {
        repair(points, count);
        double[] violations = scratch.forPoints(count);
        for (int halving = 0; halving <= MOST_HALVINGS; halving++) {
            violation.evaluate(points, count, violations);
            long sound = Arrays.stream(violations, 0, count)
                    .filter(amount -> amount == 0)
                    .count();
            if (sound == count || (box.limited() && sound > 0)) {
                return;
            }
            double share = box.limited() || halving == MOST_HALVINGS ? 0 : 0.7;
            double[] target = feasible.get();
            for (int i = 0; i < (box.limited() ? 1 : count); i++) {
                for (int j = 0; violations[i] != 0 && j < target.length; j++) {
                    points.set(
                            i,
                            j,
                            Vectors.clamp(
                                    target[j] + share * (points.get(i, j) - target[j]),
                                    box.hull().lower()[j],
                                    box.hull().upper()[j]));
                }
            }
        }
    }
}
