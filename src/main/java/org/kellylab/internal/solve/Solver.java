package org.kellylab.internal.solve;

import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.numeric.Draws;
import org.kellylab.internal.portfolio.Problem;

/** A solver with its parameters set. */
@FunctionalInterface
public interface Solver {
    Answer solve(Problem problem, Optimum optimum, StopRule rule, Draws draws);
}
