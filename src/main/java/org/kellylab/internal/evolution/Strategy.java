package org.kellylab.internal.evolution;

import java.util.List;
import java.util.function.BiFunction;

/** A named way to compose the engine. */
public record Strategy(
        String name,
        String description,
        List<Parameter> parameters,
        BiFunction<Settings, Run, DifferentialEvolution> engine) {}
