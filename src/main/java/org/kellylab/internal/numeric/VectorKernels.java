package org.kellylab.internal.numeric;

import static org.kellylab.internal.numeric.Batch.WIDTH;
import static org.kellylab.internal.numeric.Panels.HEIGHT;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * {@link Kernels} on the Vector API. Vectors stay in local variables and never merge across a branch, because the
 * compiler of JDK 17 would then allocate them.
 */
final class VectorKernels extends Kernels {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
    private static final int LANES = DOUBLES.length();

    /** Processors with narrower vectors have no gather instruction. */
    private static final boolean GATHERS = LANES >= 4;

    @Override
    public int lanes() {
        return LANES;
    }

    private static DoubleVector load(double[] array, int at) {
        return DoubleVector.fromArray(DOUBLES, array, at);
    }

    private static DoubleVector all(double value) {
        return DoubleVector.broadcast(DOUBLES, value);
    }

    private static DoubleVector clamp(DoubleVector value, DoubleVector lower, DoubleVector upper) {
        DoubleVector raised = lower.blend(value, lower.lt(value));
        return upper.blend(raised, raised.lt(upper));
    }

    /** Sixteen sums in registers: each column of points that is loaded serves eight multiply-adds. */
    @Override
    void multiply(double[] panel, double[] x, int at, double[] tile, int to) {
        for (int lane = 0; lane < WIDTH; lane += 2 * LANES) {
            multiplyPair(panel, x, at + lane, tile, to + lane);
        }
    }

    private static void multiplyPair(double[] panel, double[] x, int at, double[] tile, int to) {
        DoubleVector a0 = DoubleVector.zero(DOUBLES);
        DoubleVector a1 = a0;
        DoubleVector a2 = a0;
        DoubleVector a3 = a0;
        DoubleVector a4 = a0;
        DoubleVector a5 = a0;
        DoubleVector a6 = a0;
        DoubleVector a7 = a0;
        DoubleVector b0 = a0;
        DoubleVector b1 = a0;
        DoubleVector b2 = a0;
        DoubleVector b3 = a0;
        DoubleVector b4 = a0;
        DoubleVector b5 = a0;
        DoubleVector b6 = a0;
        DoubleVector b7 = a0;
        int columns = panel.length / HEIGHT;
        for (int k = 0; k < columns; k++) {
            DoubleVector a = load(x, at + k * WIDTH);
            DoubleVector b = load(x, at + k * WIDTH + LANES);
            DoubleVector entry = all(panel[k * HEIGHT]);
            a0 = entry.fma(a, a0);
            b0 = entry.fma(b, b0);
            entry = all(panel[k * HEIGHT + 1]);
            a1 = entry.fma(a, a1);
            b1 = entry.fma(b, b1);
            entry = all(panel[k * HEIGHT + 2]);
            a2 = entry.fma(a, a2);
            b2 = entry.fma(b, b2);
            entry = all(panel[k * HEIGHT + 3]);
            a3 = entry.fma(a, a3);
            b3 = entry.fma(b, b3);
            entry = all(panel[k * HEIGHT + 4]);
            a4 = entry.fma(a, a4);
            b4 = entry.fma(b, b4);
            entry = all(panel[k * HEIGHT + 5]);
            a5 = entry.fma(a, a5);
            b5 = entry.fma(b, b5);
            entry = all(panel[k * HEIGHT + 6]);
            a6 = entry.fma(a, a6);
            b6 = entry.fma(b, b6);
            entry = all(panel[k * HEIGHT + 7]);
            a7 = entry.fma(a, a7);
            b7 = entry.fma(b, b7);
        }
        a0.intoArray(tile, to);
        b0.intoArray(tile, to + LANES);
        a1.intoArray(tile, to + WIDTH);
        b1.intoArray(tile, to + WIDTH + LANES);
        a2.intoArray(tile, to + 2 * WIDTH);
        b2.intoArray(tile, to + 2 * WIDTH + LANES);
        a3.intoArray(tile, to + 3 * WIDTH);
        b3.intoArray(tile, to + 3 * WIDTH + LANES);
        a4.intoArray(tile, to + 4 * WIDTH);
        b4.intoArray(tile, to + 4 * WIDTH + LANES);
        a5.intoArray(tile, to + 5 * WIDTH);
        b5.intoArray(tile, to + 5 * WIDTH + LANES);
        a6.intoArray(tile, to + 6 * WIDTH);
        b6.intoArray(tile, to + 6 * WIDTH + LANES);
        a7.intoArray(tile, to + 7 * WIDTH);
        b7.intoArray(tile, to + 7 * WIDTH + LANES);
    }

    @Override
    void multiplyFactors(double[] tile, double[] products, int first) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            DoubleVector product = load(products, first + lane);
            for (int r = 0; r < HEIGHT; r++) {
                product = product.fma(load(tile, r * WIDTH + lane), product);
            }
            product.intoArray(products, first + lane);
        }
    }

    @Override
    void addProducts(double[] tile, int rows, double[] x, int at, double[] sums, int first) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            DoubleVector sum = load(sums, first + lane);
            for (int r = 0; r < rows; r++) {
                sum = load(tile, r * WIDTH + lane).fma(load(x, at + r * WIDTH + lane), sum);
            }
            sum.intoArray(sums, first + lane);
        }
    }

    @Override
    public void linear(double[] coefficients, Batch points, int count, double[] values) {
        for (int i = 0; i < count; i += LANES) {
            int at = points.offset(i);
            DoubleVector sum = DoubleVector.zero(DOUBLES);
            for (int j = 0; j < coefficients.length; j++) {
                sum = all(coefficients[j]).fma(load(points.data, at + j * WIDTH), sum);
            }
            sum.intoArray(values, i);
        }
    }

    @Override
    public void rootPolynomials(Polynomial[] polynomials, Batch points, int count, double[] values) {
        Arrays.fill(values, 0, Batch.padded(count), 0);
        for (int j = 0; j < polynomials.length; j++) {
            for (int i = 0; i < count; i += 2 * LANES) {
                addRootPolynomial(polynomials[j], points.data, points.offset(i) + j * WIDTH, values, i);
            }
        }
    }

    private static void addRootPolynomial(Polynomial polynomial, double[] x, int at, double[] sums, int first) {
        DoubleVector a = load(x, at);
        DoubleVector b = load(x, at + LANES);
        DoubleVector centre = all(polynomial.centre());
        DoubleVector ta = a.sqrt().sub(centre);
        DoubleVector tb = b.sqrt().sub(centre);
        DoubleVector pa = DoubleVector.zero(DOUBLES);
        DoubleVector pb = pa;
        double[] c = polynomial.coefficients();
        for (int k = 0; k < c.length - 3; k += Polynomial.STEP) {
            pa = pa.fma(ta, all(c[k]))
                    .fma(ta, all(c[k + 1]))
                    .fma(ta, all(c[k + 2]))
                    .fma(ta, all(c[k + 3]));
            pb = pb.fma(tb, all(c[k]))
                    .fma(tb, all(c[k + 1]))
                    .fma(tb, all(c[k + 2]))
                    .fma(tb, all(c[k + 3]));
        }
        a.fma(pa, load(sums, first)).intoArray(sums, first);
        b.fma(pb, load(sums, first + LANES)).intoArray(sums, first + LANES);
    }

    @Override
    public void growth(double[] drift, Batch points, int count) {
        for (int i = 0; i < count; i += LANES) {
            for (int j = 0; j < drift.length; j++) {
                grow(drift[j], points.data, points.offset(i) + j * WIDTH);
            }
        }
    }

    private static void grow(double drift, double[] data, int at) {
        DoubleVector x = clamp(load(data, at).add(drift), all(-Exponential.LIMIT), all(Exponential.LIMIT));
        DoubleVector rounded = x.mul(1 / Exponential.LN2).add(Exponential.ROUNDER);
        DoubleVector n = rounded.sub(Exponential.ROUNDER);
        DoubleVector rest = n.fma(all(-Exponential.LN2_REST), n.fma(all(-Exponential.LN2), x));
        DoubleVector series = DoubleVector.zero(DOUBLES);
        for (double coefficient : Exponential.SERIES) {
            series = series.fma(rest, all(coefficient));
        }
        LongVector exponent = rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52);
        series.mul(exponent.add(BITS_OF_ONE).reinterpretAsDoubles()).sub(1).intoArray(data, at);
    }

    @Override
    void findShifts(
            double[] lower, double @Nullable [] upper, double tolerance, Batch points, int count, double[] shifts) {
        Arrays.fill(shifts, 0, Batch.padded(count), 0);
        for (int i = 0; i < count; i += LANES) {
            boolean settled = false;
            for (int step = 1; step <= NEWTON_STEPS && !settled; step++) {
                double mark = step == NEWTON_STEPS ? Double.NaN : 0;
                settled = upper == null
                        ? stepAboveFloors(lower, tolerance, points, i, shifts, mark)
                        : stepWithinBounds(lower, upper, tolerance, points, i, shifts, mark);
            }
        }
    }

    private static boolean stepAboveFloors(
            double[] lower, double tolerance, Batch points, int i, double[] shifts, double mark) {
        int at = points.offset(i);
        DoubleVector shift = load(shifts, i);
        DoubleVector excess = all(-1);
        DoubleVector free = DoubleVector.zero(DOUBLES);
        for (int j = 0; j < lower.length; j++) {
            DoubleVector moved = load(points.data, at + j * WIDTH).sub(shift);
            DoubleVector floor = all(lower[j]);
            VectorMask<Double> above = floor.compare(VectorOperators.LE, moved);
            excess = excess.add(floor.blend(moved, above));
            free = free.blend(free.add(all(1)), above);
        }
        return newtonStep(excess, free, tolerance, i, shifts, mark);
    }

    private static boolean stepWithinBounds(
            double[] lower, double[] upper, double tolerance, Batch points, int i, double[] shifts, double mark) {
        int at = points.offset(i);
        DoubleVector shift = load(shifts, i);
        DoubleVector excess = all(-1);
        DoubleVector free = DoubleVector.zero(DOUBLES);
        for (int j = 0; j < lower.length; j++) {
            DoubleVector moved = load(points.data, at + j * WIDTH).sub(shift);
            DoubleVector clamped = clamp(moved, all(lower[j]), all(upper[j]));
            excess = excess.add(clamped);
            free = free.blend(free.add(all(1)), clamped.eq(moved));
        }
        return newtonStep(excess, free, tolerance, i, shifts, mark);
    }

    /** Moves the unsettled shifts, adding the mark to them, and tells whether there were none. */
    private static boolean newtonStep(
            DoubleVector excess, DoubleVector free, double tolerance, int i, double[] shifts, double mark) {
        DoubleVector shift = load(shifts, i);
        VectorMask<Double> settled = excess.abs().compare(VectorOperators.LE, all(tolerance));
        DoubleVector next =
                shift.add(excess.div(free.blend(all(1), free.lt(all(1))))).add(all(mark));
        next.blend(shift, settled).intoArray(shifts, i);
        return settled.allTrue();
    }

    @Override
    void applyShifts(double[] lower, double[] upper, Batch points, int count, double[] shifts) {
        for (int i = 0; i < count; i += LANES) {
            int at = points.offset(i);
            DoubleVector shift = load(shifts, i);
            for (int j = 0; j < lower.length; j++) {
                DoubleVector x = load(points.data, at + j * WIDTH);
                x.blend(clamp(x.sub(shift), all(lower[j]), all(upper[j])), shift.eq(shift))
                        .intoArray(points.data, at + j * WIDTH);
            }
        }
    }

    @Override
    public void gather(Batch source, int[] offsets, Batch targets, int count) {
        if (!GATHERS) {
            super.gather(source, offsets, targets, count);
            return;
        }
        for (int i = 0; i < count; i += LANES) {
            int at = targets.offset(i);
            for (int row = 0; row < source.dimension * WIDTH; row += WIDTH) {
                DoubleVector.fromArray(DOUBLES, source.data, row, offsets, i).intoArray(targets.data, at + row);
            }
        }
    }

    @Override
    public void addDifferences(Batch source, int[] plus, int[] minus, double[] scales, Batch targets, int count) {
        if (!GATHERS) {
            super.addDifferences(source, plus, minus, scales, targets, count);
            return;
        }
        for (int i = 0; i < count; i += LANES) {
            int at = targets.offset(i);
            DoubleVector scale = load(scales, i);
            for (int row = 0; row < source.dimension * WIDTH; row += WIDTH) {
                DoubleVector.fromArray(DOUBLES, source.data, row, plus, i)
                        .sub(DoubleVector.fromArray(DOUBLES, source.data, row, minus, i))
                        .fma(scale, load(targets.data, at + row))
                        .intoArray(targets.data, at + row);
            }
        }
    }

    @Override
    public void cross(CrossoverPlan plan, Batch parents, Batch trials, int count) {
        for (int i = 0; i < Batch.padded(count); i += LANES) {
            crossLanes(plan, parents.data, trials, i);
        }
    }

    private static void crossLanes(CrossoverPlan plan, double[] parents, Batch trials, int i) {
        int at = trials.offset(i);
        LongVector state = LongVector.fromArray(LONGS, plan.states, i);
        DoubleVector rate = load(plan.rates, i);
        DoubleVector start = load(plan.starts, i);
        DoubleVector end = start.add(load(plan.lengths, i));
        DoubleVector wrappedEnd = end.sub(all(trials.dimension));
        for (int j = 0; j < trials.dimension; j++) {
            state = state.lanewise(VectorOperators.XOR, state.lanewise(VectorOperators.LSHL, 13));
            state = state.lanewise(VectorOperators.XOR, state.lanewise(VectorOperators.LSHR, 7));
            state = state.lanewise(VectorOperators.XOR, state.lanewise(VectorOperators.LSHL, 17));
            DoubleVector uniform = state.lanewise(VectorOperators.LSHR, 12)
                    .or(BITS_OF_ONE)
                    .reinterpretAsDoubles()
                    .sub(all(1));
            DoubleVector index = all(j);
            DoubleVector own = load(trials.data, at + j * WIDTH);
            DoubleVector drawn = load(parents, at + j * WIDTH).blend(own, uniform.lt(rate));
            DoubleVector runEnd = end.blend(wrappedEnd, index.lt(start));
            drawn.blend(own, index.lt(runEnd)).intoArray(trials.data, at + j * WIDTH);
        }
        state.intoArray(plan.states, i);
    }

    @Override
    public void select(Batch trials, double[] trialCosts, boolean tiesWin, Batch members, double[] costs, int count) {
        // A tie is judged as -1 < 0 or 0 < 0, so that one comparison serves both rules.
        DoubleVector tie = all(tiesWin ? -1 : 0);
        for (int i = 0; i < count; i += LANES) {
            int at = trials.offset(i);
            DoubleVector cost = load(costs, i);
            DoubleVector trialCost = load(trialCosts, i);
            DoubleVector change = trialCost.sub(cost).blend(tie, trialCost.eq(cost));
            DoubleVector zero = DoubleVector.zero(DOUBLES);
            cost.blend(trialCost, change.lt(zero)).intoArray(costs, i);
            for (int row = at; row < at + trials.dimension * WIDTH; row += WIDTH) {
                load(members.data, row)
                        .blend(load(trials.data, row), change.lt(zero))
                        .intoArray(members.data, row);
            }
        }
    }
}
