package org.kellylab.internal.solve.convex;

import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;

/** Solves a problem on a convex region of its box. */
public interface Relaxation {
    /** Gives up as soon as the bound falls to the cutoff. The hint is a portfolio near the answer, or empty. */
    Solution solve(BudgetSet region, double[] hint, double cutoff);

    /** How often the objective and its gradient have been computed. */
    int evaluations();

    /** False if it seeks only to meet the constraints, or the least value of one. */
    default boolean hasObjective() {
        return true;
    }

    default Solution solve(BudgetSet region) {
        return solve(region, new double[0], Double.NEGATIVE_INFINITY);
    }

    static Relaxation of(Problem problem) {
        if (problem.isPlain() && problem.box().minHoldings() == Box.NO_LIMIT) {
            return new ActiveSetSolver(problem);
        }
        ConvexProgram program = ConvexProgram.of(problem);
        return problem.isPlain() ? LazyConstraints.over(new ActiveSetSolver(problem), program) : of(program);
    }

    static Relaxation of(ConvexProgram program) {
        return LazyConstraints.over(new GeneralSolver(program), program);
    }
}
