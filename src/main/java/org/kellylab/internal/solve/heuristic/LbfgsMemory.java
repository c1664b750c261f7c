package org.kellylab.internal.solve.heuristic;

import org.kellylab.internal.numeric.Vectors;

/**
 * The last few steps, each with the change of the gradient that came with it, as in limited-memory BFGS (Nocedal
 * 1980). Directions move only the free assets, and keep the sum of weights.
 */
final class LbfgsMemory {
    private static final int MEMORY = 8;

    // The rows are made on first use, since most searches of a few assets end before the memory is full.
    private final double[][] steps = new double[MEMORY][];
    private final double[][] gradientChanges = new double[MEMORY][];
    private final double[][] freeSteps = new double[MEMORY][];
    private final double[][] freeChanges = new double[MEMORY][];

    private final double[] curvatures = new double[MEMORY];
    private final double[] shares = new double[MEMORY];
    private final double[] lastPoint;
    private final double[] lastGradient;
    private int observed;

    LbfgsMemory(int size) {

        lastPoint = new double[size];
        lastGradient = new double[size];
    }

    void forget() {
        observed = 0;
    }

    void observe(double[] point, double[] gradient) {
        if (observed > 0) {
            int slot = (observed - 1) % MEMORY;
            if (steps[slot] == null) {
                steps[slot] = new double[point.length];
                gradientChanges[slot] = new double[point.length];
                freeSteps[slot] = new double[point.length];
                freeChanges[slot] = new double[point.length];
            }
            for (int j = 0; j < point.length; j++) {
                steps[slot][j] = point[j] - lastPoint[j];
                gradientChanges[slot][j] = lastGradient[j] - gradient[j];
            }
        }
        observed++;
        System.arraycopy(point, 0, lastPoint, 0, point.length);
        System.arraycopy(gradient, 0, lastGradient, 0, point.length);
    }

    /** The gradient alone as a direction, scaled so that the largest change of weight is 1. */
    static void steepestDirection(double[] gradient, boolean[] free, double[] direction) {
        restrict(gradient, free, direction);
        double largest = Vectors.largestMagnitude(direction);
        for (int j = 0; j < direction.length; j++) {
            direction[j] /= largest;
        }
    }

    /** The two-loop recursion. Writes the step, and tells whether any remembered pair had positive curvature. */
    boolean quasiNewtonDirection(double[] gradient, boolean[] free, double[] direction) {
        int count = Math.min(MEMORY, observed - 1);
        restrict(gradient, free, direction);
        double initialScale = 0;
        for (int age = 0; age < count; age++) {
            int slot = (observed - 2 - age) % MEMORY;
            restrict(steps[slot], free, freeSteps[age]);
            restrict(gradientChanges[slot], free, freeChanges[age]);
            curvatures[age] = Vectors.dot(freeSteps[age], freeChanges[age]);
            if (curvatures[age] > 0) {
                shares[age] = Vectors.dot(freeSteps[age], direction) / curvatures[age];
                Vectors.addScaled(direction, -shares[age], freeChanges[age]);
                initialScale = initialScale > 0
                        ? initialScale
                        : curvatures[age] / Vectors.dot(freeChanges[age], freeChanges[age]);
            }
        }
        for (int j = 0; j < direction.length; j++) {
            direction[j] *= initialScale;
        }
        for (int age = count - 1; age >= 0; age--) {
            if (curvatures[age] > 0) {
                double excess = Vectors.dot(freeChanges[age], direction) / curvatures[age];
                Vectors.addScaled(direction, shares[age] - excess, freeSteps[age]);
            }
        }
        return initialScale > 0;
    }

    /** The part of a vector that lies on the free assets and sums to 0. */
    private static void restrict(double[] vector, boolean[] free, double[] into) {
        double sum = 0;
        int count = 0;
        for (int j = 0; j < vector.length; j++) {
            sum += free[j] ? vector[j] : 0;
            count += free[j] ? 1 : 0;
        }
        double mean = sum / count;
        for (int j = 0; j < vector.length; j++) {
            into[j] = free[j] ? vector[j] - mean : 0;
        }
    }
}
