package org.kellylab.internal.kind.tune;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kellylab.internal.definition.Context;
import org.kellylab.internal.evolution.Parts;
import org.kellylab.internal.evolution.variant.PartOptions;
import org.kellylab.internal.evolution.variant.PluginMutation;
import org.kellylab.internal.kind.suite.SolverTables;
import org.kellylab.internal.kind.tune.race.Choices;
import org.kellylab.internal.kind.tune.race.Domain;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.option.ValueType;
import org.kellylab.internal.solve.Algorithm;
import org.kellylab.internal.solve.Solver;

/**
 * A solver with some of its parameters left open for tuning. A candidate has a number for each open parameter, in
 * order.
 *
 * @param given the solver before tuning: the defaults, but for the values that its table fixes
 * @param fixed the keys that its table fixes
 */
record Tunable(SolverTables.Strategy strategy, Solver given, List<String> fixed, List<Open> open) {
    /**
     * A parameter that is tuned.
     *
     * @param levels empty for a number. Any other value stands in a candidate as its index here
     */
    record Open(Option<?> option, Domain domain, List<?> levels) {
        Object value(double number) {
            return levels.isEmpty() ? number : levels.get((int) number);
        }

        double numberIn(Solver solver) {
            return levels.isEmpty()
                    ? solver.values().number(option.key())
                    : solver.values()
                            .find(option)
                            .map(value -> (double) levels.indexOf(value))
                            .orElse(Double.NaN);
        }

        /** In words. */
        String range() {
            return domain instanceof Choices choices
                    ? choices.values().stream()
                            .map(number -> Option.plain(value(number)))
                            .collect(Collectors.joining(", "))
                    : domain.toString();
        }
    }

    /** One for each strategy of a table. If the table gives no range, all that it does not fix is open. */
    static List<Tunable> all(Section table, Context context) {
        return SolverTables.strategies(table, context).stream().map(Tunable::of).toList();
    }

    private static Tunable of(SolverTables.Strategy strategy) {
        Algorithm algorithm = strategy.algorithm();
        Section table = strategy.table();
        List<String> keys =
                Option.keys(strategy.options()).stream().filter(table::has).toList();
        List<String> fixed = keys.stream()
                .filter(key -> !table.isList(key) && !(table.values(key).get(0) instanceof Section))
                .toList();
        Settings given = Settings.of(strategy.options(), table.only(fixed));
        List<Open> open = new ArrayList<>();
        for (Option<?> option : strategy.options()) {
            if (table.has(option)
                    ? !fixed.contains(option.key())
                    : fixed.size() == keys.size() && isUsuallyOpen(algorithm, option, given)) {
                open.add(open(table, option));
            }
        }
        Parts parts = algorithm.parts();
        boolean sizeIsOpen = open.stream()
                .anyMatch(one -> PartOptions.SIZES.contains(one.option().key()));
        Solver solver = sizeIsOpen ? algorithm.with(parts.mended(given)) : strategy.checked(given);
        return new Tunable(
                strategy, solver.labelled(strategy.name().orElse(algorithm + table.describe(fixed))), fixed, open);
    }

    /** The parameters that have an effect are open, and so are the numbers that a swapped part brings with it. */
    private static boolean isUsuallyOpen(Algorithm algorithm, Option<?> option, Settings given) {
        boolean swapped = PartOptions.STRUCTURE.stream()
                .anyMatch(part -> algorithm.options().contains(part) && given.has(part));
        boolean isPart = algorithm.parts().options().contains(option);
        return (!isPart || (swapped && PartOptions.NUMBERS.contains(option)))
                && algorithm.parts().whyUnused(option.key(), given).isEmpty()
                && !bringsInTheClock(algorithm, option);
    }

    private static <T> Open open(Section table, Option<T> option) {
        if (option.range().isEmpty()) {
            List<T> levels =
                    option.type() instanceof ValueType.OneOf<T> one ? one.choices() : table.each(option, List.of());
            return new Open(
                    option,
                    new Choices(table.each(option, levels).stream()
                            .map(value -> (double) levels.indexOf(value))
                            .toList()),
                    levels);
        }
        return new Open(
                option, table.has(option) ? TuningRanges.given(table, option) : TuningRanges.usual(option), List.of());
    }

    private static boolean bringsInTheClock(Algorithm algorithm, Option<?> option) {
        return option.range()
                .filter(range -> !algorithm
                        .with(Settings.NONE.with(option, range.most()))
                        .isRepeatable())
                .isPresent();
    }

    /** The solver's name in the tuning's own tables, where one solver may stand once for each class. */
    String label() {
        return given.label() + strategy.problemClass().map(TunedFile::forClass).orElse("");
    }

    boolean isRepeatable() {
        return given.isRepeatable()
                && open.stream().noneMatch(one -> bringsInTheClock(given.algorithm(), one.option()));
    }

    /** Names what is tuned, whatever its label. */
    String key() {
        return given.key() + " " + fixed + " "
                + open.stream()
                        .map(one -> one.option().key() + " " + one.range())
                        .toList()
                + open.stream()
                        .flatMap(one -> one.levels().stream())
                        .filter(PluginMutation.class::isInstance)
                        .map(PluginMutation.class::cast)
                        .map(plugin -> plugin.codeHash() + plugin.stateHash())
                        .collect(Collectors.joining());
    }

    List<Domain> domains() {
        return open.stream().map(Open::domain).toList();
    }

    double[] defaults() {
        return open.stream().mapToDouble(one -> one.numberIn(given)).toArray();
    }

    /** NaN in a candidate keeps a default that depends on the problem, or the preset's own part. */
    Solver with(double[] candidate) {
        Settings values = given.values();
        for (int k = 0; k < candidate.length; k++) {
            values = Double.isNaN(candidate[k])
                    ? values
                    : values.with(open.get(k).option(), open.get(k).value(candidate[k] + 0.0));
        }
        return given.algorithm().with(given.algorithm().parts().mended(values));
    }

    /** Empty for a default that depends on the problem. */
    static String text(Solver solver, Option<?> option) {
        return solver.values().find(option).map(Option::plain).orElse("");
    }

    /** Such as {@code f=0.5 handling=rescale}. */
    String settings(Solver solver) {
        return stated(solver)
                .map(option -> option.key() + "=" + text(solver, option))
                .collect(Collectors.joining(" "));
    }

    /** The settings as lines of a {@code [[solver]]} table. */
    String toml(Solver solver) {
        return stated(solver)
                .filter(option -> belongsTo(solver, option))
                .map(option -> (option.key().matches("[\\w-]+") ? option.key() : TunedFile.quoted(option.key())) + " = "
                        + (option.range().isPresent() ? text(solver, option) : TunedFile.quoted(text(solver, option)))
                        + "\n")
                .collect(Collectors.joining());
    }

    /** A key that only a losing choice of parts reads would be refused in the winner's table. */
    private static boolean belongsTo(Solver solver, Option<?> option) {
        Algorithm algorithm = solver.algorithm();
        if (algorithm.parts().options().contains(option)) {
            return algorithm.parts().whyUnused(option.key(), solver.values()).isEmpty();
        }
        return algorithm.parameters().contains(option)
                || (solver.values().find(PartOptions.MUTATION).orElse(null) instanceof PluginMutation plugin
                        && plugin.provider().parameters().containsKey(option.key()));
    }

    private Stream<Option<?>> stated(Solver solver) {
        Settings usual = Settings.of(strategy.options(), Map.of());
        return strategy.options().stream()
                .filter(solver.values()::has)
                .filter(option -> fixed.contains(option.key())
                        || open.stream().anyMatch(one -> one.option().equals(option))
                        || !solver.values().find(option).equals(usual.find(option)));
    }
}
