package org.kellylab.internal.solve.heuristic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.kellylab.Fixtures;
import org.kellylab.internal.evolution.Landscape;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.solve.Conditioning;
import org.kellylab.internal.solve.Oracles;
import org.kellylab.internal.solve.convex.DualSimplex;

class CuttingPlanesTest {
    private static final double NO_BAR = Double.POSITIVE_INFINITY;

    /** Slopes come from differences over steps as short as 1e-12, so they are right to a few digits at worst. */
    private static final double ACCURACY = 1e-6;

    /** A function to maximise, which refuses points outside its box. */
    record Objective(Box box, ToDoubleFunction<double[]> function) implements Landscape {
        Run run(long budget) {
            return new Run(this, StopRule.after(budget), Fixtures.draws(1), (evaluations, cost) -> {});
        }

        @Override
        public int dimension() {
            return box.size();
        }

        @Override
        public void evaluate(Batch points, int count, double[] costs) {
            double[] point = new double[box.size()];
            for (int i = 0; i < count; i++) {
                points.read(i, point);
                assertThat(box.allow(point)).isTrue();
                costs[i] = -function.applyAsDouble(point);
            }
        }

        @Override
        public void sample(Batch points, int count, Draws draws) {
            throw new UnsupportedOperationException();
        }

        @Override
        public void repair(Batch trials, Batch parents, int count, Draws draws) {
            throw new UnsupportedOperationException();
        }

        /** Searches from a point, and returns the value reached. */
        double climb(CuttingPlanes search, double[] point, double bar) {
            double start = function.applyAsDouble(point);
            double value = -search.from(point, -start, bar);
            assertThat(value).isEqualTo(function.applyAsDouble(point)).isGreaterThanOrEqualTo(start);
            assertThat(box.allow(point)).isTrue();
            return value;
        }
    }

    static Box box(BudgetSet region, int holdings) {
        return new Box(
                new Synthetic(region.size(), 0).names(), region.lower(), region.upper(), holdings, Assets.NO_CASH);
    }

    @ParameterizedTest
    @EnumSource
    void reachesTheBestVertexOfAConcavePiecewiseLinearFunction(Conditioning kind) {
        kind.forSeeds(40, random -> {
            int size = 2 + random.nextInt(3);
            double[][] planes = kind.returns(1 + random.nextInt(5), size, random);
            BudgetSet region = kind.region(size, random);
            Objective objective = new Objective(box(region, 0), w -> Oracles.worstReturn(planes, w));
            Run run = objective.run(10_000);

            double value = objective.climb(
                    new CuttingPlanes(objective.box(), run),
                    region.furthest(random.doubles(size).toArray()),
                    NO_BAR);

            assertThat(value).isCloseTo(Oracles.maximin(planes, new double[size], 1, region), within(ACCURACY));
            // A plane takes one evaluation for each asset, and the trust region a few steps to grow.
            assertThat(run.evaluations()).isLessThan(3L * planes.length * size + 20);
        });
    }

    /** The reference is the dual simplex method, given the true planes. */
    @ParameterizedTest
    @EnumSource
    void solvesLargerProblemsAndReusesItsPlanes(Conditioning kind) {
        long[] spent = new long[2];
        kind.forSeeds(10, random -> {
            double[][] planes = kind.returns(30, 10, random);
            BudgetSet region = kind.region(10, random);
            double best = new DualSimplex(planes, new double[10], 1, 10, region)
                    .solve(IntStream.range(0, 30).toArray(), 30, Double.NEGATIVE_INFINITY);
            Objective objective = new Objective(box(region, 0), w -> Oracles.worstReturn(planes, w));
            Run run = objective.run(10_000);
            CuttingPlanes search = new CuttingPlanes(objective.box(), run);

            assertThat(objective.climb(search, region.centre(), NO_BAR)).isCloseTo(best, within(ACCURACY));
            long first = run.evaluations();
            assertThat(objective.climb(search, region.centre(), NO_BAR)).isCloseTo(best, within(100 * ACCURACY));
            spent[0] += first;
            spent[1] += run.evaluations() - first;
        });
        assertThat(3 * spent[1]).isLessThan(spent[0]);
    }

    /** Two tents, with peaks of 1 at a first weight of 0.2 and of 2 at 0.8. Each one's planes pass under the other. */
    @Test
    void climbsEachPeakOfAFunctionThatIsNotConcave() {
        Objective tents = new Objective(
                box(new BudgetSet(new double[2], new double[] {1, 1}), 0),
                w -> Math.max(1 - 10 * Math.abs(w[0] - 0.2), 2 - 10 * Math.abs(w[0] - 0.8)));
        CuttingPlanes search = new CuttingPlanes(tents.box(), tents.run(1_000));

        assertThat(tents.climb(search, new double[] {0.03, 0.97}, NO_BAR)).isCloseTo(1, within(ACCURACY));
        assertThat(tents.climb(search, new double[] {0.97, 0.03}, NO_BAR)).isCloseTo(2, within(ACCURACY));
    }

    @Test
    void approachesTheTopOfASmoothFunction() {
        double[] top = {0.5, 0.3, 0.2};
        Objective bowl = new Objective(
                box(new BudgetSet(new double[3], Vectors.filled(3, 1)), 0),
                w -> 1
                        - IntStream.range(0, 3)
                                .mapToDouble(j -> (j + 1) * (w[j] - top[j]) * (w[j] - top[j]))
                                .sum());

        assertThat(bowl.climb(new CuttingPlanes(bowl.box(), bowl.run(1_000)), new double[] {0, 0, 1}, NO_BAR))
                .isCloseTo(1, within(ACCURACY));
    }

    @Test
    void movesOnlyTheAssetsHeldAndForgetsThePlanesOfOtherHoldings() {
        double[] slopes = {2, 3, 1, 4};
        Objective linear = new Objective(
                box(new BudgetSet(Vectors.filled(4, 0.1), Vectors.filled(4, 1)), 2), w -> Oracles.dot(slopes, w));
        CuttingPlanes search = new CuttingPlanes(linear.box(), linear.run(1_000));

        assertThat(linear.climb(search, new double[] {0.5, 0.5, 0, 0}, NO_BAR))
                .isCloseTo(0.1 * 2 + 0.9 * 3, within(1e-12));
        assertThat(linear.climb(search, new double[] {0, 0, 0.9, 0.1}, NO_BAR)).isCloseTo(0.1 + 0.9 * 4, within(1e-12));
        assertThat(linear.climb(search, new double[] {0, 0, 0, 1}, NO_BAR)).isEqualTo(4);
    }

    @Test
    void givesUpOnABarOutOfReachAndStopsAtItsBudget() {
        Objective linear = new Objective(box(new BudgetSet(new double[2], new double[] {1, 1}), 0), w -> w[0]);

        assertThat(linear.climb(new CuttingPlanes(linear.box(), linear.run(100)), new double[] {0, 1}, -1.5))
                .isZero();
        assertThat(linear.climb(new CuttingPlanes(linear.box(), linear.run(100)), new double[] {0, 1}, -0.9))
                .isCloseTo(1, within(1e-12));
        // Two evaluations measure the plane, and two steps of 0.1 and 0.2 follow.
        assertThat(linear.climb(new CuttingPlanes(linear.box(), linear.run(4)), new double[] {0, 1}, NO_BAR))
                .isCloseTo(0.3, within(1e-12));
    }
}
