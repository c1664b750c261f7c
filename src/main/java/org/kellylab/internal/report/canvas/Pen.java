package org.kellylab.internal.report.canvas;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one series is drawn.
 *
 * @param number its place among the series of a report, by which the page's script knows it
 * @param marker null for a line without symbols
 */
public record Pen(
        String name,
        int number,
        int colour,
        double[] dashes,
        @Nullable Marker marker,
        boolean hollow) {
    public static final double WIDTH = 1.5;

    public void line(Canvas canvas, double[] points, double width) {
        if (points.length > 2) {
            canvas.line(points, colour, width, dashes);
        }
    }

    /** A symbol at each point. */
    public void mark(Canvas canvas, double... points) {
        if (marker != null && points.length > 0) {
            List<double[]> rings = new ArrayList<>();
            for (int i = 0; i < points.length; i += 2) {
                rings.addAll(marker.at(points[i], points[i + 1], hollow));
            }
            canvas.fill(rings, colour, 1);
        }
    }
}
