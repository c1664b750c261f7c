package org.kellylab.internal.evolution.variant;

import java.util.Arrays;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.de.ParameterControl;
import org.kellylab.internal.evolution.de.Population;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.Draws;

/**
 * SaDE (Qin, Huang and Suganthan 2009): four schemes are dealt by their recent success, each with its own centre for
 * CR. Unlike the authors' code, donors never equal the target, and current-to-rand draws its K for each trial.
 */
final class SadeControl implements ParameterControl {
    private static final int SCHEMES = SadeMutator.POOL.length;
    private static final double LEAST_SUCCESS = 0.01;

    private final int size;
    private final int period;
    private final double[] shares = Vectors.filled(SCHEMES, 1);
    private final double[] rateCentres = Vectors.filled(SCHEMES, 0.5);

    // A ring of the last generations' trials.
    private final int[] dealt;
    private final double[] rates;
    private final boolean[] won;

    // What the ring holds of each scheme.
    private final int[] tries = new int[SCHEMES];
    private final SortedBag[] winningRates = new SortedBag[SCHEMES];

    // The winning rates of one generation, and their number, by scheme.
    private final double[][] someRates;
    private final int[] wins = new int[SCHEMES];
    private long generation;

    SadeControl(int size, int period) {
        this.size = size;
        this.period = period;
        dealt = new int[size * period];
        rates = new double[dealt.length];
        won = new boolean[dealt.length];
        Arrays.setAll(winningRates, k -> new SortedBag(dealt.length));
        someRates = new double[SCHEMES][size];
    }

    @Override
    public void choose(Population population, Run run) {
        Draws draws = run.draws();
        int first = firstOfGeneration();
        if (generation >= period) {
            tally(-1);
            for (int k = 0; k < SCHEMES; k++) {
                winningRates[k].remove(someRates[k], wins[k]);
            }
        }
        deal(first, draws);
        for (int i = 0; i < size; i++) {
            double rate;
            do {
                rate = rateCentres[dealt[first + i]] + 0.1 * draws.normal();
            } while (rate < 0 || rate > 1);
            rates[first + i] = rate;

            population.scales[i] = 0.5 + 0.3 * draws.normal();
            population.rates[i] = dealt[first + i] == SadeMutator.CURRENT_TO_RAND ? 1 : rate;
        }
    }

    @Override
    public void learn(Population population, Run run) {
        for (int i = 0; i < size; i++) {
            won[firstOfGeneration() + i] = population.trialCosts[i] <= population.costs[i];
        }
        tally(1);
        for (int k = 0; k < SCHEMES; k++) {
            winningRates[k].add(someRates[k], wins[k]);
        }
        if (++generation < period) {
            return;
        }
        for (int k = 0; k < SCHEMES; k++) {
            int allWins = winningRates[k].size();
            shares[k] = (double) allWins / Math.max(1, tries[k]) + LEAST_SUCCESS;
            rateCentres[k] = allWins == 0 ? run.draws().uniform() : winningRates[k].median();
        }
    }

    /** Counts the trials of this place in the ring in or out, and lists for each scheme the rates that won. */
    private void tally(int sign) {
        Arrays.fill(wins, 0);
        for (int trial = firstOfGeneration(), end = trial + size; trial < end; trial++) {
            int scheme = dealt[trial];
            someRates[scheme][wins[scheme]] = rates[trial];
            tries[scheme] += sign;
            wins[scheme] += won[trial] ? 1 : 0;
        }
    }

    int dealtTo(int trial) {
        return dealt[firstOfGeneration() + trial];
    }

    private int firstOfGeneration() {
        return (int) (generation % period) * size;
    }

    /** Stochastic universal sampling, shuffled as it goes. */
    private void deal(int first, Draws draws) {
        double spacing = Vectors.sum(shares) / size;
        double pointer = draws.uniform() * spacing;
        int scheme = 0;
        for (int i = 0; i < size; i++, pointer += spacing) {
            while (pointer > shares[scheme] && scheme < SCHEMES - 1) {
                pointer -= shares[scheme++];
            }
            int place = draws.index(i + 1);
            dealt[first + i] = dealt[first + place];
            dealt[first + place] = scheme;
        }
    }
}
