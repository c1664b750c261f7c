package org.kellylab.internal.kind.suite.page;

import static org.kellylab.internal.table.Columns.AOCC;
import static org.kellylab.internal.table.Columns.CLASS;
import static org.kellylab.internal.table.Columns.ERT;
import static org.kellylab.internal.table.Columns.ERT_RATIO;
import static org.kellylab.internal.table.Columns.EVALUATIONS;
import static org.kellylab.internal.table.Columns.MEAN_RANK;
import static org.kellylab.internal.table.Columns.NEW_RECORDS;
import static org.kellylab.internal.table.Columns.RUNS;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.SUCCESS_RATE;
import static org.kellylab.internal.table.Columns.TYPICAL_GAP;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.kellylab.internal.report.figure.Axis;
import org.kellylab.internal.report.figure.DotPlot;
import org.kellylab.internal.report.page.Page;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Table;
import org.kellylab.internal.table.Tables;

/** A suite's solvers on each class of problem. */
final class ClassesSection {
    /** Past this many rows, the whole table is no longer taken in at a look. */
    private static final int MOST_OPEN_ROWS = 40;

    private static final int MOST_CLASSES_DRAWN = 24;
    private static final int MOST_SOLVERS_DRAWN = 20;
    private static final int MOST_LONG_LABELS_DRAWN = 5;
    private static final int LEADERS = 3;

    private ClassesSection() {}

    static void fill(Page page, Table summary) {
        Table classes = page.readIfThere(Tables.CLASSES);
        if (classes.isEmpty()) {
            return;
        }
        long records = (long) classes.total(NEW_RECORDS);
        if (records > 0) {
            page.notice((records == 1 ? "One run" : records + " runs")
                    + " beat a best-known reference. The column new_record of runs.csv says by how"
                    + " much, and weights.csv has the portfolios.");
        }
        Map<List<String>, Table> pools = summary.where(RUNS, runs -> runs > 0).groups(CLASS, SOLVER);
        classes = classes.with(Seconds.EXPECTED, row -> {
            Table pool = pools.get(List.of(row.text(CLASS), row.text(SOLVER)));
            return pool == null ? Double.NaN : Seconds.pooled(pool);
        });
        List<Column> brief = List.of(CLASS, SOLVER, SUCCESS_RATE, ERT, ERT_RATIO, Seconds.EXPECTED, MEAN_RANK, AOCC);
        List<Column> columns = new ArrayList<>(brief);
        for (Table budget : page.read(Tables.FIXED_BUDGET).groups(EVALUATIONS).values()) {
            Map<List<String>, Table> gaps = budget.groups(CLASS, SOLVER);
            String heading = "Gap after " + Words.count(budget.number(EVALUATIONS), "evaluation");
            Column.Real column = new Column.Real(heading, heading, Notation.ROUGH);
            columns.add(column);
            classes = classes.with(column, row -> {
                Table gap = gaps.get(List.of(row.text(CLASS), row.text(SOLVER)));
                return gap == null ? Double.NaN : gap.number(TYPICAL_GAP);
            });
        }
        page.heading("By class of problem");
        page.paragraph("Here the expected evaluations pool the runs on all problems of a class. The gap after so many"
                + " evaluations is the geometric mean over problems of the median over runs, and is"
                + " never counted as under the target. ");
        Collection<Table> each = classes.groups(CLASS).values();
        boolean large = each.size() > 1 && classes.rows().size() > MOST_OPEN_ROWS;
        if (large) {
            draw(page, each);
            page.paragraph("The " + LEADERS + " quickest solvers of each class come first, and then the whole table.");
            page.table(
                    each.stream()
                            .map(rows -> rows.first(LEADERS))
                            .reduce(Table::plus)
                            .orElseThrow(),
                    brief);
        }
        page.table(classes, columns, large);
        page.latex("classes", SuitePage.withoutClock(classes, columns));
    }

    private static void draw(Page page, Collection<Table> classes) {
        List<DotPlot> plots = new ArrayList<>();
        for (Table rows : classes.stream().limit(MOST_CLASSES_DRAWN).toList()) {
            List<Row> best = rows.eachRow().stream()
                    .sorted(Comparator.comparingDouble(row -> row.number(MEAN_RANK)))
                    .limit(SolversSection.hasLongLabels(rows) ? MOST_LONG_LABELS_DRAWN : MOST_SOLVERS_DRAWN)
                    .toList();
            double[] ranks =
                    best.stream().mapToDouble(row -> row.number(MEAN_RANK)).toArray();
            plots.add(DotPlot.of(
                    rows.text(CLASS),
                    best.stream().map(row -> row.text(SOLVER)).toList(),
                    Axis.whole("Mean rank (1 is best)").covering(1, best.size()),
                    ranks,
                    ranks,
                    ranks));
        }
        page.figure("classes", "The best solvers of each class by their mean rank over its problems.", plots);
    }
}
