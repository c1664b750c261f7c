package org.kellylab.internal.kind.suite.page;

import static org.kellylab.internal.table.Columns.ERT;
import static org.kellylab.internal.table.Columns.JOBS;
import static org.kellylab.internal.table.Columns.MEAN_EVALUATIONS;
import static org.kellylab.internal.table.Columns.MEDIAN_MS;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PROBLEM;
import static org.kellylab.internal.table.Columns.RUNS;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.SUCCESS_RATE;
import static org.kellylab.internal.table.Columns.TOTAL_S;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Table;

/** Running times by the clock. They vary from run to run, so only the page shows them. */
final class Seconds {
    static final Column.Real EXPECTED = new Column.Real("seconds", "Expected seconds", Notation.ROUGH);

    /** What all of a row's runs took until they reached the target or ended. */
    private static final Column.Real SPENT = new Column.Real("spent_seconds");

    private Seconds() {}

    /** A summary with its seconds, which are empty for jobs that were never timed. */
    static Table beside(Table summary, Table times) {
        Map<List<String>, Table> timed = times.columns().contains(SOLVER.name())
                ? times.where(MEDIAN_MS, time -> time > 0).groups(PROBLEM, MODEL, P, SOLVER)
                : Map.of();
        return summary.with(SPENT, row -> {
                    Table own = timed.get(
                            Stream.of(PROBLEM, MODEL, P, SOLVER).map(row::text).toList());
                    // A run may go on past the target, and that part of its time does not count.
                    double part = successes(row) > 0
                            ? row.number(ERT) * row.number(SUCCESS_RATE) / row.number(MEAN_EVALUATIONS)
                            : 1;
                    return own == null || row.text(MEAN_EVALUATIONS).isEmpty()
                            ? Double.NaN
                            : own.number(TOTAL_S) / own.number(JOBS) * row.number(RUNS) * part;
                })
                .with(EXPECTED, row -> row.number(SPENT) / successes(row));
    }

    /** Over the runs of several rows that have their seconds. */
    static double pooled(Table rows) {
        return rows.total(SPENT) / (SuiteAnswer.successRate(rows) * rows.total(RUNS));
    }

    private static double successes(Row row) {
        return row.number(SUCCESS_RATE) * row.number(RUNS);
    }
}
