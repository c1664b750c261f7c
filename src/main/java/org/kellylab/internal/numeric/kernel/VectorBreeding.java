package org.kellylab.internal.numeric.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.kellylab.internal.numeric.Batch.WIDTH;
import static org.kellylab.internal.numeric.Rows.CHUNK;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.DifferenceMutation;
import org.kellylab.internal.numeric.Rows;

/** {@link Breeding} on the Vector API. */
final class VectorBreeding extends Breeding {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = DOUBLES.length();
    private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);

    private static final VectorSpecies<Integer> INTS = DOUBLES.withLanes(int.class);

    @Override
    void stepOver(int[] taken, int[] drawn, int count) {
        for (int i = 0; i < count; i += INTS.length()) {
            IntVector own = IntVector.fromArray(INTS, drawn, i);
            own.add(IntVector.fromArray(INTS, taken, i).sub(1).sub(own).lanewise(VectorOperators.LSHR, 31))
                    .intoArray(drawn, i);
        }
    }

    /** Vectors run along the coordinates here, a tile at a time, and the tile is then turned into the batch's lanes. */
    @Override
    public void mutate(DifferenceMutation mutation, double[] tile, Batch mutants, int count) {
        Rows source = mutation.source();
        int[][] operands = mutation.operands();
        double[][] scales = mutation.scales();
        for (int first = 0; first < count; first += WIDTH) {
            int end = Math.min(count, first + WIDTH);
            for (int j = 0; j < mutants.dimension; j += CHUNK) {
                int width = Math.min(CHUNK, mutants.dimension - j);
                for (int k = 0; k < width; k += 2 * LANES) {
                    if (operands.length == 3) {
                        oneDifference(source, j + k, operands, scales[0], first, end, tile, k);
                    } else {
                        twoDifferences(source, j + k, operands, scales[0], scales[1], first, end, tile, k);
                    }
                    for (int next = 5; next < operands.length; next += 2) {
                        addDifferences(
                                source,
                                j + k,
                                operands[next],
                                operands[next + 1],
                                scales[next / 2],
                                first,
                                end,
                                tile,
                                k);
                    }
                }
                mutants.setFromRows(first, end - first, j, width, tile);
            }
        }
    }

    private static void oneDifference(
            Rows rows, int j, int[][] operands, double[] scales, int first, int end, double[] tile, int k) {
        double[] x = rows.data;
        int[] bases = operands[0];
        int[] plus = operands[1];
        int[] minus = operands[2];
        for (int i = first; i < end; i++) {
            int base = rows.offset(bases[i]) + j;
            int a = rows.offset(plus[i]) + j;
            int b = rows.offset(minus[i]) + j;
            int at = (i - first) * CHUNK + k;
            DoubleVector scale = broadcast(DOUBLES, scales[i]);
            fromArray(DOUBLES, x, a)
                    .sub(fromArray(DOUBLES, x, b))
                    .fma(scale, fromArray(DOUBLES, x, base))
                    .intoArray(tile, at);
            fromArray(DOUBLES, x, a + LANES)
                    .sub(fromArray(DOUBLES, x, b + LANES))
                    .fma(scale, fromArray(DOUBLES, x, base + LANES))
                    .intoArray(tile, at + LANES);
        }
    }

    private static void twoDifferences(
            Rows rows,
            int j,
            int[][] operands,
            double[] firstScales,
            double[] scales,
            int first,
            int end,
            double[] tile,
            int k) {
        double[] x = rows.data;
        for (int i = first; i < end; i++) {
            int base = rows.offset(operands[0][i]) + j;
            int a = rows.offset(operands[1][i]) + j;
            int b = rows.offset(operands[2][i]) + j;
            DoubleVector scale = broadcast(DOUBLES, firstScales[i]);
            DoubleVector low =
                    fromArray(DOUBLES, x, a).sub(fromArray(DOUBLES, x, b)).fma(scale, fromArray(DOUBLES, x, base));
            DoubleVector high = fromArray(DOUBLES, x, a + LANES)
                    .sub(fromArray(DOUBLES, x, b + LANES))
                    .fma(scale, fromArray(DOUBLES, x, base + LANES));
            a = rows.offset(operands[3][i]) + j;
            b = rows.offset(operands[4][i]) + j;
            scale = broadcast(DOUBLES, scales[i]);
            int at = (i - first) * CHUNK + k;
            fromArray(DOUBLES, x, a)
                    .sub(fromArray(DOUBLES, x, b))
                    .fma(scale, low)
                    .intoArray(tile, at);
            fromArray(DOUBLES, x, a + LANES)
                    .sub(fromArray(DOUBLES, x, b + LANES))
                    .fma(scale, high)
                    .intoArray(tile, at + LANES);
        }
    }

    private static void addDifferences(
            Rows rows, int j, int[] plus, int[] minus, double[] scales, int first, int end, double[] tile, int k) {
        double[] x = rows.data;
        for (int i = first; i < end; i++) {
            int a = rows.offset(plus[i]) + j;
            int b = rows.offset(minus[i]) + j;
            int at = (i - first) * CHUNK + k;
            DoubleVector scale = broadcast(DOUBLES, scales[i]);
            fromArray(DOUBLES, x, a)
                    .sub(fromArray(DOUBLES, x, b))
                    .fma(scale, fromArray(DOUBLES, tile, at))
                    .intoArray(tile, at);
            fromArray(DOUBLES, x, a + LANES)
                    .sub(fromArray(DOUBLES, x, b + LANES))
                    .fma(scale, fromArray(DOUBLES, tile, at + LANES))
                    .intoArray(tile, at + LANES);
        }
    }

    @Override
    void crossAtRandom(long[] states, double[] rates, Batch parents, Batch trials, int count) {
        for (int i = 0; i < count; i += 2 * LANES) {
            crossPair(states, rates, parents.data, trials, i);
        }
    }

    /** Two vectors of generators take turns, since each step of one waits for the last. */
    private static void crossPair(long[] states, double[] rates, double[] parents, Batch trials, int i) {
        LongVector a = LongVector.fromArray(LONGS, states, i);
        LongVector b = LongVector.fromArray(LONGS, states, i + LANES);
        DoubleVector rateA = fromArray(DOUBLES, rates, i);
        DoubleVector rateB = fromArray(DOUBLES, rates, i + LANES);
        int start = trials.offset(i);
        for (int j = 0; j < trials.dimension; j++) {
            int at = start + j * WIDTH;
            a = a.lanewise(VectorOperators.XOR, a.lanewise(VectorOperators.LSHL, 13));
            a = a.lanewise(VectorOperators.XOR, a.lanewise(VectorOperators.LSHR, 7));
            a = a.lanewise(VectorOperators.XOR, a.lanewise(VectorOperators.LSHL, 17));
            b = b.lanewise(VectorOperators.XOR, b.lanewise(VectorOperators.LSHL, 13));
            b = b.lanewise(VectorOperators.XOR, b.lanewise(VectorOperators.LSHR, 7));
            b = b.lanewise(VectorOperators.XOR, b.lanewise(VectorOperators.LSHL, 17));
            DoubleVector uniformA = a.lanewise(VectorOperators.LSHR, 12)
                    .or(Kernels.BITS_OF_ONE)
                    .reinterpretAsDoubles()
                    .sub(1.0);
            fromArray(DOUBLES, parents, at)
                    .blend(fromArray(DOUBLES, trials.data, at), uniformA.lt(rateA))
                    .intoArray(trials.data, at);
            DoubleVector uniformB = b.lanewise(VectorOperators.LSHR, 12)
                    .or(Kernels.BITS_OF_ONE)
                    .reinterpretAsDoubles()
                    .sub(1.0);
            fromArray(DOUBLES, parents, at + LANES)
                    .blend(fromArray(DOUBLES, trials.data, at + LANES), uniformB.lt(rateB))
                    .intoArray(trials.data, at + LANES);
        }
        a.intoArray(states, i);
        b.intoArray(states, i + LANES);
    }
}
