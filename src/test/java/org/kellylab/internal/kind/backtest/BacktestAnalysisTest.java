package org.kellylab.internal.kind.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kellylab.internal.kind.backtest.BacktestTables.DATE;
import static org.kellylab.internal.kind.backtest.BacktestTables.RETURNS;
import static org.kellylab.internal.kind.backtest.BacktestTables.WARNING;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.OPTIMUM;
import static org.kellylab.internal.table.Columns.PERIOD;
import static org.kellylab.internal.table.Columns.WEIGHTS;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.Csv;
import org.kellylab.internal.harness.job.InMemory;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.simulate.PerformanceMeasure;
import org.kellylab.internal.statistics.Interval;
import org.kellylab.internal.table.Row;

/** Two windows of one period. A gains 10% and then 20%; B stands still and then loses 10%. */
class BacktestAnalysisTest {
    @TempDir
    private Path folder;

    private static Outcome done(Row row) {
        return new Outcome(List.of(row), null, 0);
    }

    private static Outcome choice(double inA, double gap, String warning) {
        return done(BacktestTables.WINDOWS
                .row()
                .with(WEIGHTS, new double[] {inA, 1 - inA})
                .with(GAP, gap)
                .with(OPTIMUM, "proven")
                .with(WARNING, warning));
    }

    private static JobGroup strategy(String model, String p) {
        return new JobGroup("", 2, "windows", Map.of("model", model, "p", p), false);
    }

    private Csv table(String name) throws IOException {
        Plan plan = new Plan(
                "backtest",
                "",
                Map.of(),
                List.of(
                        new JobGroup("", 2, "periods", Map.of(), false),
                        strategy("decoupled", "1"),
                        strategy("coupled", "1"),
                        strategy("coupled", "0")),
                Map.of("cash", "false", "cost", "0", "seed", "1"));
        Outcome failure = new Outcome(List.of(), "no law", 0);
        BacktestAnalysis.write(
                new InMemory(
                        plan,
                        List.of(
                                List.of(
                                        done(BacktestTables.PERIODS
                                                .row()
                                                .with(PERIOD, 3)
                                                .with(DATE, "2020-03-31")
                                                .with(RETURNS, new double[] {0.1, 0})),
                                        done(BacktestTables.PERIODS
                                                .row()
                                                .with(PERIOD, 4)
                                                .with(DATE, "2020-04-30")
                                                .with(RETURNS, new double[] {0.2, -0.1}))),
                                List.of(choice(1, 0.5, "mind"), choice(0, 0.25, "mind")),
                                List.of(choice(1, 1e-8, ""), failure),
                                List.of(failure, choice(1, 0, ""))),
                        Map.of()),
                folder);
        return Csv.read(folder.resolve(name + ".csv"));
    }

    @Test
    void accountsFollowTheWindowsAndKeepTheirHoldingsThroughAFailure() throws IOException {
        Csv performance = table("performance");
        assertThat(performance.numbers("final_wealth"))
                .containsExactly(new double[] {0.99, 1.32, 1.2, 1.05 * 1.05}, within(1e-15));
        assertThat(performance.numbers("turnover"))
                .containsExactly(new double[] {1.5, 0.5, 0.5, (1 + 0.05 / 1.05) / 2}, within(1e-15));
        assertThat(performance.numbers("failed_windows")).containsExactly(0, 1, 1, 0);
        assertThat(table("wealth").rows())
                .hasSize(8)
                .startsWith(List.of("decoupled", "1", "3", "2020-03-31", "1.1", ""));
    }

    @Test
    void aStrategyWithManyFailedWindowsIsComparedWithNothing() throws IOException {
        Csv drawdowns = table("differences").where("measure", "drawdown");
        assertThat(drawdowns.select("model", "against").rows()).containsExactly(List.of("decoupled", "equal-weights"));
        assertThat(drawdowns.number("difference")).isCloseTo(0.1, within(1e-15));
        assertThat(table("differences").where("measure", "growth").number("difference"))
                .isCloseTo(Math.sqrt(0.99) - 1.05, within(1e-15));
    }

    /** Two strategies with one law, heavy tails and a common factor. The standard error of each share is 0.5%. */
    @ParameterizedTest
    @ValueSource(ints = {24, 36, 60, 120})
    void equallyGoodStrategiesAreSeldomCalledDifferent(int periods) {
        int cases = 2_000;
        for (PerformanceMeasure measure : periods > 24
                ? List.of(PerformanceMeasure.GROWTH, PerformanceMeasure.VOLATILITY)
                : List.of(PerformanceMeasure.values())) {
            long different = IntStream.range(0, cases)
                    .filter(trial -> {
                        Random random = new Random(
                                RandomStreams.of(periods, "size", trial).nextLong());
                        double[][] returns = new double[2][periods];
                        for (int t = 0; t < periods; t++) {
                            double size = random.nextInt(10) == 0 ? 2.5 : 1;
                            double market = random.nextGaussian();
                            returns[0][t] = Math.expm1(0.005 + size * (0.03 * market + 0.02 * random.nextGaussian()));
                            returns[1][t] = Math.expm1(0.005 + size * (0.03 * market + 0.02 * random.nextGaussian()));
                        }
                        Interval interval = BacktestAnalysis.interval(
                                measure, returns[0], returns[1], RandomStreams.of(trial, "blocks", 0));
                        return interval.low() > 0 || interval.high() < 0;
                    })
                    .count();

            assertThat((double) different / cases).as(measure.toString()).isBetween(0.02, 0.065);
        }
    }

    @Test
    void warningsAreCountedOverWindows() throws IOException {
        assertThat(table("warnings").texts("warning"))
                .hasSize(5)
                .contains(
                        "decoupled at P=1, in 2 of 2 windows: mind",
                        "decoupled at P=1: the largest gap of those windows is 0.5")
                .anyMatch(text -> text.startsWith("decoupled at P=1, in 2 of 2 windows: the solver stopped short"))
                .anyMatch(text -> text.startsWith("coupled at P=1: 1 of 2 windows could not be solved"));
    }

    /** From scipy.stats: 2 * norm.sf(2 * norm.ppf(0.975)) is 8.8575e-5. */
    @Test
    void thePValueFollowsTheArmOfTheIntervalThatFacesZero() {
        assertThat(BacktestAnalysis.pValue(3, new Interval(0, 100))).isCloseTo(0.05, within(1e-12));
        assertThat(BacktestAnalysis.pValue(-2, new Interval(-100, -1))).isCloseTo(8.8575e-5, within(1e-9));
        assertThat(BacktestAnalysis.pValue(1e-12, new Interval(1e-12, 1e-12))).isEqualTo(1);
        assertThat(BacktestAnalysis.pValue(1, Interval.NONE)).isNaN();
    }
}
