package org.kellylab.internal.evolution.de;

import java.util.Arrays;
import java.util.Locale;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.numeric.kernel.Crossover;

/** How a trial is made of its parent and its mutant. It has at least one coordinate of the mutant. */
public enum CrossoverKind {
    /** Binomial: one coordinate at random, and each other with probability CR. */
    BIN,
    /** Exponential: a run from a random start, which goes on with probability CR. */
    EXP,
    /** The trial is the mutant. */
    NONE;

    void breed(Mutator mutator, Population p, Crossover crossover, Run run) {
        if (this == EXP && mutator instanceof DifferenceMutator lazy) {
            crossover.exponential(p.rates, lazy.choose(p, run), p.members, p.trials, p.size, run.draws());
            return;
        }
        mutator.mutate(p, run);
        if (this == BIN) {
            crossover.binomial(p.rates, p.members, p.trials, p.size, run.draws());
        } else if (this == EXP) {
            crossover.exponential(p.rates, p.members, p.trials, p.size, run.draws());
        } else {
            Arrays.fill(p.rates, 1);
            crossover.none(p.trials, p.size, run.draws());
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
