package org.kellylab.internal.evolution;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.kellylab.internal.numeric.Vectors;

/** The standard test functions. Each has its minimum of 0 at the origin. */
public enum TestFunction {
    SPHERE(x -> Vectors.dot(x, x)),
    ELLIPSOID(x -> IntStream.range(0, x.length)
            .mapToDouble(j -> (j + 1) * (j + 1) * x[j] * x[j])
            .sum()),
    RASTRIGIN(x -> Vectors.dot(x, x) + 10 * (x.length - cosines(x))),
    ACKLEY(x -> 20
            + Math.E
            - 20 * Math.exp(-0.2 * Math.sqrt(Vectors.dot(x, x) / x.length))
            - Math.exp(cosines(x) / x.length)),
    ELLIPTIC(x -> IntStream.range(0, x.length)
            .mapToDouble(j -> Math.pow(1e6, j / (x.length - 1.0)) * x[j] * x[j])
            .sum()),
    BENT_CIGAR(x -> x[0] * x[0]
            + 1e6 * IntStream.range(1, x.length).mapToDouble(j -> x[j] * x[j]).sum()),
    ZAKHAROV(x -> {
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
            sum += (j + 1) * x[j] / 2;
        }
        return Vectors.dot(x, x) + sum * sum * (1 + sum * sum);
    }),
    /** Moved, so that its minimum too is at 0. */
    ROSENBROCK(x -> {
        double sum = 0;
        for (int j = 0; j < x.length - 1; j++) {
            double valley = x[j] * (x[j] + 2) - x[j + 1];
            sum += 100 * valley * valley + x[j] * x[j];
        }
        return sum;
    }),
    GRIEWANK(x -> {
        double product = 1;
        for (int j = 0; j < x.length; j++) {
            product *= Math.cos(x[j] / Math.sqrt(j + 1));
        }
        return Vectors.dot(x, x) / 4000 - product + 1;
    });

    private final ToDoubleFunction<double[]> value;

    TestFunction(ToDoubleFunction<double[]> value) {
        this.value = value;
    }

    public double at(double[] x) {
        return value.applyAsDouble(x);
    }

    private static double cosines(double[] x) {
        double sum = 0;
        for (double coordinate : x) {
            sum += Math.cos(2 * Math.PI * coordinate);
        }
        return sum;
    }
}
