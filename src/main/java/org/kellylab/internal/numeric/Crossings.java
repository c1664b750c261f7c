package org.kellylab.internal.numeric;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Crosses trials with their parents. Each trial keeps its own coordinate at a random start, and some of the others. For
 * those, every lane draws from its own xorshift generator (Marsaglia 2003), seeded from the run's stream.
 */
public final class Crossings {
    /** So that a rate of 1 has a logarithm to divide by. */
    private static final double JUST_UNDER_ZERO = -1e-30;

    private final long[] states;
    private final int[] starts;
    private final double[] atStarts;
    private final double[] ends;

    public Crossings(int capacity, UniformRandomProvider seeds) {
        int lanes = Batch.padded(capacity);
        states = new long[lanes];
        Arrays.setAll(states, lane -> seeds.nextLong() | 1);
        starts = new int[lanes];
        atStarts = new double[lanes];
        ends = new double[lanes];
    }

    /** A trial keeps each other coordinate with the probability of its rate. */
    public void binomial(double[] rates, Batch parents, Batch trials, int count, Draws draws) {
        draws.indices(trials.dimension, starts, count);
        for (int i = 0; i < count; i++) {
            starts[i] = trials.offset(i) + starts[i] * Batch.WIDTH;
            atStarts[i] = trials.data[starts[i]];
        }
        Breeding.active().crossAtRandom(states, rates, parents, trials, count);
        for (int i = 0; i < count; i++) {
            trials.data[starts[i]] = atStarts[i];
        }
    }

    /** A trial keeps a run from its start, which goes on with the probability of its rate. */
    public void exponential(double[] rates, Batch parents, Batch trials, int count, Draws draws) {
        draws.indices(trials.dimension, starts, count);
        // The length is geometric: one more than the whole part of ln U over the logarithm of the rate.
        for (int i = 0; i < count; i++) {
            ends[i] = -draws.uniform();
            atStarts[i] = Math.min(rates[i] - 1, JUST_UNDER_ZERO);
        }
        Elementwise.active().log1p(ends, 0, -1);
        Elementwise.active().log1p(atStarts, 0, -1);
        for (int i = 0; i < count; i++) {
            ends[i] = starts[i] + 1 + Math.min(trials.dimension - 1, (int) (ends[i] / atStarts[i]));
            atStarts[i] = starts[i];
        }
        Breeding.active().crossInRuns(atStarts, ends, parents, trials, count);
    }
}
