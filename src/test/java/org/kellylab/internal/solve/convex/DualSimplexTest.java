package org.kellylab.internal.solve.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.solve.Conditioning;
import org.kellylab.internal.solve.Oracles;

class DualSimplexTest {
    private static final double NO_CUTOFF = Double.NEGATIVE_INFINITY;

    /** The method lets a row be broken by 1e-11, and there are dozens of rows. */
    private static final double TIGHT = 1e-9;

    /** How far the enumeration's own vertices may stray, times returns of about 1. */
    private static final double ROUNDING = 1e-12;

    private record Program(double[][] scenarios, double[] slopes, double weight, BudgetSet region) {
        static Program of(Conditioning kind, int scenarios, int assets, Random random) {
            return new Program(
                    kind.returns(scenarios, assets, random),
                    random.nextInt(3) == 0 ? new double[assets] : kind.returns(1, assets, random)[0],
                    0.1 + random.nextDouble(),
                    kind.region(assets, random));
        }

        DualSimplex start() {
            double highest = Arrays.stream(scenarios)
                    .mapToDouble(row -> Oracles.linearMaximum(row, region))
                    .max()
                    .orElseThrow();
            return new DualSimplex(scenarios, slopes, weight, Math.abs(highest) + 0.01, region);
        }

        int[] all() {
            return IntStream.range(0, scenarios.length).toArray();
        }

        /** A feasible point whose value reaches the bound proves the point optimal and the bound tight. */
        void assertNoGap(DualSimplex simplex, int[] kept, int count, BudgetSet within) {
            double bound = simplex.solve(kept, count, NO_CUTOFF);
            double[] weights = simplex.weights();
            double worst = Oracles.worstReturn(
                    Arrays.stream(kept, 0, count).mapToObj(s -> scenarios[s]).toArray(double[][]::new), weights);
            Oracles.assertInside(within, weights, TIGHT);
            assertThat(simplex.worstReturn()).isCloseTo(worst, within(TIGHT));
            assertThat(bound).isCloseTo(Oracles.dot(slopes, weights) + weight * worst, within(TIGHT));
        }
    }

    @ParameterizedTest
    @EnumSource
    void agreesWithTheEnumerationOfVertices(Conditioning kind) {
        kind.forSeeds(60, random -> {
            Program program = Program.of(kind, 1 + random.nextInt(5), 2 + random.nextInt(3), random);
            double best = Oracles.maximin(program.scenarios(), program.slopes(), program.weight(), program.region());

            assertThat(program.start().solve(program.all(), program.all().length, NO_CUTOFF))
                    .isBetween(best - ROUNDING, best + TIGHT);
        });
    }

    @ParameterizedTest
    @EnumSource
    void closesTheDualityGapOnLargerPrograms(Conditioning kind) {
        kind.forSeeds(40, random -> {
            Program program = Program.of(kind, 1 + random.nextInt(80), 2 + random.nextInt(40), random);

            program.assertNoGap(program.start(), program.all(), program.all().length, program.region());
        });
    }

    /** As in a tree search: a copy takes other scenarios and tighter bounds, and then the original goes on. */
    @ParameterizedTest
    @EnumSource
    void aCopyAndItsOriginalEachGoOnFromTheLastOptimum(Conditioning kind) {
        kind.forSeeds(40, random -> {
            Program program = Program.of(kind, 40, 2 + random.nextInt(20), random);
            BudgetSet region = program.region();
            DualSimplex original = program.start();
            program.assertNoGap(original, program.all(), 10, region);

            double[] centre = region.centre();
            BudgetSet tighter =
                    new BudgetSet(region.lower().clone(), region.upper().clone());
            for (int j = 0; j < centre.length; j++) {
                tighter.lower()[j] += random.nextInt(3) / 3.0 * (centre[j] - tighter.lower()[j]);
                tighter.upper()[j] += random.nextInt(3) / 3.0 * (centre[j] - tighter.upper()[j]);
            }
            DualSimplex copy = new DualSimplex(original);
            copy.restrict(tighter);
            program.assertNoGap(
                    copy, IntStream.range(0, 25).map(k -> k < 10 ? k : 49 - k).toArray(), 25, tighter);
            program.assertNoGap(original, program.all(), 30, region);
        });
    }

    @ParameterizedTest
    @EnumSource
    void aCutoffSavesWorkAndLeavesAValidBound(Conditioning kind) {
        long[] work = new long[2];
        kind.forSeeds(30, random -> {
            Program program = Program.of(kind, 40, 15, random);
            DualSimplex whole = program.start();
            double best = whole.solve(program.all(), 40, NO_CUTOFF);
            DualSimplex cut = program.start();

            assertThat(cut.solve(program.all(), 40, best + 0.005)).isBetween(best - TIGHT, best + 0.005);
            assertThat(program.start().solve(program.all(), 40, best - 0.005)).isEqualTo(best);
            work[0] += cut.takeOperations();
            work[1] += whole.takeOperations();
            assertThat(whole.takeOperations()).isZero();
        });
        assertThat(work[0]).isPositive().isLessThan(work[1]);
    }

    @Test
    void withoutScenariosTheWorstReturnIsAtItsCeiling() {
        BudgetSet region = new BudgetSet(new double[] {0, 0.1, 0}, new double[] {0.5, 1, 1});
        DualSimplex simplex = new DualSimplex(new double[0][], new double[] {3, 1, 2}, 0.5, 7, region);

        assertThat(simplex.solve(new int[0], 0, NO_CUTOFF))
                .isCloseTo(3 * 0.5 + 0.1 + 2 * 0.4 + 0.5 * 7, within(ROUNDING));
        assertThat(simplex.weights()).containsExactly(new double[] {0.5, 0.1, 0.4}, within(ROUNDING));
    }

    @Test
    void tighterBoundsMoveTheVertexWithoutAPivot() {
        DualSimplex simplex = new DualSimplex(
                new double[0][], new double[] {3, 1, 2}, 1, 1, new BudgetSet(new double[] {0, 0.1, 0}, new double[] {
                    0.5, 1, 1
                }));

        simplex.restrict(new BudgetSet(new double[] {0, 0.15, 0}, new double[] {0.3, 1, 1}));

        assertThat(simplex.weights()).containsExactly(new double[] {0.3, 0.15, 0.55}, within(ROUNDING));
    }
}
