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
    final double[] ends;

    public CrossoverPlan(int capacity, UniformRandomProvider seeds) {
        int lanes = Batch.padded(capacity);
        states = new long[lanes];
        Arrays.setAll(states, lane -> seeds.nextLong() | 1);
        rates = new double[lanes];
        starts = new double[lanes];
        ends = new double[lanes];
    }

    public void set(int trial, int runStart, int runLength, double rateElsewhere) {
        starts[trial] = runStart;
        ends[trial] = runStart + runLength;
        rates[trial] = rateElsewhere;
    }
}
