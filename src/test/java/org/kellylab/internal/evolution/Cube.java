package org.kellylab.internal.evolution;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.kellylab.Fixtures;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.Draws;

/**
 * A function whose starts are uniform within a range of 0.
 *
 * @param bounded whether a coordinate that leaves the range is drawn again, as L-SRTDE and RDEx do it
 */
public record Cube(ToDoubleFunction<double[]> function, int dimension, double range, boolean bounded)
        implements Landscape {
    public static Cube unbounded(TestFunction formula, int dimension, double range) {
        return new Cube(formula::at, dimension, range, false);
    }

    /** Shifted, shrunk and rotated in blocks as in CEC 2017, but by a shift and a rotation of our own. */
    public static Cube cec(TestFunction formula, int dimension, long seed) {
        Random random = new Random(seed);
        double[] shift = random.doubles(dimension, -80, 80).toArray();
        double shrink = formula == TestFunction.RASTRIGIN ? 0.0512 : formula == TestFunction.ROSENBROCK ? 0.02048 : 1;
        double[][] axes = new double[dimension][];
        for (int k = 0; k < dimension; k++) {
            double[] axis = new double[dimension];
            int block = 3 * k / dimension;
            Arrays.setAll(axis, j -> 3 * j / dimension == block ? random.nextGaussian() : 0);
            for (int earlier = 0; earlier < k; earlier++) {
                Vectors.addScaled(axis, -Vectors.dot(axis, axes[earlier]), axes[earlier]);
            }
            axes[k] = Vectors.scaled(1 / Math.sqrt(Vectors.dot(axis, axis)), axis);
        }
        return new Cube(
                x -> {
                    double[] moved = new double[dimension];
                    Arrays.setAll(moved, j -> shrink * (x[j] - shift[j]));
                    return formula.at(Vectors.combine(moved, axes));
                },
                dimension,
                100,
                true);
    }

    public Run run(StopRule rule, int seed) {
        return new Run(this, rule, Fixtures.draws(seed), (spent, cost) -> {});
    }

    @Override
    public void sample(Batch points, int count, Draws draws) {
        points.fill(count, () -> range * (2 * draws.uniform() - 1));
    }

    @Override
    public void repair(Batch trials, Batch parents, int count, Draws draws) {
        for (int i = 0; i < count && bounded; i++) {
            for (int j = 0; j < dimension; j++) {
                if (Math.abs(trials.get(i, j)) > range) {
                    trials.set(i, j, range * (2 * draws.uniform() - 1));
                }
            }
        }
    }

    @Override
    public void evaluate(Batch points, int count, double[] costs) {
        double[] x = new double[dimension];
        for (int i = 0; i < count; i++) {
            points.read(i, x);
            costs[i] = function.applyAsDouble(x);
        }
    }
}
