package org.kellylab.internal.report.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.kellylab.internal.report.canvas.Canvas;

/** One part of a figure, which can be painted at any width. */
public abstract sealed class Panel permits Plot, DotPlot {
    private final String title;

    private final List<Series> series = new ArrayList<>();

    /** Keeps the points that the axes can show, and drops a series that has none. */
    Panel(String title, Axis x, Axis y, List<Series> all) {
        this.title = title;
        for (Series one : all) {
            Series shown = one.shownOn(x, y);
            if (shown.x().length > 0) {
                series.add(shown);
            }
        }
    }

    public String title() {
        return title;
    }

    /** Empty if the panel has nothing to show. */
    List<Series> series() {
        return series;
    }

    /** Every series' values and the ends of their intervals: what the axis of values must cover. */
    List<double[]> values() {
        List<double[]> values = new ArrayList<>();
        for (Series one : series) {
            values.addAll(List.of(one.y(), one.low(), one.high()));
        }
        return values;
    }

    /** The panel's text that may come from a user. */
    Stream<String> names() {
        return Stream.concat(Stream.of(title), series().stream().map(Series::name));
    }

    /** Whether it needs the width of a whole page. */
    boolean isWide() {
        return false;
    }

    /** Whether the series need a legend to be named. */
    abstract boolean needsLegend();

    abstract double height(String shownTitle, double width);

    abstract void paint(Canvas canvas, String shownTitle, double width, Pens pens);
}
