package org.kellylab.internal.solve;

import org.kellylab.internal.evolution.Dynamics;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.solve.heuristic.Handling;
import org.kellylab.internal.solve.heuristic.LocalSearch;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Revision;

/** An algorithm with its parameters set, and its name in the tables. */
public record Solver(String label, Algorithm algorithm, Settings values) {
    public Answer solve(Problem problem, Optimum optimum, StopRule rule, Draws draws) {
        return solve(problem, optimum, rule, draws, new Trace(rule.budget(), Optimum.USUAL_TARGET, Dynamics.OFF));
    }

    public Answer solve(Problem problem, Optimum optimum, StopRule rule, Draws draws, Trace trace) {
        return algorithm.procedure().solve(values, problem, optimum, rule, draws, trace);
    }

    public Solver labelled(String other) {
        return new Solver(other, algorithm, values);
    }

    public Solver under(Handling handling) {
        return new Solver(label, algorithm, values.with(Handling.OPTION, handling));
    }

    /**
     * Names the solver's content, whatever its label. The key seeds the runs, so it leaves out the revision, and a
     * local search that is off.
     */
    public String key() {
        double[] numbers = algorithm.parameters().stream()
                .filter(option -> option.range().isPresent())
                .filter(option -> !option.equals(LocalSearch.PARAMETER) || values.number(option.key()) != 0)
                .map(Option::key)
                .sorted()
                .mapToDouble(values::number)
                .toArray();
        return String.join(
                        " ",
                        algorithm.name(),
                        algorithm.codeHash(),
                        values.get(Handling.OPTION).toString(),
                        Numbers.exact(numbers))
                + algorithm.parts().key(values);
    }

    public Revision revision() {
        return new Revision(
                algorithm.name() + algorithm.stateHash() + algorithm.parts().stateHash(values), algorithm.revision());
    }

    public boolean isRepeatable() {
        return !(algorithm.name().equals(PaperProtocol.NAME) && values.number("patience_seconds") > 0);
    }
}
