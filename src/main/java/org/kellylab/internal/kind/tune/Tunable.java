package org.kellylab.internal.kind.tune;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kellylab.internal.evolution.Parameter;
import org.kellylab.internal.kind.suite.SolverTables;
import org.kellylab.internal.kind.tune.race.Choices;
import org.kellylab.internal.kind.tune.race.Domain;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.solve.Algorithm;
import org.kellylab.internal.solve.Solver;
import org.kellylab.internal.solve.heuristic.Handling;
import org.kellylab.internal.support.Numbers;

/**
 * A solver with some of its parameters left open. A candidate has a value for each of those, in order, and its value
 * for the constraint handling is that one's ordinal.
 *
 * @param given the solver before tuning: the defaults, but for the values that its table fixes
 * @param fixed the keys that its table fixes
 */
record Tunable(SolverTables.Strategy strategy, Solver given, List<String> fixed, Map<String, Domain> open) {
    private static final String HANDLING = Handling.OPTION.key();

    /** One for each strategy of a table. If the table gives no range, all that it does not fix is open. */
    static List<Tunable> all(Section table, Catalog catalog) {
        return SolverTables.strategies(table, catalog).stream().map(Tunable::of).toList();
    }

    private static Tunable of(SolverTables.Strategy strategy) {
        Algorithm algorithm = strategy.algorithm();
        Section table = strategy.table();
        List<String> keys =
                SolverTables.keysOf(algorithm).stream().filter(table::has).toList();
        List<String> fixed = keys.stream()
                .filter(key -> !table.isList(key) && !(table.values(key).get(0) instanceof Section))
                .toList();
        Predicate<String> isOpen = key -> !fixed.contains(key) && (table.has(key) || fixed.size() == keys.size());

        Map<String, Domain> open = new LinkedHashMap<>();
        for (Parameter parameter : algorithm.parameters()) {
            String key = parameter.name();
            if (isOpen.test(key) && table.has(key)) {
                open.put(key, TuningRanges.given(table, parameter));
            } else if (isOpen.test(key) && !bringsInTheClock(algorithm, parameter)) {
                open.put(key, TuningRanges.usual(parameter));
            }
        }
        if (algorithm.takesHandling() && isOpen.test(HANDLING)) {
            open.put(
                    HANDLING,
                    new Choices(table.each(Handling.OPTION, List.of(Handling.values())).stream()
                            .map(Tunable::number)
                            .toList()));
        }
        Section values = table;
        for (String key : open.keySet()) {
            values = values.without(Option.text(key, "", ""));
        }
        Solver given = algorithm.with(SolverTables.values(values, algorithm), values.get(Handling.OPTION));
        return new Tunable(
                strategy, given.labelled(strategy.name().orElse(algorithm + table.describe(fixed))), fixed, open);
    }

    private static boolean bringsInTheClock(Algorithm algorithm, Parameter parameter) {
        return !algorithm
                .with(Map.of(parameter.name(), parameter.range().most()), Handling.PROJECTION)
                .isRepeatable();
    }

    /** In the tuning's own tables, where one solver may stand once for each class. */
    String label() {
        return given.label() + strategy.problemClass().map(TunedFile::forClass).orElse("");
    }

    boolean isRepeatable() {
        return given.isRepeatable()
                && given.algorithm().parameters().stream()
                        .noneMatch(parameter ->
                                open.containsKey(parameter.name()) && bringsInTheClock(given.algorithm(), parameter));
    }

    /** Names its content, whatever its label. */
    String key() {
        return given.key() + " " + fixed + " "
                + open.keySet().stream().map(key -> key + " " + range(key)).toList();
    }

    List<Domain> domains() {
        return List.copyOf(open.values());
    }

    double[] defaults() {
        return open.keySet().stream().mapToDouble(key -> value(given, key)).toArray();
    }

    Solver with(double[] candidate) {
        Map<String, Double> values = new HashMap<>(given.values().values());
        int at = 0;
        for (String key : open.keySet()) {
            values.put(key, candidate[at++]);
        }
        Double handling = values.remove(HANDLING);
        values.values().removeIf(value -> value.isNaN());
        return given.algorithm()
                .with(values, handling == null ? given.handling() : Handling.values()[handling.intValue()]);
    }

    /** Of an open parameter, in words. */
    String range(String key) {
        Domain domain = Objects.requireNonNull(open.get(key));
        return domain instanceof Choices choices
                ? choices.values().stream().map(value -> text(key, value)).collect(Collectors.joining(", "))
                : domain.toString();
    }

    /** Empty for a default that depends on the problem. */
    static String text(Solver solver, String key) {
        return text(key, value(solver, key));
    }

    /** Such as {@code f=0.5 handling=rescale}. */
    String settings(Solver solver) {
        return stated(solver).map(key -> key + "=" + text(solver, key)).collect(Collectors.joining(" "));
    }

    /** The same, as lines of a {@code [[solver]]} table. */
    String toml(Solver solver) {
        return stated(solver)
                .map(key -> (key.matches("[\\w-]+") ? key : TunedFile.quoted(key)) + " = "
                        + (key.equals(HANDLING) ? TunedFile.quoted(text(solver, key)) : text(solver, key)) + "\n")
                .collect(Collectors.joining());
    }

    private Stream<String> stated(Solver solver) {
        return SolverTables.keysOf(given.algorithm()).stream()
                .filter(key -> (fixed.contains(key) || open.containsKey(key)) && !Double.isNaN(value(solver, key)));
    }

    private static double value(Solver solver, String key) {
        return key.equals(HANDLING)
                ? number(solver.handling())
                : solver.values().get(key);
    }

    private static double number(Handling handling) {
        return List.of(Handling.values()).indexOf(handling);
    }

    private static String text(String key, double value) {
        return key.equals(HANDLING)
                ? Handling.values()[(int) value].toString()
                : Double.isNaN(value) ? "" : Numbers.exact(value);
    }
}
