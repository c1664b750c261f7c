package org.kellylab.internal.kind.backtest;

import static org.kellylab.internal.table.Columns.ASSET;
import static org.kellylab.internal.table.Columns.DRAWDOWN;
import static org.kellylab.internal.table.Columns.ERROR;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.OBJECTIVE;
import static org.kellylab.internal.table.Columns.OPTIMUM;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PERIOD;
import static org.kellylab.internal.table.Columns.P_HOLM;
import static org.kellylab.internal.table.Columns.P_VALUE;
import static org.kellylab.internal.table.Columns.RUN;
import static org.kellylab.internal.table.Columns.VOLATILITY;
import static org.kellylab.internal.table.Columns.WEIGHT;

import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Columns;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Schema;

/** The tables of a backtest. */
public final class BacktestTables {
    public static final Column.Text AGAINST = new Column.Text("against", "Compared with");
    public static final Column.Text DATE = new Column.Text("date");
    public static final Column.Text MEASURE = new Column.Text("measure");
    public static final Column.Text WARNING = new Column.Text("warning");
    public static final Column.Whole FAILED_WINDOWS = new Column.Whole("failed_windows");
    public static final Column.Real DIFFERENCE = new Column.Real("difference", "Difference", Notation.SMALL_PERCENT);
    public static final Column.Real FINAL_WEALTH =
            new Column.Real("final_wealth", "Final wealth, from 1", Notation.TWO_DECIMALS);
    public static final Column.Real HIGH = new Column.Real("high", "95% interval to", Notation.SMALL_PERCENT);
    public static final Column.Real LOW = new Column.Real("low", "95% interval from", Notation.SMALL_PERCENT);
    public static final Column.Real TURNOVER = new Column.Real("turnover", "Turnover per trade", Notation.PERCENT);
    public static final Column.Reals RETURNS = new Column.Reals("returns");
    public static final Column.Text POLICY = new Column.Text("policy");
    public static final Column.Text AGAINST_POLICY = new Column.Text("against_policy", "Its policy");
    public static final Column.Real SHARPE = new Column.Real("sharpe", "Sharpe ratio per period", Notation.NUMBER);
    /** In a changing universe, the indices of the assets that a window may not buy. */
    public static final Column.Reals BARRED = new Column.Reals("barred");
    /** In a changing universe, the indices of the assets that have no value at the end of a window's holding. */
    public static final Column.Reals STOPPED = new Column.Reals("stopped");

    /** The returns of the benchmarks that are columns of the data. */
    public static final Column.Reals INDICES = new Column.Reals("indices");

    public static final Schema PERIODS =
            Schema.of("periods", RUN, PERIOD, DATE, RETURNS, POLICY).keeping(BARRED, STOPPED, INDICES);
    public static final Schema WINDOWS = Schema.of(
                    "windows", MODEL, P, RUN, DATE, OBJECTIVE, GAP, OPTIMUM, ERROR, POLICY)
            .keeping(Columns.WEIGHTS, WARNING);
    public static final Schema WINDOW_WEIGHTS = Schema.of("weights", MODEL, P, RUN, DATE, ASSET, WEIGHT, POLICY);
    public static final Schema FRACTIONS = Schema.of("fractions", MODEL, P, RUN, DATE, Columns.FRACTION, POLICY);
    public static final Schema HINDSIGHT =
            Schema.of("hindsight", GROWTH, GAP, OPTIMUM, ERROR, POLICY).keeping(Columns.WEIGHTS);
    public static final Schema HINDSIGHT_WEIGHTS = Schema.of("hindsight-weights", ASSET, WEIGHT, POLICY);
    public static final Schema PERFORMANCE = Schema.of(
            "performance",
            MODEL,
            P,
            GROWTH,
            VOLATILITY,
            DRAWDOWN,
            TURNOVER,
            FINAL_WEALTH,
            Columns.PERIODS,
            FAILED_WINDOWS,
            SHARPE,
            POLICY);
    public static final Schema WEALTH = Schema.of("wealth", MODEL, P, PERIOD, DATE, Columns.WEALTH, POLICY);
    public static final Schema DIFFERENCES = Schema.of(
            "differences", MODEL, P, AGAINST, MEASURE, DIFFERENCE, LOW, HIGH, P_VALUE, P_HOLM, POLICY, AGAINST_POLICY);
    public static final Schema WARNINGS = Schema.of("warnings", MODEL, P, WARNING, POLICY);

    private BacktestTables() {}
}
