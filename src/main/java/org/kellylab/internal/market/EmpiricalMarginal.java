package org.kellylab.internal.market;

import java.util.Arrays;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.LogSum;

/** One asset's past returns, or its outcomes. */
record EmpiricalMarginal(double[] outcomes, Scenarios among, double worst) implements Marginal {
    EmpiricalMarginal(double[] outcomes, Scenarios among) {
        this(outcomes, among, Arrays.stream(outcomes).min().orElseThrow());
    }

    @Override
    public double probability(int outcome) {
        return among.probabilities()[outcome];
    }

    @Override
    public double wealth(int outcome, double fraction) {
        return 1 + fraction * outcomes[outcome];
    }

    @Override
    public double logGrowth(double fraction) {
        if (Ruin.is(fraction * worst)) {
            return Double.NEGATIVE_INFINITY;
        }
        return among.equallyLikely()
                ? LogSum.ofFactors(fraction, outcomes) / outcomes.length
                : among.mean(Ruin.logs(Vectors.scaled(fraction, outcomes)));
    }
}
