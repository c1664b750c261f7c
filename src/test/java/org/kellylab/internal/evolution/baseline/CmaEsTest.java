package org.kellylab.internal.evolution.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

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
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;

class CmaEsTest {
    private static Run run(Cube cube, Map<String, Double> given, long budget, int seed) {
        Run run = cube.run(StopRule.after(budget).orAtCost(1e-8), seed);
        CmaEs.search(Settings.of(CmaEs.PARAMETERS, given), run);
        return run;
    }

    /**
     * The median evaluations to 1e-8 in 21 runs of the Python package cmaes 0.9.1, in ten dimensions, from a mean that
     * is uniform within 5 of the optimum and with sigma 10 / sqrt(12).
     */
    @ParameterizedTest
    @CsvSource({"SPHERE, 1510", "ELLIPTIC, 4310", "BENT_CIGAR, 4140", "ROSENBROCK, 5440"})
    void needsAsManyEvaluationsAsASecondImplementation(TestFunction formula, long theirs) {
        long[] counts = IntStream.range(0, 21)
                .mapToLong(seed -> run(Cube.unbounded(formula, 10, 5), Map.of(), 12_000, seed)
                        .evaluations())
                .sorted()
                .toArray();
        assertThat(counts[10]).isCloseTo(theirs, withinPercentage(10));
    }

    /** The finding of Auger and Hansen (2005): on Rastrigin's function it is the growth that makes restarts succeed. */
    @Test
    void solvesRastriginOnlyWithAGrowingPopulation() {
        Cube cube = Cube.unbounded(TestFunction.RASTRIGIN, 10, 5);
        assertThat(run(cube, Map.of(), 300_000, 1).stop()).isEqualTo(Stop.TARGET);
        assertThat(run(cube, Map.of("growth", 1.0), 300_000, 1).bestCost()).isGreaterThan(0.9);
    }

    @Test
    void negativeWeightsSpeedItUpOnAnEllipsoid() {
        Cube cube = Cube.unbounded(TestFunction.ELLIPTIC, 10, 5);
        Run passive = run(cube, Map.of("active", 0.0), 12_000, 1);
        assertThat(passive.stop()).isEqualTo(Stop.TARGET);
        assertThat((double) run(cube, Map.of(), 12_000, 1).evaluations()).isLessThan(0.9 * passive.evaluations());
    }

    @Test
    void refusesTooManyAssets() {
        assertThatThrownBy(() -> run(Cube.unbounded(TestFunction.SPHERE, 1001, 5), Map.of(), 10, 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("at most 1000 assets");
    }
}
