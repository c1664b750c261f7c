package org.kellylab.internal.report.canvas;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Writes glyphs as the TrueType font that a PDF embeds. The tables' layout is that of the OpenType specification. */
final class TrueType {
    static final int EM = 1_000;

    /** How far any glyph reaches from its origin. */
    static final int REACH = 2 * EM;

    private TrueType() {}

    /** Glyph 0 is empty, and the others follow in order. */
    static byte[] of(List<Glyph> glyphs) {
        int count = glyphs.size() + 1;
        ByteArrayOutputStream outlines = new ByteArrayOutputStream();
        ByteBuffer starts = ByteBuffer.allocate(4 * (count + 1)).putLong(0);
        ByteBuffer metrics = ByteBuffer.allocate(4 * count).putInt(0);
        int mostPoints = 0;
        int mostRings = 0;
        for (Glyph glyph : glyphs) {
            int[] x = coordinates(glyph, 0, EM);
            int[] y = coordinates(glyph, 1, -EM);
            outlines.writeBytes(x.length == 0 ? new byte[0] : outline(glyph, x, y));
            starts.putInt(outlines.size());
            metrics.put(shorts(width(glyph), Arrays.stream(x).min().orElse(0)));
            mostPoints = Math.max(mostPoints, x.length);
            mostRings = Math.max(mostRings, glyph.rings().size());
        }
        Map<String, byte[]> tables = new TreeMap<>();
        tables.put("glyf", outlines.toByteArray());
        tables.put(
                "head",
                shorts(
                        1, 0, 1, 0, 0, 0, 0x5F0F, 0x3CF5, 1, EM, 0, 0, 0, 0, 0, 0, 0, 0, -REACH, -REACH, REACH, REACH,
                        0, 8, 2, 1, 0));
        tables.put("hhea", shorts(1, 0, EM, -EM / 4, 0, REACH, -REACH, -REACH, REACH, 1, 0, 0, 0, 0, 0, 0, 0, count));
        tables.put("hmtx", metrics.array());
        tables.put("loca", starts.array());
        tables.put("maxp", shorts(1, 0, count, mostPoints, mostRings, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0));
        return file(tables);
    }

    static int width(Glyph glyph) {
        return (int) Math.round(EM * glyph.advance());
    }

    private static int[] coordinates(Glyph glyph, int axis, double scale) {
        return glyph.rings().stream()
                .flatMapToInt(ring -> IntStream.range(0, ring.length / 2).map(point ->
                        (int) Math.round(scale * ring[2 * point + axis])))
                .toArray();
    }

    /** Every point is on the outline, and is a step of two bytes each way from the last. */
    private static byte[] outline(Glyph glyph, int[] x, int[] y) {
        ByteBuffer out = ByteBuffer.allocate((12 + 2 * glyph.rings().size() + 5 * x.length + 3) & ~3);
        out.put(shorts(
                glyph.rings().size(),
                Arrays.stream(x).min().orElse(0),
                Arrays.stream(y).min().orElse(0),
                Arrays.stream(x).max().orElse(0),
                Arrays.stream(y).max().orElse(0)));
        int last = -1;
        for (double[] ring : glyph.rings()) {
            last += ring.length / 2;
            out.putShort((short) last);
        }
        byte[] flags = new byte[x.length];
        Arrays.fill(flags, (byte) 1);
        out.putShort((short) 0).put(flags);
        for (int[] along : List.of(x, y)) {
            for (int i = 0; i < along.length; i++) {
                out.putShort((short) (along[i] - (i == 0 ? 0 : along[i - 1])));
            }
        }
        return out.array();
    }

    private static byte[] file(Map<String, byte[]> tables) {
        int start = 12 + 16 * tables.size();
        ByteBuffer file = ByteBuffer.allocate(
                start + tables.values().stream().mapToInt(TrueType::padded).sum());
        file.put(shorts(1, 0, tables.size(), 64, 2, 16 * tables.size() - 64));
        for (Map.Entry<String, byte[]> table : tables.entrySet()) {
            file.put(start, table.getValue());
            int sum = 0;
            for (int at = start; at < start + padded(table.getValue()); at += 4) {
                sum += file.getInt(at);
            }
            file.put(table.getKey().getBytes(StandardCharsets.US_ASCII))
                    .putInt(sum)
                    .putInt(start)
                    .putInt(table.getValue().length);
            start += padded(table.getValue());
        }
        return file.array();
    }

    private static int padded(byte[] table) {
        return (table.length + 3) & ~3;
    }

    private static byte[] shorts(int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * values.length);
        for (int value : values) {
            bytes.putShort((short) value);
        }
        return bytes.array();
    }
}
