package org.kellylab.internal.kind.evaluate;

import static org.kellylab.internal.table.Columns.ASSET;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.GROWTH_LOST;
import static org.kellylab.internal.table.Columns.OPTIMUM;
import static org.kellylab.internal.table.Columns.VOLATILITY;
import static org.kellylab.internal.table.Columns.WEIGHT;

import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Schema;

/** The tables of an evaluation. */
public final class EvaluateTables {
    public static final Column.Real KELLY_GROWTH = new Column.Real("kelly_growth");
    public static final Column.Real KELLY_VOLATILITY = new Column.Real("kelly_volatility");
    public static final Column.Real BEST_SCALE = new Column.Real("best_scale");
    public static final Column.Real BEST_SCALE_GROWTH = new Column.Real("best_scale_growth");
    public static final Column.Real LOSS = new Column.Real("drawdown_loss");
    public static final Column.Whole HORIZON = new Column.Whole("drawdown_periods");
    public static final Column.Real CHANCE = new Column.Real("drawdown_chance");
    public static final Column.Real CHANCE_BOUND = new Column.Real("drawdown_bound");
    public static final Column.Whole FOLDS = new Column.Whole("folds");
    public static final Column.Real KELLY_HELD_OUT = new Column.Real("kelly_held_out_growth");
    public static final Column.Real KELLY_HELD_OUT_ERROR = new Column.Real("kelly_held_out_standard_error");
    static final Column.Real KELLY_WEIGHT = new Column.Real("kelly_weight", "Kelly's weight", Notation.WEIGHT);
    static final Column.Real SCALE = new Column.Real("scale");
    static final Column.Text LIMIT = new Column.Text("limit", "Limit that it breaks");

    /** The columns' names are those of the command's JSON too. */
    static final Schema EVALUATION = Schema.of(
            "evaluation",
            GROWTH,
            VOLATILITY,
            KELLY_GROWTH,
            KELLY_VOLATILITY,
            GROWTH_LOST,
            BEST_SCALE,
            BEST_SCALE_GROWTH,
            LOSS,
            HORIZON,
            CHANCE,
            CHANCE_BOUND,
            GAP,
            OPTIMUM,
            FOLDS,
            KELLY_HELD_OUT,
            KELLY_HELD_OUT_ERROR);

    static final Schema HOLDINGS = Schema.of("holdings", ASSET, WEIGHT, KELLY_WEIGHT);
    static final Schema BROKEN_LIMITS = Schema.of("broken-limits", LIMIT);
    static final Schema SCALES = Schema.of("scales", SCALE, GROWTH);

    private EvaluateTables() {}
}
