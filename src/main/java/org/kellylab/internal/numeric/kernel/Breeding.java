package org.kellylab.internal.numeric.kernel;

import static org.kellylab.internal.numeric.Batch.WIDTH;

import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.DifferenceMutation;
import org.kellylab.internal.numeric.Rows;

/** The {@link Kernels} of differential evolution: mutation and crossover. */
public class Breeding {

    /** The length of the array in which {@link #mutate} works. */
    public static final int TILE = WIDTH * Rows.CHUNK;

    Breeding() {}

    public static Breeding active() {
        return Simd.now().breeding();
    }

    /**
     * Makes each point's indices distinct, in place. The k-th must have been drawn from a range that is k short, and
     * then steps over those before it, as in a Lehmer code. The arrays are a block longer than the count.
     */
    public final void makeDistinct(int[][] indices, int count) {
        for (int k = indices.length - 1; k > 0; k--) {
            for (int earlier = k - 1; earlier >= 0; earlier--) {
                stepOver(indices[earlier], indices[k], count);
            }
        }
    }

    void stepOver(int[] taken, int[] drawn, int count) {
        for (int i = 0; i < count; i++) {
            drawn[i] += (taken[i] - 1 - drawn[i]) >>> 31;
        }
    }

    /** Computes the first mutants whole. */
    public void mutate(DifferenceMutation mutation, double[] tile, Batch mutants, int count) {
        for (int i = 0; i < count; i++) {
            mutation.write(i, 0, mutants.dimension, mutants);
        }
    }

    /** Puts the parent's coordinate back in each trial, but for those that are drawn at the trial's rate. */
    void crossAtRandom(long[] states, double[] rates, Batch parents, Batch trials, int count) {

        for (int i = 0; i < count; i++) {
            long state = states[i];
            for (int j = 0; j < trials.dimension; j++) {
                state ^= state << 13;
                state ^= state >>> 7;
                state ^= state << 17;
                double uniform = Double.longBitsToDouble(state >>> 12 | Kernels.BITS_OF_ONE) - 1;
                if (!(uniform < rates[i])) {
                    trials.set(i, j, parents.get(i, j));
                }
            }
            states[i] = state;
        }
    }
}
