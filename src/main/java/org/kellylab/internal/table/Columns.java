package org.kellylab.internal.table;

/**
 * The columns that several kinds of experiment share, and those of a suite. docs/results.md says what each means.
 */
public final class Columns {
    public static final Column.Text ASSET = new Column.Text("asset");
    public static final Column.Text BASIS = new Column.Text("basis");
    public static final Column.Text ERROR = new Column.Text("error");
    public static final Column.Text FIRST = new Column.Text("first");
    public static final Column.Text HOLDINGS = new Column.Text("holdings");
    public static final Column.Text METHOD = new Column.Text("method");
    public static final Column.Text MODEL = new Column.Text("model");
    public static final Column.Text OPTIMUM = new Column.Text("optimum");
    public static final Column.Text PROBLEM = new Column.Text("problem");
    public static final Column.Text SECOND = new Column.Text("second");
    public static final Column.Text SOLVER = new Column.Text("solver");
    public static final Column.Text SOURCE = new Column.Text("source");
    public static final Column.Text STOP = new Column.Text("stop");
    public static final Column.Text STRATEGY = new Column.Text("strategy");
    public static final Column.Text TABLE = new Column.Text("table");
    public static final Column.Text TEST = new Column.Text("test");

    public static final Column.Whole ASSETS = new Column.Whole("assets");
    public static final Column.Whole EVALUATIONS = new Column.Whole("evaluations");
    public static final Column.Whole EVALUATIONS_TO_TARGET = new Column.Whole("evaluations_to_target");
    public static final Column.Whole FAILED = new Column.Whole("failed", "Failed runs");
    public static final Column.Whole FIRST_FAILED = new Column.Whole("first_failed");
    public static final Column.Whole JOBS = new Column.Whole("jobs");
    public static final Column.Whole MAX_HOLDINGS = new Column.Whole("max_holdings");
    public static final Column.Whole PERIOD = new Column.Whole("period");
    public static final Column.Whole PERIODS = new Column.Whole("periods");
    public static final Column.Whole POSITION = new Column.Whole("position");
    public static final Column.Whole PROBLEMS = new Column.Whole("problems");
    public static final Column.Whole RUN = new Column.Whole("run");
    public static final Column.Whole RUNS = new Column.Whole("runs");
    public static final Column.Whole SECOND_FAILED = new Column.Whole("second_failed");
    public static final Column.Whole SOLVERS = new Column.Whole("solvers");

    public static final Column.Real A12 = new Column.Real("a12", "A12", Notation.TWO_DECIMALS);
    public static final Column.Real BOUND = new Column.Real("bound");
    public static final Column.Real CHI_SQUARED = new Column.Real("chi_squared");
    public static final Column.Real CHI_SQUARED_TIED = new Column.Real("chi_squared_tied");
    public static final Column.Real CRITICAL_DIFFERENCE = new Column.Real("critical_difference");
    public static final Column.Real DRAWDOWN = new Column.Real("drawdown", "Largest drawdown", Notation.PERCENT);
    public static final Column.Real ERT = new Column.Real("ert", "Expected evaluations", Notation.AMOUNT);
    public static final Column.Real ERT_HIGH = new Column.Real("ert_high", "95% interval to", Notation.AMOUNT);
    public static final Column.Real ERT_LOW = new Column.Real("ert_low", "95% interval from", Notation.AMOUNT);
    public static final Column.Real EVALUATIONS_PER_ASSET = new Column.Real("evaluations_per_asset");
    public static final Column.Real F = new Column.Real("f");
    public static final Column.Real FRACTION = new Column.Real("fraction");
    public static final Column.Real GAP = new Column.Real("gap", "Gap", Notation.ROUGH);
    public static final Column.Real GROWTH = new Column.Real("growth", "Growth per period", Notation.SMALL_PERCENT);
    public static final Column.Real GROWTH_LOST =
            new Column.Real("growth_lost", "Growth given up per period", Notation.SMALL_PERCENT);
    public static final Column.Real MAX_MS = new Column.Real("max_ms");
    public static final Column.Real MC_HIGH = new Column.Real("mc_high", "95% interval to", Notation.NUMBER);
    public static final Column.Real MC_LOW = new Column.Real("mc_low", "95% interval from", Notation.NUMBER);
    public static final Column.Real MC_RATIO = new Column.Real("mc_ratio", "By Monte Carlo", Notation.NUMBER);
    public static final Column.Real MEAN_RANK = new Column.Real("mean_rank", "Mean rank", Notation.TWO_DECIMALS);
    public static final Column.Real MEDIAN = new Column.Real("median");
    public static final Column.Real MEDIAN_GAP = new Column.Real("median_gap", "Median gap", Notation.ROUGH);
    public static final Column.Real MEDIAN_MS = new Column.Real("median_ms");
    public static final Column.Real OBJECTIVE = new Column.Real("objective");
    public static final Column.Real P = new Column.Real("p", "P", Notation.EXACT);
    public static final Column.Real P90_MS = new Column.Real("p90_ms");
    public static final Column.Real P99_MS = new Column.Real("p99_ms");
    public static final Column.Real P_HOLM = new Column.Real("p_holm", "p-value, corrected", Notation.ROUGH);
    public static final Column.Real P_VALUE = new Column.Real("p_value", "p-value", Notation.ROUGH);
    public static final Column.Real Q25 = new Column.Real("q25");
    public static final Column.Real Q75 = new Column.Real("q75");
    public static final Column.Real RANK_DIFFERENCE = new Column.Real("rank_difference");
    public static final Column.Real RATIO = new Column.Real("ratio", "Return over risk", Notation.NUMBER);
    public static final Column.Real RETURN =
            new Column.Real("return", "Model's return per period", Notation.SMALL_PERCENT);
    public static final Column.Real RISK = new Column.Real("risk");
    public static final Column.Real SUCCESS_RATE = new Column.Real("success_rate", "Success rate", Notation.PERCENT);
    public static final Column.Real TOTAL_S = new Column.Real("total_s");
    public static final Column.Real VOLATILITY =
            new Column.Real("volatility", "Volatility per period", Notation.SMALL_PERCENT);
    public static final Column.Real WEALTH = new Column.Real("wealth");
    public static final Column.Real WEIGHT = new Column.Real("weight", "Weight", Notation.WEIGHT);

    public static final Column.Reals GAPS = new Column.Reals("gaps");
    public static final Column.Reals WEIGHTS = new Column.Reals("weights");

    public static final Column.Real GROSS = new Column.Real("gross", "Gross exposure", Notation.PERCENT);

    public static final Column.Real NEW_RECORD = new Column.Real("new_record");
    public static final Column.Whole NEW_RECORDS = new Column.Whole("new_records");
    public static final Column.Text CLASS = new Column.Text("class");
    public static final Column.Real ERT_RATIO = new Column.Real("ert_ratio", "Ratio to the best", Notation.AMOUNT);
    public static final Column.Real TYPICAL_GAP = new Column.Real("typical_gap", "Typical gap", Notation.ROUGH);

    public static final Column.Real AOCC = new Column.Real("aocc", "AOCC", Notation.FOUR_DECIMALS);

    public static final Column.Real MEAN_EVALUATIONS = new Column.Real("mean_evaluations");
    public static final Column.Text SERIES = new Column.Text("series");
    public static final Column.Real MEAN_GAP = new Column.Real("mean_gap");
    public static final Column.Real SD_GAP = new Column.Real("sd_gap");
    public static final Column.Text SIGN = new Column.Text("sign");
    public static final Column.Whole WINS = new Column.Whole("wins");
    public static final Column.Whole TIES = new Column.Whole("ties");
    public static final Column.Whole LOSSES = new Column.Whole("losses");
    public static final Column.Real R_PLUS = new Column.Real("r_plus", "R+", Notation.EXACT);
    public static final Column.Real R_MINUS = new Column.Real("r_minus", "R-", Notation.EXACT);
    public static final Column.Whole GRID = new Column.Whole("grid");
    public static final Column.Text VALUE = new Column.Text("value");
    public static final Column.Text SECOND_KEY = new Column.Text("second_key");
    public static final Column.Real SHARE = new Column.Real("share");

    /** In a trace, the evaluations spent at each of its gaps. */
    public static final Column.Reals EVALUATIONS_AT_GAPS = new Column.Reals("evaluations");

    /** The hash of all that a group of jobs depends on, or one of a solver's keys. */
    public static final Column.Text KEY = new Column.Text("key");

    /** In a comparison, what a solver is called in the folder that it came from. */
    public static final Column.Text SOURCE_SOLVER = new Column.Text("source_solver");

    /** A run's gains within its first generation, as evaluations and gaps in turn. */
    public static final Column.Reals EARLY_GAINS = new Column.Reals("early_gains");

    private Columns() {}
}
