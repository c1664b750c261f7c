package org.kellylab.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.kellylab.internal.evolution.Parts;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.evolution.variant.Variant;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.portfolio.Mandate;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.solve.heuristic.Handling;
import org.kellylab.internal.solve.heuristic.LocalSearch;
import org.kellylab.internal.solve.heuristic.PortfolioLandscape;

/**
 * An entry of {@code kelly strategies}.
 *
 * @param parameters what a {@code [[solver]]} table may set, with the constraint handling last if it can be chosen
 * @param codeHash tells apart plug-ins of one name, and seeds their runs; empty for a built-in algorithm
 * @param stateHash that of a plug-in object's fields, or empty. Unlike the code's hash, it seeds nothing
 * @param revision raise it when the algorithm computes something else, so that no journal answers for it
 */
public record Algorithm(
        String name,
        String description,
        List<Option<?>> parameters,
        Parts parts,
        String codeHash,
        String stateHash,
        int revision,
        Procedure procedure) {
    /** The revision of every black-box search, since they all share the repairs and the kernels. */
    public static final int EVOLUTION_REVISION = 2;

    /** One run of a solver. */
    @FunctionalInterface
    public interface Procedure {
        Answer solve(Settings values, Problem problem, Optimum optimum, StopRule rule, Draws draws, Trace trace);
    }

    /** Searches until the run is finished or the search has no more to do. It sees objective values alone. */
    @FunctionalInterface
    public interface BlackBox {
        void search(Settings values, Mandate mandate, Run run);
    }

    /** An algorithm that searches among weights, under any constraint handling. */
    public static Algorithm onWeights(String name, String description, List<Option<?>> parameters, BlackBox box) {
        return onWeights(name, description, parameters, Parts.NONE, box);
    }

    private static Algorithm onWeights(
            String name, String description, List<Option<?>> parameters, Parts parts, BlackBox box) {
        return new Algorithm(
                name,
                description,
                Option.join(parameters, List.of(Handling.OPTION)),
                parts,
                "",
                "",
                EVOLUTION_REVISION,
                (values, problem, optimum, rule, draws, trace) -> Answer.measured(problem, optimum, trace, listener -> {
                    Run run = new Run(
                            new PortfolioLandscape(problem, values.get(Handling.OPTION), optimum.feasible()),
                            rule,
                            draws,
                            listener);
                    box.search(values, problem.mandate(), run);
                    return run;
                }));
    }

    /** A variant also takes a local search, unless it is a plug-in with a parameter of that name. */
    public static Algorithm of(Variant variant) {
        Option<Double> period = LocalSearch.PARAMETER;
        if (Option.keys(variant.parameters()).contains(period.key())) {
            return onWeights(
                    variant.name(),
                    variant.description(),
                    variant.parameters(),
                    variant.parts(),
                    (values, mandate, run) ->
                            variant.engine().apply(values, run).search());
        }
        return onWeights(
                variant.name(),
                variant.description(),
                Option.join(variant.parameters(), List.of(period)),
                variant.parts(),
                (values, mandate, run) -> variant.engine()
                        .apply(values.without(period), run)
                        .polishedBy(LocalSearch.every(values.whole(period.key()), mandate.box(), run))
                        .search());
    }

    /** With another default for the constraint handling. */
    Algorithm handledBy(Handling usual) {
        List<Option<?>> changed = new ArrayList<>(parameters);
        // The handling is last. A search by equality would link a record's methods, which a short command notices.
        changed.set(changed.size() - 1, Handling.OPTION.byDefault(usual));
        return new Algorithm(name, description, changed, parts, codeHash, stateHash, revision, procedure);
    }

    public Algorithm ofPlugin(String code, String state) {
        return new Algorithm(name, description, parameters, parts, code, state, revision, procedure);
    }

    /** Every key of the algorithm's table. */
    public List<Option<?>> options() {
        return Option.join(parts.options(), parameters);
    }

    public Solver with(Settings values) {
        return new Solver(name, this, values);
    }

    public Solver with(Map<String, ?> values) {
        return with(Settings.of(options(), values));
    }

    public Solver withDefaults() {
        return with(Map.of());
    }

    @Override
    public String toString() {
        return name;
    }
}
