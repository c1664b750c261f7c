package org.kellylab.internal.solve.heuristic;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.evolution.Landscape;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.Scratch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.numeric.kernel.Kernels;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.solve.branch.BranchAndBound;
import org.kellylab.internal.solve.branch.Feasibility;
import org.kellylab.internal.support.Lazy;

/** A portfolio problem as evolution sees it: weights in, minus the objective out, and nothing else. */
public final class PortfolioLandscape implements Landscape {

    private final Box box;
    private final Handling handling;
    private final double budgetSlack;
    private final BatchFunction cost;
    private final Repair repair;
    private final @Nullable LimitHandling limits;
    private final boolean longOnly;
    private final Scratch scratch = new Scratch();
    private final double[] point;
    private final double[] ones;

    public PortfolioLandscape(Problem problem, Handling handling) {
        this(
                problem,
                handling,
                new Lazy<>(() -> Feasibility.somePortfolio(problem, BranchAndBound.DEFAULT_NODE_LIMIT)));
    }

    /** The supplier gives some feasible portfolio, and is asked only where there are constraints beyond the box. */
    public PortfolioLandscape(Problem problem, Handling handling, Supplier<double[]> feasible) {
        this(problem, handling, feasible, BudgetSet.ROUNDING);
    }

    PortfolioLandscape(Problem problem, Handling handling, Supplier<double[]> feasible, double budgetSlack) {
        limits = problem.mandate().constraints().isEmpty() ? null : new LimitHandling(problem, feasible);
        longOnly = problem.box().isLongOnly();
        box = problem.box();
        this.handling = handling;
        this.budgetSlack = budgetSlack;
        cost = problem.newCostFunction();
        repair = Repair.of(box);
        point = new double[problem.size()];
        ones = Vectors.filled(problem.size(), 1);
    }

    @Override
    public int dimension() {
        return point.length;
    }

    /** Uniform above the floors, or over random holdings, then projected: the same starts for every handling. */
    @Override
    public void sample(Batch points, int count, Draws draws) {
        // Wide bounds would make nearly every such point a ruin, so with shorts or loans it starts from no leverage.
        double[] floors = longOnly ? box.hull().lower() : new double[point.length];
        double spare = 1 - Vectors.sum(floors);
        for (int i = 0; i < count; i++) {
            Arrays.fill(point, 0);
            for (int k = 0; k < (box.limited() ? box.cardinality() : point.length); k++) {
                point[box.limited() ? draws.index(point.length) : k] += draws.exponential();
            }
            double share = spare / Vectors.sum(point);
            for (int j = 0; j < point.length; j++) {
                point[j] = floors[j] + share * point[j];
            }
            if (!longOnly) {
                lever(draws);
            }
            repair.apply(Handling.PROJECTION, point, draws);
            points.write(i, point);
        }
        if (limits != null) {
            limits.makeFeasible(points, count);
        }
    }

    /** Scales the risky weights by up to four, and turns some of those that may be negative into shorts. */
    private void lever(Draws draws) {
        double leverage = 4 * draws.uniform();
        for (int j = 0; j < point.length; j++) {
            point[j] *= box.isCash(j) ? 0 : box.hull().lower()[j] < 0 && draws.index(3) == 0 ? -leverage : leverage;
        }
        for (int j = 0; j < point.length; j++) {
            point[j] = box.isCash(j) ? 1 - Vectors.sum(point) : point[j];
        }
    }

    @Override
    public void repair(Batch trials, Batch parents, int count, Draws draws) {
        repair.apply(handling, trials, count, draws);
        if (limits != null && handling != Handling.LAMPINEN) {
            limits.repair(trials, count);
        }
    }

    @Override
    public void evaluate(Batch points, int count, double[] costs) {
        cost.evaluate(points, count, costs);
        if (limits != null) {
            limits.penalise(points, count, costs);
        }
        if (handling == Handling.LAMPINEN) {
            // With the violations summed, Lampinen's rule is an order, which these costs give to every strategy.
            double[] sums = scratch.forPoints(count);
            Kernels.active().linear(ones, points, count, sums);
            for (int i = 0; i < count; i++) {
                double violation = Math.abs(sums[i] - 1) - budgetSlack;
                costs[i] = violation > 0 ? INFEASIBLE * (Math.max(1, costs[i] / INFEASIBLE) + violation) : costs[i];
            }
        }
    }
}
