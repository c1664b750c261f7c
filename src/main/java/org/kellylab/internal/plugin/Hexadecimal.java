package org.kellylab.internal.plugin;

import java.nio.ByteBuffer;
import java.util.HexFormat;

/** The protocol's quick way to write numbers: an x, and then the 64 bits of each in 16 digits. */
final class Hexadecimal {
    private static final int DIGITS = 16;

    /** Each byte's value as a digit, or -1. */
    private static final byte[] VALUES = new byte[256];

    static {
        for (int character = 0; character < VALUES.length; character++) {
            VALUES[character] = (byte) (HexFormat.isHexDigit(character) ? HexFormat.fromHexDigit(character) : -1);
        }
    }

    private Hexadecimal() {}

    static int length(int numbers) {
        return 1 + DIGITS * numbers;
    }

    static String format(double[] numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length);
        bytes.asDoubleBuffer().put(numbers);
        return "x" + HexFormat.of().formatHex(bytes.array());
    }

    /** Fills the array, and tells whether the range held exactly that many numbers in this form. */
    static boolean parse(byte[] text, int from, int to, double[] numbers) {
        if (to - from != length(numbers.length) || text[from] != 'x') {
            return false;
        }
        int faults = 0;
        for (int j = 0, at = from + 1; j < numbers.length; j++) {
            long bits = 0;
            for (int end = at + DIGITS; at < end; at += 4) {
                int four = VALUES[text[at] & 0xff] << 12
                        | VALUES[text[at + 1] & 0xff] << 8
                        | VALUES[text[at + 2] & 0xff] << 4
                        | VALUES[text[at + 3] & 0xff];
                faults |= four;
                bits = bits << 16 | four;
            }
            numbers[j] = Double.longBitsToDouble(bits);
        }
        return faults >= 0;
    }
}
