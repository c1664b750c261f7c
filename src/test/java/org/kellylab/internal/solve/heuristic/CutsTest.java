package org.kellylab.internal.solve.heuristic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.solve.Conditioning;
import org.kellylab.internal.solve.Oracles;

class CutsTest {
    private static final BudgetSet UNIT = new BudgetSet(new double[2], new double[] {1, 1});

    @ParameterizedTest
    @EnumSource
    void measuresALinearFunctionFromAVertexWithOneEvaluationAnAsset(Conditioning kind) {
        kind.forSeeds(20, random -> {
            int size = 2 + random.nextInt(20);
            double[] slopes = kind.returns(1, size, random)[0];
            BudgetSet region = kind.region(size, random);
            Run run = new CuttingPlanesTest.Objective(CuttingPlanesTest.box(region, 0), w -> Oracles.dot(slopes, w))
                    .run(100);
            Cuts cuts = new Cuts(run, size);

            int plane = cuts.measure(region.furthest(slopes), region, 1e-3);

            assertThat(cuts.slopes(plane, IntStream.range(0, size).toArray())).containsExactly(slopes, within(1e-8));
            assertThat(cuts.steepness())
                    .isCloseTo(Arrays.stream(slopes).map(Math::abs).average().orElseThrow(), within(1e-8));
            assertThat(run.evaluations()).isEqualTo(size);
        });
    }

    @Test
    void aFullStoreDropsThePlaneThatHasGoneUnusedLongest() {
        Cuts cuts = new Cuts(
                new CuttingPlanesTest.Objective(CuttingPlanesTest.box(UNIT, 0), w -> -w[0] * w[0]).run(1_000), 2);
        int capacity = 6 * 2 + 20;
        for (int k = 0; k < capacity; k++) {
            assertThat(cuts.measure(at(k / 40.0), UNIT, 1e-6)).isEqualTo(k);
        }
        assertThat(cuts.explain(at(0), 0, 1e-5)).isTrue();
        assertThat(cuts.explain(at(0), -1, 1e-5)).isFalse();
        assertThat(cuts.lowest(new int[] {1, 2, 3}, at(0.05))).isCloseTo(-0.05 * 0.05, within(1e-6));

        assertThat(IntStream.range(0, 3).map(k -> cuts.measure(at(0.9), UNIT, 1e-6)))
                .containsExactly(1, 3, 4);
    }

    @Test
    void keepsNoPlaneOnceTheBudgetIsSpent() {
        Cuts cuts = new Cuts(new CuttingPlanesTest.Objective(CuttingPlanesTest.box(UNIT, 0), w -> w[0]).run(3), 2);

        assertThat(cuts.measure(at(0.5), UNIT, 1e-3)).isZero();
        assertThat(cuts.measure(at(0.5), UNIT, 1e-3)).isEqualTo(-1);
        assertThat(cuts.above(at(0.5), 0.4)).containsExactly(0);
        assertThat(cuts.above(at(0.5), 0.6)).isEmpty();
    }

    private static double[] at(double first) {
        return new double[] {first, 1 - first};
    }
}
