package org.kellylab.internal.evolution.variant;

import java.util.List;
import java.util.function.BiFunction;
import org.kellylab.internal.evolution.Parts;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.de.Evolution;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Settings;

/** A named differential evolution. */
public record Variant(
        String name,
        String description,
        List<Option<?>> parameters,
        Parts parts,
        BiFunction<Settings, Run, Evolution> engine) {}
