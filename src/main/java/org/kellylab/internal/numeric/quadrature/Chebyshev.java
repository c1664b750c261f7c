package org.kellylab.internal.numeric.quadrature;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.kellylab.internal.numeric.Polynomial;
import org.kellylab.internal.numeric.Vectors;

/** Polynomial interpolation at Chebyshev points, with the degree chosen by measured error. */
public final class Chebyshev {
    private static final int NODES = 32;
    private static final int MOST_TERMS = 26;
    private static final int MOST_SPLITS = 10;

    /** A narrower range is widened, since powers of its width would underflow. */
    private static final double LEAST_WIDTH = 1e-3;

    /** cos(pi k / (2 NODES)) over a whole turn. */
    private static final double[] COSINES = IntStream.range(0, 4 * NODES)
            .mapToDouble(k -> StrictMath.cos(Math.PI * k / (2 * NODES)))
            .toArray();

    private Chebyshev() {}

    /** The shortest polynomial within the tolerance of a function on part of [0, 1], if there is one. */
    public static Optional<Polynomial> fit(DoubleUnaryOperator function, double from, double to, double tolerance) {
        double radius = Math.max(to - from, LEAST_WIDTH) / 2;
        double centre = Vectors.clamp((from + to) / 2, radius, 1 - radius);
        // Odd samples are the nodes. Even ones lie between them and at the ends, where the error peaks.
        double[] points = new double[2 * NODES + 1];
        double[] samples = new double[points.length];
        Arrays.setAll(points, k -> Vectors.clamp(centre + radius * COSINES[k], 0, 1));
        Arrays.setAll(samples, k -> function.applyAsDouble(points[k]));
        double[] series = series(samples);
        for (int terms = leastTerms(series, tolerance); terms <= MOST_TERMS; terms++) {
            Polynomial candidate = new Polynomial(centre, powers(series, terms, radius));
            if (IntStream.range(0, points.length)
                    .allMatch(k -> Math.abs(candidate.at(points[k]) - samples[k]) <= tolerance)) {
                return Optional.of(candidate);
            }
        }
        return Optional.empty();
    }

    /** Halves the range until polynomials fit, and keeps the function itself on slivers where none does. */
    public static DoubleUnaryOperator piecewise(
            DoubleUnaryOperator function, double from, double to, double tolerance) {
        return split(function, from, to, tolerance, MOST_SPLITS);
    }

    private static DoubleUnaryOperator split(
            DoubleUnaryOperator function, double from, double to, double tolerance, int splitsLeft) {
        Optional<Polynomial> whole = fit(function, from, to, tolerance);
        if (whole.isPresent()) {
            return whole.get()::at;
        }
        if (splitsLeft == 0) {
            return function;
        }
        double middle = (from + to) / 2;
        DoubleUnaryOperator left = split(function, from, middle, tolerance, splitsLeft - 1);
        DoubleUnaryOperator right = split(function, middle, to, tolerance, splitsLeft - 1);
        return x -> (x < middle ? left : right).applyAsDouble(x);
    }

    private static double[] series(double[] samples) {
        double[] series = new double[NODES];
        for (int order = 0; order < NODES; order++) {
            for (int k = 1; k < samples.length; k += 2) {
                series[order] += (samples[k] - samples[NODES]) * COSINES[order * k % COSINES.length];
            }
            series[order] *= 2.0 / NODES;
        }
        series[0] = series[0] / 2 + samples[NODES];
        return series;
    }

    private static int leastTerms(double[] series, double tolerance) {
        int terms = NODES;
        while (terms > 1 && Math.abs(series[terms - 1]) <= tolerance) {
            terms--;
        }
        return terms;
    }

    /** The first terms of a Chebyshev series as powers, highest first, for Horner's rule: one fma a term. */
    private static double[] powers(double[] series, int terms, double radius) {
        double[] powers = new double[terms];
        double[] previous = new double[terms + 1];
        double[] current = new double[terms + 1];
        current[0] = 1;
        for (int order = 0; order < terms; order++) {
            double[] next = new double[terms + 1];
            for (int power = 0; power <= order; power++) {
                powers[terms - 1 - power] += series[order] * current[power];
                next[power + 1] += (order == 0 ? 1 : 2) * current[power] / radius;
                next[power] -= previous[power];
            }
            previous = current;
            current = next;
        }
        return powers;
    }
}
