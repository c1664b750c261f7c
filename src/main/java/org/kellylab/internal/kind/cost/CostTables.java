package org.kellylab.internal.kind.cost;

import static org.kellylab.internal.table.Columns.BASIS;
import static org.kellylab.internal.table.Columns.EVALUATIONS;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.GROWTH_LOST;
import static org.kellylab.internal.table.Columns.METHOD;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.VOLATILITY;

import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Columns;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Schema;

/** The tables of the cost experiment. */
public final class CostTables {
    public static final Column.Text CORRELATION = new Column.Text("correlation");
    public static final Column.Text FORM = new Column.Text("form");
    public static final Column.Text VARIABLE = new Column.Text("variable");
    public static final Column.Whole SETUP_NS = new Column.Whole("setup_ns", "Set-up (ns)");
    public static final Column.Real BREAK_EVEN =
            new Column.Real("break_even", "Evaluations to repay the table", Notation.AMOUNT);
    public static final Column.Real COUPLED_GROWTH =
            new Column.Real("coupled_growth", "Kelly growth per period", Notation.SMALL_PERCENT);
    public static final Column.Real MEAN_SD =
            new Column.Real("mean_sd", "Mean volatility per period", Notation.SMALL_PERCENT);
    public static final Column.Real MEDIAN_NS = new Column.Real("median_ns", "Median time (ns)", Notation.AMOUNT);
    public static final Column.Real P99_NS = new Column.Real("p99_ns", "99th percentile (ns)", Notation.AMOUNT);
    public static final Column.Real POINTS = new Column.Real("points", "Points", Notation.AMOUNT);
    public static final Column.Real RATE = new Column.Real("rate");
    /** In the cost table, how far a method is from the true value. */
    public static final Column.Real RMS_ERROR = new Column.Real("error", "Error", Notation.ROUGH);

    public static final Column.Text NOTE = new Column.Text("note");
    public static final Column.Real MEAN_CORRELATION =
            new Column.Real("mean_correlation", "Mean correlation", Notation.TWO_DECIMALS);

    public static final Column.Text MARKET = new Column.Text("market");
    public static final Column.Text REFERENCE = new Column.Text("reference");
    public static final Column.Whole SEEDS = new Column.Whole("seeds");
    public static final Column.Real SECONDS = new Column.Real("seconds", "Seconds", Notation.ROUGH);
    public static final Column.Real TOLERANCE = new Column.Real("tolerance");
    public static final Column.Real GIVEN_UP =
            new Column.Real("growth_given_up", "Growth given up per period", Notation.ROUGH);
    public static final Column.Real LEAST_GIVEN_UP = new Column.Real("least_given_up", "Best seed", Notation.ROUGH);
    public static final Column.Real MOST_GIVEN_UP = new Column.Real("most_given_up", "Worst seed", Notation.ROUGH);
    public static final Column.Real REFERENCE_ERROR =
            new Column.Real("reference_error", "Reference's error", Notation.ROUGH);
    public static final Column.Real VALUE_ERROR =
            new Column.Real("value_error", "Error of one evaluation", Notation.ROUGH);
    public static final Column.Real EVALUATION_NS =
            new Column.Real("evaluation_ns", "Time per evaluation (ns)", Notation.AMOUNT);

    public static final Schema TRADEOFF = Schema.of(
            "tradeoff",
            MARKET,
            Columns.ASSETS,
            VOLATILITY,
            MEAN_SD,
            MODEL,
            METHOD,
            POINTS,
            SOLVER,
            SECONDS,
            GIVEN_UP,
            LEAST_GIVEN_UP,
            MOST_GIVEN_UP,
            SEEDS,
            REFERENCE,
            REFERENCE_ERROR,
            VALUE_ERROR,
            EVALUATION_NS,
            BASIS);
    public static final Schema CHEAPEST = Schema.of(
            "cheapest",
            MARKET,
            Columns.ASSETS,
            VOLATILITY,
            MEAN_SD,
            SOLVER,
            TOLERANCE,
            MODEL,
            METHOD,
            POINTS,
            SECONDS,
            MOST_GIVEN_UP);
    public static final Schema COST = Schema.of(
            "cost", MODEL, METHOD, Columns.ASSETS, POINTS, RMS_ERROR, MEDIAN_NS, P99_NS, SETUP_NS, BREAK_EVEN, BASIS);
    public static final Schema COST_GROWTH = Schema.of("growth", MODEL, METHOD, VARIABLE, FORM, RATE, NOTE);
    public static final Schema SOLVE =
            Schema.of("solve", MODEL, SOLVER, Columns.ASSETS, EVALUATIONS, GAP, MEDIAN_NS, P99_NS);
    public static final Schema LOSS = Schema.of(
                    "loss",
                    MODEL,
                    VOLATILITY,
                    CORRELATION,
                    MEAN_SD,
                    GROWTH,
                    COUPLED_GROWTH,
                    GROWTH_LOST,
                    GAP,
                    MEAN_CORRELATION)
            .revised(2);

    private CostTables() {}
}
