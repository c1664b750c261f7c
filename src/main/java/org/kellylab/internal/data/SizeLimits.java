package org.kellylab.internal.data;

import org.kellylab.internal.support.BadInputException;

/** The sizes past which input is refused. */
public final class SizeLimits {
    static final long FILE_BYTES = 1L << 30;
    public static final int LINE_CHARACTERS = 1 << 20;
    public static final int COLUMNS = 50_000;
    public static final int LINES = 30_000_000;

    /** The cells of one file, whether or not they are used. */
    public static final long CELLS = 250_000_000;
    /** The numbers that are kept in memory. */
    public static final long VALUES = 30_000_000;

    /** Market data shrinks some 3 to 30 times when compressed; a zip bomb, about 1,000 times. */
    private static final int MOST_EXPANSION = 200;

    private static final long HARMLESS_BYTES = 16L << 20;

    private SizeLimits() {}

    /** Refuses a file that has unpacked, so far, to more than its size on disk allows. */
    public static void checkBytes(long unpacked, long onDisk) {
        if (unpacked > FILE_BYTES) {
            throw new BadInputException("the file holds more than 1 GiB, which is the limit");
        }
        if (unpacked > HARMLESS_BYTES && unpacked > MOST_EXPANSION * onDisk) {
            throw new BadInputException("the file unpacks to more than " + MOST_EXPANSION
                    + " times its size, which is the limit; if it is market data, unpack it first");
        }
    }

    public static void check(long count, long limit, String what) {
        if (count > limit) {
            throw new BadInputException("more than " + limit + " " + what + ", which is the limit");
        }
    }
}
