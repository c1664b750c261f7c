package org.kellylab.internal.evolution.variant;

import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.de.ParameterControl;
import org.kellylab.internal.evolution.de.Population;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.Draws;

/** jDE (Brest et al. 2006): each member carries its own F and CR, and a change persists only if its trial wins. */
final class JdeControl implements ParameterControl {
    /** One trial in so many gets a new value. */
    private static final int RENEWAL = 10;

    private final Carried scales;
    private final Carried rates;

    JdeControl(int size) {
        scales = new Carried(size, 0.5, 0.1);
        rates = new Carried(size, 0.9, 0);
    }

    @Override
    public void choose(Population population, Run run) {
        scales.renew(population.scales, population.size, run.draws());
        rates.renew(population.rates, population.size, run.draws());
    }

    @Override
    public void learn(Population population, Run run) {
        scales.keepWinners(population.scales, population);
        rates.keepWinners(population.rates, population);
    }

    @Override
    public void moved(int from, int to) {
        scales.values[to] = scales.values[from];
        rates.values[to] = rates.values[from];
    }

    /** One parameter of every member. A new value is uniform from the least to 1. */
    private static final class Carried {
        private final double[] values;
        private final double least;
        private final int[] renewed;
        private int count;

        Carried(int size, double first, double least) {
            values = Vectors.filled(size + 1, first);
            this.least = least;
            renewed = new int[size];
        }

        void renew(double[] ofTrials, int size, Draws draws) {
            System.arraycopy(values, 0, ofTrials, 0, size);
            count = draws.oneIn(RENEWAL, renewed, size);
            for (int k = 0; k < count; k++) {
                ofTrials[renewed[k]] = least + (1 - least) * draws.uniform();
            }
        }

        void keepWinners(double[] ofTrials, Population population) {
            for (int k = 0; k < count; k++) {
                int i = renewed[k];
                // A loser goes to a spare place, since a branch would often be mispredicted.
                values[population.trialCosts[i] < population.costs[i] ? i : renewed.length] = ofTrials[i];
            }
        }
    }
}
