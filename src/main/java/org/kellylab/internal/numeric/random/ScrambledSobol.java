package org.kellylab.internal.numeric.random;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.random.SobolSequenceGenerator;
import org.hipparchus.special.Erf;
import org.kellylab.internal.numeric.Batch;

/**
 * Standard normal points from Sobol's sequence under nested uniform scrambling (Owen 1995), done by hashing as in
 * Burley, "Practical Hash-based Owen Scrambling" (2020).
 */
public final class ScrambledSobol {
    private final SobolSequenceGenerator sequence;
    private final int[] seeds;

    public ScrambledSobol(int dimension, UniformRandomProvider stream) {
        sequence = new SobolSequenceGenerator(dimension);
        seeds = new int[dimension];
        Arrays.setAll(seeds, j -> stream.nextInt());
    }

    /** Sets the first points of the batch to the next of the sequence. */
    public void fill(Batch normals, int count) {
        for (int i = 0; i < count; i++) {
            double[] point = sequence.nextVector();
            for (int j = 0; j < point.length; j++) {
                int digits = scramble((int) (long) (point[j] * 0x1p32), seeds[j]);
                double uniform = (Integer.toUnsignedLong(digits) + 0.5) * 0x1p-32;
                normals.set(i, j, Math.sqrt(2) * Erf.erfInv(2 * uniform - 1));
            }
        }
    }

    /** Each digit is flipped by a hash of the digits above it; the multipliers are Laine and Karras's. */
    private static int scramble(int digits, int seed) {
        int x = Integer.reverse(digits) + seed;
        x ^= x * 0x6c50b47c;
        x ^= x * 0xb82f1e52;
        x ^= x * 0xc7afe638;
        x ^= x * 0x8d22f6e6;
        return Integer.reverse(x);
    }
}
