package org.kellylab.internal.solve.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.solve.Conditioning;
import org.kellylab.internal.solve.Oracles;

class QuadraticProgramTest {
    /** The method's ridge is 1e-11 of the largest slope or curvature, and a step may be a few units long. */
    private static final double RIDGE_ERROR = 1e-10;

    /** The Frank-Wolfe gap, the most that the tangent rises on the region, is 0 just where the KKT conditions hold. */
    @ParameterizedTest
    @EnumSource
    void meetsTheOptimalityConditionsFromAVertexOrTheCentre(Conditioning kind) {
        kind.forSeeds(150, random -> {
            int size = 2 + random.nextInt(20);
            double[][] curvature = random.nextInt(8) == 0 ? new double[size][size] : kind.covariance(size, random);
            double[] slope = Vectors.scaled(StrictMath.pow(10, -random.nextInt(4)), kind.returns(1, size, random)[0]);
            BudgetSet region = kind.region(size, random);
            double[] start = random.nextBoolean()
                    ? region.centre()
                    : region.furthest(random.doubles(size).toArray());
            double[] point = start.clone();

            QuadraticProgram.maximise(
                    Arrays.stream(curvature).map(double[]::clone).toArray(double[][]::new),
                    slope.clone(),
                    point,
                    region);

            Oracles.assertInside(region, point, 1e-13);
            double[] gradient = new double[size];
            Arrays.setAll(
                    gradient, j -> slope[j] - Oracles.dot(curvature[j], point) + Oracles.dot(curvature[j], start));
            double scale = IntStream.range(0, size)
                    .mapToDouble(j -> Math.abs(slope[j]) + curvature[j][j])
                    .max()
                    .orElseThrow();
            assertThat(Oracles.linearMaximum(gradient, region) - Oracles.dot(gradient, point))
                    .isLessThanOrEqualTo(RIDGE_ERROR * scale);
        });
    }

    /** Uncorrelated assets have the least variance at weights in inverse proportion to their variances. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-100, 1e-8, 1, 1e8, 1e100})
    void findsInverseVarianceWeightsInAnyUnit(double unit) {
        double[][] curvature = {{unit, 0, 0}, {0, 2 * unit, 0}, {0, 0, 4 * unit}};
        double[] point = {0, 0, 1};

        QuadraticProgram.maximise(
                curvature, new double[] {0, 0, -4 * unit}, point, new BudgetSet(new double[3], Vectors.filled(3, 1)));

        assertThat(point).containsExactly(new double[] {4.0 / 7, 2.0 / 7, 1.0 / 7}, within(RIDGE_ERROR));
    }

    @Test
    void leavesAWeightWhoseBoundsAreEqual() {
        double[] point = {0.25, 0.75, 0};

        QuadraticProgram.maximise(
                new double[3][3], new double[] {9, 1, 2}, point, new BudgetSet(new double[] {0.25, 0, 0}, new double[] {
                    0.25, 1, 0.5
                }));

        assertThat(point).containsExactly(new double[] {0.25, 0.25, 0.5}, within(1e-15));
    }
}
