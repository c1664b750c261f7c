package org.kellylab.internal.solve.convex;

import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.portfolio.Problem;

/** Solves a problem on a convex region of its box. */
public interface Relaxation {
    /** Gives up as soon as the bound falls to the cutoff. The hint is a portfolio near the answer, or empty. */
    Solution solve(BudgetSet region, double[] hint, double cutoff);

    /** How often the objective and its gradient have been computed. */
    int evaluations();

    default Solution solve(BudgetSet region) {
        return solve(region, new double[0], Double.NEGATIVE_INFINITY);
    }

    static Relaxation of(Problem problem) {
        return problem.isPlain() ? new ActiveSetSolver(problem) : of(ConvexProgram.of(problem));
    }

    static Relaxation of(ConvexProgram program) {
        return new GeneralSolver(program);
    }
}
