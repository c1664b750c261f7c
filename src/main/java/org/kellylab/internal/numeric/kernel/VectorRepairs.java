package org.kellylab.internal.numeric.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.kellylab.internal.numeric.Batch.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.numeric.Batch;

/**
 * {@link Repairs} on the Vector API. JDK 17 is slow with masks of 512 bits, so where no floor is negative the hottest
 * loops compare bits instead: two numbers order as their bits do if one of them is not negative.
 */
final class VectorRepairs extends Repairs {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = DOUBLES.length();
    private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
    private static final int CACHED_VALUES = 3_000;

    @Override
    void findShifts(
            double[] lower, double @Nullable [] upper, double tolerance, Batch points, int count, double[] shifts) {

        boolean byBits = upper == null && noneNegative(lower);
        // A step waits for the last one's division, so as many vectors as the nearest cache holds take turns.
        int group = LANES * Math.max(1, Math.min(Integer.SIZE - 1, CACHED_VALUES / (LANES * lower.length)));
        for (int first = 0; first < count; first += group) {
            int end = Math.min(count, first + group);
            int vectors = (end - first + LANES - 1) / LANES;
            int open;
            do {
                Arrays.fill(shifts, first, first + vectors * LANES, 0);
                open = (1 << vectors) - 1;
                for (int step = 1; step <= NEWTON_STEPS && open != 0; step++) {
                    double mark = step == NEWTON_STEPS ? Double.NaN : 0;
                    for (int left = open; left != 0; left &= left - 1) {
                        int vector = Integer.numberOfTrailingZeros(left);
                        int i = first + vector * LANES;
                        open ^= (newtonStep(lower, upper, byBits, tolerance, points, i, shifts, mark) ? 1 : 0)
                                << vector;
                    }
                }
            } while (open != 0 && byBits && replaceNotANumber(points, first, end));
        }
    }

    /** The bits of a NaN are in no order, so it becomes minus infinity, which every clamp treats alike. */
    private static boolean replaceNotANumber(Batch points, int first, int end) {
        boolean found = false;
        for (int i = first; i < end; i++) {
            for (int j = 0; j < points.dimension; j++) {
                if (Double.isNaN(points.get(i, j))) {
                    points.set(i, j, Double.NEGATIVE_INFINITY);
                    found = true;
                }
            }
        }
        return found;
    }

    /** Moves the unsettled shifts, adding the mark to them, and tells whether there were none. */
    private static boolean newtonStep(
            double[] lower,
            double @Nullable [] upper,
            boolean byBits,
            double tolerance,
            Batch points,
            int i,
            double[] shifts,
            double mark) {
        int at = points.offset(i);
        DoubleVector shift = fromArray(DOUBLES, shifts, i);
        DoubleVector one = broadcast(DOUBLES, 1.0);
        DoubleVector zero = DoubleVector.zero(DOUBLES);
        DoubleVector excess = broadcast(DOUBLES, -1.0);
        DoubleVector free = zero;
        if (byBits) {
            LongVector below = zero.reinterpretAsLongs();
            for (int j = 0; j < lower.length; j++) {
                DoubleVector moved =
                        fromArray(DOUBLES, points.data, at + j * WIDTH).sub(shift);
                DoubleVector floor = broadcast(DOUBLES, lower[j]);
                excess = excess.add(moved.reinterpretAsLongs()
                        .max(floor.reinterpretAsLongs())
                        .reinterpretAsDoubles());
                below = below.add(moved.sub(floor).reinterpretAsLongs().lanewise(VectorOperators.LSHR, 63));
            }
            free = broadcast(DOUBLES, 0x1p52 + lower.length)
                    .sub(below.or(Logarithm.BITS_OF_TWO_TO_52).reinterpretAsDoubles());
        }
        for (int j = 0; !byBits && j < lower.length; j++) {
            DoubleVector moved = fromArray(DOUBLES, points.data, at + j * WIDTH).sub(shift);
            DoubleVector floor = broadcast(DOUBLES, lower[j]);
            DoubleVector cap = broadcast(DOUBLES, upper == null ? Double.POSITIVE_INFINITY : upper[j]);
            DoubleVector raised = floor.blend(moved, floor.lt(moved));
            DoubleVector clamped = cap.blend(raised, raised.lt(cap));
            excess = excess.add(clamped);
            free = free.add(zero.blend(one, clamped.eq(moved)));
        }
        VectorMask<Double> settled = excess.abs().compare(VectorOperators.LE, broadcast(DOUBLES, tolerance));
        DoubleVector next = shift.add(excess.div(free.blend(one, free.lt(one)))).add(broadcast(DOUBLES, mark));
        next.blend(shift, settled).intoArray(shifts, i);
        return settled.allTrue();
    }

    @Override
    void nextLeaders(double[] points, int at, int lanes, Support support, long[] keys, int above) {
        for (int lane = 0; lane < lanes; lane += LANES) {
            leadersOfLanes(points, at + lane, support.coordinates, support.size, keys, above + lane);
        }
    }

    private static void leadersOfLanes(double[] points, int at, int[] coordinates, int count, long[] keys, int above) {
        LongVector bar = LongVector.fromArray(LONGS, keys, above);
        LongVector zero = LongVector.zero(LONGS);
        LongVector first = zero;
        LongVector second = zero;
        LongVector third = zero;
        LongVector fourth = zero;
        for (int k = 0; k < count; k++) {
            int j = coordinates[k];
            LongVector own = fromArray(DOUBLES, points, at + j * WIDTH)
                    .reinterpretAsLongs()
                    .or(TopCoordinates.INDEX)
                    .sub(j);
            LongVector key = zero.blend(own, own.lt(bar));
            fourth = fourth.max(key.min(third));
            third = third.max(key.min(second));
            second = second.max(key.min(first));
            first = first.max(key);
        }
        first.intoArray(keys, above + WIDTH);
        second.intoArray(keys, above + 2 * WIDTH);
        third.intoArray(keys, above + 3 * WIDTH);
        fourth.intoArray(keys, above + 4 * WIDTH);
    }

    @Override
    void applyShifts(double[] lower, double[] upper, Batch points, int count, double[] shifts) {
        boolean byBits = noneNegative(lower);
        for (int i = 0; i < count; i += LANES) {
            int at = points.offset(i);
            DoubleVector shift = fromArray(DOUBLES, shifts, i);
            for (int j = 0; byBits && j < lower.length; j++) {
                fromArray(DOUBLES, points.data, at + j * WIDTH)
                        .sub(shift)
                        .reinterpretAsLongs()
                        .max(broadcast(DOUBLES, lower[j]).reinterpretAsLongs())
                        .min(broadcast(DOUBLES, upper[j]).reinterpretAsLongs())
                        .reinterpretAsDoubles()
                        .intoArray(points.data, at + j * WIDTH);
            }
            for (int j = 0; !byBits && j < lower.length; j++) {
                DoubleVector moved =
                        fromArray(DOUBLES, points.data, at + j * WIDTH).sub(shift);
                DoubleVector floor = broadcast(DOUBLES, lower[j]);
                DoubleVector cap = broadcast(DOUBLES, upper[j]);
                DoubleVector raised = floor.blend(moved, floor.lt(moved));
                cap.blend(raised, raised.lt(cap)).intoArray(points.data, at + j * WIDTH);
            }
        }
    }

    private static boolean noneNegative(double[] values) {
        long signs = 0;
        for (double value : values) {
            signs |= Double.doubleToRawLongBits(value);
        }
        return signs >= 0;
    }

    @Override
    void clamp(double[] lower, double[] upper, Batch points, int count, double[] sums) {
        for (int i = 0; i < count; i += LANES) {
            int at = points.offset(i);
            DoubleVector sum = DoubleVector.zero(DOUBLES);
            for (int j = 0; j < lower.length; j++) {
                DoubleVector x = fromArray(DOUBLES, points.data, at + j * WIDTH);
                DoubleVector floor = broadcast(DOUBLES, lower[j]);
                DoubleVector cap = broadcast(DOUBLES, upper[j]);
                DoubleVector raised = floor.blend(x, floor.lt(x));
                DoubleVector clamped = cap.blend(raised, raised.lt(cap));
                clamped.intoArray(points.data, at + j * WIDTH);
                sum = sum.add(clamped);
            }
            sum.intoArray(sums, i);
        }
    }

    @Override
    void rescale(double[] lower, double[] upper, Batch points, int count, double[] sums) {
        for (int i = 0; i < count; i += LANES) {
            rescaleLanes(lower, upper, points.data, points.offset(i), sums, i);
        }
    }

    private static void rescaleLanes(double[] lower, double[] upper, double[] points, int at, double[] sums, int i) {
        DoubleVector zero = DoubleVector.zero(DOUBLES);
        DoubleVector one = broadcast(DOUBLES, 1.0);
        DoubleVector all = zero;
        DoubleVector uncapped = zero;
        for (int j = 0; j < lower.length; j++) {
            DoubleVector x = fromArray(DOUBLES, points, at + j * WIDTH);
            DoubleVector above = x.sub(broadcast(DOUBLES, lower[j]));
            all = all.add(above);
            uncapped = uncapped.add(zero.blend(above, x.lt(broadcast(DOUBLES, upper[j]))));
        }
        DoubleVector missing = one.sub(fromArray(DOUBLES, sums, i));
        DoubleVector movable = uncapped.blend(all, missing.lt(zero));
        // A lane that is to stay as it is has nothing missing.
        missing = zero.blend(missing, broadcast(DOUBLES, BudgetSet.ROUNDING).lt(missing.abs()))
                .blend(zero, movable.eq(zero));
        movable = movable.blend(one, missing.eq(zero));
        DoubleVector excess = broadcast(DOUBLES, -1.0);
        for (int j = 0; j < lower.length; j++) {
            DoubleVector x = fromArray(DOUBLES, points, at + j * WIDTH);
            DoubleVector floor = broadcast(DOUBLES, lower[j]);
            DoubleVector cap = broadcast(DOUBLES, upper[j]);
            DoubleVector moved = x.add(x.sub(floor).div(movable).mul(missing));
            DoubleVector raised = floor.blend(moved, floor.lt(moved));
            DoubleVector clamped = cap.blend(raised, raised.lt(cap));
            clamped.intoArray(points, at + j * WIDTH);
            excess = excess.add(clamped);
        }
        excess.intoArray(sums, i);
    }
}
