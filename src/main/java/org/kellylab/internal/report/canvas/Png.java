package org.kellylab.internal.report.canvas;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** A canvas that writes a PNG of 300 dots an inch. Lines and text become polygons. */
public final class Png implements Canvas {
    private static final int DOTS_AN_INCH = 300;
    private static final double SCALE = DOTS_AN_INCH * POINTS_A_UNIT / 72;
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};

    private final Palette palette = new Palette();
    private final Raster raster;
    private final int width;
    private final int height;
    private double left;
    private double top;

    public Png(double width, double height) {
        this.width = (int) Math.round(SCALE * width);
        this.height = (int) Math.round(SCALE * height);
        raster = new Raster(this.width, this.height);
    }

    @Override
    public void moveTo(double x, double y) {
        left = x;
        top = y;
    }

    @Override
    public void line(double[] points, int colour, double lineWidth, double[] dashes) {
        int dash = 0;
        double dashLeft = dashes.length == 0 ? Double.POSITIVE_INFINITY : dashes[0];
        for (int i = 2; i < points.length; i += 2) {
            double dx = points[i] - points[i - 2];
            double dy = points[i + 1] - points[i - 1];
            double length = Math.sqrt(dx * dx + dy * dy);
            for (double done = 0; done < length; ) {
                double end = Math.min(length, done + dashLeft);
                if (dash % 2 == 0) {
                    // A piece reaches a little past a corner, which closes the notch there.
                    double overlap = end == length && i + 2 < points.length ? lineWidth / 3 : 0;
                    piece(points[i - 2], points[i - 1], dx / length, dy / length, done, end + overlap, lineWidth / 2);
                }
                dashLeft -= end - done;
                done = end;
                if (dashLeft < 1e-9) {
                    dashLeft = dashes[++dash % dashes.length];
                }
            }
        }
        raster.paint(palette.ink(colour, 1));
    }

    @Override
    public void fill(List<double[]> rings, int colour, double opacity) {
        for (double[] ring : rings) {
            add(ring, 0, 0, 1, 0);
        }
        raster.paint(palette.ink(colour, opacity));
    }

    @Override
    public void text(Label label) {
        for (Label.Letter letter : label.letters()) {
            for (double[] ring : letter.glyph().rings()) {
                add(
                        ring,
                        letter.x(),
                        letter.y(),
                        label.turned() ? 0 : letter.size(),
                        label.turned() ? -letter.size() : 0);
            }
        }
        raster.paint(palette.ink(Label.INK, 1));
    }

    public byte[] finish() {
        int dotsAMetre = (int) Math.round(DOTS_AN_INCH / 0.0254);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(SIGNATURE);
        // Eight bits a pixel, which index the palette.
        chunk(
                file,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(height)
                        .put((byte) 8)
                        .put((byte) 3)
                        .array());
        chunk(
                file,
                "pHYs",
                ByteBuffer.allocate(9)
                        .putInt(dotsAMetre)
                        .putInt(dotsAMetre)
                        .put((byte) 1)
                        .array());
        chunk(file, "PLTE", palette.bytes());
        chunk(file, "IDAT", deflated(raster.rows()));
        chunk(file, "IEND", new byte[0]);
        return file.toByteArray();
    }

    /** A stretch of the line that leaves a point in a direction. */
    private void piece(double x, double y, double cos, double sin, double from, double to, double half) {
        add(new double[] {from, -half, to, -half, to, half, from, half}, x, y, cos, sin);
    }

    /** The ring, turned and scaled so that its x axis becomes the given vector, and moved to the point. */
    private void add(double[] ring, double x, double y, double cos, double sin) {
        double[] placed = new double[ring.length];
        for (int i = 0; i < ring.length; i += 2) {
            placed[i] = SCALE * (left + x + cos * ring[i] - sin * ring[i + 1]);
            placed[i + 1] = SCALE * (top + y + sin * ring[i] + cos * ring[i + 1]);
        }
        raster.add(placed);
    }

    private static byte[] deflated(byte[] rows) {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        deflater.setInput(rows);
        deflater.finish();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        byte[] buffer = new byte[1 << 16];
        while (!deflater.finished()) {
            out.write(buffer, 0, deflater.deflate(buffer));
        }
        deflater.end();
        return out.toByteArray();
    }

    private static void chunk(ByteArrayOutputStream file, String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
        chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 check = new CRC32();
        check.update(chunk.array(), 4, data.length + 4);
        file.writeBytes(chunk.putInt((int) check.getValue()).array());
    }
}
