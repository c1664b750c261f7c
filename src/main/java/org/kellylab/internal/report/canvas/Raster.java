package org.kellylab.internal.report.canvas;

import java.util.Arrays;

/**
 * Fills polygons with smooth edges. Each edge leaves, in the pixels that it crosses, the change of the covered area
 * from one pixel to the next; a running sum along each row then gives the coverage.
 */
final class Raster {
    private final int width;
    private final int height;

    /** Row by row, each after a zero, as PNG wants them unfiltered. */
    private final byte[] pixels;

    /** The changes along each row, and the span of them that is in use. */
    private final float[][] changes;

    private final int[] first;
    private final int[] last;
    private int top;
    private int bottom;

    Raster(int width, int height) {
        this.width = width;
        this.height = height;
        pixels = new byte[(width + 1) * height];
        changes = new float[height][width + 2];
        first = new int[height];
        last = new int[height];
        Arrays.fill(first, width);
        top = height;
    }

    byte[] rows() {
        return pixels;
    }

    /** Adds a polygon, in pixels, to the shape that {@link #paint} will fill. */
    void add(double[] ring) {
        for (int i = 0, before = ring.length - 2; i < ring.length; before = i, i += 2) {
            if (ring[before + 1] < ring[i + 1]) {
                edge(ring[before], ring[before + 1], ring[i], ring[i + 1], 1);
            } else if (ring[before + 1] > ring[i + 1]) {
                edge(ring[i], ring[i + 1], ring[before], ring[before + 1], -1);
            }
        }
    }

    void paint(Palette.Ink ink) {
        for (int y = top; y < bottom; y++) {
            paintRow(y, ink);
        }
        top = height;
        bottom = 0;
    }

    private void paintRow(int y, Palette.Ink ink) {
        float[] row = changes[y];
        int start = y * (width + 1) + 1;
        float covered = 0;
        int shade = 0;
        for (int x = first[y], end = last[y]; x < end; x++) {
            if (row[x] != 0) {
                covered += row[x];
                row[x] = 0;
                shade = Math.min(Palette.SHADES, (int) (Math.abs(covered) * Palette.SHADES + 0.5f));
            }
            if (shade > 0 && x < width) {
                pixels[start + x] = ink.over(pixels[start + x], shade);
            }
        }
        first[y] = width;
        last[y] = 0;
    }

    /** From the upper end to the lower. */
    private void edge(double x, double y, double toX, double toY, int sign) {
        double slope = (toX - x) / (toY - y);
        int from = Math.max(0, (int) y);
        int to = Math.min(height, (int) toY + 1);
        top = Math.min(top, from);
        bottom = Math.max(bottom, to);
        for (int row = from; row < to; row++) {
            double upper = y > row ? y : row;
            double lower = toY < row + 1 ? toY : row + 1;
            if (lower > upper) {
                double a = inside(x + slope * (upper - y));
                double b = inside(x + slope * (lower - y));
                cross(row, a < b ? a : b, a < b ? b : a, sign * (lower - upper));
            }
        }
    }

    private double inside(double x) {
        return x < 0 ? 0 : x > width ? width : x;
    }

    /** The part of an edge within one row, which falls so far between these two ends. */
    private void cross(int y, double left, double right, double fall) {
        float[] row = changes[y];
        int from = (int) left;
        int to = (int) right;
        for (int x = from; x <= to; x++) {
            double a = x == from ? left : x;
            double b = x == to ? right : x + 1;
            double part = from == to ? fall : fall * (b - a) / (right - left);
            double beyond = part * ((a + b) / 2 - x);
            row[x] += (float) (part - beyond);
            row[x + 1] += (float) beyond;
        }
        first[y] = Math.min(first[y], from);
        last[y] = Math.max(last[y], to + 2);
    }
}
