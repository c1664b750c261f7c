package org.kellylab.internal.numeric.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.kellylab.internal.numeric.Batch.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Polynomial;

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
    public void dots(double[] coefficients, int length, Batch points, int count, double[] values) {
        for (int i = 0; i < count; i += LANES) {
            dotsOfLanes(coefficients, length, points.data, points.offset(i), values, i);
        }
    }

    private static void dotsOfLanes(double[] coefficients, int length, double[] x, int at, double[] values, int first) {
        DoubleVector s0 = DoubleVector.zero(DOUBLES);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        int whole = length & -4;
        for (int j = 0; j < whole; j += 4) {
            s0 = s0.add(fromArray(DOUBLES, x, at + j * WIDTH).mul(broadcast(DOUBLES, coefficients[j])));
            s1 = s1.add(fromArray(DOUBLES, x, at + j * WIDTH + WIDTH).mul(broadcast(DOUBLES, coefficients[j + 1])));
            s2 = s2.add(fromArray(DOUBLES, x, at + j * WIDTH + 2 * WIDTH).mul(broadcast(DOUBLES, coefficients[j + 2])));
            s3 = s3.add(fromArray(DOUBLES, x, at + j * WIDTH + 3 * WIDTH).mul(broadcast(DOUBLES, coefficients[j + 3])));
        }
        for (int j = whole; j < length; j++) {
            s0 = s0.add(fromArray(DOUBLES, x, at + j * WIDTH).mul(broadcast(DOUBLES, coefficients[j])));
        }
        s0.add(s1).add(s2.add(s3)).intoArray(values, first);
    }

    @Override
    public void subtractMultiples(double[] direction, double[] multiples, Batch points, int count) {
        for (int i = 0; i < count; i += LANES) {
            int at = points.offset(i);
            DoubleVector multiple = fromArray(DOUBLES, multiples, i);
            for (int j = 0; j < direction.length; j++) {
                fromArray(DOUBLES, points.data, at + j * WIDTH)
                        .sub(multiple.mul(broadcast(DOUBLES, direction[j])))
                        .intoArray(points.data, at + j * WIDTH);
            }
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
    public void twoMoment(double[] means, double sign, double[] variances, int count) {
        for (int i = 0; i < count; i += LANES) {
            DoubleVector mean = fromArray(DOUBLES, means, i);
            DoubleVector gross = mean.add(1).max(LEAST_GROSS);
            DoubleVector spread = fromArray(DOUBLES, variances, i).mul(sign).max(0);
            DoubleVector root = gross.mul(gross).add(spread).sqrt();
            mean.sub(gross.mul(spread).div(root.mul(root.add(gross)))).intoArray(means, i);
        }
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
