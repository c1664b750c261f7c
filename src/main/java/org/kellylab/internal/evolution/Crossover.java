package org.kellylab.internal.evolution;

import org.kellylab.internal.numeric.CrossoverPlan;
import org.kellylab.internal.numeric.Draws;

/** Which of a mutant's coordinates its trial keeps. One at least, always. */
enum Crossover {
    /** One at random, and each other with probability CR. */
    BIN,
    /** A run from a random start, which goes on with probability CR. */
    EXP;

    void plan(Population population, CrossoverPlan plan, Draws draws) {
        int dimension = population.members.dimension();
        if (this == BIN) {
            plan.binomial(population.rates, dimension, population.size, draws);
        } else {
            plan.exponential(population.rates, dimension, population.size, draws);
        }
    }
}
