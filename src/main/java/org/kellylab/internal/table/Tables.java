package org.kellylab.internal.table;

import static org.kellylab.internal.table.Columns.A12;
import static org.kellylab.internal.table.Columns.ASSET;
import static org.kellylab.internal.table.Columns.BASIS;
import static org.kellylab.internal.table.Columns.BOUND;
import static org.kellylab.internal.table.Columns.CHI_SQUARED;
import static org.kellylab.internal.table.Columns.CHI_SQUARED_TIED;
import static org.kellylab.internal.table.Columns.CRITICAL_DIFFERENCE;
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
import static org.kellylab.internal.table.Columns.FIRST;
import static org.kellylab.internal.table.Columns.FIRST_FAILED;
import static org.kellylab.internal.table.Columns.FRACTION;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GAPS;
import static org.kellylab.internal.table.Columns.HOLDINGS;
import static org.kellylab.internal.table.Columns.JOBS;
import static org.kellylab.internal.table.Columns.MAX_HOLDINGS;
import static org.kellylab.internal.table.Columns.MAX_MS;
import static org.kellylab.internal.table.Columns.MEAN_RANK;
import static org.kellylab.internal.table.Columns.MEDIAN;
import static org.kellylab.internal.table.Columns.MEDIAN_GAP;
import static org.kellylab.internal.table.Columns.MEDIAN_MS;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.OBJECTIVE;
import static org.kellylab.internal.table.Columns.OPTIMUM;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.P90_MS;
import static org.kellylab.internal.table.Columns.P99_MS;
import static org.kellylab.internal.table.Columns.POSITION;
import static org.kellylab.internal.table.Columns.PROBLEM;
import static org.kellylab.internal.table.Columns.P_HOLM;
import static org.kellylab.internal.table.Columns.P_VALUE;
import static org.kellylab.internal.table.Columns.Q25;
import static org.kellylab.internal.table.Columns.Q75;
import static org.kellylab.internal.table.Columns.RANK_DIFFERENCE;
import static org.kellylab.internal.table.Columns.RUN;
import static org.kellylab.internal.table.Columns.SECOND;
import static org.kellylab.internal.table.Columns.SECOND_FAILED;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.SOLVERS;
import static org.kellylab.internal.table.Columns.SOURCE;
import static org.kellylab.internal.table.Columns.STOP;
import static org.kellylab.internal.table.Columns.SUCCESS_RATE;
import static org.kellylab.internal.table.Columns.TABLE;
import static org.kellylab.internal.table.Columns.TEST;
import static org.kellylab.internal.table.Columns.TOTAL_S;
import static org.kellylab.internal.table.Columns.WEIGHTS;

import java.util.Map;

/**
 * The tables of every kind, and those of a suite, which comparisons and the status read too. Each other kind declares
 * its
 * own beside its jobs. Add a new column at the end.
 */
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
            Columns.NEW_RECORD,
            Columns.AOCC);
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
            Columns.CLASS,
            Columns.AOCC,
            Columns.MEAN_EVALUATIONS);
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
            FAILED,
            Columns.AOCC);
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

    public static final Schema DYNAMICS = Schema.of(
            "dynamics", PROBLEM, MODEL, P, SOLVER, EVALUATIONS, Columns.SERIES, Q25, MEDIAN, Q75, Columns.RUNS);
    public static final Schema VERSUS = Schema.of(
            "versus",
            PROBLEM,
            SOLVER,
            Columns.MEAN_GAP,
            Columns.SD_GAP,
            P_VALUE,
            Columns.SIGN,
            MODEL,
            P,
            Columns.CLASS,
            P_HOLM,
            Columns.RUNS,
            FAILED);
    public static final Schema VERSUS_TOTALS = Schema.of(
            "versus-totals",
            SOLVER,
            Columns.PROBLEMS,
            Columns.WINS,
            Columns.TIES,
            Columns.LOSSES,
            Columns.R_PLUS,
            Columns.R_MINUS,
            P_VALUE,
            P_HOLM,
            Columns.SIGN,
            FAILED);
    public static final Schema EFFECTS = Schema.of(
            "effects",
            Columns.GRID,
            Columns.STRATEGY,
            Columns.CLASS,
            Columns.KEY,
            Columns.VALUE,
            Columns.SECOND_KEY,
            Columns.AOCC,
            Columns.SHARE,
            SOLVERS);

    /** A column for each key follows these. */
    public static final Schema SOLVER_KEYS =
            Schema.of("solvers", SOLVER, Columns.CLASS, Columns.STRATEGY, Columns.GRID);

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

    private Tables() {}

    /**
     * What a failed job leaves in its own table. The cost table's {@code error} is a number, so no cause goes there.
     */
    public static Row failure(String table, String cause) {
        return Row.stored(
                table,
                table.equals("cost")
                        ? Map.of(BASIS.name(), FAILED_JOB)
                        : Map.of(STOP.name(), FAILED_JOB, ERROR.name(), cause));
    }
}
