package org.kellylab.internal.report.figure;

import java.util.List;
import java.util.stream.Stream;
import org.kellylab.internal.report.canvas.Canvas;

/** One part of a figure, which can be painted at any width. */
public abstract sealed class Panel permits Plot, DotPlot {
    private final String title;

    Panel(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    /** The things that it shows. It has nothing to show if there are none. */
    abstract List<Series> series();

    /** Its text, as far as that may come from a user. */
    Stream<String> names() {
        return Stream.concat(Stream.of(title), series().stream().map(Series::name));
    }

    /** Whether its things need a legend to be named. */
    abstract boolean needsLegend();

    abstract double height(String shownTitle, double width);

    abstract void paint(Canvas canvas, String shownTitle, double width, Pens pens);
}
