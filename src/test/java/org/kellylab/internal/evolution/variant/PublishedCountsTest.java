package org.kellylab.internal.evolution.variant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.Fixtures;
import org.kellylab.internal.evolution.Landscape;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.Stop;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.evolution.TestFunction;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.option.Settings;

/** Mean evaluations to a target on the standard functions, within 15% of what the strategies' authors report. */
class PublishedCountsTest {
    private static final int RUNS = 25;

    /** With each variant's own repair: none for rand/1/bin, clipping for jDE, else the midpoint. */
    record Box(TestFunction formula, int dimension, double range, String strategy) implements Landscape {
        @Override
        public void sample(Batch points, int count, Draws draws) {
            points.fill(count, () -> range * (2 * draws.uniform() - 1));
        }

        @Override
        public void repair(Batch trials, Batch parents, int count, Draws draws) {
            for (int i = 0; i < count && !strategy.equals("rand/1/bin"); i++) {
                for (int j = 0; j < dimension; j++) {
                    double clipped = Vectors.clamp(trials.get(i, j), -range, range);
                    if (clipped != trials.get(i, j)) {
                        trials.set(i, j, strategy.equals("jde") ? clipped : (clipped + parents.get(i, j)) / 2);
                    }
                }
            }
        }

        @Override
        public void evaluate(Batch points, int count, double[] values) {
            double[] x = new double[dimension];
            for (int i = 0; i < count; i++) {
                points.read(i, x);
                values[i] = formula.at(x);
            }
        }
    }

    private static Run run(Box box, Map<String, Double> parameters, StopRule rule, int seed) {
        Variant strategy = Variants.published().stream()
                .filter(one -> one.name().equals(box.strategy()))
                .findFirst()
                .orElseThrow();
        Run run = new Run(box, rule, Fixtures.draws(seed), (spent, cost) -> {});
        strategy.engine()
                .apply(Settings.of(strategy.parameters(), parameters), run)
                .search();
        return run;
    }

    private static void check(Box box, Map<String, Double> parameters, double target, int published) {
        double[] counts = IntStream.range(0, RUNS)
                .parallel()
                .mapToObj(seed ->
                        run(box, parameters, StopRule.after(3L * published).orAtCost(target), seed))
                .filter(run -> run.stop() == Stop.TARGET)
                .mapToDouble(Run::evaluations)
                .toArray();
        // Griewank's function now and then traps any of them.
        assertThat(counts.length).isGreaterThanOrEqualTo(box.formula() == TestFunction.GRIEWANK ? RUNS - 3 : RUNS);
        double mean = Vectors.sum(counts) / counts.length;
        System.out.printf(
                Locale.ROOT,
                "%s %s %s: %.3f of the published count%n",
                box.strategy(),
                box.formula(),
                parameters,
                mean / published);
        assertThat(mean).isCloseTo(published, withinPercentage(15));
    }

    /** Storn and Price (1997). */
    @ParameterizedTest
    @CsvSource({
        "GRIEWANK, 10, 400, 25, 0.2, 1e-6, 12752",
        "ELLIPSOID, 30, 1, 20, 0.1, 1e-10, 16907",
        "RASTRIGIN, 20, 600, 25, 0, 0.9, 12971",
        "GRIEWANK, 20, 600, 20, 0.1, 1e-3, 8691",
        "ACKLEY, 30, 30, 20, 0.1, 1e-3, 12481"
    })
    void classic(
            TestFunction formula, int dimension, double range, double size, double rate, double target, int published) {
        check(
                new Box(formula, dimension, range, "rand/1/bin"),
                Map.of("population", size, "cr", rate),
                target,
                published);
    }

    /** Zhang and Sanderson (2009), Csv VI. */
    @ParameterizedTest
    @CsvSource({
        "rand/1/bin, , SPHERE, 100, 110000",
        "rand/1/bin, , ACKLEY, 32, 170000",
        "rand/1/bin, , GRIEWANK, 600, 110000",
        "jde, , SPHERE, 100, 60000",
        "jde, , RASTRIGIN, 5.12, 120000",
        "jde, , ACKLEY, 32, 91000",
        "jde, , GRIEWANK, 600, 63000",
        "jade, 0, SPHERE, 100, 29000",
        "jade, 0, RASTRIGIN, 5.12, 130000",
        "jade, 0, ACKLEY, 32, 45000",
        "jade, 0, GRIEWANK, 600, 33000",
        "jade, 1, SPHERE, 100, 30000",
        "jade, 1, RASTRIGIN, 5.12, 130000",
        "jade, 1, ACKLEY, 32, 47000",
        "jade, 1, GRIEWANK, 600, 37000"
    })
    @Tag("slow")
    void adaptive(String strategy, Double archive, TestFunction formula, double range, int published) {
        Map<String, Double> parameters =
                archive == null ? Map.of("population", 100.0) : Map.of("population", 100.0, "archive", archive);
        check(new Box(formula, 30, range, strategy), parameters, 1e-8, published);
    }

    /** Tanabe and Fukunaga (2013) report a mean error of 2.5e-10 after 500 generations. */
    @Test
    void shadeReachesItsPublishedErrorOnAckley() {
        assertThat(run(new Box(TestFunction.ACKLEY, 30, 32, "shade"), Map.of(), StopRule.after(50_000), 1)
                        .bestCost())
                .isBetween(2.5e-11, 2.5e-9);
    }

    /** Tanabe and Fukunaga (2014) report this of L-SHADE; the other two must adapt CR as well to manage it. */
    @ParameterizedTest
    @ValueSource(strings = {"lshade", "jso", "sade"})
    void solvesRastriginInTenDimensions(String strategy) {
        for (int seed = 0; seed < 5; seed++) {
            assertThat(run(new Box(TestFunction.RASTRIGIN, 10, 5.12, strategy), Map.of(), StopRule.after(100_000), seed)
                            .bestCost())
                    .isLessThan(1e-8);
        }
    }
}
