package org.kellylab.internal.report.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.kellylab.internal.report.canvas.Canvas;
import org.kellylab.internal.report.canvas.Label;
import org.kellylab.internal.report.canvas.Pen;

/** Named rows, each with values along one axis. A series' x are the numbers of its rows, and its intervals are bars. */
public final class DotPlot extends Panel {
    private static final double ROW = 16;
    private static final double STEP = 7;
    private static final double LINE = 13;

    private final List<String> rows;
    private final Axis axis;

    private final boolean shared;
    private final boolean legend;
    private final boolean wide;
    private final double rowHeight;

    /** Each series has a value in several rows. Within a row the series stand under one another. */
    public static DotPlot grouped(String title, List<String> rows, Axis axis, List<Series> series) {
        return new DotPlot(
                title, rows, axis, series.stream().map(Series::marked).toList(), true, true);
    }

    /** Each row belongs to one of the series, which the legend names. */
    public static DotPlot keyed(String title, List<String> rows, Axis axis, List<Series> series) {
        return new DotPlot(
                title, rows, axis, series.stream().map(Series::marked).toList(), false, true);
    }

    /** Each row is a series of its own, with a value and a bar. */
    public static DotPlot of(String title, List<String> rows, Axis axis, double[] values, double[] low, double[] high) {
        List<Series> series = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            series.add(Series.line(rows.get(i), new double[] {i}, new double[] {values[i]})
                    .within(new double[] {low[i]}, new double[] {high[i]})
                    .marked());
        }
        return new DotPlot(title, rows, axis, series, false, false);
    }

    private DotPlot(String title, List<String> rows, Axis axis, List<Series> all, boolean shared, boolean legend) {
        super(title, Axis.whole(""), axis, all);
        this.rows = rows;
        this.axis = axis;
        this.shared = shared;
        this.legend = legend;

        wide = rows.stream().anyMatch(name -> Label.widthOf(name) > Figure.COLUMN)
                || Set.copyOf(cut(Figure.COLUMN)).size() < Set.copyOf(rows).size();
        rowHeight = (wide ? ROW + LINE + 2 : rows.size() < 8 ? 1.5 * ROW : ROW)
                + (shared ? STEP * (series().size() - 1) : 0);
    }

    @Override
    Stream<String> names() {
        return Stream.concat(super.names(), rows.stream());
    }

    /** Names that are wider than a column, or would be cut to look alike, get two lines of a whole page. */
    @Override
    boolean isWide() {
        return wide;
    }

    private List<String> cut(double width) {
        return Label.apart(rows, 0.5 * width).stream()
                .map(name -> Label.fitted(name, 0.7 * width))
                .toList();
    }

    @Override
    boolean needsLegend() {
        return legend;
    }

    @Override
    double height(String shownTitle, double width) {
        return Frame.head(shownTitle, width) + rowHeight * rows.size() + Frame.FOOT;
    }

    @Override
    void paint(Canvas canvas, String shownTitle, double width, Pens pens) {
        List<List<String>> names = wide
                ? rows.stream().map(name -> Label.wrapped(name, 0.7 * width)).toList()
                : cut(width).stream().map(List::of).toList();
        double widest = names.stream()
                .flatMap(List::stream)
                .mapToDouble(Label::widthOf)
                .max()
                .orElse(0);
        Frame frame = Frame.titled(canvas, shownTitle, Math.ceil(widest + 14), width, height(shownTitle, width));
        List<Series> series = series();
        Scale scale = frame.across(canvas, axis, values());
        frame.outline(canvas);
        for (int row = 0; row < names.size(); row++) {
            List<String> lines = names.get(row);
            for (int line = 0; line < lines.size(); line++) {
                double y = frame.top() + rowHeight * (row + 0.5) + 4 + LINE * (line - (lines.size() - 1) / 2.0);
                canvas.text(Label.at(lines.get(line), frame.left() - 7, y, 1));
            }
        }
        for (int k = 0; k < series.size(); k++) {
            Series one = series.get(k);
            Pen pen = pens.of(one.name());
            canvas.begin(pen);
            for (int i = 0; i < one.x().length; i++) {
                double y = frame.top()
                        + rowHeight * (one.x()[i] + 0.5)
                        + (shared ? STEP * (k - (series.size() - 1) / 2.0) : 0);
                if (axis.shows(one.low()[i]) && axis.shows(one.high()[i])) {
                    canvas.rule(
                            frame.left() + scale.place(one.low()[i]),
                            y,
                            frame.left() + scale.place(one.high()[i]),
                            y,
                            pen.colour(),
                            Pen.WIDTH);
                }
                pen.mark(canvas, frame.left() + scale.place(one.y()[i]), y);
            }
            canvas.end();
        }
    }
}
