package org.kellylab.internal.report.canvas;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Liberation Sans, which has the widths of Arial and Helvetica, read from the TrueType file in the jar. Figures thus
 * need no font on the machine, and are the same on every one. The tables' layout is that of the OpenType specification.
 */
public final class Typeface {
    private static final int CHORDS_A_CURVE = 4;
    private static final int FIRST_BEYOND_LATIN = 0x180;
    private static final Typeface SANS = new Typeface("LiberationSans-Regular.ttf");

    private final ByteBuffer font;
    private final Map<String, Integer> tables = new HashMap<>();
    private final Map<Integer, Glyph> known = new ConcurrentHashMap<>();
    private final Function<Integer, Glyph> reader = this::read;
    private final double em;

    private Typeface(String resource) {
        try (InputStream in = Objects.requireNonNull(Typeface.class.getResourceAsStream(resource))) {
            font = ByteBuffer.wrap(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (int at = 12; at < 12 + 16 * font.getChar(4); at += 16) {
            tables.put(new String(font.array(), at, 4, StandardCharsets.US_ASCII), font.getInt(at + 8));
        }
        em = font.getChar(table("head") + 18);
    }

    public static List<Glyph> glyphs(String text) {
        List<Glyph> glyphs = new ArrayList<>();
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            glyphs.add(SANS.known.computeIfAbsent(text.codePointAt(i), SANS.reader));
        }
        return glyphs;
    }

    /** Whether a text is right when its letters are simply set from left to right. */
    public static boolean canSet(String text) {
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            int letter = text.codePointAt(i);
            if (letter >= FIRST_BEYOND_LATIN
                    && !Powers.isRaised(text.charAt(i))
                    && (needsShaping(letter)
                            || (SANS.indexOf(letter) == 0
                                    && SystemFonts.glyph(letter).isEmpty()))) {
                return false;
            }
        }
        return true;
    }

    /** Scripts that run from right to left, and those of South Asia, whose letters change with their neighbours. */
    private static boolean needsShaping(int letter) {
        byte direction = Character.getDirectionality(letter);
        return direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT
                || direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC
                || (letter >= 0x900 && letter < 0x10A0);
    }

    private int table(String name) {
        return Objects.requireNonNull(tables.get(name));
    }

    /** Glyph 0 is the box that stands for a missing character. */
    private Glyph read(int codePoint) {
        int index = indexOf(codePoint);
        int metrics = Math.min(index, font.getChar(table("hhea") + 34) - 1);
        Glyph own = new Glyph(codePoint, font.getChar(table("hmtx") + 4 * metrics) / em, outline(index));
        return index > 0 ? own : SystemFonts.glyph(codePoint).orElse(own);
    }

    /** By the character map's subtable of format 4, which lists ranges. */
    private int indexOf(int codePoint) {
        int map = 0;
        for (int entry = table("cmap") + 4; map == 0 || font.getChar(map) != 4; entry += 8) {
            map = table("cmap") + font.getInt(entry + 4);
        }
        int stride = font.getChar(map + 6);
        for (int end = map + 14; end < map + 14 + stride; end += 2) {
            int first = font.getChar(end + 2 + stride);
            if (first <= codePoint && codePoint <= font.getChar(end)) {
                int offsetAt = end + 2 + 3 * stride;
                int offset = font.getChar(offsetAt);
                int index = offset == 0 ? codePoint : font.getChar(offsetAt + offset + 2 * (codePoint - first));
                return index == 0 ? 0 : (index + font.getChar(end + 2 + 2 * stride)) & 0xFFFF;
            }
        }
        return 0;
    }

    private int start(int index) {
        boolean wide = font.getShort(table("head") + 50) != 0;
        return table("glyf")
                + (wide ? font.getInt(table("loca") + 4 * index) : 2 * font.getChar(table("loca") + 2 * index));
    }

    private List<double[]> outline(int index) {
        if (start(index) == start(index + 1)) {
            return List.of();
        }
        int contours = font.getShort(start(index));
        ByteBuffer data = font.duplicate().position(start(index) + 10);
        return contours < 0 ? composed(data) : contours(data, contours);
    }

    /** An accented letter is other glyphs, each moved and perhaps scaled. */
    private List<double[]> composed(ByteBuffer data) {
        List<double[]> rings = new ArrayList<>();
        int flags;
        do {
            flags = data.getChar();
            List<double[]> part = outline(data.getChar());
            double right = ((flags & 1) != 0 ? data.getShort() : data.get()) / em;
            double up = ((flags & 1) != 0 ? data.getShort() : data.get()) / em;
            double xx = (flags & 0xC8) != 0 ? fraction(data) : 1;
            double xy = (flags & 0x80) != 0 ? fraction(data) : 0;
            double yx = (flags & 0x80) != 0 ? fraction(data) : 0;
            double yy = (flags & 0xC0) != 0 ? fraction(data) : xx;
            for (double[] ring : part) {
                for (int i = 0; i < ring.length; i += 2) {
                    double x = ring[i];
                    ring[i] = xx * x - yx * ring[i + 1] + right;
                    ring[i + 1] = yy * ring[i + 1] - xy * x - up;
                }
                rings.add(ring);
            }
        } while ((flags & 0x20) != 0);
        return rings;
    }

    private static double fraction(ByteBuffer data) {
        return data.getShort() / 16384.0;
    }

    private List<double[]> contours(ByteBuffer data, int count) {
        int[] starts = new int[count + 1];
        for (int c = 1; c <= count; c++) {
            starts[c] = data.getChar() + 1;
        }
        int hints = data.getChar();
        data.position(data.position() + hints);
        byte[] flags = new byte[starts[count]];
        for (int i = 0; i < flags.length; ) {
            byte flag = data.get();
            int times = (flag & 8) != 0 ? 1 + (data.get() & 0xFF) : 1;
            Arrays.fill(flags, i, i + times, flag);
            i += times;
        }
        double[] x = coordinates(data, flags, 0x02, 0x10, em);
        double[] y = coordinates(data, flags, 0x04, 0x20, -em);
        List<double[]> rings = new ArrayList<>();
        for (int c = 0; c < count; c++) {
            rings.add(flattened(x, y, flags, starts[c], starts[c + 1]));
        }
        return rings;
    }

    /** Each is a step from the last: a byte with its sign in the flag, nothing, or two bytes. */
    private static double[] coordinates(ByteBuffer data, byte[] flags, int small, int same, double unit) {
        double[] values = new double[flags.length];
        int value = 0;
        for (int i = 0; i < flags.length; i++) {
            if ((flags[i] & small) != 0) {
                value += (data.get() & 0xFF) * ((flags[i] & same) != 0 ? 1 : -1);
            } else if ((flags[i] & same) == 0) {
                value += data.getShort();
            }
            values[i] = value / unit;
        }
        return values;
    }

    /** A point off the outline steers a parabola, which ends halfway to a neighbour that is also off it. */
    private static double[] flattened(double[] x, double[] y, byte[] flags, int from, int to) {
        double[] ring = new double[2 * CHORDS_A_CURVE * (to - from)];
        int size = 0;
        for (int i = from; i < to; i++) {
            int before = i == from ? to - 1 : i - 1;
            int after = i == to - 1 ? from : i + 1;
            boolean corner = (flags[i] & 1) != 0;
            for (int chord = 0; chord < (corner ? 1 : CHORDS_A_CURVE); chord++) {
                double t = (double) chord / CHORDS_A_CURVE;
                double back = corner ? 0 : (1 - t) * (1 - t) / (2 - (flags[before] & 1));
                double forth = corner ? 0 : t * t / (2 - (flags[after] & 1));
                ring[size++] = x[i] + back * (x[before] - x[i]) + forth * (x[after] - x[i]);
                ring[size++] = y[i] + back * (y[before] - y[i]) + forth * (y[after] - y[i]);
            }
        }
        return Arrays.copyOf(ring, size);
    }
}
