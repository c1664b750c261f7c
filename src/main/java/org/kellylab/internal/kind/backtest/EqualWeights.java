package org.kellylab.internal.kind.backtest;

import java.util.Arrays;

/** The 1/N portfolio: the same weight in each risky asset that may be bought. */
public record EqualWeights() implements AllocationRule.Passive {
    public static final String NAME = "equal-weights";

    @Override
    public double[] weights(int assets, int[] investable) {
        double[] weights = new double[assets];
        Arrays.stream(investable).forEach(asset -> weights[asset] = 1.0 / investable.length);
        return weights;
    }

    @Override
    public String toString() {
        return NAME;
    }
}
