package org.kellylab.internal.evolution;

import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Draws;
import org.kellylab.internal.numeric.Kernels;

/** Every {@link Scheme} is a base plus scaled differences: this picks the members, and the kernels do the sums. */
final class SchemeMutator implements Mutator {
    private final Scheme widest;
    private final int[] base;
    private final int[][] plus;
    private final int[][] minus;
    private final double[][] factors;
    private final int[] donors = new int[5];

    /** The widest scheme is the one with the most differences among those that trials will use. */
    SchemeMutator(int size, Scheme widest) {
        this.widest = widest;
        int lanes = Batch.padded(size);
        base = new int[lanes];
        plus = new int[widest.differences][lanes];
        minus = new int[widest.differences][lanes];
        factors = new double[widest.differences][lanes];
    }

    @Override
    public void mutate(Population population, Run run) {
        if (widest == Scheme.CURRENT_TO_PBEST_1) {
            int[] ranking = population.rank();
            for (int i = 0; i < population.size; i++) {
                chooseGreedily(population, ranking, i, run.draws());
            }
        } else {
            int best = population.members.offset(population.best());
            for (int i = 0; i < population.size; i++) {
                choose(population, best, i, run.draws());
            }
        }
        Kernels.ACTIVE.gather(population.members, base, population.trials, population.size);
        for (int term = 0; term < plus.length; term++) {
            Kernels.ACTIVE.addDifferences(
                    population.members, plus[term], minus[term], factors[term], population.trials, population.size);
        }
    }

    private void choose(Population population, int best, int i, Draws draws) {
        Scheme scheme = population.schemes[i];
        int self = population.members.offset(i);
        double scale = population.scales[i];
        drawDonors(population, scheme.donors, self, draws);
        int term = 0;
        int donor = 0;
        switch (scheme) {
            case RAND_1, RAND_2 -> base[i] = donors[donor++];
            case BEST_1, BEST_2 -> base[i] = best;
            case CURRENT_TO_RAND_1 -> {
                base[i] = self;
                set(term++, i, donors[donor++], self, draws.uniform());
            }
            default -> {
                base[i] = self;
                set(term++, i, best, self, scale);
            }
        }
        for (; term < scheme.differences; term++, donor += 2) {
            set(term, i, donors[donor], donors[donor + 1], scale);
        }
        for (; term < plus.length; term++) {
            set(term, i, self, self, 0);
        }
    }

    private void chooseGreedily(Population population, int[] ranking, int i, Draws draws) {
        Batch members = population.members;
        int self = members.offset(i);
        int good = (int) Math.min(population.size, Math.max(2, Math.round(population.greeds[i] * population.size)));
        int pbest;
        do {
            pbest = ranking[draws.index(good)];
        } while (pbest == i && !population.pullsTowardsItself);
        drawDonors(population, 1, self, draws);
        int z;
        do {
            int drawn = draws.index(population.size + population.archived);
            z = members.offset(drawn < population.size ? drawn : population.archiveStart + drawn - population.size);
        } while (z == self || z == donors[0]);
        base[i] = self;
        set(0, i, members.offset(pbest), self, population.pull * population.scales[i]);
        set(1, i, donors[0], z, population.scales[i]);
    }

    private void drawDonors(Population population, int count, int self, Draws draws) {
        int drawn = 0;
        while (drawn < count) {
            int donor = population.members.offset(draws.index(population.size));
            boolean taken = donor == self;
            for (int k = 0; k < drawn; k++) {
                taken |= donor == donors[k];
            }
            donors[drawn] = donor;
            drawn += taken ? 0 : 1;
        }
    }

    private void set(int term, int trial, int from, int less, double factor) {
        plus[term][trial] = from;
        minus[term][trial] = less;
        factors[term][trial] = factor;
    }
}
