package org.kellylab.internal.evolution.de;

import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.numeric.kernel.Crossover;

/** Mutation and crossover: writes a trial for each member, with at least one coordinate of its mutant. */
@FunctionalInterface
public interface Breeder {
    void breed(Population population, Crossover crossings, Run run);

    /** A trial takes one coordinate at random, and each other with probability CR. */
    static Breeder binomial(Mutator mutator) {
        return (p, crossings, run) -> {
            mutator.mutate(p, run);
            crossings.binomial(p.rates, p.members, p.trials, p.size, run.draws());
        };
    }

    /** A trial takes a run from a random start, which goes on with probability CR. */
    static Breeder exponential(SchemeMutator mutator, double rate) {
        return (p, crossings, run) ->
                crossings.exponential(rate, mutator.choose(p, run), p.members, p.trials, p.size, run.draws());
    }
}
