package org.kellylab.internal.kind.tune;

import static org.kellylab.internal.table.Columns.A12;
import static org.kellylab.internal.table.Columns.ERROR;
import static org.kellylab.internal.table.Columns.EVALUATIONS;
import static org.kellylab.internal.table.Columns.EVALUATIONS_TO_TARGET;
import static org.kellylab.internal.table.Columns.FAILED;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PROBLEM;
import static org.kellylab.internal.table.Columns.PROBLEMS;
import static org.kellylab.internal.table.Columns.P_HOLM;
import static org.kellylab.internal.table.Columns.P_VALUE;
import static org.kellylab.internal.table.Columns.RUN;
import static org.kellylab.internal.table.Columns.RUNS;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.STOP;
import static org.kellylab.internal.table.Columns.STRATEGY;

import java.util.List;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Columns;
import org.kellylab.internal.table.Schema;

/** The tables of {@code kind = "tune"}, and the columns that only they have. docs/tuning.md says what each means. */
public final class TuningTables {
    /** In the column {@code version}. */
    public static final String AS_GIVEN = "default";

    public static final String AS_TUNED = "tuned";

    public static final Column.Text DEFAULT_VALUE = new Column.Text("default");
    public static final Column.Text ELITES = new Column.Text("elites");
    public static final Column.Text PARAMETER = new Column.Text("parameter");
    public static final Column.Text RANGE = new Column.Text("range");
    public static final Column.Text SETTINGS = new Column.Text("settings");
    public static final Column.Text TUNED_VALUE = new Column.Text("tuned");
    public static final Column.Text VERSION = new Column.Text("version");

    /** The lines of a {@code [[solver]]} table, but for its name and strategy. */
    public static final Column.Text TOML_LINES = new Column.Text("toml");

    public static final Column.Whole BETTER = new Column.Whole("better");
    public static final Column.Whole CANDIDATE = new Column.Whole("candidate");
    public static final Column.Whole ENTRANTS = new Column.Whole("candidates");
    public static final Column.Whole INSTANCE = new Column.Whole("instance");
    public static final Column.Whole INSTANCES = new Column.Whole("instances");
    public static final Column.Whole ITERATION = new Column.Whole("iteration");
    public static final Column.Whole PARENT = new Column.Whole("parent");
    public static final Column.Whole WORSE = new Column.Whole("worse");

    public static final Column.Real COST_RATIO = new Column.Real("cost_ratio");
    public static final Column.Real DEFAULT_COST = new Column.Real("default_cost");
    public static final Column.Real DEFAULT_ERT = new Column.Real("default_ert");
    public static final Column.Real DEFAULT_SUCCESS = new Column.Real("default_success");
    public static final Column.Real RUN_COST = new Column.Real("cost");
    public static final Column.Real SHORTFALL = new Column.Real("shortfall");
    public static final Column.Real TUNED_COST = new Column.Real("tuned_cost");
    public static final Column.Real TUNED_ERT = new Column.Real("tuned_ert");
    public static final Column.Real TUNED_SUCCESS = new Column.Real("tuned_success");

    private static final List<Column> OF_A_RUN = List.of(
            PROBLEM, MODEL, P, EVALUATIONS, EVALUATIONS_TO_TARGET, SHORTFALL, STOP, RUN_COST, ERROR, Columns.AOCC);

    // From the jobs.
    public static final Schema TRAINING =
            Schema.of("training", SOLVER, ITERATION, CANDIDATE, INSTANCE).and(OF_A_RUN);
    public static final Schema CANDIDATES =
            Schema.of("candidates", SOLVER, CANDIDATE, ITERATION, PARENT, RUNS, SETTINGS);
    public static final Schema RACES =
            Schema.of("races", SOLVER, ITERATION, ENTRANTS, INSTANCES, RUNS, ELITES, SETTINGS);
    public static final Schema PARAMETERS =
            Schema.of("parameters", SOLVER, PARAMETER, RANGE, DEFAULT_VALUE, TUNED_VALUE);
    public static final Schema WINNERS = Schema.of(
                    "tuned", SOLVER, STRATEGY, ENTRANTS, RUNS, FAILED, CANDIDATE, SETTINGS)
            .keeping(TOML_LINES);
    public static final Schema TEST_RUNS =
            Schema.of("test-runs", SOLVER, VERSION, RUN).and(OF_A_RUN);

    // From the analysis.
    public static final Schema TESTS = Schema.of(
            "tests",
            SOLVER,
            PROBLEM,
            MODEL,
            P,
            RUNS,
            DEFAULT_SUCCESS,
            TUNED_SUCCESS,
            DEFAULT_ERT,
            TUNED_ERT,
            DEFAULT_COST,
            TUNED_COST,
            A12,
            P_VALUE,
            P_HOLM);
    public static final Schema VERDICTS = Schema.of(
            "verdicts",
            SOLVER,
            PROBLEMS,
            BETTER,
            WORSE,
            DEFAULT_SUCCESS,
            TUNED_SUCCESS,
            DEFAULT_COST,
            TUNED_COST,
            COST_RATIO,
            FAILED);

    private TuningTables() {}
}
