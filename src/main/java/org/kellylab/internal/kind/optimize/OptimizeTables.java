package org.kellylab.internal.kind.optimize;

import static org.kellylab.internal.table.Columns.ASSET;
import static org.kellylab.internal.table.Columns.DRAWDOWN;
import static org.kellylab.internal.table.Columns.FRACTION;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GROSS;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.MC_HIGH;
import static org.kellylab.internal.table.Columns.MC_LOW;
import static org.kellylab.internal.table.Columns.MC_RATIO;
import static org.kellylab.internal.table.Columns.MEDIAN;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.OBJECTIVE;
import static org.kellylab.internal.table.Columns.OPTIMUM;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PERIOD;
import static org.kellylab.internal.table.Columns.RATIO;
import static org.kellylab.internal.table.Columns.RETURN;
import static org.kellylab.internal.table.Columns.RISK;
import static org.kellylab.internal.table.Columns.WEIGHT;

import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Schema;

/** The tables of the report of {@code optimize}. */
public final class OptimizeTables {
    public static final Column.Real Q05 = new Column.Real("q05", "5th percentile", Notation.NUMBER);
    public static final Column.Real Q95 = new Column.Real("q95", "95th percentile", Notation.NUMBER);
    public static final Column.Real QUANTILE = new Column.Real("quantile");
    public static final Column.Real NET = new Column.Real("net", "Net exposure", Notation.PERCENT);
    public static final Column.Real RUIN_MOVE =
            new Column.Real("ruin_move", "Market move that ruins", Notation.PERCENT);
    public static final Column.Real ADVERSE_MOVE =
            new Column.Real("adverse_move", "Adverse move that ruins", Notation.PERCENT);
    public static final Column.Real OBJECTIVE_COST =
            new Column.Real("objective_cost", "Cost in objective", Notation.ROUGH);
    public static final Column.Real TRADE = new Column.Real("trade", "Trade, as a share of wealth", Notation.WEIGHT);
    public static final Column.Text LIMIT = new Column.Text("limit", "Limit that binds");
    public static final Column.Real SHARE_HELD =
            new Column.Real("share_held", "Resamples that hold it", Notation.PERCENT);
    public static final Column.Whole RESAMPLES = new Column.Whole("resamples");

    public static final Column.Whole FOLDS = new Column.Whole("folds");
    public static final Column.Real HELD_OUT_GROWTH =
            new Column.Real("held_out_growth", "Held-out growth per period", Notation.SMALL_PERCENT);
    public static final Column.Real HELD_OUT_ERROR =
            new Column.Real("held_out_standard_error", "Its standard error", Notation.SMALL_PERCENT);
    public static final Column.Real KELLY_FRACTION = FRACTION.headed("Kelly fraction", Notation.PERCENT);

    public static final Schema HELD_OUT =
            Schema.of("held-out", MODEL, P, FOLDS, KELLY_FRACTION, GROWTH, HELD_OUT_GROWTH, HELD_OUT_ERROR);
    public static final Schema FRACTIONS =
            Schema.of("fractions", MODEL, P, KELLY_FRACTION, GROWTH, HELD_OUT_GROWTH, HELD_OUT_ERROR);
    public static final Schema PORTFOLIOS =
            Schema.of("portfolios", MODEL, P, RETURN, RISK, OBJECTIVE, GROWTH, GAP, OPTIMUM);
    public static final Schema PORTFOLIOS_WEIGHTS = Schema.of("portfolios-weights", MODEL, P, ASSET, WEIGHT);
    public static final Schema FRONTIER = PORTFOLIOS.named("frontier");
    public static final Schema FRONTIER_WEIGHTS = PORTFOLIOS_WEIGHTS.named("frontier-weights");
    public static final Schema MONTE_CARLO = Schema.of("monte-carlo", MODEL, P, RATIO, MC_RATIO, MC_LOW, MC_HIGH);
    public static final Schema SIMULATED_WEALTH = Schema.of("wealth", MODEL, P, PERIOD, Q05, MEDIAN, Q95);
    public static final Schema SIMULATED_DRAWDOWN = Schema.of("drawdown", MODEL, P, QUANTILE, DRAWDOWN);

    public static final Schema EXPOSURE = Schema.of("exposure", MODEL, P, GROSS, NET, RUIN_MOVE, ADVERSE_MOVE);
    public static final Schema LIMITS = Schema.of("limits", MODEL, P, LIMIT, OBJECTIVE_COST);
    public static final Schema TRADES = Schema.of("trades", MODEL, P, ASSET, TRADE);

    public static final Schema SCATTER =
            Schema.of("scatter", MODEL, P, ASSET, WEIGHT, Q05, MEDIAN, Q95, SHARE_HELD, RESAMPLES);

    private OptimizeTables() {}
}
