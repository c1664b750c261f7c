package org.kellylab;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.kellylab.internal.kind.backtest.Account;
import org.kellylab.internal.kind.backtest.Accounts;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.simulate.PerformanceMeasure;

/** What a strategy did out of sample, after costs. Its figures end at a ruin. */
public final class Performance {
    private final double[] returns;
    private final double turnover;
    private final double sharpe;

    private final double[] wealth;
    private final List<String> warnings;

    private final List<LocalDate> dates;
    private final List<String> assets;
    private final SortedMap<Integer, double[]> trades;

    Performance(
            Accounts all,
            Account account,
            List<String> assets,
            SortedMap<Integer, double[]> trades,
            List<String> warnings) {
        this.assets = assets;
        this.trades = trades;
        dates = all.dates();
        returns = account.ledger().returns();
        turnover = account.ledger().turnover();
        sharpe = account.sharpe();
        wealth = all.wealth(account);
        this.warnings = warnings;
    }

    /** {@return what 1 had become after each period} */
    public double[] wealth() {
        return wealth.clone();
    }

    /** {@return the day on which each period of {@link #wealth} ends; empty if the data has no dates} */
    public List<LocalDate> dates() {
        return dates;
    }

    /** {@return each period's simple return, up to any ruin} */
    public double[] returns() {
        return returns.clone();
    }

    /**
     * {@return the weights after each trade, by the index in {@link #wealth} of the first period that they are held} A
     * window that could not be solved has the weights that it kept, and an index has none.
     */
    public SortedMap<Integer, Map<String, Double>> weights() {
        SortedMap<Integer, Map<String, Double>> named = new TreeMap<>();
        trades.forEach((period, weights) ->
                named.put(period, weights.length == 0 ? Map.of() : Assets.byName(assets, weights)));
        return named;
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
