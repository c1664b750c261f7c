package org.kellylab.internal.solve.convex;

import java.util.List;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Constraint;

/**
 * Solves without a program's lazy constraints first, and again with them only if the answer breaks one. Most nodes of a
 * tree thus keep the faster solver, and no leaf has a constraint that its bounds already make tight.
 */
final class LazyConstraints implements Relaxation {
    private final Relaxation without;
    private final Relaxation with;
    private final List<Constraint.Linear> lazy;

    private LazyConstraints(Relaxation without, ConvexProgram program) {
        this.without = without;
        with = new GeneralSolver(program.eager());
        lazy = program.lazy();
    }

    /** Adds a program's lazy constraints, if it has any, to a solver of the rest of it. */
    static Relaxation over(Relaxation solver, ConvexProgram program) {
        return program.lazy().isEmpty() ? solver : new LazyConstraints(solver, program);
    }

    @Override
    public Solution solve(BudgetSet region, double[] hint, double cutoff) {
        Solution loose = without.solve(region, hint, cutoff);
        if (!loose.isFeasible()
                || loose.bound() <= cutoff
                || lazy.stream()
                        .allMatch(row -> row.function().at(loose.weights()) <= row.most() + Problem.TOLERANCE)) {
            return loose;
        }
        Solution tight = with.solve(region, hint, cutoff);
        // The looser answer still gives a tree something to branch on.
        return (tight.isFeasible() ? tight : loose).boundedBy(Math.min(loose.bound(), tight.bound()));
    }

    @Override
    public int evaluations() {
        return without.evaluations() + with.evaluations();
    }

    @Override
    public boolean hasObjective() {
        return without.hasObjective();
    }
}
