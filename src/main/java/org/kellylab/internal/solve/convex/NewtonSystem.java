package org.kellylab.internal.solve.convex;

import java.util.Arrays;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.linalg.Cholesky;

/**
 * The augmented system of one interior-point step, in the steps x along segments and the changes v of the rows'
 * multipliers. H is the Hessian and A the rows. A segment's scaling is 1 over the sum, at its two ends, of multiplier
 * over slack, so it vanishes at a bound.
 *
 * <pre>
 *   x / scaling + H (sums of x by coordinate) + A'v = r
 *   A x - regularisation v = t
 * </pre>
 *
 * The segments of one coordinate are eliminated first, and then the rows, which leaves a dense system with an unknown
 * for each coordinate. The other order loses the rows to rounding where the objective is flat.
 */
final class NewtonSystem {
    /** Each diagonal entry is raised by this share, so that rounding cannot eat a pivot. */
    private static final double RIDGE = 1e-14;

    private final int[] first;
    private final double[] scaling;

    private final double[][] rows;

    private final double[] totalScaling;
    private final Cholesky coordinates;
    private final Cholesky multipliers;

    /** Each row averaged over each coordinate's segments. */
    private final double[][] averages;

    /** By row and segment: how far the entry is from its coordinate's average, times the scaling. */
    private final double[][] deviations;

    /** A solution, with the sum of each coordinate's steps. */
    record Step(double[] segments, double[] sums, double[] multipliers) {}

    /**
     * Coordinate j has the segments from {@code first[j]} up to {@code first[j + 1]}. The regularisation is above 0.
     */
    NewtonSystem(int[] first, double[] scaling, double[][] curvature, double[][] rows, double[] regularisation) {
        this.first = first;
        this.scaling = scaling;

        this.rows = rows;

        int size = curvature.length;
        totalScaling = new double[size];
        for (int j = 0; j < size; j++) {
            for (int s = first[j]; s < first[j + 1]; s++) {
                totalScaling[j] += scaling[s];
            }
        }
        averages = new double[rows.length][];
        deviations = new double[rows.length][];
        multipliers = new Cholesky(rows.length);
        // The averages through the inverse of the rows' factor, whose products are what the rows add to the curvature.
        double[][] scaled = new double[rows.length][];
        for (int r = 0; r < rows.length; r++) {
            averages[r] = average(rows[r]);
            deviations[r] = deviation(rows[r]);
            double[] entries = new double[r + 1];
            for (int other = 0; other <= r; other++) {
                entries[other] = spread(rows[other], rows[r]);
            }
            entries[r] += RIDGE * entries[r] + regularisation[r];
            multipliers.append(entries, RIDGE * entries[r]);
            double[] factor = multipliers.rows()[r];
            scaled[r] = Vectors.scaled(1 / factor[r], averages[r]);
            for (int other = 0; other < r; other++) {
                Vectors.addScaled(scaled[r], -factor[other] / factor[r], scaled[other]);
            }
        }
        coordinates = new Cholesky(size);
        for (int j = 0; j < size; j++) {
            double[] row = Arrays.copyOf(curvature[j], j + 1);
            row[j] = Math.abs(row[j]) + 1 / totalScaling[j];
            for (double[] part : scaled) {
                Vectors.addScaled(row, part[j], part);
            }
            row[j] += RIDGE * row[j];
            coordinates.append(row, RIDGE * row[j]);
        }
    }

    /** Each entry of {@code shared} is added to r for all segments of its coordinate. */
    Step solve(double[] r, double[] shared, double[] t) {

        double[] v = new double[rows.length];
        Arrays.setAll(v, row -> spread(rows[row], r) - t[row]);
        double[] atRest = v.clone();
        multipliers.solve(atRest);
        double[] sums = average(r);
        Vectors.addScaled(sums, 1, shared);
        Vectors.addScaled(sums, -1, Vectors.combine(atRest, averages));
        coordinates.solve(sums);
        Arrays.setAll(v, row -> v[row] + Vectors.dot(averages[row], sums));
        multipliers.solve(v);
        double[] steps = deviation(r);
        Vectors.addScaled(steps, -1, Vectors.combine(v, deviations));
        for (int j = 0; j < sums.length; j++) {
            for (int s = first[j]; s < first[j + 1]; s++) {
                steps[s] += scaling[s] / totalScaling[j] * sums[j];
            }
        }
        return new Step(steps, sums, v);
    }

    private double[] average(double[] bySegment) {
        double[] average = new double[totalScaling.length];
        for (int j = 0; j < average.length; j++) {
            for (int s = first[j]; s < first[j + 1]; s++) {
                average[j] += scaling[s] / totalScaling[j] * bySegment[s];
            }
        }
        return average;
    }

    /** By differences between pairs, so that equal entries give exactly 0. */
    private double[] deviation(double[] bySegment) {
        double[] deviation = new double[bySegment.length];
        for (int j = 0; j < totalScaling.length; j++) {
            for (int s = first[j]; s < first[j + 1]; s++) {
                for (int other = first[j]; other < s; other++) {
                    double part = scaling[s] * scaling[other] / totalScaling[j] * (bySegment[s] - bySegment[other]);
                    deviation[s] += part;
                    deviation[other] -= part;
                }
            }
        }
        return deviation;
    }

    /** The product of two rows' deviations from their averages, weighted by the scaling. */
    private double spread(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < totalScaling.length; j++) {
            for (int s = first[j]; s < first[j + 1]; s++) {
                for (int other = first[j]; other < s; other++) {
                    sum += scaling[s] * scaling[other] / totalScaling[j] * (a[s] - a[other]) * (b[s] - b[other]);
                }
            }
        }
        return sum;
    }
}
