package org.kellylab.internal.report.canvas;

import java.util.Arrays;

/** Lines as their points' x and y in turn. */
public final class Polylines {
    /** Points that are nearer than this, sideways, cannot be told apart in print. */
    private static final double NARROW = 0.4;

    private Polylines() {}

    /** Without the points that add nothing to the picture. Peaks and troughs stay, however brief. */
    public static double[] simplified(double[] points) {
        double[] kept = new double[points.length];
        int size = 0;
        for (int from = 0, to = 0; from < points.length; from = to) {
            int highest = from;
            int lowest = from;
            for (; to < points.length && Math.abs(points[to] - points[from]) < NARROW; to += 2) {
                highest = points[to + 1] < points[highest + 1] ? to : highest;
                lowest = points[to + 1] > points[lowest + 1] ? to : lowest;
            }
            for (int i = from; i < to; i += 2) {
                if (i == from || i == highest || i == lowest || i == to - 2) {
                    boolean level = size >= 4
                            && kept[size - 3] == points[i + 1]
                            && kept[size - 1] == points[i + 1]
                            && (kept[size - 2] - kept[size - 4]) * (points[i] - kept[size - 2]) >= 0;
                    size -= level ? 2 : 0;
                    kept[size++] = points[i];
                    kept[size++] = points[i + 1];
                }
            }
        }
        return Arrays.copyOf(kept, size);
    }

    /** The ring that goes out along one line and back along the other. */
    public static double[] between(double[] out, double[] back) {
        double[] ring = Arrays.copyOf(out, out.length + back.length);
        for (int i = 0; i < back.length; i += 2) {
            ring[ring.length - 2 - i] = back[i];
            ring[ring.length - 1 - i] = back[i + 1];
        }
        return ring;
    }

    /** So many of the points, evenly spaced, from an offset that is a share of their distance. */
    public static double[] spread(double[] points, int count, double offset) {
        int size = points.length / 2;
        if (size <= count) {
            return points;
        }
        double[] some = new double[2 * count];
        for (int k = 0; k < count; k++) {
            System.arraycopy(points, 2 * (int) ((k + offset) * size / count), some, 2 * k, 2);
        }
        return some;
    }
}
