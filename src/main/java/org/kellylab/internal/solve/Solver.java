package org.kellylab.internal.solve;

import org.kellylab.internal.evolution.ParameterValues;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.solve.heuristic.Handling;
import org.kellylab.internal.solve.heuristic.LocalSearch;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Revision;

/** An algorithm with its parameters set, and its name in the tables. */
public record Solver(String label, Algorithm algorithm, ParameterValues values, Handling handling) {
    public Answer solve(Problem problem, Optimum optimum, StopRule rule, Draws draws) {
        return algorithm.procedure().solve(this, problem, optimum, rule, draws);
    }

    public Solver labelled(String other) {
        return new Solver(other, algorithm, values, handling);
    }

    /**
     * Names the solver's content, whatever its label. It seeds the runs, so no revision is part of it, and neither is a
     * local search that is off.
     */
    public String key() {
        String option = LocalSearch.PARAMETER.name();
        boolean off = algorithm.parameters().contains(LocalSearch.PARAMETER) && values.get(option) == 0;
        String numbers = Numbers.exact((off ? values.without(option) : values)
                .values().values().stream().mapToDouble(Double::doubleValue).toArray());
        return String.join(" ", algorithm.name(), algorithm.version(), handling.toString(), numbers);
    }

    public Revision revision() {
        return new Revision(algorithm.name() + algorithm.state(), algorithm.revision());
    }

    public boolean isRepeatable() {
        return !(algorithm.name().equals(PaperProtocol.NAME) && values.get("patience_seconds") > 0);
    }
}
