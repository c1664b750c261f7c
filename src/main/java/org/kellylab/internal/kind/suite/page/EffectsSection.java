package org.kellylab.internal.kind.suite.page;

import static org.kellylab.internal.table.Columns.AOCC;
import static org.kellylab.internal.table.Columns.CLASS;
import static org.kellylab.internal.table.Columns.GRID;
import static org.kellylab.internal.table.Columns.KEY;
import static org.kellylab.internal.table.Columns.SECOND_KEY;
import static org.kellylab.internal.table.Columns.SHARE;
import static org.kellylab.internal.table.Columns.SOLVERS;
import static org.kellylab.internal.table.Columns.STRATEGY;
import static org.kellylab.internal.table.Columns.VALUE;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.kellylab.internal.report.figure.Axis;
import org.kellylab.internal.report.figure.DotPlot;
import org.kellylab.internal.report.figure.Series;
import org.kellylab.internal.report.page.Page;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Table;
import org.kellylab.internal.table.Tables;

/** For each grid of solvers, what its keys do to the AOCC of each class. */
final class EffectsSection {
    private static final int MOST_GRIDS = 12;
    private static final int MOST_CLASSES = 12;
    private static final int MOST_VALUES_DRAWN = 60;
    private static final int MOST_PAIRS = 10;

    /** A longer key with its value, such as a formula, is numbered in the figure and spelt out in its legend. */
    private static final int LONGEST_NAME = 28;

    private EffectsSection() {}

    static void fill(Page page) {
        Collection<Table> grids = page.readIfThere(Tables.EFFECTS).groups(GRID).values();
        if (grids.isEmpty()) {
            return;
        }
        page.heading("Which keys matter");
        page.paragraph("A key's share is the part of the variance of AOCC, over a grid's solvers on one class, that its"
                + " value explains. A pair's share is what the two explain together beyond their own. The rest"
                + " belongs to three keys or more. Chance adds to every share, most where runs are few."
                + " solvers.csv has each solver's keys, and effects.csv every grid, class and pair.");
        int number = 0;
        for (Table grid : grids.stream().limit(MOST_GRIDS).toList()) {
            List<Table> classes =
                    grid.groups(CLASS).values().stream().limit(MOST_CLASSES).toList();
            Table values = classes.get(0).where(SECOND_KEY, "");
            boolean paired = values.groups(KEY).size() > 1;
            page.paragraph("Grid " + grid.text(GRID) + " has "
                    + Words.count(values.where(KEY, values.text(KEY)).total(SOLVERS), "solver") + " of the strategy "
                    + grid.text(STRATEGY)
                    + (paired
                            ? ". Its first table has the shares of the keys and of the largest pairs, and"
                                    + " its second the mean AOCC at each value."
                            : ", and one key that varies."));
            page.figure(
                    ++number == 1 ? "effects" : "effects" + number,
                    "The mean AOCC of the solvers that have each value; further right is better. A"
                            + " bar starts at the mean of the whole grid.",
                    values.rows().size() > MOST_VALUES_DRAWN
                            ? List.of()
                            : classes.stream().map(EffectsSection::plot).toList());
            Table shares = Stream.concat(
                            largestFirst(grid.where(SECOND_KEY, "")),
                            largestFirst(grid.whereText(SECOND_KEY, key -> !key.isEmpty()))
                                    .limit(MOST_PAIRS))
                    .reduce(Table::plus)
                    .orElseThrow();
            byClass(
                    page,
                    paired ? shares : shares.first(0),
                    SECOND_KEY.headed("Paired with"),
                    classes,
                    SHARE.headed("", Notation.WEIGHT));
            byClass(page, values, VALUE, classes, AOCC);
        }
    }

    /** A row for each key or pair, by the sum of its shares. */
    private static Stream<Table> largestFirst(Table rows) {
        return rows.groups(KEY, SECOND_KEY).values().stream()
                .sorted(Comparator.comparingDouble(own -> -own.where(VALUE, own.text(VALUE))
                        .where(SHARE, share -> share > 0)
                        .total(SHARE)))
                .map(own -> own.first(1));
    }

    /** The rows, with a column of the figure for each class. */
    private static void byClass(Page page, Table rows, Column detail, List<Table> classes, Column.Real figure) {
        List<Column> columns = new ArrayList<>(List.of(KEY, detail));
        Table wide = rows;
        for (Table own : classes) {
            Column.Real column = new Column.Real("class " + own.text(CLASS), own.text(CLASS), figure.notation());
            Map<List<String>, Table> cells = own.groups(KEY, VALUE, SECOND_KEY);
            columns.add(column);
            wide = wide.with(column, row -> {
                Table cell = cells.get(
                        Stream.of(KEY, VALUE, SECOND_KEY).map(row::text).toList());
                return cell == null ? Double.NaN : cell.number(figure);
            });
        }
        page.table(wide, columns);
    }

    private static DotPlot plot(Table effects) {
        List<String> names = new ArrayList<>();
        List<Series> dots = new ArrayList<>();
        for (Table values : effects.where(SECOND_KEY, "").groups(KEY).values()) {
            String key = values.text(KEY);
            double mean = values.total(AOCC) / values.rows().size();
            int number = 0;
            for (Row row : values.eachRow()) {
                String name = key + " = " + row.text(VALUE);
                String numbered = key + " " + ++number;
                boolean fits = name.length() <= LONGEST_NAME;
                double[] aocc = {row.number(AOCC)};
                dots.add(Series.line(fits ? key : numbered + ": " + row.text(VALUE), new double[] {names.size()}, aocc)
                        .within(new double[] {mean}, aocc));
                names.add(fits ? name : numbered);
            }
        }
        return DotPlot.keyed(effects.text(CLASS), names, Axis.linear("Mean AOCC"), dots);
    }
}
