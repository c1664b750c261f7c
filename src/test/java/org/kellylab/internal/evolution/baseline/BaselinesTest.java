package org.kellylab.internal.evolution.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kellylab.internal.evolution.Cube;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.Stop;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.evolution.TestFunction;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.option.Settings;

class BaselinesTest {
    /**
     * Rosenbrock's function from a start that rises evenly from -1.2 to 1, with edges of 5%. The first row is the
     * example in the manual of MATLAB's fminsearch, and the others are from SciPy 1.10.1. One different step would end
     * elsewhere.
     */
    @ParameterizedTest
    @CsvSource({
        "2, 0, 159, 8.17766e-10",
        "5, 0, 400, 1.6143898389",
        "5, 1, 400, 1.1922804234",
        "8, 0, 400, 44.138155535",
        "8, 1, 400, 15.418231274"
    })
    void nelderMeadTakesTheStepsOfOtherImplementations(int dimension, double adaptive, int budget, double theirs) {
        Run run = Cube.unbounded(TestFunction.ROSENBROCK, dimension, 5).run(StopRule.after(budget), 1);
        double[] start = new double[dimension];
        Arrays.setAll(start, j -> -1.2 + 2.2 * j / (dimension - 1));
        double[] edges = Vectors.scaled(0.05, start);
        Arrays.setAll(start, j -> start[j] - 1);
        new NelderMead(Settings.of(NelderMead.PARAMETERS, Map.of("adaptive", adaptive, "stagnation", 1000.0)), run)
                .descend(start, edges);
        assertThat(run.bestCost()).isCloseTo(theirs, withinPercentage(1e-3));
    }

    @Test
    void nelderMeadRestartsUntilItFindsTheDeepestOfManyBasins() {
        for (int seed = 0; seed < 5; seed++) {
            Run run = Cube.unbounded(TestFunction.RASTRIGIN, 2, 5)
                    .run(StopRule.after(100_000).orAtCost(1e-8), seed);
            NelderMead.search(Settings.of(NelderMead.PARAMETERS, Map.of("step", 0.05)), run);
            assertThat(run.stop()).isEqualTo(Stop.TARGET);
        }
    }

    /** A disc covers pi / 16 of the square, so 5 points miss it with the fifth power of the rest. */
    @Test
    void randomSearchSucceedsAsOftenAsChanceSays() {
        int runs = 4000;
        double missed = IntStream.range(0, runs)
                .filter(seed -> {
                    Run run = Cube.unbounded(TestFunction.SPHERE, 2, 2).run(StopRule.after(5), seed);
                    RandomSearch.search(Settings.of(RandomSearch.PARAMETERS, Map.of("population", 2.0)), run);
                    return run.bestCost() > 1;
                })
                .count();
        assertThat(missed / runs).isCloseTo(Math.pow(1 - Math.PI / 16, 5), within(3 * 0.5 / Math.sqrt(runs)));
    }
}
