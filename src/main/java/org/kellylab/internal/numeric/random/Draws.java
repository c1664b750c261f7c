package org.kellylab.internal.numeric.random;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The random decisions of one run, from one stream. */
public final class Draws {
    /** Three indices come from each 64-bit draw. Among n, none is likelier than another by over n / 2^21. */
    private static final int INDEX_BITS = 21;

    private final UniformRandomProvider stream;
    private final NormalizedGaussianSampler gaussian;
    private long spareBits;
    private int spareIndices;

    public Draws(UniformRandomProvider stream) {
        this.stream = stream;
        gaussian = ZigguratSampler.NormalizedGaussian.of(stream);
    }

    public UniformRandomProvider stream() {
        return stream;
    }

    /** Uniform on 0 to one less than the bound. */
    public int index(int bound) {
        if (spareIndices == 0) {
            spareBits = stream.nextLong();
            spareIndices = Long.SIZE / INDEX_BITS;
        }
        long bits = spareBits & ((1L << INDEX_BITS) - 1);
        spareBits >>>= INDEX_BITS;
        spareIndices--;
        return (int) (bits * bound >>> INDEX_BITS);
    }

    /** Fills the first entries with uniform indices under the bound. */
    public void indices(int bound, int[] into, int count) {
        long mask = (1L << INDEX_BITS) - 1;
        int i = 0;
        for (; i < count - 2; i += 3) {
            long bits = stream.nextLong();
            into[i] = (int) ((bits & mask) * bound >>> INDEX_BITS);
            into[i + 1] = (int) ((bits >>> INDEX_BITS & mask) * bound >>> INDEX_BITS);
            into[i + 2] = (int) ((bits >>> 2 * INDEX_BITS & mask) * bound >>> INDEX_BITS);
        }
        for (; i < count; i++) {
            into[i] = index(bound);
        }
    }

    /** Lists the entries at which {@link #indices} would put a 0, and counts them. */
    public int oneIn(int bound, int[] chosen, int count) {
        long mask = (1L << INDEX_BITS) - 1;
        long firstAboveZero = mask / bound + 1;
        int listed = 0;
        int i = 0;
        for (; i < count - 2; i += 3) {
            long bits = stream.nextLong();
            // By the sign bit, since a branch would often be mispredicted.
            chosen[listed] = i;
            listed += (int) ((bits & mask) - firstAboveZero >>> 63);
            chosen[listed] = i + 1;
            listed += (int) ((bits >>> INDEX_BITS & mask) - firstAboveZero >>> 63);
            chosen[listed] = i + 2;
            listed += (int) ((bits >>> 2 * INDEX_BITS & mask) - firstAboveZero >>> 63);
        }
        for (; i < count; i++) {
            chosen[listed] = i;
            listed += index(bound) == 0 ? 1 : 0;
        }
        return listed;
    }

    public double uniform() {
        return stream.nextDouble();
    }

    public double normal() {
        return gaussian.sample();
    }

    /** The ratio of two normals, which needs no tangent. */
    public double cauchy() {
        double numerator = normal();
        return numerator / normal();
    }

    /** Half the sum of two squared normals, which needs no logarithm. */
    public double exponential() {
        double a = normal();
        double b = normal();
        return (a * a + b * b) / 2;
    }
}
