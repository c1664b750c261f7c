package org.kellylab.internal.kind.suite.page;

import static org.kellylab.internal.table.Columns.AOCC;
import static org.kellylab.internal.table.Columns.ERT;
import static org.kellylab.internal.table.Columns.FAILED;
import static org.kellylab.internal.table.Columns.LOSSES;
import static org.kellylab.internal.table.Columns.MEAN_RANK;
import static org.kellylab.internal.table.Columns.RUNS;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.SUCCESS_RATE;
import static org.kellylab.internal.table.Columns.TIES;
import static org.kellylab.internal.table.Columns.WINS;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.kellylab.internal.kind.suite.SuiteStudy;
import org.kellylab.internal.report.page.DisplayTable;
import org.kellylab.internal.report.page.Page;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.statistics.Quantiles;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Table;
import org.kellylab.internal.table.Tables;

/** A row for each solver of a suite, the best first. */
final class SolversSection {
    private static final Column.Whole SOLVED = new Column.Whole("solved", "Problems always solved");
    private static final Column.Real MEDIAN_ERT = ERT.headed("Expected evaluations, median problem");
    private static final Column.Real MEDIAN_SECONDS = Seconds.EXPECTED.headed("Expected seconds, median problem");
    private static final Column.Real LEAD = new Column.Real("lead", "p-value of the first's lead", Notation.ROUGH);

    private static final int LONG_LABEL = 60;
    private static final int MOST_OPEN_ROWS = 100;
    private static final int FIRST_OF_MANY = 10;

    private SolversSection() {}

    static Table overall(Table summary, Table ranks) {
        Map<List<String>, Table> ranked = ranks.groups(SOLVER);
        Map<List<String>, Table> solvers = summary.where(RUNS, runs -> runs > 0).groups(SOLVER);
        Set<List<String>> order = new LinkedHashSet<>(ranked.keySet());
        order.addAll(solvers.keySet());
        Function<Row, Table> own = row -> Objects.requireNonNull(solvers.get(List.of(row.text(SOLVER))));
        return new Table(List.of(SOLVER.name()), List.copyOf(order))
                .with(MEAN_RANK, cell(ranks, MEAN_RANK))
                .with(SUCCESS_RATE, row -> SuiteAnswer.successRate(own.apply(row)))
                .with(
                        SOLVED,
                        row -> own.apply(row)
                                .where(SUCCESS_RATE, rate -> rate == 1)
                                .rows()
                                .size())
                .with(ERT, row -> median(own.apply(row), ERT))
                .with(MEDIAN_SECONDS, row -> median(own.apply(row), Seconds.EXPECTED))
                .with(
                        AOCC,
                        row -> own.apply(row).total(AOCC)
                                / own.apply(row).rows().size())
                .with(FAILED, row -> own.apply(row).total(FAILED));
    }

    /** Returns the table for the terminal, which has the totals against a control if there are any. */
    static DisplayTable fill(Page page, Table overall, Map<String, Double> lead, Table totals) {
        page.heading("Solvers");
        double perAsset = page.number(SuiteStudy.BUDGET_PER_ASSET.key());
        page.paragraph("A run succeeds when its gap, the relative distance from the optimum, reaches "
                + Words.amount(page.number("target")) + " within "
                + (perAsset > 0
                        ? Words.count(perAsset, "evaluation") + " for each asset"
                        : Words.count(page.number("budget"), "evaluation"))
                + ". The expected evaluations (the expected running time, ERT) are all evaluations"
                + " spent over the number of successes. A failed run counts as unsuccessful at"
                + " the full budget. The exact solver has no budget, and is not ranked.");
        page.paragraph(measures(page, overall));
        List<Column> columns = SuitePage.withFailures(
                overall, SOLVER, MEAN_RANK, SUCCESS_RATE, SOLVED, MEDIAN_ERT, MEDIAN_SECONDS, AOCC);
        page.latex("ranks", SuitePage.withoutClock(overall, columns));
        bestFirst(
                page,
                overall.with(LEAD, row -> lead.getOrDefault(row.text(SOLVER), Double.NaN)),
                Stream.concat(columns.stream(), Stream.of(LEAD)).toList());

        Table printed = overall;
        if (!totals.isEmpty()) {
            columns.remove(SOLVED);
            for (Column.Whole column : List.of(WINS, TIES, LOSSES)) {
                printed = printed.with(column, cell(totals, column));
                columns.add(column);
            }
        }
        if (hasLongLabels(overall)) {
            // A label in front would push the figures out of sight.
            Collections.rotate(columns, -1);
        }
        return SuitePage.withoutClock(printed, columns);
    }

    static boolean hasLongLabels(Table solvers) {
        return solvers.texts(SOLVER).stream().anyMatch(label -> label.length() > LONG_LABEL);
    }

    /** A long table is folded, with its first rows in sight. */
    static void bestFirst(Page page, Table solvers, List<Column> columns) {
        boolean many = solvers.rows().size() > MOST_OPEN_ROWS;
        if (many) {
            page.paragraph("The best " + FIRST_OF_MANY + " solvers come first, and then the whole table.");
            page.table(solvers.first(FIRST_OF_MANY), columns);
        }
        page.table(solvers, columns, many);
    }

    private static String measures(Page page, Table overall) {
        Set<String> ranked = Set.copyOf(page.readIfThere(Tables.CLASSES).texts(SOLVER));
        boolean lacking = !overall.where(row -> row.text(AOCC).isEmpty()
                        && (ranked.contains(row.text(SOLVER))
                                || !row.text(MEAN_RANK).isEmpty()))
                .isEmpty();
        return "The AOCC is the mean area over the convergence curve: near 1 for a run that reaches the target at"
                + " once, and 0 for one that fails or whose gap stays above 100."
                + (lacking ? " It is missing where runs come from a release before 1.4, which did not measure it." : "")
                + (overall.where(MEDIAN_SECONDS, seconds -> seconds > 0).isEmpty()
                        ? ""
                        : " The expected seconds are the expected evaluations at the pace of the solver's own jobs."
                                + " They vary with the machine and its load, and the first jobs of a run are slower.");
    }

    /** A solver's figure in a table that may lack the solver. */
    private static ToDoubleFunction<Row> cell(Table table, Column.Numeric column) {
        Map<List<String>, Table> solvers = table.groups(SOLVER);
        return row -> {
            Table own = solvers.get(List.of(row.text(SOLVER)));
            return own == null ? Double.NaN : own.number(column);
        };
    }

    private static double median(Table rows, Column.Real column) {
        return rows.texts(column).contains("") ? Double.NaN : new Quantiles(rows.numbers(column)).at(0.5);
    }
}
