package org.kellylab.internal.kind.suite;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kellylab.internal.definition.Context;
import org.kellylab.internal.definition.Definition;
import org.kellylab.internal.evolution.variant.FormulaMutation;
import org.kellylab.internal.evolution.variant.MutationRule;
import org.kellylab.internal.evolution.variant.PartOptions;
import org.kellylab.internal.evolution.variant.PluginMutation;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.option.ValueType;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.solve.Algorithm;
import org.kellylab.internal.solve.Solver;
import org.kellylab.internal.support.BadInputException;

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
    public record Strategy(
            Algorithm algorithm,
            List<Option<?>> options,
            Section table,
            Optional<String> name,
            Optional<String> problemClass) {
        /** Refuses values that do not go together. */
        public Solver checked(Settings values) {
            return table.at(table.firstOf("mutation", "final_population", "population"), () -> {
                algorithm.parts().check(values);
                return algorithm.with(values);
            });
        }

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

    /** Every combination of a strategy's keys. */
    static List<Solver> all(Strategy strategy) {
        List<Solver> all = new ArrayList<>();
        List<String> keys = Option.keys(strategy.options());
        for (Section one : strategy.table().grid(keys)) {
            String label = strategy.name()
                    .map(name -> name + one.describe(strategy.table().varying(keys)))
                    .orElseGet(() -> strategy.algorithm() + one.describe(keys));
            all.add(strategy.checked(Settings.of(strategy.options(), one)).labelled(label));
        }
        return all;
    }

    /** Each strategy of one table, which must take all of the table's keys. */
    public static List<Strategy> strategies(Section table, Context context) {
        Catalog catalog = context.catalog();
        List<String> common = Option.keys(List.of(STRATEGY, Definition.NAME, ProblemInstance.CLASS_OPTION));
        if (!table.has(STRATEGY)) {
            table.allow(Stream.concat(common.stream(), catalog.parameterNames().stream())
                    .toList());
            throw table.refusal("", "strategy is missing; expected a name that `kelly strategies` lists");
        }
        List<Strategy> all = new ArrayList<>();
        List<String> strategy = List.of(STRATEGY.key());
        for (Section given : table.grid(List.of(ProblemInstance.CLASS_OPTION.key(), STRATEGY.key()))) {
            Algorithm algorithm = given.at(STRATEGY.key(), () -> catalog.algorithm(given.get(STRATEGY)));
            List<MutationRule> mutations =
                    algorithm.options().contains(PartOptions.MUTATION) ? mutations(given, context) : List.of();
            Section named = mutations.isEmpty()
                    ? given
                    : given.with(
                            PartOptions.MUTATION.key(),
                            given.isList(PartOptions.MUTATION.key()) ? mutations : mutations.get(0));
            List<Option<?>> options = optionsOf(algorithm, mutations, context);
            List<String> keys = Option.keys(options);
            for (String key : named.keys()) {
                if (keys.contains(key)) {
                    checkUsed(named, key, algorithm, context);
                } else if (catalog.parameterNames().contains(key)) {
                    throw noParameter(named, key, algorithm, algorithm.parts().whyNot(key));
                }
            }
            named.allow(Stream.concat(common.stream(), keys.stream()).toList());
            all.add(new Strategy(
                    algorithm,
                    options,
                    named,
                    table.find(Definition.NAME).map(name -> name + named.describe(table.varying(strategy))),
                    named.find(ProblemInstance.CLASS_OPTION)));
        }
        return all;
    }

    /** A plug-in's name comes before a classic name or a formula. */
    private static List<MutationRule> mutations(Section table, Context context) {
        String key = PartOptions.MUTATION.key();
        List<PluginMutation> plugins = context.catalog().mutations();
        List<String> names = plugins.stream().map(Object::toString).toList();
        List<MutationRule> rules = new ArrayList<>();
        for (Object value : table.values(key)) {
            String text =
                    table.at(key, () -> ValueType.cast(key, value, String.class, "a formula or a name, in quotes"));
            MutationRule rule = names.contains(text)
                    ? plugins.get(names.indexOf(text))
                    : table.at(key, () -> FormulaMutation.of(text, names));
            if (rule instanceof FormulaMutation spelled && !spelled.formula().isTranslationInvariant()) {
                context.warn()
                        .accept("in the mutation \"" + rule
                                + "\" the numbers on the points do not sum to 1, so the mutant depends on the origin");
            }
            rules.add(rule);
        }
        return rules;
    }

    /** A plug-in mutation brings its own parameters into any strategy's table, but for the keys that it has already. */
    private static List<Option<?>> optionsOf(Algorithm algorithm, List<MutationRule> mutations, Context context) {
        List<Option<?>> options = new ArrayList<>(algorithm.options());
        for (MutationRule rule : mutations) {
            if (rule instanceof PluginMutation plugin) {
                for (Option<?> own : plugin.parameters()) {
                    if (!Option.keys(options).contains(own.key())) {
                        options.add(own);
                    } else if (Option.keys(algorithm.options()).contains(own.key())
                            && !algorithm.name().equals(plugin.toString())) {
                        context.warn()
                                .accept(own.key() + " is a key of both " + algorithm + " and the mutation " + plugin
                                        + ", so the range and any default are those of " + algorithm
                                        + "; rename the plug-in's parameter to set it apart");
                    }
                }
            }
        }
        return options;
    }

    /**
     * A key that no solver of the table reads is refused, unless the table swaps parts, as one in a series of trials
     * does.
     */
    private static void checkUsed(Section table, String key, Algorithm algorithm, Context context) {
        List<Option<?>> swapped = PartOptions.STRUCTURE.stream()
                .filter(part -> table.has(part) && algorithm.options().contains(part))
                .toList();
        List<Optional<String>> reasons = table.grid(Option.keys(swapped)).stream()
                .map(one -> algorithm.parts().whyUnused(key, Settings.of(swapped, one)))
                .toList();
        boolean turnedOff = key.equals("archive")
                && table.values(key).stream()
                        .allMatch(size -> Option.plain(size).equals("0"));
        if (turnedOff || reasons.stream().anyMatch(Optional::isEmpty)) {
            return;
        }
        if (swapped.isEmpty()) {
            throw noParameter(table, key, algorithm, reasons.get(0));
        }
        context.warn()
                .accept(key + " has no effect in " + table.find(Definition.NAME).orElse(algorithm.name()) + ", since "
                        + reasons.get(0).orElseThrow());
    }

    private static BadInputException noParameter(
            Section table, String key, Algorithm algorithm, Optional<String> reason) {
        Settings usual = algorithm.withDefaults().values();
        List<String> keys = Option.keys(
                        Option.join(algorithm.parameters(), algorithm.parts().options()))
                .stream()
                .filter(one -> algorithm.parts().whyUnused(one, usual).isEmpty())
                .toList();
        return table.refusal(
                key,
                algorithm + " has no parameter \"" + key + "\""
                        + reason.map(why -> ", since " + why).orElse("") + "; it takes "
                        + (keys.isEmpty() ? "none" : String.join(", ", keys)));
    }
}
