package org.kellylab.internal.numeric.kernel;

import java.util.stream.IntStream;

/** The constants of the kernels' logarithm: take out a power of 2, then sum the series of 2 artanh. */
final class Logarithm {
    /** Mantissas are brought to lie from this to twice this. */
    static final long BITS_OF_ROOT_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));

    static final long MANTISSA = (1L << 52) - 1;

    /** A biased exponent in the low bits of this, less {@link #BIAS}, is the exponent as a double. */
    static final long BITS_OF_TWO_TO_52 = Double.doubleToRawLongBits(0x1p52);

    static final double BIAS = 0x1p52 + 1023;

    /** Stands for the logarithm of a ruin. It is finite, so that sums of it never give NaN. */
    static final double OF_NOTHING = -1e200;

    /** 2/21, 2/19, ... 2/1: the next term is under 1e-18. */
    static final double[] SERIES =
            IntStream.rangeClosed(0, 10).mapToDouble(k -> 2.0 / (21 - 2 * k)).toArray();

    private Logarithm() {}
}
