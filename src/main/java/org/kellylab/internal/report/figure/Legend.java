package org.kellylab.internal.report.figure;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.kellylab.internal.report.canvas.Canvas;
import org.kellylab.internal.report.canvas.Label;
import org.kellylab.internal.report.canvas.Pen;

/** A sample and a name for each series in some panels, in as many columns as fit. */
final class Legend {
    static final double SAMPLE = 30;
    static final double ROW = 16;

    private static final double GAP = 16;
    private static final int MANY = 20;
    private static final double WIDEST_OF_MANY = 210;

    private final List<Series> entries;
    private final List<String> names;
    private final double[] widths;
    private final Pens pens;

    /** The entries are in the order in which the series got their styles. */
    Legend(List<Panel> panels, Pens pens) {
        this.pens = pens;
        Map<Integer, Series> named = new TreeMap<>();
        for (Panel panel : panels) {
            for (Series one : panel.series()) {
                int number = pens.number(one.name());
                if (panel.needsLegend()) {
                    named.putIfAbsent(number, one);
                }
            }
        }
        entries = List.copyOf(named.values());
        List<String> whole = entries.stream().map(Series::name).toList();
        // Among many, one long name would widen a whole column.
        names = Label.apart(whole, entries.size() > MANY ? WIDEST_OF_MANY : 2 * Figure.COLUMN - SAMPLE - 5 - GAP);
        widths = new double[entries.size()];
        for (int i = 0; i < widths.length; i++) {
            widths[i] = Label.widthOf(names.get(i));
        }
    }

    List<Series> entries() {
        return entries;
    }

    double height(double width) {
        return entries.isEmpty() ? 0 : ROW * rows(width) + 8;
    }

    void paint(Canvas canvas, double width) {
        int rows = rows(width);
        double x = (width - Math.min(width, widthIn(rows)) + GAP) / 2;
        for (int first = 0; first < entries.size(); first += rows) {
            for (int i = first; i < Math.min(entries.size(), first + rows); i++) {
                double y = ROW * (i - first + 0.5);
                canvas.begin(pens.of(entries.get(i).name()));
                sample(canvas, entries.get(i), x, y);
                canvas.text(Label.at(Label.fitted(names.get(i), width - SAMPLE - 5 - GAP), x + SAMPLE + 5, y + 4, 0));
                canvas.end();
            }
            x += columnWidth(first, rows);
        }
    }

    void sample(Canvas canvas, Series one, double x, double y) {
        Pen pen = pens.of(one.name());
        if (one.style() == Series.Style.AREA) {
            double[] box = {x + 8, y - 5, x + SAMPLE, y - 5, x + SAMPLE, y + 5, x + 8, y + 5};
            canvas.fill(List.of(box), pen.colour(), 1);
            return;
        }
        if (one.style() != Series.Style.POINTS) {
            pen.line(canvas, new double[] {x, y, x + SAMPLE, y}, Pen.WIDTH);
        }
        pen.mark(canvas, x + SAMPLE / 2, y);
    }

    private int rows(double width) {
        int rows = Math.max(1, entries.size() / 12);
        while (rows < entries.size() && widthIn(rows) > width) {
            rows++;
        }
        return rows;
    }

    private double widthIn(int rows) {
        double width = 0;
        for (int first = 0; first < entries.size(); first += rows) {
            width += columnWidth(first, rows);
        }
        return width;
    }

    private double columnWidth(int first, int rows) {
        double widest = 0;
        for (int i = first; i < Math.min(entries.size(), first + rows); i++) {
            widest = Math.max(widest, widths[i]);
        }
        return SAMPLE + 5 + widest + GAP;
    }
}
