package org.kellylab.internal.solve;

import java.util.function.Function;
import org.kellylab.internal.evolution.Dynamics;
import org.kellylab.internal.evolution.Landscape;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.Stop;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.support.BadInputException;

/** What one run of a solver found. The weights have been checked against the constraints. */
public record Answer(double[] weights, double objective, long evaluations, Stop stop, Trace trace) {
    /** Traces a search, which learns of the optimum through nothing but its stop rule. */
    static Answer measured(Problem problem, Optimum optimum, Trace trace, Function<Run.Listener, Run> search) {
        Run run = search.apply(new Run.Listener() {
            @Override
            public void improved(long spent, double cost) {
                trace.improved(spent, optimum.shortfall(-cost));
            }

            @Override
            public void gained(long evaluation, double cost) {
                if (cost < Landscape.INFEASIBLE) {
                    trace.gained(evaluation, optimum.shortfall(-cost));
                }
            }

            @Override
            public Dynamics dynamics() {
                return trace.dynamics();
            }

            @Override
            public void began(double[] costs, int count) {
                double lowest = Landscape.INFEASIBLE;
                for (int i = 0; i < count; i++) {
                    if (costs[i] < lowest) {
                        lowest = costs[i];
                        trace.improvedEarly(i + 1, optimum.shortfall(-lowest));
                    }
                }
            }
        });
        if (!(run.bestCost() < Landscape.INFEASIBLE)) {
            throw new BadInputException("the solver ended without evaluating a feasible portfolio");
        }
        trace.ended(run.evaluations(), optimum.shortfall(-run.bestCost()));
        return new Answer(problem.checked(run.best()), -run.bestCost(), run.evaluations(), run.stop(), trace);
    }
}
