package org.kellylab.internal.statistics;

import java.util.BitSet;
import org.apache.commons.rng.UniformRandomProvider;
import org.kellylab.internal.numeric.Vectors;

/**
 * The expected running time (ERT) of one solver on one problem, from its runs.
 *
 * @param spent each run's evaluations until it reached the target, or all of them if it did not
 */
public record RunningTime(double[] spent, BitSet reached) {
    /** Resamples of fewer runs can hardly differ, which would pass for certainty. */
    private static final int LEAST_RUNS = 3;

    public double successRate() {
        return (double) reached.cardinality() / spent.length;
    }

    /** The expected running time with restarts: all evaluations over the successes. Infinite without any. */
    public double expected() {
        return Vectors.sum(spent) / reached.cardinality();
    }

    /** The percentile bootstrap over runs: 1,000 resamples, or 200 past 10,000 runs. */
    public Interval interval(UniformRandomProvider stream) {
        if (spent.length < LEAST_RUNS) {
            return Interval.NONE;
        }
        double[] estimates = new double[spent.length > 10_000 ? 200 : 1_000];
        for (int resample = 0; resample < estimates.length; resample++) {
            double total = 0;
            int successes = 0;
            for (int i = 0; i < spent.length; i++) {
                int run = stream.nextInt(spent.length);
                total += spent[run];
                successes += reached.get(run) ? 1 : 0;
            }
            estimates[resample] = total / successes;
        }
        return new Quantiles(estimates).central();
    }
}
