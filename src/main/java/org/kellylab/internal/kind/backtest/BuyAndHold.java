package org.kellylab.internal.kind.backtest;

/** Equal weights that are bought at the first trade, and then left to drift. */
record BuyAndHold() implements AllocationRule.Passive {
    @Override
    public double[] weights(int assets, int[] investable) {
        return new EqualWeights().weights(assets, investable);
    }

    @Override
    public boolean rebalances() {
        return false;
    }

    @Override
    public String toString() {
        return "buy-and-hold";
    }
}
