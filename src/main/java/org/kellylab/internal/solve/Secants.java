package org.kellylab.internal.solve;

import java.util.Arrays;
import org.kellylab.internal.numeric.Vectors;

/**
 * The last few differences between portfolios, each with the change in prices that came with it. They bend a stride
 * as in limited-memory BFGS (Nocedal 1980), among the moving assets and keeping the sum of weights.
 */
final class Secants {
    private static final int MEMORY = 8;

    private final double[][] steps;
    private final double[][] priceFalls;
    private final double[][] movingSteps;
    private final double[][] movingFalls;
    private final double[] curvatures = new double[MEMORY];
    private final double[] shares = new double[MEMORY];
    private final double[] lastPoint;
    private final double[] lastPrices;
    private int observed;

    Secants(int size) {
        steps = rows(size);
        priceFalls = rows(size);
        movingSteps = rows(size);
        movingFalls = rows(size);
        lastPoint = new double[size];
        lastPrices = new double[size];
    }

    /** Row by row: a two-dimensional {@code new} takes the JVM's slow path, which shows in a short run. */
    private static double[][] rows(int size) {
        double[][] rows = new double[MEMORY][];
        Arrays.setAll(rows, slot -> new double[size]);
        return rows;
    }

    void forget() {
        observed = 0;
    }

    void observe(double[] point, double[] prices) {
        int slot = Math.floorMod(observed++ - 1, MEMORY);
        for (int j = 0; j < point.length; j++) {
            steps[slot][j] = point[j] - lastPoint[j];
            priceFalls[slot][j] = lastPrices[j] - prices[j];
            lastPoint[j] = point[j];
            lastPrices[j] = prices[j];
        }
    }

    /** The prices alone as a direction, scaled so that the largest change of weight is 1. */
    static void straight(double[] prices, boolean[] moving, double[] direction) {
        restrict(prices, moving, direction);
        double largest = Double.MIN_NORMAL;
        for (double entry : direction) {
            largest = Math.max(largest, Math.abs(entry));
        }
        for (int j = 0; j < direction.length; j++) {
            direction[j] /= largest;
        }
    }

    /** Writes the estimated step to the summit, and tells whether any difference was of use. */
    boolean bend(double[] prices, boolean[] moving, double[] direction) {
        int count = Math.min(MEMORY, observed - 1);
        restrict(prices, moving, direction);
        double softness = 0;
        for (int age = 0; age < count; age++) {
            int slot = (observed - 2 - age) % MEMORY;
            restrict(steps[slot], moving, movingSteps[age]);
            restrict(priceFalls[slot], moving, movingFalls[age]);
            curvatures[age] = Vectors.dot(movingSteps[age], movingFalls[age]);
            if (curvatures[age] > 0) {
                shares[age] = Vectors.dot(movingSteps[age], direction) / curvatures[age];
                Vectors.addScaled(direction, -shares[age], movingFalls[age]);
                softness = softness > 0 ? softness : curvatures[age] / Vectors.dot(movingFalls[age], movingFalls[age]);
            }
        }
        for (int j = 0; j < direction.length; j++) {
            direction[j] *= softness;
        }
        for (int age = count - 1; age >= 0; age--) {
            if (curvatures[age] > 0) {
                double excess = Vectors.dot(movingFalls[age], direction) / curvatures[age];
                Vectors.addScaled(direction, shares[age] - excess, movingSteps[age]);
            }
        }
        return softness > 0;
    }

    /** The part of a vector that lies on the moving assets and sums to 0. */
    private static void restrict(double[] vector, boolean[] moving, double[] into) {
        double sum = 0;
        int count = 0;
        for (int j = 0; j < vector.length; j++) {
            sum += moving[j] ? vector[j] : 0;
            count += moving[j] ? 1 : 0;
        }
        double mean = sum / count;
        for (int j = 0; j < vector.length; j++) {
            into[j] = moving[j] ? vector[j] - mean : 0;
        }
    }
}
