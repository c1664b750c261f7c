package org.kellylab.internal.report.figure;

import java.util.Arrays;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Table;

/**
 * The points of one named line or area.
 *
 * @param low empty, or the lower end of a band, an area or error bars
 */
public record Series(String name, Style style, double[] x, double[] y, double[] low, double[] high) {
    enum Style {
        /** With a symbol here and there, and a band if there is an interval. */
        LINE,
        /** With a symbol at each point, and error bars if there is an interval. */
        MARKED,
        /** Symbols alone. */
        POINTS,
        /** The interval alone, filled. */
        AREA
    }

    public static Series line(String name, double[] x, double[] y) {
        return new Series(name, Style.LINE, x, y, new double[0], new double[0]);
    }

    public static Series line(String name, Table rows, Column.Numeric x, Column.Numeric y) {
        return line(name, rows.numbers(x), rows.numbers(y));
    }

    public static Series area(String name, double[] x, double[] low, double[] high) {
        return new Series(name, Style.AREA, x, high, low, high);
    }

    public Series marked() {
        return new Series(name, Style.MARKED, x, y, low, high);
    }

    public Series unjoined() {
        return new Series(name, Style.POINTS, x, y, low, high);
    }

    public Series within(double[] lower, double[] upper) {
        return new Series(name, style, x, y, lower, upper);
    }

    public Series within(Table rows, Column.Numeric lowColumn, Column.Numeric highColumn) {
        return within(rows.numbers(lowColumn), rows.numbers(highColumn));
    }

    /** Moves the points sideways, so that error bars do not hide each other. */
    public Series shifted(double by) {
        return new Series(name, style, Arrays.stream(x).map(value -> value + by).toArray(), y, low, high);
    }

    /** Raises smaller values, zero among them, so that they show on a logarithmic axis. */
    public Series floored(double floor) {
        return new Series(name, style, x, raised(y, floor), raised(low, floor), raised(high, floor));
    }

    boolean hasInterval() {
        return low.length > 0;
    }

    /** Only the points that the axes can show. An interval may reach beyond them. */
    Series shownOn(Axis across, Axis up) {
        int[] kept = new int[x.length];
        int count = 0;
        for (int i = 0; i < x.length; i++) {
            if (across.shows(x[i]) && up.shows(y[i])) {
                kept[count++] = i;
            }
        }
        int[] shown = Arrays.copyOf(kept, count);
        Series line = new Series(name, style, Vectors.gather(x, shown), Vectors.gather(y, shown), low, high);
        return hasInterval() ? line.within(Vectors.gather(low, shown), Vectors.gather(high, shown)) : line;
    }

    private static double[] raised(double[] values, double floor) {
        double[] raised = new double[values.length];
        for (int i = 0; i < raised.length; i++) {
            raised[i] = Math.max(values[i], floor);
        }
        return raised;
    }
}
