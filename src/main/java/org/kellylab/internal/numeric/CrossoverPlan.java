package org.kellylab.internal.numeric;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Which coordinates each trial keeps: a run of them, which wraps around, and each of the others with some
 * probability. Every lane draws from its own xorshift generator (Marsaglia 2003), seeded from the run's stream.
 */
public final class CrossoverPlan {
    final long[] states;
    final double[] rates;
    final double[] starts;
    final double[] lengths;
    private final int[] drawn;

    public CrossoverPlan(int capacity, UniformRandomProvider seeds) {
        int lanes = Batch.padded(capacity);
        states = new long[lanes];
        Arrays.setAll(states, lane -> seeds.nextLong() | 1);
        rates = new double[lanes];
        starts = new double[lanes];
        lengths = new double[lanes];
        drawn = new int[lanes];
    }

    /** Gives each trial a run of one coordinate at a random place, and its rate elsewhere. */
    public void binomial(double[] trialRates, int dimension, int count, Draws draws) {
        drawStarts(dimension, count, draws);
        System.arraycopy(trialRates, 0, rates, 0, count);
        Arrays.fill(lengths, 1);
    }

    /** Gives each trial a run from a random place that goes on with its rate, and nothing elsewhere. */
    public void exponential(double[] trialRates, int dimension, int count, Draws draws) {
        drawStarts(dimension, count, draws);
        for (int i = 0; i < count; i++) {
            int length = 1;
            while (length < dimension && draws.uniform() < trialRates[i]) {
                length++;
            }
            lengths[i] = length;
            rates[i] = 0;
        }
    }

    private void drawStarts(int dimension, int count, Draws draws) {
        draws.indices(dimension, drawn, count);
        for (int i = 0; i < count; i++) {
            starts[i] = drawn[i];
        }
    }
}
