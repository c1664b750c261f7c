package org.kellylab.internal.report.canvas;

import java.util.HashMap;
import java.util.Map;

/**
 * The 256 colours of a PNG, given out as inks meet what lies under them. A byte a pixel leaves a third as much to
 * compress, which is where the time of a PNG goes.
 */
final class Palette {
    /** How many strengths an ink has at an edge. At 300 dots an inch more cannot be seen. */
    static final int SHADES = 6;

    private static final int SIZE = 256;

    /** Mixtures this near to a colour, as a sum of squares, share its entry. */
    private static final int NEAR = 100;

    /** Only an ink at its full strength may take an entry past this, so that edges cannot crowd one out. */
    private static final int ROOM_FOR_EDGES = 208;

    private final int[] colours = new int[SIZE];
    private final Map<Long, Ink> inks = new HashMap<>();
    private int used = 1;

    /** Entry 0 is the white of the paper. */
    Palette() {
        colours[0] = 0xFFFFFF;
    }

    /** A colour at some opacity, which remembers its mixtures. */
    final class Ink {
        private final int colour;
        private final double opacity;

        /** Each entry plus one, or 0 where it is not known yet. */
        private final short[] mixtures = new short[SIZE * (SHADES + 1)];

        private Ink(int colour, double opacity) {
            this.colour = colour;
            this.opacity = opacity;
        }

        byte over(byte under, int shade) {
            int slot = shade * SIZE + (under & 0xFF);
            if (mixtures[slot] == 0) {
                int mixture = mixed(colours[under & 0xFF], colour, opacity * shade / SHADES);
                mixtures[slot] = (short) (1 + entry(mixture, shade == SHADES));
            }
            return (byte) (mixtures[slot] - 1);
        }
    }

    Ink ink(int colour, double opacity) {
        long key = Math.round(100 * opacity) << 24 | colour;
        Ink ink = inks.get(key);
        if (ink == null) {
            ink = new Ink(colour, opacity);
            inks.put(key, ink);
        }
        return ink;
    }

    /** Red, green and blue of each entry. */
    byte[] bytes() {
        byte[] bytes = new byte[3 * used];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (colours[i / 3] >> (16 - 8 * (i % 3)));
        }
        return bytes;
    }

    private int entry(int colour, boolean full) {
        int nearest = 0;
        for (int i = 1; i < used; i++) {
            nearest = distance(colours[i], colour) < distance(colours[nearest], colour) ? i : nearest;
        }
        if (distance(colours[nearest], colour) <= (full ? 0 : NEAR) || used >= (full ? SIZE : ROOM_FOR_EDGES)) {
            return nearest;
        }
        colours[used] = colour;
        return used++;
    }

    private static int mixed(int under, int over, double share) {
        int mixture = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            mixture |=
                    (int) Math.round((under >> shift & 0xFF) * (1 - share) + (over >> shift & 0xFF) * share) << shift;
        }
        return mixture;
    }

    private static int distance(int one, int other) {
        int sum = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int difference = (one >> shift & 0xFF) - (other >> shift & 0xFF);
            sum += difference * difference;
        }
        return sum;
    }
}
