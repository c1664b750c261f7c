package org.kellylab.internal.solve;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.kellylab.internal.evolution.Parameter;
import org.kellylab.internal.evolution.Settings;

/**
 * An entry of {@code kelly strategies}.
 *
 * @param takesHandling whether the constraint handling can be chosen
 * @param version tells apart different code under one name: a hash of a plugin's jar, or empty
 */
public record SolverType(
        String name,
        String description,
        List<Parameter> parameters,
        boolean takesHandling,
        String version,
        BiFunction<Settings, Handling, Solver> factory) {
    public Solver withDefaults() {
        return factory.apply(Settings.of(parameters, Map.of()), Handling.PROJECTION);
    }

    @Override
    public String toString() {
        return name;
    }
}
