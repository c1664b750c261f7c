package org.kellylab.internal.evolution.variant;

import java.util.Arrays;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.de.DifferenceMutator;
import org.kellylab.internal.evolution.de.Donors;
import org.kellylab.internal.evolution.de.Population;
import org.kellylab.internal.numeric.DifferenceMutation;

/** Makes each mutant by the one of SaDE's four mutations that its control has dealt. */
final class SadeMutator extends DifferenceMutator {
    static final int DONORS = 5;

    /** The index in {@link #POOL} of current-to-rand/1, whose first factor is uniform and which has no crossover. */
    static final int CURRENT_TO_RAND = 3;

    private static final int X = 0;
    private static final int BEST = DONORS + 1;

    /**
     * rand/1, rand-to-best/2, rand/2 and current-to-rand/1, each as its base and three differences. The numbers from 1
     * are donors, and {@code x - x} pads a shorter formula.
     */
    static final int[][] POOL = {
        {1, 2, 3, X, X, X, X}, {X, BEST, X, 1, 2, 3, 4}, {1, 2, 3, 4, 5, X, X}, {X, 1, X, 2, 3, X, X}
    };

    private final SadeControl control;
    private final Donors donors;
    private final int[] best;
    private final int[][] roles = new int[BEST + 1][];
    private final DifferenceMutation mutation;

    SadeMutator(SadeControl control, Population population) {
        this.control = control;
        donors = new Donors(population.size, DONORS, 0);
        best = new int[population.size];
        Arrays.setAll(roles, role -> role == BEST ? best : donors.role(role));
        mutation = new DifferenceMutation(population.donors, new int[POOL[0].length][population.size], new double[][] {
            new double[population.size], population.scales, population.scales
        });
    }

    @Override
    protected DifferenceMutation choose(Population population, Run run) {
        donors.draw(population, run.draws());
        Arrays.fill(best, population.best());
        int[][] operands = mutation.operands();
        for (int i = 0; i < population.size; i++) {
            int dealt = control.dealtTo(i);
            mutation.scales()[0][i] = dealt == CURRENT_TO_RAND ? run.draws().uniform() : population.scales[i];
            for (int k = 0; k < operands.length; k++) {
                operands[k][i] = roles[POOL[dealt][k]][i];
            }
        }
        return mutation;
    }
}
