package org.kellylab.internal.evolution.variant;

import java.util.function.Function;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.de.Mutator;
import org.kellylab.internal.evolution.de.Population;
import org.kellylab.internal.option.Settings;

/** A value of the key {@code mutation}. Its {@code toString} is what a table would give for it. */
public sealed interface MutationRule permits FormulaMutation, PluginMutation {
    /** Names the content, whatever it is called. */
    String key(Settings values);

    /** Starts a run, and makes the mutator of each of its populations. */
    Function<Population, Mutator> start(Settings values, Run run);

    boolean mayUsePbest();

    boolean mayUseArchive();
}
