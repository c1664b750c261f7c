package org.kellylab.internal.numeric;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.kellylab.internal.numeric.Batch.WIDTH;
import static org.kellylab.internal.numeric.Panels.HEIGHT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Kernels} on the Vector API. No method of ours takes or returns a vector: inside a large caller the compiler
 * may stop inlining such a method, and then allocates every vector that passes through it.
 */
final class VectorKernels extends Kernels {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;

    private static final int LANES = DOUBLES.length();

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    void markHeld(double[] x, int at, int[] marks) {
        for (int lane = at; lane < at + WIDTH; lane += 2 * LANES) {
            for (int j = 0; j < marks.length; j++) {
                LongVector bits = fromArray(DOUBLES, x, lane + j * WIDTH)
                        .reinterpretAsLongs()
                        .or(fromArray(DOUBLES, x, lane + j * WIDTH + LANES).reinterpretAsLongs());
                marks[j] |= bits.eq(0).allTrue() ? 0 : 1;
            }
        }
    }

    @Override
    void multiply(
            double[] entries,
            int panel,
            int[] columns,
            int count,
            double[] x,
            int at,
            int points,
            boolean asFactors,
            double[] tile,
            int to) {
        int span = Support.denseSpan(columns, count);
        int lane = 0;
        for (; span > 0 && points - lane > LANES; lane += 2 * LANES) {
            everyColumn(entries, panel, span, x, at + lane, asFactors, tile, to + lane);
        }
        for (; lane < points; lane += LANES) {
            someColumns(entries, panel, columns, count, x, at + lane, asFactors, tile, to + lane);
        }
    }

    /** With few columns a tile is short, so the choice of its shape is made only once. */
    @Override
    void multiplyFactors(
            double[] entries,
            int[] starts,
            int from,
            int to,
            int[] columns,
            int used,
            Batch points,
            int count,
            double[] products) {
        int span = Support.denseSpan(columns, used);
        double[] x = points.data;
        for (int p = from; p < to; p++) {
            for (int i = 0; i < count; i += 2 * LANES) {
                int at = points.offset(i);
                if (span > 0 && count - i > LANES) {
                    everyColumn(entries, starts[p], span, x, at, true, products, i);
                } else {
                    multiply(
                            entries,
                            starts[p],
                            columns,
                            used,
                            x,
                            at,
                            Math.min(2 * LANES, count - i),
                            true,
                            products,
                            i);
                }
            }
        }
    }

    /** Twelve sums, which keep two multiply-add units busy and still fit in sixteen registers. */
    private static void everyColumn(
            double[] entries, int panel, int count, double[] x, int at, boolean asFactors, double[] tile, int to) {
        DoubleVector a0 = DoubleVector.zero(DOUBLES);
        DoubleVector a1 = a0;
        DoubleVector a2 = a0;
        DoubleVector a3 = a0;
        DoubleVector a4 = a0;
        DoubleVector a5 = a0;
        DoubleVector b0 = a0;
        DoubleVector b1 = a0;
        DoubleVector b2 = a0;
        DoubleVector b3 = a0;
        DoubleVector b4 = a0;
        DoubleVector b5 = a0;
        for (int k = 0; k < count; k++) {
            DoubleVector a = fromArray(DOUBLES, x, at + k * WIDTH);
            DoubleVector b = fromArray(DOUBLES, x, at + k * WIDTH + LANES);
            DoubleVector entry = broadcast(DOUBLES, entries[k * HEIGHT + panel]);
            a0 = entry.fma(a, a0);
            b0 = entry.fma(b, b0);
            entry = broadcast(DOUBLES, entries[k * HEIGHT + panel + 1]);
            a1 = entry.fma(a, a1);
            b1 = entry.fma(b, b1);
            entry = broadcast(DOUBLES, entries[k * HEIGHT + panel + 2]);
            a2 = entry.fma(a, a2);
            b2 = entry.fma(b, b2);
            entry = broadcast(DOUBLES, entries[k * HEIGHT + panel + 3]);
            a3 = entry.fma(a, a3);
            b3 = entry.fma(b, b3);
            entry = broadcast(DOUBLES, entries[k * HEIGHT + panel + 4]);
            a4 = entry.fma(a, a4);
            b4 = entry.fma(b, b4);
            entry = broadcast(DOUBLES, entries[k * HEIGHT + panel + 5]);
            a5 = entry.fma(a, a5);
            b5 = entry.fma(b, b5);
        }
        if (asFactors) {
            DoubleVector a = fromArray(DOUBLES, tile, to);
            a = a.fma(a0, a);
            a = a.fma(a1, a);
            a = a.fma(a2, a);
            a = a.fma(a3, a);
            a = a.fma(a4, a);
            a.fma(a5, a).intoArray(tile, to);
            DoubleVector b = fromArray(DOUBLES, tile, to + LANES);
            b = b.fma(b0, b);
            b = b.fma(b1, b);
            b = b.fma(b2, b);
            b = b.fma(b3, b);
            b = b.fma(b4, b);
            b.fma(b5, b).intoArray(tile, to + LANES);
            return;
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
    }

    /** For points that hold few assets, and for the last few of a population. */
    private static void someColumns(
            double[] entries,
            int panel,
            int[] columns,
            int count,
            double[] x,
            int at,
            boolean asFactors,
            double[] tile,
            int to) {
        DoubleVector a0 = DoubleVector.zero(DOUBLES);
        DoubleVector a1 = a0;
        DoubleVector a2 = a0;
        DoubleVector a3 = a0;
        DoubleVector a4 = a0;
        DoubleVector a5 = a0;
        for (int c = 0; c < count; c++) {
            DoubleVector a = fromArray(DOUBLES, x, at + columns[c] * WIDTH);
            int first = panel + columns[c] * HEIGHT;
            a0 = broadcast(DOUBLES, entries[first]).fma(a, a0);
            a1 = broadcast(DOUBLES, entries[first + 1]).fma(a, a1);
            a2 = broadcast(DOUBLES, entries[first + 2]).fma(a, a2);
            a3 = broadcast(DOUBLES, entries[first + 3]).fma(a, a3);
            a4 = broadcast(DOUBLES, entries[first + 4]).fma(a, a4);
            a5 = broadcast(DOUBLES, entries[first + 5]).fma(a, a5);
        }
        if (asFactors) {
            DoubleVector a = fromArray(DOUBLES, tile, to);
            a = a.fma(a0, a);
            a = a.fma(a1, a);
            a = a.fma(a2, a);
            a = a.fma(a3, a);
            a = a.fma(a4, a);
            a.fma(a5, a).intoArray(tile, to);
            return;
        }
        a0.intoArray(tile, to);
        a1.intoArray(tile, to + WIDTH);
        a2.intoArray(tile, to + 2 * WIDTH);
        a3.intoArray(tile, to + 3 * WIDTH);
        a4.intoArray(tile, to + 4 * WIDTH);
        a5.intoArray(tile, to + 5 * WIDTH);
    }

    @Override
    void addProducts(double[] tile, int rows, double[] x, int at, double[] sums, int first) {
        for (int lane = 0; lane < WIDTH; lane += 2 * LANES) {
            DoubleVector a = fromArray(DOUBLES, sums, first + lane);
            DoubleVector b = fromArray(DOUBLES, sums, first + lane + LANES);
            for (int r = 0; r < rows; r++) {
                int place = r * WIDTH + lane;
                a = fromArray(DOUBLES, tile, place).fma(fromArray(DOUBLES, x, at + place), a);
                b = fromArray(DOUBLES, tile, place + LANES).fma(fromArray(DOUBLES, x, at + place + LANES), b);
            }
            a.intoArray(sums, first + lane);
            b.intoArray(sums, first + lane + LANES);
        }
    }

    @Override
    boolean compound(double scale, double[] returns, int from, int to, double[] lanes) {
        boolean sound = true;
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            DoubleVector compounded = DoubleVector.zero(DOUBLES);
            DoubleVector lowest = compounded;
            for (int i = from + lane; i < to; i += WIDTH) {
                DoubleVector next = fromArray(DOUBLES, returns, i).mul(scale);
                compounded = compounded.fma(next.add(1.0), next);
                lowest = lowest.blend(compounded, compounded.lt(lowest));
            }
            compounded.intoArray(lanes, lane);
            sound &= !lowest.lt(LogSum.DEEP).anyTrue();
        }
        return sound;
    }

    @Override
    public void linear(double[] coefficients, Batch points, int count, double[] values) {
        for (int i = 0; i < count; i += LANES) {
            int at = points.offset(i);
            DoubleVector sum = DoubleVector.zero(DOUBLES);
            for (int j = 0; j < coefficients.length; j++) {
                sum = broadcast(DOUBLES, coefficients[j]).fma(fromArray(DOUBLES, points.data, at + j * WIDTH), sum);
            }
            sum.intoArray(values, i);
        }
    }

    @Override
    void addSectors(SectorForm form, Batch points, int count, double[] commons, double[] squares) {
        for (int i = 0; i < count; i += 2 * LANES) {
            int from = 0;
            for (int end : form.ends) {
                addSector(form, from, end, points.data, points.offset(i), commons, squares, i);
                from = end;
            }
        }
    }

    private static void addSector(
            SectorForm form, int from, int end, double[] x, int at, double[] commons, double[] squares, int first) {
        DoubleVector commonA = fromArray(DOUBLES, commons, first);
        DoubleVector commonB = fromArray(DOUBLES, commons, first + LANES);
        DoubleVector squaresA = fromArray(DOUBLES, squares, first);
        DoubleVector squaresB = fromArray(DOUBLES, squares, first + LANES);
        DoubleVector sectorA = DoubleVector.zero(DOUBLES);
        DoubleVector sectorB = sectorA;
        for (int k = from; k < end; k++) {
            DoubleVector a = fromArray(DOUBLES, x, at + form.order[k] * WIDTH);
            DoubleVector b = fromArray(DOUBLES, x, at + form.order[k] * WIDTH + LANES);
            DoubleVector loading = broadcast(DOUBLES, form.loadings[3 * k]);
            commonA = a.fma(loading, commonA);
            commonB = b.fma(loading, commonB);
            loading = broadcast(DOUBLES, form.loadings[3 * k + 1]);
            sectorA = a.fma(loading, sectorA);
            sectorB = b.fma(loading, sectorB);
            loading = broadcast(DOUBLES, form.loadings[3 * k + 2]);
            DoubleVector ownA = a.mul(loading);
            DoubleVector ownB = b.mul(loading);
            squaresA = ownA.fma(ownA, squaresA);
            squaresB = ownB.fma(ownB, squaresB);
        }
        commonA.intoArray(commons, first);
        commonB.intoArray(commons, first + LANES);
        sectorA.fma(sectorA, squaresA).intoArray(squares, first);
        sectorB.fma(sectorB, squaresB).intoArray(squares, first + LANES);
    }

    @Override
    public void rootPolynomials(Polynomial[] polynomials, Support support, Batch points, int count, double[] values) {
        int terms = support.countBelow(polynomials.length, 0);
        for (int i = 0; i < count; i += 2 * LANES) {
            sumRootPolynomials(polynomials, support.coordinates, terms, points.data, points.offset(i), values, i);
        }
    }

    private static void sumRootPolynomials(
            Polynomial[] polynomials, int[] coordinates, int terms, double[] x, int at, double[] sums, int first) {
        DoubleVector sumA = DoubleVector.zero(DOUBLES);
        DoubleVector sumB = sumA;
        for (int term = 0; term < terms; term++) {
            int j = coordinates[term];
            DoubleVector a = fromArray(DOUBLES, x, at + j * WIDTH);
            DoubleVector b = fromArray(DOUBLES, x, at + j * WIDTH + LANES);
            DoubleVector centre = broadcast(DOUBLES, polynomials[j].centre());
            DoubleVector ta = a.sqrt().sub(centre);
            DoubleVector tb = b.sqrt().sub(centre);
            DoubleVector pa = DoubleVector.zero(DOUBLES);
            DoubleVector pb = pa;
            double[] c = polynomials[j].coefficients();
            int last = c.length - Polynomial.LEAST_TERMS;
            for (int k = 0; k < last; k++) {
                pa = pa.fma(ta, broadcast(DOUBLES, c[k]));
                pb = pb.fma(tb, broadcast(DOUBLES, c[k]));
            }
            pa = pa.fma(ta, broadcast(DOUBLES, c[last]))
                    .fma(ta, broadcast(DOUBLES, c[last + 1]))
                    .fma(ta, broadcast(DOUBLES, c[last + 2]))
                    .fma(ta, broadcast(DOUBLES, c[last + 3]));
            pb = pb.fma(tb, broadcast(DOUBLES, c[last]))
                    .fma(tb, broadcast(DOUBLES, c[last + 1]))
                    .fma(tb, broadcast(DOUBLES, c[last + 2]))
                    .fma(tb, broadcast(DOUBLES, c[last + 3]));
            pa = pa.fma(ta, broadcast(DOUBLES, c[last + 4]))
                    .fma(ta, broadcast(DOUBLES, c[last + 5]))
                    .fma(ta, broadcast(DOUBLES, c[last + 6]))
                    .fma(ta, broadcast(DOUBLES, c[last + 7]));
            pb = pb.fma(tb, broadcast(DOUBLES, c[last + 4]))
                    .fma(tb, broadcast(DOUBLES, c[last + 5]))
                    .fma(tb, broadcast(DOUBLES, c[last + 6]))
                    .fma(tb, broadcast(DOUBLES, c[last + 7]));
            pa = pa.fma(ta, broadcast(DOUBLES, c[last + 8]))
                    .fma(ta, broadcast(DOUBLES, c[last + 9]))
                    .fma(ta, broadcast(DOUBLES, c[last + 10]))
                    .fma(ta, broadcast(DOUBLES, c[last + 11]));
            pb = pb.fma(tb, broadcast(DOUBLES, c[last + 8]))
                    .fma(tb, broadcast(DOUBLES, c[last + 9]))
                    .fma(tb, broadcast(DOUBLES, c[last + 10]))
                    .fma(tb, broadcast(DOUBLES, c[last + 11]));
            sumA = a.fma(pa, sumA);
            sumB = b.fma(pb, sumB);
        }
        sumA.intoArray(sums, first);
        sumB.intoArray(sums, first + LANES);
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
        DoubleVector x =
                fromArray(DOUBLES, data, at).add(drift).max(-Exponential.LIMIT).min(Exponential.LIMIT);
        DoubleVector rounded = x.mul(1 / Exponential.LN2).add(Exponential.ROUNDER);
        DoubleVector n = rounded.sub(Exponential.ROUNDER);
        DoubleVector rest =
                n.fma(broadcast(DOUBLES, -Exponential.LN2_REST), n.fma(broadcast(DOUBLES, -Exponential.LN2), x));
        DoubleVector square = rest.mul(rest);
        DoubleVector odd = DoubleVector.zero(DOUBLES);
        DoubleVector even = odd;
        for (int k = 0; k < Exponential.TERMS; k += 2) {
            odd = odd.fma(square, broadcast(DOUBLES, Exponential.SERIES[k]));
            even = even.fma(square, broadcast(DOUBLES, Exponential.SERIES[k + 1]));
        }
        DoubleVector series = odd.fma(rest, even);
        LongVector exponent = rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52);
        series.mul(exponent.add(BITS_OF_ONE).reinterpretAsDoubles()).sub(1).intoArray(data, at);
    }
}
