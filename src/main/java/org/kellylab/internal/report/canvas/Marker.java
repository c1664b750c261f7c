package org.kellylab.internal.report.canvas;

import java.util.List;

/** The symbols on a line, each of about the same weight. */
public enum Marker {
    CIRCLE(14, 0, 3.1, 1),
    SQUARE(4, 0.5, 3.9, 1),
    TRIANGLE(3, 0, 4.4, 1),
    DIAMOND(4, 0, 4.1, 1),
    INVERTED_TRIANGLE(3, 0.5, 4.4, 1),
    STAR(10, 0, 4.9, 0.45),
    CROSS(8, 1, 5, 0.35);

    /** The size of the hole in a hollow symbol. */
    private static final double HOLE = 0.55;

    private final double[] corners;

    /** A regular polygon that starts so many corners after the top, with every other corner drawn in to the waist. */
    Marker(int count, double start, double radius, double waist) {
        corners = new double[2 * count];
        for (int k = 0; k < count; k++) {
            double angle = 2 * Math.PI * (k + start) / count;
            double reach = k % 2 == 0 ? radius : waist * radius;
            corners[2 * k] = reach * StrictMath.sin(angle);
            corners[2 * k + 1] = -reach * StrictMath.cos(angle);
        }
    }

    List<double[]> at(double x, double y, boolean hollow) {
        double[] outer = new double[corners.length];
        double[] hole = new double[corners.length];
        double size = hollow ? 1.15 : 1;
        for (int i = 0; i < corners.length; i += 2) {
            outer[i] = x + size * corners[i];
            outer[i + 1] = y + size * corners[i + 1];
            hole[corners.length - 2 - i] = x + HOLE * size * corners[i];
            hole[corners.length - 1 - i] = y + HOLE * size * corners[i + 1];
        }
        return hollow ? List.of(outer, hole) : List.of(outer);
    }
}
