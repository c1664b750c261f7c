package org.kellylab.internal.kind.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kellylab.internal.report.Rows;
import org.kellylab.internal.report.page.Yearly;
import org.kellylab.internal.table.Columns;
import org.kellylab.internal.table.Table;

/** The sentences that open a backtest's report. A year has 12 periods, and 1.01^12 = 1.127, 1.02^12 = 1.268. */
class BacktestAnswerTest {
    private static final String EQUAL = "equal-weights,,0.01,0.1,2,0";

    private int periods = 36;
    private Table differences = differences();

    private static Table differences(String... rows) {
        return Rows.of(
                "measure,against,policy,against_policy,model,p,difference,low,high,p_holm",
                Stream.of(rows).map(row -> "growth,equal-weights,,," + row).toArray(String[]::new));
    }

    /** Each row has a model, P, growth, drawdown, final wealth and failed windows. */
    private BacktestAnswer of(String... accounts) {
        List<WealthCurve> tracks = Rows.of("model,p,growth,drawdown,final_wealth,failed_windows", accounts)
                .with(Columns.PERIODS, row -> 7)
                .eachRow()
                .stream()
                .map(row -> new WealthCurve(row, new double[0]))
                .toList();
        return new BacktestAnswer(
                tracks,
                differences,
                new Timeline(
                        IntStream.rangeClosed(100, 100 + periods)
                                .mapToObj(Integer::toString)
                                .toList(),
                        false),
                new Yearly(12),
                EqualWeights.NAME);
    }

    private String answer(String... accounts) {
        return String.join("\n", of(accounts).sentences());
    }

    @Test
    void theBestIsJudgedByItsCorrectedPValueAndHindsightDoesNotCompete() {
        String[] accounts = {"a,1,-0.01,0.5,0.7,0", "b,1,0.02,0.25,3,0", EQUAL, "best-in-hindsight,,0.05,0,9,0"};
        differences = differences("a,1,-0.02,-0.03,-0.01,0.001", "b,1,0.01,0.001,0.02,0.07");
        assertThat(of(accounts).sentences())
                .containsExactly(
                        "In 36 periods out of sample, b at P = 1 did best of 2 strategies. It grew by 26.8% per"
                                + " year after costs, with a largest drawdown of 25.0%.",
                        "Equal weights grew by 12.7% per year after costs, with a largest drawdown of 10.0%."
                                + " The difference in growth could be chance (p = 0.07, corrected for 2 comparisons).");
        // 1.011^12, 1.02^12 and 1.03^12 are 1.35, 14.1 and 29.9 points above 1.01^12.
        assertThat(of(accounts).verdicts(false).get(1))
                .isEqualTo("b at P = 1 grew faster than equal-weights: the difference in growth is 14 percentage"
                        + " points per year (1.3 to 30).");
        assertThat(of(accounts).verdicts(true))
                .hasSize(2)
                .first()
                .asString()
                .startsWith("Of 2 comparisons of growth, 1 can");
    }

    /** 0.99^12 is 0.886. */
    @Test
    void aLoneStrategyThatLosesIsNotCalledBest() {
        differences = differences("a,1,-0.02,-0.03,-0.01,0.001");
        assertThat(answer("a,1,-0.01,0.5,0.7,0", EQUAL))
                .contains("a at P = 1 lost 11.4% per year", "is significant at the 5% level (p = 0.001).")
                .doesNotContain("best");
    }

    @Test
    void aTieHasNoWinner() {
        differences = differences("a,1,0,0,0,1");
        assertThat(answer("a,1,0.01,0,2,0", "b,1,0.010000000000001,0,2,0", EQUAL))
                .contains("both strategies did equally well", "no drawdown")
                .doesNotContain("chance");
        assertThat(answer("a,1,0.01,0,2,0", "b,1,0.01,0,2,0", "c,1,0,0,1,0", EQUAL))
                .contains("a at P = 1 and 1 other did equally well, and best of 3");
    }

    @Test
    void aRuinIsSaidAndNeverTested() {
        differences = differences("a,1,-1.01,,,", "b,1,0.01,0,0.02,0.5");
        assertThat(answer("a,1,-1,1,0,0", "b,1,0.02,0.1,3,0", EQUAL))
                .contains("b at P = 1 did best")
                .endsWith("\na at P = 1 lost everything in period 107.");
        assertThat(answer("a,1,-1,1,0,0", "b,1,-1,1,0,0", EQUAL))
                .contains("every strategy lost everything.")
                .doesNotContain("best", "chance");
        assertThat(answer("b,1,0.02,0.1,3,0", "equal-weights,,-1,1,0,0")).endsWith("Equal weights lost everything.");
    }

    @Test
    void shortTestsAndFailedWindowsAreSaid() {
        periods = 1;
        differences = differences("a,1,0.01,,,");
        assertThat(answer("a,1,0.02,0,1.02,1", EQUAL))
                .contains("In 1 period out", "too short to tell", "1 window could not be solved", "extrapolated");
        assertThat(of("a,1,0.02,0,1.02,1", EQUAL).verdicts(false)).isEmpty();
        assertThat(answer()).contains("no result");
    }
}
