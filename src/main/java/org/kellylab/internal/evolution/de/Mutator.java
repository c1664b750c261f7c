package org.kellylab.internal.evolution.de;

import org.kellylab.internal.evolution.Run;

/** Writes a mutant for each member into the population's trials. */
@FunctionalInterface
public interface Mutator {
    void mutate(Population population, Run run);
}
