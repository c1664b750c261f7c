package org.kellylab.internal.evolution;

import org.kellylab.internal.numeric.Draws;
import org.kellylab.internal.numeric.Vectors;

/** jDE (Brest et al. 2006): each member carries its own F and CR, and a change persists only if its trial wins. */
final class JdeControl implements Control {
    private static final double RENEWAL = 0.1;

    private final double[] scales;
    private final double[] rates;

    JdeControl(int size) {
        scales = Vectors.filled(size, 0.5);
        rates = Vectors.filled(size, 0.9);
    }

    @Override
    public void choose(Population population, Run run) {
        Draws draws = run.draws();
        for (int i = 0; i < population.size; i++) {
            population.scales[i] = draws.uniform() < RENEWAL ? 0.1 + 0.9 * draws.uniform() : scales[i];
            population.rates[i] = draws.uniform() < RENEWAL ? draws.uniform() : rates[i];
        }
    }

    @Override
    public void learn(Population population, Run run) {
        for (int i = 0; i < population.size; i++) {
            if (population.trialGains(i)) {
                scales[i] = population.scales[i];
                rates[i] = population.rates[i];
            }
        }
    }
}
