package org.kellylab.internal.solve;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.kellylab.internal.evolution.Parameter;
import org.kellylab.internal.evolution.ParameterValues;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.evolution.variant.Variant;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.portfolio.Mandate;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.solve.heuristic.Handling;
import org.kellylab.internal.solve.heuristic.LocalSearch;
import org.kellylab.internal.solve.heuristic.PortfolioLandscape;

/**
 * An entry of {@code kelly strategies}.
 *
 * @param takesHandling whether the constraint handling can be chosen
 * @param version tells apart different code under one name: a hash of a plug-in, or empty
 * @param state a hash of a plug-in's fields, or empty. Unlike the version, it seeds nothing
 * @param revision raise it when the algorithm computes something else, so that no journal answers for it
 */
public record Algorithm(
        String name,
        String description,
        List<Parameter> parameters,
        boolean takesHandling,
        String version,
        String state,
        int revision,
        Procedure procedure) {
    /** That of everything which evaluates in batches, since all of it shares the repairs and the kernels. */
    public static final int EVOLUTION_REVISION = 2;

    /** One run of a solver. */
    @FunctionalInterface
    public interface Procedure {
        Answer solve(Solver solver, Problem problem, Optimum optimum, StopRule rule, Draws draws);
    }

    /** Searches until the run is finished or it has no more to do. It sees objective values alone. */
    @FunctionalInterface
    public interface BlackBox {
        void search(ParameterValues values, Mandate mandate, Run run);
    }

    /** One that is built in. */
    public Algorithm(
            String name,
            String description,
            List<Parameter> parameters,
            boolean takesHandling,
            String version,
            int revision,
            Procedure procedure) {
        this(name, description, parameters, takesHandling, version, "", revision, procedure);
    }

    /** One that searches among weights, under any constraint handling. */
    public static Algorithm onWeights(String name, String description, List<Parameter> parameters, BlackBox box) {
        return new Algorithm(
                name,
                description,
                parameters,
                true,
                "",
                EVOLUTION_REVISION,
                (solver, problem, optimum, rule, draws) -> Answer.measured(problem, optimum, listener -> {
                    Run run = new Run(
                            new PortfolioLandscape(problem, solver.handling(), optimum.feasible()),
                            rule,
                            draws,
                            listener);
                    box.search(solver.values(), problem.mandate(), run);
                    return run;
                }));
    }

    /** It also takes a local search, unless it is a plug-in that has its own parameter of that name. */
    public static Algorithm of(Variant variant) {
        String option = LocalSearch.PARAMETER.name();
        if (variant.parameters().stream().anyMatch(own -> own.name().equals(option))) {
            return onWeights(
                    variant.name(),
                    variant.description(),
                    variant.parameters(),
                    (values, mandate, run) ->
                            variant.engine().apply(values, run).search());
        }
        return onWeights(
                variant.name(),
                variant.description(),
                Stream.concat(variant.parameters().stream(), Stream.of(LocalSearch.PARAMETER))
                        .toList(),
                (values, mandate, run) -> variant.engine()
                        .apply(values.without(option), run)
                        .polishedBy(LocalSearch.every(values.whole(option), mandate.box(), run))
                        .search());
    }

    public Algorithm inVersion(String code, String fields) {
        return new Algorithm(name, description, parameters, takesHandling, code, fields, revision, procedure);
    }

    public Solver with(Map<String, Double> values, Handling handling) {
        return new Solver(name, this, ParameterValues.of(parameters, values), handling);
    }

    public Solver withDefaults() {
        return with(Map.of(), Handling.PROJECTION);
    }

    @Override
    public String toString() {
        return name;
    }
}
