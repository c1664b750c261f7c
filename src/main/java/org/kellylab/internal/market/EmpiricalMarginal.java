package org.kellylab.internal.market;

import org.kellylab.internal.numeric.LogSum;

/** Past returns, equally likely. */
record EmpiricalMarginal(double[] outcomes) implements Marginal {
    @Override
    public double probability(int outcome) {
        return 1.0 / outcomes.length;
    }

    @Override
    public double wealth(int outcome, double fraction) {
        return 1 + fraction * outcomes[outcome];
    }

    @Override
    public double logGrowth(double fraction) {
        return LogSum.ofFactors(fraction, outcomes) / outcomes.length;
    }
}
