package org.kellylab.internal.market;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.Elementwise;

/**
 * Finitely many joint returns. The arrays are shared and never written.
 *
 * @param returns by asset and scenario
 * @param probabilities they sum to 1
 * @param equallyLikely whether all are the same, which allows faster sums
 */
public record Scenarios(double[][] returns, double[] probabilities, boolean equallyLikely) {
    /** Without probabilities they are equally likely. */
    public static Scenarios of(double[][] returns, double @Nullable [] probabilities) {
        int count = returns[0].length;
        return new Scenarios(
                returns,
                probabilities == null ? Vectors.filled(count, 1.0 / count) : probabilities,
                probabilities == null);
    }

    public int count() {
        return probabilities.length;
    }

    /** A portfolio's return in each scenario. */
    public double[] gains(double[] weights) {
        return Vectors.combine(weights, returns);
    }

    /** The expectation of something that has a value in each scenario. */
    public double mean(double[] values) {
        return Elementwise.active().dot(probabilities, values, count());
    }

    /** With one more asset, whose return is the same in every scenario. */
    Scenarios with(double constant) {
        double[][] more = Arrays.copyOf(returns, returns.length + 1);
        more[returns.length] = Vectors.filled(count(), constant);
        return new Scenarios(more, probabilities, equallyLikely);
    }

    /** Draws scenarios by their probabilities. */
    public DiscreteSampler sampler(UniformRandomProvider stream) {
        return equallyLikely ? () -> stream.nextInt(count()) : GuideTableDiscreteSampler.of(stream, probabilities);
    }
}
