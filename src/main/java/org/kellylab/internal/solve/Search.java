package org.kellylab.internal.solve;

import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.numeric.Draws;
import org.kellylab.internal.portfolio.Problem;

/** A solver that sees only objective values. It learns of the optimum through nothing but its stop rule. */
@FunctionalInterface
interface Search {
    /** Searches to the end, and returns the finished run. */
    Run run(Problem problem, StopRule rule, Draws draws, Run.Listener listener);
}
