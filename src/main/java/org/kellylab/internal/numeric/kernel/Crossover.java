package org.kellylab.internal.numeric.kernel;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.DifferenceMutation;
import org.kellylab.internal.numeric.random.Draws;

/**
 * Crosses trials with their parents. Each trial keeps its own coordinate at a random start, and some of the others. For
 * those, every lane draws from its own xorshift generator (Marsaglia 2003), seeded from the run's stream.
 */
public final class Crossover {
    /** So that a rate of 1 has a logarithm to divide by. */
    private static final double JUST_UNDER_ZERO = -1e-30;

    private final long[] states;
    private final int[] starts;
    private final double[] atStarts;
    private final int[] lengths;

    /** Of a uniform draw for each trial, and then of the first rate. */
    private final double[] logs;

    private final double[] rateLogs;

    public Crossover(int capacity, UniformRandomProvider seeds) {
        int lanes = Batch.padded(capacity);
        states = new long[lanes];
        Arrays.setAll(states, lane -> seeds.nextLong() | 1);
        starts = new int[lanes];
        atStarts = new double[lanes];
        lengths = new int[lanes];
        logs = new double[Batch.padded(capacity + 1)];
        rateLogs = new double[lanes];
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

    /** Leaves every trial whole. It draws as {@link #binomial} does, so it is the same as that at a rate of 1. */
    public void none(Batch trials, int count, Draws draws) {
        draws.indices(trials.dimension, starts, count);
    }

    /** Gives each trial a run of its mutant. A run is short, so the rest of the mutant is never computed. */
    public void exponential(
            double[] rates, DifferenceMutation mutation, Batch parents, Batch trials, int count, Draws draws) {
        drawRuns(rates, trials.dimension, count, draws);
        trials.copyFrom(parents, count);
        for (int i = 0; i < count; i++) {
            mutation.write(i, starts[i], lengths[i], trials);
        }
    }

    /** Exponential crossover of trials that hold their whole mutants. */
    public void exponential(double[] rates, Batch parents, Batch trials, int count, Draws draws) {
        drawRuns(rates, trials.dimension, count, draws);
        for (int i = 0; i < count; i++) {
            for (int k = lengths[i]; k < trials.dimension; k++) {
                int j = (starts[i] + k) % trials.dimension;
                trials.set(i, j, parents.get(i, j));
            }
        }
    }

    /** A run goes on from a random start with the probability of its trial's rate. */
    private void drawRuns(double[] rates, int dimension, int count, Draws draws) {
        draws.indices(dimension, starts, count);
        boolean oneRate = true;
        // The length is geometric: one more than the whole part of ln U over the logarithm of the rate.
        for (int i = 0; i < count; i++) {
            logs[i] = -draws.uniform();
            oneRate &= rates[i] == rates[0];
        }
        logs[count] = Math.min(rates[0] - 1, JUST_UNDER_ZERO);
        Elementwise.active().log1p(logs, 0, -1);
        if (!oneRate) {
            for (int i = 0; i < count; i++) {
                rateLogs[i] = Math.min(rates[i] - 1, JUST_UNDER_ZERO);
            }
            Elementwise.active().log1p(rateLogs, 0, -1);
        }
        for (int i = 0; i < count; i++) {
            lengths[i] = 1 + Math.min(dimension - 1, (int) (logs[i] / (oneRate ? logs[count] : rateLogs[i])));
        }
    }
}
