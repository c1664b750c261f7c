package org.kellylab.internal.evolution.de;

import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.numeric.DifferenceMutation;
import org.kellylab.internal.numeric.kernel.Breeding;

/** A mutation that is a base plus scaled differences, which the kernels compute. */
public abstract class DifferenceMutator implements Mutator {
    private final double[] tile = new double[Breeding.TILE];

    /** Draws what each mutant is made of, and computes no mutant. */
    protected abstract DifferenceMutation choose(Population population, Run run);

    @Override
    public final void mutate(Population population, Run run) {
        Breeding.active().mutate(choose(population, run), tile, population.trials, population.size);
    }
}
