package org.kellylab.internal.numeric.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.PiecewiseLinear;

/** {@link Elementwise} on the Vector API. What is left after the last whole vector goes to the plain loop. */
final class VectorElementwise extends Elementwise {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = DOUBLES.length();

    @Override
    public void log1p(double[] values, int from, double ruin) {
        int i = from;
        for (; i <= values.length - LANES; i += LANES) {
            log1pLanes(values, i, ruin);
        }
        super.log1p(values, i, ruin);
    }

    private static void log1pLanes(double[] values, int at, double ruin) {
        DoubleVector x = fromArray(DOUBLES, values, at);
        LongVector shifted = x.add(1.0).reinterpretAsLongs().add(Kernels.BITS_OF_ONE - Logarithm.BITS_OF_ROOT_HALF);
        DoubleVector exponent = shifted.lanewise(VectorOperators.LSHR, 52)
                .or(Logarithm.BITS_OF_TWO_TO_52)
                .reinterpretAsDoubles()
                .sub(Logarithm.BIAS);
        DoubleVector mantissa =
                shifted.and(Logarithm.MANTISSA).add(Logarithm.BITS_OF_ROOT_HALF).reinterpretAsDoubles();
        DoubleVector series = DoubleVector.zero(DOUBLES);
        DoubleVector excess = mantissa.sub(1.0).blend(x, exponent.eq(series));
        DoubleVector ratio = excess.div(excess.add(2.0));
        DoubleVector square = ratio.mul(ratio);
        for (double coefficient : Logarithm.SERIES) {
            series = series.fma(square, broadcast(DOUBLES, coefficient));
        }
        exponent.fma(broadcast(DOUBLES, Exponential.LN2), ratio.mul(series))
                .blend(
                        broadcast(DOUBLES, Logarithm.OF_NOTHING),
                        x.compare(VectorOperators.LE, broadcast(DOUBLES, ruin)))
                .intoArray(values, at);
    }

    @Override
    public void expm1(double[] values, int from, double scale, double shift) {
        int i = from;
        for (; i <= values.length - LANES; i += LANES) {
            expm1Lanes(values, i, scale, shift);
        }
        super.expm1(values, i, scale, shift);
    }

    private static void expm1Lanes(double[] values, int at, double scale, double shift) {
        DoubleVector x = fromArray(DOUBLES, values, at)
                .fma(broadcast(DOUBLES, scale), broadcast(DOUBLES, shift))
                .max(-Exponential.LIMIT)
                .min(Exponential.LIMIT);
        DoubleVector rounded = x.mul(1 / Exponential.LN2).add(Exponential.ROUNDER);
        DoubleVector n = rounded.sub(Exponential.ROUNDER);
        DoubleVector rest =
                n.fma(broadcast(DOUBLES, -Exponential.LN2_REST), n.fma(broadcast(DOUBLES, -Exponential.LN2), x));
        DoubleVector series = DoubleVector.zero(DOUBLES);
        for (int k = 0; k < Exponential.TERMS - 1; k++) {
            series = series.fma(rest, broadcast(DOUBLES, Exponential.SERIES[k]));
        }
        DoubleVector power = rounded.reinterpretAsLongs()
                .lanewise(VectorOperators.LSHL, 52)
                .add(Kernels.BITS_OF_ONE)
                .reinterpretAsDoubles();
        series.mul(rest).fma(power, power.sub(1.0)).intoArray(values, at);
    }

    @Override
    void normalPairs(double[] logs, double[] halfAngles, double[] normals) {
        for (int i = 0; i < logs.length; i += LANES) {
            DoubleVector angle = fromArray(DOUBLES, halfAngles, i);
            DoubleVector square = angle.mul(angle);
            DoubleVector sine = DoubleVector.zero(DOUBLES);
            DoubleVector cosine = sine;
            for (int k = 0; k < Noise.SINE.length; k++) {
                sine = sine.fma(square, broadcast(DOUBLES, Noise.SINE[k]));
                cosine = cosine.fma(square, broadcast(DOUBLES, Noise.COSINE[k]));
            }
            DoubleVector diameter = fromArray(DOUBLES, logs, i).mul(-8.0).sqrt();
            diameter.mul(sine.mul(angle)).mul(cosine).intoArray(normals, i);
            diameter.mul(cosine.mul(cosine).sub(0.5)).intoArray(normals, logs.length + i);
        }
    }

    @Override
    public void piecewiseLinear(PiecewiseLinear function, Batch points, int count, double[] values) {
        DoubleVector zero = DoubleVector.zero(DOUBLES);
        for (int i = 0; i < count; i += LANES) {
            int at = points.offset(i);
            DoubleVector sum = zero;
            for (int j = 0; j < function.size(); j++) {
                DoubleVector distance =
                        fromArray(DOUBLES, points.data, at + j * Batch.WIDTH).sub(function.kinks()[j]);
                sum = distance.fma(
                        broadcast(DOUBLES, function.above()[j])
                                .blend(broadcast(DOUBLES, function.below()[j]), distance.lt(zero)),
                        sum);
            }
            sum.intoArray(values, i);
        }
    }

    @Override
    public int lowRows(double[] block, int rows, int[] chosen, int chosenCount, int[] low) {
        Arrays.fill(low, 0, rows, 0);
        for (int lane = 0; lane < Batch.WIDTH; lane += 2 * LANES) {
            DoubleVector first = broadcast(DOUBLES, Double.NEGATIVE_INFINITY);
            DoubleVector second = first;
            for (int k = 0; k < chosenCount; k++) {
                first = first.max(fromArray(DOUBLES, block, chosen[k] * Batch.WIDTH + lane));
                second = second.max(fromArray(DOUBLES, block, chosen[k] * Batch.WIDTH + lane + LANES));
            }
            for (int row = 0; row < rows; row++) {
                boolean high = first.lt(fromArray(DOUBLES, block, row * Batch.WIDTH + lane))
                        .and(second.lt(fromArray(DOUBLES, block, row * Batch.WIDTH + lane + LANES)))
                        .allTrue();
                low[row] |= high ? 0 : 1;
            }
        }
        int count = 0;
        for (int row = 0; row < rows; row++) {
            int listed = low[row];
            low[count] = row;
            count += listed;
        }
        return count;
    }

    @Override
    public int lowest(double[] values, int count, double bar) {
        int whole = count & -LANES;
        double least = leastOfLanes(values, whole, bar);
        for (int i = whole; i < count; i++) {
            least = values[i] < least ? values[i] : least;
        }
        if (!(least < bar)) {
            return -1;
        }
        int at = 0;
        while (at < whole && !fromArray(DOUBLES, values, at).eq(least).anyTrue()) {
            at += LANES;
        }
        while (values[at] != least) {
            at++;
        }
        return at;
    }

    private static double leastOfLanes(double[] values, int count, double bar) {
        DoubleVector least = broadcast(DOUBLES, bar);
        for (int i = 0; i < count; i += LANES) {
            DoubleVector next = fromArray(DOUBLES, values, i);
            least = least.blend(next, next.lt(least));
        }
        return least.reduceLanes(VectorOperators.MIN);
    }

    @Override
    void addProducts(double[] a, double[] b, int length, double[] sums) {
        for (int lane = 0; lane < Batch.WIDTH; lane += 2 * LANES) {
            DoubleVector first = DoubleVector.zero(DOUBLES);
            DoubleVector second = first;
            for (int i = lane; i < length; i += Batch.WIDTH) {
                first = fromArray(DOUBLES, a, i).fma(fromArray(DOUBLES, b, i), first);
                second = fromArray(DOUBLES, a, i + LANES).fma(fromArray(DOUBLES, b, i + LANES), second);
            }
            first.intoArray(sums, lane);
            second.intoArray(sums, lane + LANES);
        }
    }

    @Override
    public void tile(double[][] rows, int a, int b, int length, double[] sums) {
        for (int lane = 0; lane < TILE_LANES; lane += LANES) {
            halfTile(rows, a, b, lane, length, sums, lane);
            halfTile(rows, a + 2, b, lane, length, sums, 8 * TILE_LANES + lane);
        }
    }

    /** Two rows by four, whose eight sums fit in the registers at any width. */
    private static void halfTile(double[][] rows, int a, int b, int from, int length, double[] sums, int to) {
        double[] a0 = rows[a];
        double[] a1 = rows[a + 1];
        double[] b0 = rows[b];
        double[] b1 = rows[b + 1];
        double[] b2 = rows[b + 2];
        double[] b3 = rows[b + 3];
        DoubleVector zero = DoubleVector.zero(DOUBLES);
        DoubleVector s00 = zero;
        DoubleVector s01 = zero;
        DoubleVector s02 = zero;
        DoubleVector s03 = zero;
        DoubleVector s10 = zero;
        DoubleVector s11 = zero;
        DoubleVector s12 = zero;
        DoubleVector s13 = zero;
        for (int k = from; k < length; k += TILE_LANES) {
            DoubleVector x0 = fromArray(DOUBLES, a0, k);
            DoubleVector x1 = fromArray(DOUBLES, a1, k);
            DoubleVector y = fromArray(DOUBLES, b0, k);
            s00 = x0.fma(y, s00);
            s10 = x1.fma(y, s10);
            y = fromArray(DOUBLES, b1, k);
            s01 = x0.fma(y, s01);
            s11 = x1.fma(y, s11);
            y = fromArray(DOUBLES, b2, k);
            s02 = x0.fma(y, s02);
            s12 = x1.fma(y, s12);
            y = fromArray(DOUBLES, b3, k);
            s03 = x0.fma(y, s03);
            s13 = x1.fma(y, s13);
        }
        s00.intoArray(sums, to);
        s01.intoArray(sums, to + TILE_LANES);
        s02.intoArray(sums, to + 2 * TILE_LANES);
        s03.intoArray(sums, to + 3 * TILE_LANES);
        s10.intoArray(sums, to + 4 * TILE_LANES);
        s11.intoArray(sums, to + 5 * TILE_LANES);
        s12.intoArray(sums, to + 6 * TILE_LANES);
        s13.intoArray(sums, to + 7 * TILE_LANES);
    }
}
