package org.kellylab.internal.numeric.kernel;

import java.util.Arrays;
import org.kellylab.internal.numeric.Batch;

/**
 * The largest positive coordinates of each point in a block, in order. A coordinate is ranked by a key: its bits, with
 * the last few replaced by its index. So of two that agree to twelve digits, the earlier one leads.
 */
public final class TopCoordinates {
    public static final int NONE = -1;

    /** How many ranks one pass over the coordinates finds. */
    static final int A_PASS = 4;

    static final long INDEX = (1 << 12) - 1;

    private final Support support = new Support();

    /** By rank and lane, after a row that is above every key. */
    private final long[] keys;

    public TopCoordinates(int most) {
        keys = new long[(1 + (most + A_PASS - 1) / A_PASS * A_PASS) * Batch.WIDTH];
        Arrays.fill(keys, 0, Batch.WIDTH, Long.MAX_VALUE);
    }

    /** Looks at the first lanes of a block. */
    public void find(Batch points, int first, int lanes) {
        if (points.dimension > INDEX + 1) {
            throw new IllegalArgumentException("a key has no room for " + points.dimension + " coordinates");
        }
        support.find(points, first, first + Batch.WIDTH);
        for (int above = 0; above + Batch.WIDTH < keys.length; above += A_PASS * Batch.WIDTH) {
            Repairs.active().nextLeaders(points.data, points.offset(first), lanes, support, keys, above);
        }
    }

    /** The coordinate at a rank, from 0, or {@link #NONE}. */
    public int at(int lane, int rank) {
        long key = keys[(rank + 1) * Batch.WIDTH + lane];
        return key > INDEX ? (int) (~key & INDEX) : NONE;
    }
}
