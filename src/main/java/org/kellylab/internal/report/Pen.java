package org.kellylab.internal.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.List;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** How a series looks: Okabe and Ito's colours, which survive colour blindness, and dashes, which survive print. */
record Pen(Color colour, BasicStroke stroke, Marker marker) {
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000};
    private static final float[][] DASHES = {{}, {7, 3}, {2, 2.5f}, {8, 2.5f, 2, 2.5f}, {4, 4}};
    private static final List<Marker> MARKERS = List.of(
            SeriesMarkers.CIRCLE,
            SeriesMarkers.SQUARE,
            SeriesMarkers.TRIANGLE_UP,
            SeriesMarkers.DIAMOND,
            SeriesMarkers.TRIANGLE_DOWN);

    static final int DISTINCT = COLOURS.length;

    /** For the many series that only give context. */
    static final Pen FAINT = new Pen(new Color(0xBBBBBB), new BasicStroke(0.7f), SeriesMarkers.NONE);

    static Pen of(int index) {
        float[] dash = DASHES[index % DASHES.length];
        return new Pen(
                new Color(COLOURS[index % COLOURS.length]),
                new BasicStroke(
                        1.7f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dash.length == 0 ? null : dash, 0),
                MARKERS.get(index % MARKERS.size()));
    }
}
