package org.kellylab.internal.market;

import java.util.Arrays;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.LogSum;

/** One asset's past returns, or its outcomes. */
record EmpiricalMarginal(double[] outcomes, Scenarios among, double worst) implements Marginal {
    EmpiricalMarginal(double[] outcomes, Scenarios among) {
        this(outcomes, among, Arrays.stream(outcomes).min().orElseThrow());
    }

    /** Wins the gain, or else loses the stake. An outcome that cannot happen is left out. */
    static Marginal ofBet(double probability, double gain) {
        double[] outcomes =
                probability == 1 ? new double[] {gain} : probability == 0 ? new double[] {-1} : new double[] {gain, -1};
        double[] probabilities = outcomes.length == 1 ? new double[] {1} : new double[] {probability, 1 - probability};
        return new EmpiricalMarginal(outcomes, Scenarios.of(new double[][] {outcomes}, probabilities));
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
