package org.kellylab.internal.report.canvas;

import java.util.List;

/**
 * What a figure is painted on. Lengths are in units of {@link #POINTS_A_UNIT}, y runs downwards, points are x and y in
 * turn, and a colour is 0xRRGGBB.
 */
public interface Canvas {
    /** Two panels are then as wide as a journal's page, and their text has 7 points. */
    double POINTS_A_UNIT = 0.6;

    double[] SOLID = {};

    /** Where what follows has its upper left corner. */
    void moveTo(double x, double y);

    /** The dashes are lengths that are drawn and skipped in turn. */
    void line(double[] points, int colour, double width, double[] dashes);

    /** A ring that runs against the one around it is a hole. */
    void fill(List<double[]> rings, int colour, double opacity);

    void text(Label label);

    /** What is painted until {@link #end} shows one series. */
    default void begin(Pen pen) {}

    default void end() {}

    default void rule(double x, double y, double toX, double toY, int colour, double width) {
        line(new double[] {x, y, toX, toY}, colour, width, SOLID);
    }
}
