package org.kellylab.internal.numeric.kernel;

import static org.kellylab.internal.numeric.Batch.WIDTH;

import java.util.Arrays;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Polynomial;
import org.kellylab.internal.numeric.Vectors;

/**
 * The hot loops in plain Java, which define the result. {@link VectorKernels} does the same operations in the same
 * order in every lane. Only correctly rounded operations appear: +, -, *, /, fma and sqrt.
 *
 * <p>A kernel may write to the lanes past a count, up to the end of their block.
 */
public class Kernels {

    static final long BITS_OF_ONE = Double.doubleToRawLongBits(1);

    /** Stands for a gross mean that is not positive, so that nothing is divided by 0. */
    static final double LEAST_GROSS = 1e-100;

    Kernels() {}

    public static Kernels active() {
        return Simd.now().kernels();
    }

    /** How many points one instruction serves. */
    public int lanes() {
        return 1;
    }

    /** The name for manifests, such as {@code vector-512}. */
    public final String name() {
        return lanes() == 1 ? "scalar" : "vector-" + lanes() * Double.SIZE;
    }

    /** Sets to 1 the mark of each coordinate at which some point of a block is not 0. */
    void markHeld(double[] x, int at, int[] marks) {
        for (int j = 0; j < marks.length; j++) {
            long bits = 0;
            for (int lane = 0; lane < WIDTH && bits == 0; lane++) {
                bits = Double.doubleToRawLongBits(x[at + j * WIDTH + lane]);
            }
            marks[j] |= bits == 0 ? 0 : 1;
        }
    }

    /**
     * Deals whole blocks of scaled returns to the lanes, and compounds each lane's.
     *
     * @return whether no lane was ever {@linkplain LogSum#DEEP deep} in loss
     */
    boolean compound(double scale, double[] returns, int from, int to, double[] lanes) {
        Arrays.fill(lanes, 0);
        boolean sound = true;
        for (int i = from; i < to; i++) {
            double compounded = LogSum.compound(lanes[i & (WIDTH - 1)], scale * returns[i]);
            lanes[i & (WIDTH - 1)] = compounded;
            sound &= !(compounded < LogSum.DEEP);
        }
        return sound;
    }

    /** The product of each point with the coefficients. */
    public void linear(double[] coefficients, Batch points, int count, double[] values) {
        for (int i = 0; i < count; i++) {
            int at = points.offset(i);
            double sum = 0;
            for (int j = 0; j < coefficients.length; j++) {
                sum = Math.fma(coefficients[j], points.data[at + j * WIDTH], sum);
            }
            values[i] = sum;
        }
    }

    /** As {@link #linear} for the first coordinates, but with the very bits of {@link Vectors#dot}. */
    public void dots(double[] coefficients, int length, Batch points, int count, double[] values) {
        double[] x = points.data;
        for (int i = 0; i < count; i++) {
            int at = points.offset(i);
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            int j = 0;
            for (; j < length - 3; j += 4) {
                s0 += coefficients[j] * x[at + j * WIDTH];
                s1 += coefficients[j + 1] * x[at + (j + 1) * WIDTH];
                s2 += coefficients[j + 2] * x[at + (j + 2) * WIDTH];
                s3 += coefficients[j + 3] * x[at + (j + 3) * WIDTH];
            }
            for (; j < length; j++) {
                s0 += coefficients[j] * x[at + j * WIDTH];
            }
            values[i] = (s0 + s1) + (s2 + s3);
        }
    }

    /** Takes from each point its own multiple of one direction. */
    public void subtractMultiples(double[] direction, double[] multiples, Batch points, int count) {
        for (int i = 0; i < count; i++) {
            int at = points.offset(i);
            for (int j = 0; j < direction.length; j++) {
                points.data[at + j * WIDTH] -= multiples[i] * direction[j];
            }
        }
    }

    /** Adds to each point's sum for the common factor, and to that of all the other squares. */
    void addSectors(SectorForm form, Batch points, int count, double[] commons, double[] squares) {
        for (int i = 0; i < count; i++) {
            int k = 0;
            for (int end : form.ends) {
                double sector = 0;
                for (; k < end; k++) {
                    double x = points.get(i, form.order[k]);
                    double own = x * form.loadings[3 * k + 2];
                    commons[i] = Math.fma(x, form.loadings[3 * k], commons[i]);
                    sector = Math.fma(x, form.loadings[3 * k + 1], sector);
                    squares[i] = Math.fma(own, own, squares[i]);
                }
                squares[i] = Math.fma(sector, sector, squares[i]);
            }
        }
    }

    /** For each point, the sum over coordinates x of {@code x * p(sqrt x)}, with a polynomial p for each. */
    public void rootPolynomials(Polynomial[] polynomials, Support support, Batch points, int count, double[] values) {
        Arrays.fill(values, 0, Batch.padded(count), 0);
        for (int k = 0, terms = support.countBelow(polynomials.length, 0); k < terms; k++) {
            int j = support.coordinates[k];
            for (int i = 0; i < count; i++) {
                double x = points.get(i, j);
                values[i] = Math.fma(x, polynomials[j].at(Math.sqrt(x)), values[i]);
            }
        }
    }

    /** Replaces each mean return by {@link #twoMoment(double, double)} of it and of its variance times a sign. */
    public void twoMoment(double[] means, double sign, double[] variances, int count) {
        for (int i = 0; i < count; i++) {
            means[i] = twoMoment(means[i], sign * variances[i]);
        }
    }

    /** {@code g^2 / sqrt(g^2 + variance) - 1} for {@code g = 1 + mean > 0}, without cancellation. */
    public static double twoMoment(double mean, double variance) {
        double gross = Math.max(1 + mean, LEAST_GROSS);
        double spread = Math.max(variance, 0);
        double root = Math.sqrt(gross * gross + spread);
        return mean - gross * spread / (root * (root + gross));
    }

    /** Replaces each coordinate x by {@code exp(x + drift) - 1}, to within rounding of the exponential. */
    public void growth(double[] drift, Batch points, int count) {
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < drift.length; j++) {
                double x = Vectors.clamp(points.get(i, j) + drift[j], -Exponential.LIMIT, Exponential.LIMIT);
                double rounded = x * (1 / Exponential.LN2) + Exponential.ROUNDER;
                double n = rounded - Exponential.ROUNDER;
                double rest = Math.fma(n, -Exponential.LN2_REST, Math.fma(n, -Exponential.LN2, x));
                // Odd and even powers apart, which halves the chain of dependent steps.
                double square = rest * rest;
                double odd = 0;
                double even = 0;
                for (int k = 0; k < Exponential.TERMS; k += 2) {
                    odd = Math.fma(odd, square, Exponential.SERIES[k]);
                    even = Math.fma(even, square, Exponential.SERIES[k + 1]);
                }
                double series = Math.fma(odd, rest, even);
                double power = Double.longBitsToDouble((Double.doubleToRawLongBits(rounded) << 52) + BITS_OF_ONE);
                points.set(i, j, series * power - 1);
            }
        }
    }
}
