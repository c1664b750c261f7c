package org.kellylab.internal.evolution.variant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kellylab.internal.evolution.Cube;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.Stop;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.evolution.TestFunction;
import org.kellylab.internal.option.Settings;

/**
 * L-SRTDE and RDEx against their authors' 25 competition runs of 10,000 D evaluations. Those are on GitHub, in
 * VladimirStanovov/L-SRTDE_CEC-2024 under Results_L-SRTDE_formatted and in SichenTao/CEC2026-BCSOP under data/RDEx. The
 * files F1 to F4 are the bent cigar and the functions of Zakharov, Rosenbrock and Rastrigin.
 */
class CecWinnersTest {
    /** A system property that asks for more runs than a quick test makes. */
    private static final String RUNS = "kelly.runs";

    private static Run run(String name, Map<String, Double> given, TestFunction formula, int dimension, int seed) {
        Variant variant = Variants.published().stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow();
        Run run = Cube.cec(formula, dimension, seed)
                .run(StopRule.after(10_000L * dimension).orAtCost(1e-8), seed);
        variant.engine().apply(Settings.of(variant.parameters(), given), run).search();
        return run;
    }

    /** Evaluations to 1e-8: L-SRTDE's mean, and RDEx's median from the errors that it logs at every 300. */
    @ParameterizedTest
    @CsvSource({
        "l-srtde, BENT_CIGAR, 10, 5, 25340",
        "l-srtde, ZAKHAROV, 10, 5, 19720",
        "l-srtde, ROSENBROCK, 10, 25, 21670",
        "l-srtde, BENT_CIGAR, 30, 1, 173350",
        "l-srtde, ZAKHAROV, 30, 1, 154100",
        "rdex, BENT_CIGAR, 30, 1, 164000",
        "rdex, ZAKHAROV, 30, 1, 139000"
    })
    @Tag("slow")
    void needsThePublishedEvaluations(String name, TestFunction formula, int dimension, int runs, long published) {
        // The median, since a few shifts of Rosenbrock's function lead every run to its local minimum.
        long[] counts = IntStream.range(0, Integer.getInteger(RUNS, runs))
                .mapToLong(seed -> run(name, Map.of(), formula, dimension, seed).evaluations())
                .sorted()
                .toArray();
        System.out.printf(
                Locale.ROOT, "%s %s %d: %d evaluations%n", name, formula, dimension, counts[counts.length / 2]);
        assertThat(counts[counts.length / 2]).isCloseTo(published, withinPercentage(10));
    }

    /** The published mean and standard deviation of the final error; ours may miss by three standard errors. */
    @ParameterizedTest
    @CsvSource({"l-srtde, 10, 10, 0.60, 0.76", "rdex, 30, 3, 3.42, 1.89"})
    @Tag("slow")
    void endsWithThePublishedErrorOnRastrigin(
            String name, int dimension, int runs, double published, double deviation) {
        double mean = IntStream.range(0, Integer.getInteger(RUNS, runs))
                .mapToDouble(seed -> run(name, Map.of(), TestFunction.RASTRIGIN, dimension, seed)
                        .bestCost())
                .average()
                .orElseThrow();
        System.out.printf(Locale.ROOT, "%s RASTRIGIN %d: error %.2f%n", name, dimension, mean);
        assertThat(mean).isCloseTo(published, within(3 * deviation * Math.sqrt(1.0 / runs + 1.0 / 25)));
    }

    /** The counts above end before this mutation starts. */
    @Test
    void theOrderedMutationChangesNothingBeforeItsStartAndConvergesAfterIt() {
        Run never = run("rdex", Map.of("hybrid_start", 1.0), TestFunction.ZAKHAROV, 10, 1);
        Run late = run("rdex", Map.of("hybrid_start", never.progress()), TestFunction.ZAKHAROV, 10, 1);
        Run early = run("rdex", Map.of("hybrid_start", 0.0), TestFunction.ZAKHAROV, 10, 1);
        assertThat(late.best()).isEqualTo(never.best());
        assertThat(early.best()).isNotEqualTo(never.best());
        assertThat(early.stop()).isEqualTo(Stop.TARGET);
    }
}
