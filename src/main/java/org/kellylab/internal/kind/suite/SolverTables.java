package org.kellylab.internal.kind.suite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kellylab.internal.definition.Definition;
import org.kellylab.internal.evolution.Parameter;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.solve.Algorithm;
import org.kellylab.internal.solve.Solver;
import org.kellylab.internal.solve.heuristic.Handling;

/** Reads {@code [[solver]]} tables. */
public final class SolverTables {
    public static final Option<String> STRATEGY =
            Option.text("strategy", "NAME", "A name that `kelly strategies` lists.");

    /**
     * A table, for one of its strategies.
     *
     * @param name the table's own, followed by the strategy if it has several
     * @param problemClass the only one that it runs on, if any
     */
    public record Strategy(Algorithm algorithm, Section table, Optional<String> name, Optional<String> problemClass) {
        /** The cases of its class, of which there must be some. */
        public List<ProblemInstance> among(List<ProblemInstance> cases) {
            List<ProblemInstance> own = cases.stream()
                    .filter(one -> problemClass.map(one.problemClass()::equals).orElse(true))
                    .toList();
            if (own.isEmpty()) {
                throw table.refusal(
                        ProblemInstance.CLASS_OPTION.key(),
                        "no problem is of the class \"" + problemClass.orElse("") + "\"; expected one of: "
                                + cases.stream()
                                        .map(ProblemInstance::problemClass)
                                        .distinct()
                                        .collect(Collectors.joining("; ")));
            }
            return own;
        }
    }

    private SolverTables() {}

    /** Every combination of a strategy's parameters. */
    static List<Solver> all(Strategy strategy) {
        List<Solver> all = new ArrayList<>();
        List<String> keys = keysOf(strategy.algorithm());
        for (Section one : strategy.table().grid(keys)) {
            String label = strategy.name()
                    .map(name -> name + one.describe(strategy.table().varying(keys)))
                    .orElseGet(() -> strategy.algorithm() + one.describe(keys));
            all.add(strategy.algorithm()
                    .with(values(one, strategy.algorithm()), one.get(Handling.OPTION))
                    .labelled(label));
        }
        return all;
    }

    /** Each strategy of one table, which must take all of the table's keys. */
    public static List<Strategy> strategies(Section table, Catalog catalog) {
        List<String> common = Option.keys(List.of(STRATEGY, Definition.NAME, ProblemInstance.CLASS_OPTION));
        if (!table.has(STRATEGY)) {
            table.allow(Stream.of(common, List.of(Handling.OPTION.key()), catalog.parameterNames())
                    .flatMap(List::stream)
                    .toList());
            throw table.refusal("", "strategy is missing; expected a name that `kelly strategies` lists");
        }
        List<Strategy> all = new ArrayList<>();
        List<String> strategy = List.of(STRATEGY.key());
        for (Section named : table.grid(List.of(ProblemInstance.CLASS_OPTION.key(), STRATEGY.key()))) {
            Algorithm algorithm = named.at(STRATEGY.key(), () -> catalog.algorithm(named.get(STRATEGY)));
            List<String> keys = keysOf(algorithm);
            for (String key : named.keys()) {
                if (!keys.contains(key)
                        && (key.equals(Handling.OPTION.key())
                                || catalog.parameterNames().contains(key))) {
                    throw named.refusal(
                            key,
                            algorithm + " has no parameter \"" + key + "\"; it takes "
                                    + (keys.isEmpty() ? "none" : String.join(", ", keys)));
                }
            }
            named.allow(Stream.concat(common.stream(), keys.stream()).toList());
            all.add(new Strategy(
                    algorithm,
                    named,
                    table.find(Definition.NAME).map(name -> name + named.describe(table.varying(strategy))),
                    named.find(ProblemInstance.CLASS_OPTION)));
        }
        return all;
    }

    /** The values that a table gives an algorithm's parameters. */
    public static Map<String, Double> values(Section table, Algorithm algorithm) {
        Map<String, Double> values = new HashMap<>();
        for (Parameter parameter : algorithm.parameters()) {
            table.find(Option.real(parameter.name(), "", parameter.range(), ""))
                    .ifPresent(value -> values.put(parameter.name(), value));
        }
        return values;
    }

    public static List<String> keysOf(Algorithm algorithm) {
        return Stream.concat(
                        algorithm.parameters().stream().map(Parameter::name),
                        Stream.of(Handling.OPTION.key()).filter(key -> algorithm.takesHandling()))
                .toList();
    }
}
