package org.kellylab;

import java.util.List;
import org.kellylab.internal.kind.backtest.Account;
import org.kellylab.internal.simulate.PerformanceMeasure;

/** What a strategy did out of sample, after costs. Its figures end at a ruin. */
public final class Performance {
    private final double[] returns;
    private final double turnover;
    private final double sharpe;

    private final double[] wealth;
    private final List<String> warnings;

    Performance(Account account, double[] wealth, List<String> warnings) {
        returns = account.ledger().returns();
        turnover = account.ledger().turnover();
        sharpe = account.sharpe();
        this.wealth = wealth;
        this.warnings = warnings;
    }

    /** {@return what 1 had become after each period} */
    public double[] wealth() {
        return wealth.clone();
    }

    /** {@return the geometric mean return of a period} */
    public double growth() {
        return PerformanceMeasure.GROWTH.of(returns);
    }

    /** {@return the standard deviation of a period's return} */
    public double volatility() {
        return PerformanceMeasure.VOLATILITY.of(returns);
    }

    /** {@return a period's mean return above that of any cash, over the volatility; NaN if there is no volatility} */
    public double sharpe() {
        return sharpe;
    }

    /** {@return the largest share of wealth lost from a peak} */
    public double drawdown() {
        return PerformanceMeasure.DRAWDOWN.of(returns);
    }

    /** {@return the mean share of wealth bought or sold in a window, the first purchase included} */
    public double turnover() {
        return turnover;
    }

    /** {@return what the test's reader should know of it and of the data, as {@code kelly backtest} warns} */
    public List<String> warnings() {
        return warnings;
    }
}
