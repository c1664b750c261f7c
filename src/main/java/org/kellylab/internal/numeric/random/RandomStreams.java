package org.kellylab.internal.numeric.random;

import java.nio.ByteBuffer;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.kellylab.internal.support.Fingerprint;

/** Random streams that depend on a seed and a name, and on nothing else. */
public final class RandomStreams {
    private RandomStreams() {}

    /** A xoshiro256++ stream whose whole state is the SHA-256 hash of the arguments. */
    public static UniformRandomProvider of(long seed, String name, long index) {
        long[] state = new long[4];
        ByteBuffer.wrap(new Fingerprint().add(seed).add(name).add(index).bytes())
                .asLongBuffer()
                .get(state);
        return RandomSource.XO_SHI_RO_256_PP.create(state);
    }
}
