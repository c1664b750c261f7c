package org.kellylab;

import org.kellylab.internal.simulate.Measure;

/** What a strategy did out of sample, after costs. */
public final class Performance {
    private final double[] returns;
    private final double turnover;

    Performance(double[] returns, double turnover) {
        this.returns = returns;
        this.turnover = turnover;
    }

    /** {@return what 1 had become after each period} */
    public double[] wealth() {
        return Measure.wealth(returns);
    }

    /** {@return the geometric mean return of a period} */
    public double growth() {
        return Measure.GROWTH.of(returns);
    }

    /** {@return the standard deviation of a period's return} */
    public double volatility() {
        return Measure.VOLATILITY.of(returns);
    }

    /** {@return the largest share of wealth lost from a peak} */
    public double drawdown() {
        return Measure.DRAWDOWN.of(returns);
    }

    /** {@return the mean share of wealth bought or sold in a window, the first purchase included} */
    public double turnover() {
        return turnover;
    }
}
