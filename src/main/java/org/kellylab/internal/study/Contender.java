package org.kellylab.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.kellylab.internal.evolution.Parameter;
import org.kellylab.internal.evolution.Settings;
import org.kellylab.internal.solve.Handling;
import org.kellylab.internal.solve.Solver;
import org.kellylab.internal.solve.SolverType;
import org.kellylab.internal.solve.Solvers;
import org.kellylab.internal.support.Numbers;

/** A solver with its parameters, its name in the tables, and a key that names its content. */
record Contender(String label, String strategy, String key, Solver solver, boolean repeatable) {
    private static final String STRATEGY = "strategy";
    private static final String HANDLING = "handling";

    static Contender of(String label, SolverType type, Settings settings, Handling handling) {
        String values = Numbers.exact(settings.values().values().stream()
                .mapToDouble(Double::doubleValue)
                .toArray());
        return new Contender(
                label,
                type.name(),
                String.join(" ", type.name(), type.version(), handling.toString(), values),
                type.factory().apply(settings, handling),
                settings.values().getOrDefault("patience_seconds", 0.0) == 0);
    }

    static Contender withDefaults(SolverType type) {
        return of(type.name(), type, Settings.of(type.parameters(), Map.of()), Handling.PROJECTION);
    }

    /** Every combination in one {@code [[solver]]} table. */
    static List<Contender> all(Section table, Solvers solvers) {
        if (!table.has(STRATEGY)) {
            table.allow(List.of(STRATEGY, "name", HANDLING), solvers.parameterNames());
            throw table.refusal("", "strategy is missing; expected a name that `kelly strategies` lists");
        }
        List<Contender> all = new ArrayList<>();
        for (Section named : table.grid(List.of(STRATEGY))) {
            SolverType type = named.choice(STRATEGY, solvers.all().get(0), solvers.all());
            List<String> keys = new ArrayList<>(
                    type.parameters().stream().map(Parameter::name).toList());
            if (type.takesHandling()) {
                keys.add(HANDLING);
            }
            for (String key : named.keys()) {
                if (!keys.contains(key)
                        && (key.equals(HANDLING) || solvers.parameterNames().contains(key))) {
                    throw named.refusal(
                            key,
                            type + " has no parameter \"" + key + "\"; it takes "
                                    + (keys.isEmpty() ? "none" : String.join(", ", keys)));
                }
            }
            named.allow(List.of(STRATEGY, "name"), keys);
            for (Section one : named.grid(keys)) {
                String label = table.has("name")
                        ? table.text("name", "")
                                + one.describe(table.varying(List.of(STRATEGY)))
                                + one.describe(named.varying(keys))
                        : type + one.describe(keys);
                Handling handling = one.choice(HANDLING, Handling.PROJECTION, List.of(Handling.values()));
                all.add(of(label, type, settings(one, type.parameters()), handling));
            }
        }
        return all;
    }

    static Settings settings(Section section, List<Parameter> parameters) {
        return Settings.of(
                parameters,
                parameters.stream()
                        .filter(parameter -> section.has(parameter.name()))
                        .collect(Collectors.toMap(
                                Parameter::name, parameter -> section.number(parameter.name(), parameter))));
    }
}
