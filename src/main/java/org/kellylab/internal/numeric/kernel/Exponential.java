package org.kellylab.internal.numeric.kernel;

import java.util.stream.IntStream;

/** The constants of the kernels' {@code exp}: reduce by a multiple of ln 2, then sum Taylor's series. */
final class Exponential {
    static final double LN2 = 0.6931471805599453;
    /** What rounding takes from {@link #LN2}. */
    static final double LN2_REST = 2.3190468138462996e-17;

    /** Arguments are held within this, so that the result is a normal number. */
    static final double LIMIT = 700;
    /** Adding this rounds to an integer and leaves it in the low bits. */
    static final double ROUNDER = 0x1.8p52;

    static final int TERMS = 14;

    /** 1/13!, 1/12!, ... 1/0!: the next term is under 1e-17 for arguments within ln(2)/2. */
    static final double[] SERIES = IntStream.rangeClosed(1, TERMS)
            .mapToDouble(k ->
                    1 / IntStream.rangeClosed(1, TERMS - k).asDoubleStream().reduce(1, (a, b) -> a * b))
            .toArray();

    private Exponential() {}
}
