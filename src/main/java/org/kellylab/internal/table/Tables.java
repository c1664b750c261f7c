package org.kellylab.internal.table;

import static org.kellylab.internal.table.Columns.A12;
import static org.kellylab.internal.table.Columns.ADVERSE_MOVE;
import static org.kellylab.internal.table.Columns.AGAINST;
import static org.kellylab.internal.table.Columns.AGAINST_POLICY;
import static org.kellylab.internal.table.Columns.ASSET;
import static org.kellylab.internal.table.Columns.BARRED;
import static org.kellylab.internal.table.Columns.BASIS;
import static org.kellylab.internal.table.Columns.BOUND;
import static org.kellylab.internal.table.Columns.BREAK_EVEN;
import static org.kellylab.internal.table.Columns.CHANCE;
import static org.kellylab.internal.table.Columns.CHANCE_HIGH;
import static org.kellylab.internal.table.Columns.CHANCE_LOW;
import static org.kellylab.internal.table.Columns.CHI_SQUARED;
import static org.kellylab.internal.table.Columns.CHI_SQUARED_TIED;
import static org.kellylab.internal.table.Columns.CORRELATION;
import static org.kellylab.internal.table.Columns.COUPLED_GROWTH;
import static org.kellylab.internal.table.Columns.CRITICAL_DIFFERENCE;
import static org.kellylab.internal.table.Columns.DATE;
import static org.kellylab.internal.table.Columns.DIFFERENCE;
import static org.kellylab.internal.table.Columns.DRAWDOWN;
import static org.kellylab.internal.table.Columns.ERROR;
import static org.kellylab.internal.table.Columns.ERT;
import static org.kellylab.internal.table.Columns.ERT_HIGH;
import static org.kellylab.internal.table.Columns.ERT_LOW;
import static org.kellylab.internal.table.Columns.EVALUATIONS;
import static org.kellylab.internal.table.Columns.EVALUATIONS_AT_GAPS;
import static org.kellylab.internal.table.Columns.EVALUATIONS_PER_ASSET;
import static org.kellylab.internal.table.Columns.EVALUATIONS_TO_TARGET;
import static org.kellylab.internal.table.Columns.F;
import static org.kellylab.internal.table.Columns.FAILED;
import static org.kellylab.internal.table.Columns.FAILED_WINDOWS;
import static org.kellylab.internal.table.Columns.FINAL_WEALTH;
import static org.kellylab.internal.table.Columns.FINDING;
import static org.kellylab.internal.table.Columns.FIRST;
import static org.kellylab.internal.table.Columns.FIRST_FAILED;
import static org.kellylab.internal.table.Columns.FORM;
import static org.kellylab.internal.table.Columns.FRACTION;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GAPS;
import static org.kellylab.internal.table.Columns.GROSS;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.GROWTH_LOST;
import static org.kellylab.internal.table.Columns.HIGH;
import static org.kellylab.internal.table.Columns.HOLDINGS;
import static org.kellylab.internal.table.Columns.JOBS;
import static org.kellylab.internal.table.Columns.LIMIT;
import static org.kellylab.internal.table.Columns.LOW;
import static org.kellylab.internal.table.Columns.MAX_HOLDINGS;
import static org.kellylab.internal.table.Columns.MAX_MS;
import static org.kellylab.internal.table.Columns.MC_HIGH;
import static org.kellylab.internal.table.Columns.MC_LOW;
import static org.kellylab.internal.table.Columns.MC_RATIO;
import static org.kellylab.internal.table.Columns.MEAN;
import static org.kellylab.internal.table.Columns.MEAN_RANK;
import static org.kellylab.internal.table.Columns.MEAN_SD;
import static org.kellylab.internal.table.Columns.MEASURE;
import static org.kellylab.internal.table.Columns.MEDIAN;
import static org.kellylab.internal.table.Columns.MEDIAN_GAP;
import static org.kellylab.internal.table.Columns.MEDIAN_MS;
import static org.kellylab.internal.table.Columns.MEDIAN_NS;
import static org.kellylab.internal.table.Columns.METHOD;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.MU;
import static org.kellylab.internal.table.Columns.NET;
import static org.kellylab.internal.table.Columns.OBJECTIVE;
import static org.kellylab.internal.table.Columns.OBJECTIVE_COST;
import static org.kellylab.internal.table.Columns.OPTIMUM;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.P90_MS;
import static org.kellylab.internal.table.Columns.P99_MS;
import static org.kellylab.internal.table.Columns.P99_NS;
import static org.kellylab.internal.table.Columns.PERIOD;
import static org.kellylab.internal.table.Columns.POINTS;
import static org.kellylab.internal.table.Columns.POLICY;
import static org.kellylab.internal.table.Columns.POSITION;
import static org.kellylab.internal.table.Columns.PROBLEM;
import static org.kellylab.internal.table.Columns.P_HOLM;
import static org.kellylab.internal.table.Columns.P_VALUE;
import static org.kellylab.internal.table.Columns.Q05;
import static org.kellylab.internal.table.Columns.Q25;
import static org.kellylab.internal.table.Columns.Q75;
import static org.kellylab.internal.table.Columns.Q95;
import static org.kellylab.internal.table.Columns.QUANTILE;
import static org.kellylab.internal.table.Columns.RANK_DIFFERENCE;
import static org.kellylab.internal.table.Columns.RATE;
import static org.kellylab.internal.table.Columns.RATIO;
import static org.kellylab.internal.table.Columns.RESAMPLES;
import static org.kellylab.internal.table.Columns.RETURN;
import static org.kellylab.internal.table.Columns.RETURNS;
import static org.kellylab.internal.table.Columns.RISK;
import static org.kellylab.internal.table.Columns.RMS_ERROR;
import static org.kellylab.internal.table.Columns.RUIN_MOVE;
import static org.kellylab.internal.table.Columns.RUN;
import static org.kellylab.internal.table.Columns.SECOND;
import static org.kellylab.internal.table.Columns.SECOND_FAILED;
import static org.kellylab.internal.table.Columns.SETTING;
import static org.kellylab.internal.table.Columns.SETUP_NS;
import static org.kellylab.internal.table.Columns.SHARE_HELD;
import static org.kellylab.internal.table.Columns.SHARPE;
import static org.kellylab.internal.table.Columns.SIGMA;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.SOLVERS;
import static org.kellylab.internal.table.Columns.SOURCE;
import static org.kellylab.internal.table.Columns.STOP;
import static org.kellylab.internal.table.Columns.STOPPED;
import static org.kellylab.internal.table.Columns.SUCCESS_RATE;
import static org.kellylab.internal.table.Columns.TABLE;
import static org.kellylab.internal.table.Columns.TEST;
import static org.kellylab.internal.table.Columns.TOPIC;
import static org.kellylab.internal.table.Columns.TOTAL_S;
import static org.kellylab.internal.table.Columns.TRADE;
import static org.kellylab.internal.table.Columns.TURNOVER;
import static org.kellylab.internal.table.Columns.VARIABLE;
import static org.kellylab.internal.table.Columns.VOLATILITY;
import static org.kellylab.internal.table.Columns.WARNING;
import static org.kellylab.internal.table.Columns.WEIGHT;
import static org.kellylab.internal.table.Columns.WEIGHTS;
import static org.kellylab.internal.table.Columns.WEIGHT_SUM;

import java.util.Map;

/** Every result table, as the jobs, the analysis and the pages share it. Add a new column at the end. */
public final class Tables {
    /** What stands for a failed job in the columns {@code stop} and {@code basis}. */
    public static final String FAILED_JOB = "failed";

    // Every kind. In the files, the jobs' labels follow the first column.
    public static final Schema ERRORS = Schema.of("errors", TABLE, RUN, ERROR);
    public static final Schema TIMES = Schema.of("times", TABLE, JOBS, TOTAL_S, MEDIAN_MS, P90_MS, P99_MS, MAX_MS);

    // Suites, and the runs of the paper.
    public static final Schema PROBLEMS = Schema.of(
            "problems",
            PROBLEM,
            MODEL,
            P,
            Columns.ASSETS,
            MAX_HOLDINGS,
            OBJECTIVE,
            BOUND,
            GAP,
            OPTIMUM,
            WEIGHTS,
            ERROR,
            Columns.CLASS);
    public static final Schema ASSETS = Schema.of("assets", PROBLEM, POSITION, ASSET);
    public static final Schema RUNS = Schema.of(
            "runs",
            PROBLEM,
            MODEL,
            P,
            SOLVER,
            RUN,
            EVALUATIONS,
            OBJECTIVE,
            GAP,
            STOP,
            EVALUATIONS_TO_TARGET,
            OPTIMUM,
            ERROR,
            Columns.NEW_RECORD);
    public static final Schema TRACES = Schema.of("traces", PROBLEM, MODEL, P, SOLVER, RUN, EVALUATIONS_AT_GAPS, GAPS);
    public static final Schema FIRST_GENERATION =
            Schema.of("first-generation", PROBLEM, MODEL, P, SOLVER, RUN, Columns.EARLY_GAINS);
    public static final Schema RUN_WEIGHTS = Schema.of("weights", PROBLEM, MODEL, P, SOLVER, RUN, WEIGHTS);
    public static final Schema SUMMARY = Schema.of(
            "summary",
            PROBLEM,
            MODEL,
            P,
            SOLVER,
            SUCCESS_RATE,
            ERT,
            MEDIAN_GAP,
            ERT_LOW,
            ERT_HIGH,
            Columns.RUNS,
            FAILED,
            OPTIMUM,
            Columns.CLASS);
    public static final Schema CLASSES = Schema.of(
            "classes",
            Columns.CLASS,
            SOLVER,
            Columns.PROBLEMS,
            SUCCESS_RATE,
            ERT,
            Columns.ERT_RATIO,
            MEAN_RANK,
            Columns.NEW_RECORDS,
            FAILED);
    public static final Schema FIXED_BUDGET =
            Schema.of("fixed-budget", Columns.CLASS, SOLVER, EVALUATIONS, Columns.TYPICAL_GAP, MEAN_RANK, FAILED);
    public static final Schema CONVERGENCE =
            Schema.of("convergence", PROBLEM, MODEL, P, SOLVER, EVALUATIONS, Q25, MEDIAN, Q75, FAILED);
    public static final Schema ECDF =
            Schema.of("ecdf", Columns.ASSETS, HOLDINGS, SOLVER, EVALUATIONS_PER_ASSET, FRACTION, FAILED);
    public static final Schema PAIRWISE =
            Schema.of("pairwise", PROBLEM, MODEL, P, FIRST, SECOND, A12, P_VALUE, P_HOLM, FIRST_FAILED, SECOND_FAILED);
    public static final Schema PAIRWISE_BEST = PAIRWISE.named("pairwise-best");
    public static final Schema RANKS = Schema.of("ranks", SOLVER, MEAN_RANK, FAILED);
    public static final Schema RANK_TESTS =
            Schema.of("rank-tests", FIRST, SECOND, RANK_DIFFERENCE, P_VALUE, P_HOLM, FIRST_FAILED, SECOND_FAILED);
    public static final Schema FRIEDMAN = Schema.of(
            "friedman",
            Columns.PROBLEMS,
            SOLVERS,
            CHI_SQUARED,
            CHI_SQUARED_TIED,
            F,
            P_VALUE,
            CRITICAL_DIFFERENCE,
            TEST,
            FAILED);

    public static final Schema GROUPS = Schema.of(
            "jobs",
            TABLE,
            PROBLEM,
            MODEL,
            P,
            Columns.ASSETS,
            MAX_HOLDINGS,
            Columns.CLASS,
            SOLVER,
            Columns.STRATEGY,
            JOBS,
            Columns.KEY);

    // Comparisons, beside a suite's tables.
    public static final Schema SOURCES = Schema.of("sources", SOLVER, SOURCE, Columns.SOURCE_SOLVER, Columns.RUNS);

    // The paper. Its other tables have a column for each asset after these.
    public static final Schema FIGURE1 = Schema.of("figure1", MODEL, P, RUN, RETURN, RISK, OBJECTIVE, GAP, WEIGHT_SUM);
    public static final Schema FIGURE2 = FIGURE1.named("figure2");
    public static final Schema FIGURE3 = Schema.of("figure3", MODEL, SOURCE, P, RATIO, MC_RATIO, MC_LOW, MC_HIGH);
    public static final Schema FINDINGS = Schema.of("findings", TOPIC, FINDING);
    public static final Schema TABLE1 = Schema.of("table1", ASSET, MEAN, MU, SIGMA);
    public static final Schema TABLE2 = Schema.of("table2", ASSET);
    public static final Schema TABLE3 = Schema.of("table3", SOURCE, P);
    public static final Schema TABLE4 = TABLE3.named("table4");
    public static final Schema PAPER_PORTFOLIOS =
            Schema.of("portfolios", MODEL, SOURCE, P, RETURN, RISK, OBJECTIVE, GAP);

    // The cost of evaluation.
    public static final Schema COST = Schema.of(
            "cost", MODEL, METHOD, Columns.ASSETS, POINTS, RMS_ERROR, MEDIAN_NS, P99_NS, SETUP_NS, BREAK_EVEN, BASIS);
    public static final Schema COST_GROWTH = Schema.of("growth", MODEL, METHOD, VARIABLE, FORM, RATE);
    public static final Schema SOLVE =
            Schema.of("solve", MODEL, SOLVER, Columns.ASSETS, EVALUATIONS, GAP, MEDIAN_NS, P99_NS);
    public static final Schema LOSS =
            Schema.of("loss", MODEL, VOLATILITY, CORRELATION, MEAN_SD, GROWTH, COUPLED_GROWTH, GROWTH_LOST, GAP);

    // The report of optimize.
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

    // Growth against the chance of a drawdown.
    public static final Schema DRAWDOWNS = Schema.of(
            "drawdowns",
            MODEL,
            METHOD,
            SETTING,
            GROWTH,
            GROWTH_LOST,
            CHANCE,
            CHANCE_LOW,
            CHANCE_HIGH,
            BOUND,
            GROSS,
            GAP,
            ERROR);

    // Backtests.
    public static final Schema PERIODS =
            Schema.of("periods", RUN, PERIOD, DATE, RETURNS, POLICY).keeping(BARRED, STOPPED);
    public static final Schema WINDOWS = Schema.of(
                    "windows", MODEL, P, RUN, DATE, OBJECTIVE, GAP, OPTIMUM, ERROR, POLICY)
            .keeping(Columns.WEIGHTS, Columns.WARNING);
    public static final Schema WINDOW_WEIGHTS = Schema.of("weights", MODEL, P, RUN, DATE, ASSET, WEIGHT, POLICY);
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

    private Tables() {}

    /**
     * What a failed job leaves in its own table. The cost table's {@code error} is a number, so no cause goes there.
     */
    public static Row failure(String table, String cause) {
        return Row.stored(
                table,
                table.equals(COST.name())
                        ? Map.of(BASIS.name(), FAILED_JOB)
                        : Map.of(STOP.name(), FAILED_JOB, ERROR.name(), cause));
    }
}
