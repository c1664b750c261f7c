package org.kellylab.internal.evolution.variant;

import java.util.List;
import java.util.function.BiFunction;
import org.kellylab.internal.evolution.Parameter;
import org.kellylab.internal.evolution.ParameterValues;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.de.Evolution;

/** A named differential evolution. */
public record Variant(
        String name,
        String description,
        List<Parameter> parameters,
        BiFunction<ParameterValues, Run, Evolution> engine) {}
