package org.kellylab.internal.numeric;

import static org.kellylab.internal.numeric.Batch.WIDTH;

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

    /**
     * Sets each mutant to a base plus multiples of differences.
     *
     * @param places by mutant, the index of the base, and then of each difference's two points
     * @param firstScales for the first difference; the others have the scales
     */
    public void mutate(
            Rows source,
            int[][] places,
            double[] firstScales,
            double[] scales,
            double[] tile,
            Batch mutants,
            int count) {
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < mutants.dimension; j++) {
                double sum = source.data[source.offset(places[0][i]) + j];
                for (int place = 1; place < places.length; place += 2) {
                    double difference = source.data[source.offset(places[place][i]) + j]
                            - source.data[source.offset(places[place + 1][i]) + j];
                    sum = Math.fma(difference, (place == 1 ? firstScales : scales)[i], sum);
                }
                mutants.set(i, j, sum);
            }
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

    /** Puts the parent's coordinate back in each trial, but for a run of them, which wraps around. */
    void crossInRuns(double[] starts, double[] ends, Batch parents, Batch trials, int count) {
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < trials.dimension; j++) {
                if (!(j < (j < starts[i] ? ends[i] - trials.dimension : ends[i]))) {
                    trials.set(i, j, parents.get(i, j));
                }
            }
        }
    }
}
