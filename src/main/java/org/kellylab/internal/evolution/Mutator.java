package org.kellylab.internal.evolution;

/** Writes a mutant for each member into the population's trials. */
@FunctionalInterface
interface Mutator {
    void mutate(Population population, Run run);
}
