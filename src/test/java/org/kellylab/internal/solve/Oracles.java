package org.kellylab.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.util.Combinations;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;

/** Slow and plain answers to small linear programs, which share no code with the solvers. */
public final class Oracles {
    private Oracles() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }

    public static double[] times(double[][] matrix, double[] vector) {
        return Arrays.stream(matrix).mapToDouble(row -> dot(vector, row)).toArray();
    }

    public static double worstReturn(double[][] scenarios, double[] weights) {
        return Arrays.stream(times(scenarios, weights)).min().orElseThrow();
    }

    public static void assertInside(BudgetSet region, double[] weights, double budgetError) {
        for (int j = 0; j < weights.length; j++) {
            assertThat(weights[j]).isBetween(region.lower()[j], region.upper()[j]);
        }
        assertThat(Arrays.stream(weights).sum()).isCloseTo(1, within(budgetError));
    }

    /**
     * The most of {@code slopes.w} on a region, by its dual: the best multiplier of the budget is one of the slopes.
     */
    public static double linearMaximum(double[] slopes, BudgetSet region) {
        return Arrays.stream(slopes)
                .map(price -> price
                        + IntStream.range(0, slopes.length)
                                .mapToDouble(j -> Math.max(
                                        (slopes[j] - price) * region.lower()[j],
                                        (slopes[j] - price) * region.upper()[j]))
                                .sum())
                .min()
                .orElseThrow();
    }

    /**
     * The most of {@code slopes.w + weight * worstReturn(w)} on a region, by enumeration. At a vertex the budget holds,
     * and so do n - 1 equations that each put a weight on a bound or give two scenarios the same return.
     */
    public static double maximin(double[][] scenarios, double[] slopes, double weight, BudgetSet region) {
        int size = slopes.length;
        List<double[]> equations = new ArrayList<>();
        for (int j = 0; j < size; j++) {
            for (double bound : new double[] {region.lower()[j], region.upper()[j]}) {
                double[] equation = new double[size + 1];
                equation[j] = 1;
                equation[size] = bound;
                equations.add(equation);
            }
        }
        for (int s = 0; s < scenarios.length; s++) {
            for (int other = 0; other < s; other++) {
                double[] equation = new double[size + 1];
                for (int j = 0; j < size; j++) {
                    equation[j] = scenarios[s][j] - scenarios[other][j];
                }
                equations.add(equation);
            }
        }
        double best = Double.NEGATIVE_INFINITY;
        for (int[] chosen : new Combinations(equations.size(), size - 1)) {
            double[] w = vertex(equations, chosen);
            if (w.length > 0
                    && IntStream.range(0, size)
                            .allMatch(j -> w[j] > region.lower()[j] - 1e-13 && w[j] < region.upper()[j] + 1e-13)) {
                best = Math.max(best, dot(slopes, w) + weight * worstReturn(scenarios, w));
            }
        }
        return best;
    }

    /** Where the chosen equations meet the budget; empty if that is no single point. */
    private static double[] vertex(List<double[]> equations, int[] chosen) {
        int size = chosen.length + 1;
        double[][] matrix = new double[size][];
        double[] side = new double[size];
        for (int k = 0; k < size; k++) {
            double[] equation = k < chosen.length ? equations.get(chosen[k]) : Vectors.filled(size + 1, 1);
            matrix[k] = Arrays.copyOf(equation, size);
            side[k] = equation[size];
        }
        DecompositionSolver solver = new LUDecomposition(new Array2DRowRealMatrix(matrix, false), 1e-14).getSolver();
        return solver.isNonSingular()
                ? solver.solve(new ArrayRealVector(side, false)).toArray()
                : new double[0];
    }
}
