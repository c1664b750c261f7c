package org.kellylab.internal.kind.suite;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kellylab.internal.definition.Definition;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.solve.Algorithm;
import org.kellylab.internal.solve.Solver;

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
        /** The instances of its class, of which there must be some. */
        public List<ProblemInstance> among(List<ProblemInstance> instances) {
            List<ProblemInstance> own = instances.stream()
                    .filter(one -> problemClass.map(one.problemClass()::equals).orElse(true))
                    .toList();
            if (own.isEmpty()) {
                throw table.refusal(
                        ProblemInstance.CLASS_OPTION.key(),
                        "no problem is of the class \"" + problemClass.orElse("") + "\"; expected one of: "
                                + instances.stream()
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
        List<String> keys = Option.keys(strategy.algorithm().parameters());
        for (Section one : strategy.table().grid(keys)) {
            String label = strategy.name()
                    .map(name -> name + one.describe(strategy.table().varying(keys)))
                    .orElseGet(() -> strategy.algorithm() + one.describe(keys));
            all.add(strategy.algorithm()
                    .with(Settings.of(strategy.algorithm().parameters(), one))
                    .labelled(label));
        }
        return all;
    }

    /** Each strategy of one table, which must take all of the table's keys. */
    public static List<Strategy> strategies(Section table, Catalog catalog) {
        List<String> common = Option.keys(List.of(STRATEGY, Definition.NAME, ProblemInstance.CLASS_OPTION));
        if (!table.has(STRATEGY)) {
            table.allow(Stream.concat(common.stream(), catalog.parameterNames().stream())
                    .toList());
            throw table.refusal("", "strategy is missing; expected a name that `kelly strategies` lists");
        }
        List<Strategy> all = new ArrayList<>();
        List<String> strategy = List.of(STRATEGY.key());
        for (Section named : table.grid(List.of(ProblemInstance.CLASS_OPTION.key(), STRATEGY.key()))) {
            Algorithm algorithm = named.at(STRATEGY.key(), () -> catalog.algorithm(named.get(STRATEGY)));
            List<String> keys = Option.keys(algorithm.parameters());
            for (String key : named.keys()) {
                if (!keys.contains(key) && catalog.parameterNames().contains(key)) {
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
}
