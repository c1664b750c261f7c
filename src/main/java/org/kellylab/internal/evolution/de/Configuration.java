package org.kellylab.internal.evolution.de;

import java.util.function.Function;

/**
 * The parts of one differential evolution, from its first population until any restart.
 *
 * @param finalSize the population shrinks to this, in step with the budget spent
 * @param pbest the share of the population that counts as good, unless the control sets another
 * @param tiesWin whether a trial replaces a parent of the same cost
 */
public record Configuration(
        int size,
        int finalSize,
        Function<Population, Mutator> mutator,
        CrossoverKind crossover,
        ParameterControl control,
        double pbest,
        Archive archive,
        boolean tiesWin) {}
