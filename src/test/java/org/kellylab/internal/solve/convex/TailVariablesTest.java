package org.kellylab.internal.solve.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kellylab.internal.portfolio.risk.TailRisk;
import org.kellylab.internal.solve.Conditioning;
import org.kellylab.model.Model;

class TailVariablesTest {
    private static final double WEIGHT = 3;

    private static TailRisk someTail(Random random) {
        return Stream.generate(() -> GeneralSolverTest.Sample.of(Model.MEAN_VARIANCE, random))
                .map(sample ->
                        ConvexProgram.of(sample.problem(sample.options())).tail())
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
    }

    /** A bound rests on this, however far the method is from its optimum. */
    @Test
    void anyMultipliersBecomeTailWeightsWithinTheirCapsThatSumToOne() {
        Conditioning.GENERIC.forSeeds(20, random -> {
            TailRisk tail = someTail(random);
            double[] chances = tail.scenarios().probabilities();
            for (double size : new double[] {1e-9, 0.1, 1, 3, 1e9}) {
                double[] duals = Arrays.stream(chances)
                        .map(chance -> WEIGHT * size * chance * 2 * random.nextDouble())
                        .toArray();

                double[] weights = new TailVariables(tail, WEIGHT, new int[0], 0).admissible(duals);

                assertThat(Arrays.stream(weights).sum()).isCloseTo(1, within(1e-13));
                for (int s = 0; s < weights.length; s++) {
                    assertThat(weights[s]).isBetween(0.0, chances[s] / tail.share() + 1e-13);
                }
            }
        });
    }

    @Test
    void theStartIsFeasibleAndOnTheCentralPath() {
        Conditioning.GENERIC.forSeeds(10, random -> {
            TailRisk tail = someTail(random);
            int count = tail.scenarios().count();
            double[] point = random.doubles(tail.scenarios().returns().length).toArray();
            double[] gains = tail.scenarios().gains(point);
            double[] slacks = new double[2 * count];
            double[] duals = new double[2 * count];

            new TailVariables(tail, WEIGHT, new int[0], 0).start(point, 1e-3, slacks, duals);

            double alpha = slacks[0] - slacks[count] - gains[0];
            for (int s = 0; s < count; s++) {
                assertThat(slacks[s]).isCloseTo(slacks[count + s] + alpha + gains[s], within(1e-10));
                assertThat(slacks[s] * duals[s]).isCloseTo(1e-3, within(1e-15));
                assertThat(slacks[count + s] * duals[count + s]).isCloseTo(1e-3, within(1e-15));
                assertThat(duals[s] + duals[count + s])
                        .isCloseTo(WEIGHT * tail.scenarios().probabilities()[s] / tail.share(), within(1e-12));
            }
        });
    }
}
