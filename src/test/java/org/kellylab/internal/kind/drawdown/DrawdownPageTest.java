package org.kellylab.internal.kind.drawdown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kellylab.internal.kind.drawdown.DrawdownTables.SETTING;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.Experiment;
import org.kellylab.Fixtures;
import org.kellylab.Results;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.report.page.Yearly;
import org.kellylab.internal.simulate.WealthPaths;
import org.kellylab.internal.statistics.Interval;
import org.kellylab.internal.table.Table;
import org.kellylab.model.Model;

class DrawdownPageTest {
    /** In the continuous limit, a share c of Kelly ever falls to x with the chance x^(2/c - 1) (Thorp 2006). */
    @ParameterizedTest
    @ValueSource(doubles = {1, 0.5})
    void theSimulationAndTheBoundMeetThorpsFormula(double share) {
        // A coin that wins 51 times in 100, for which Kelly stakes 0.02.
        double[] weights = {0.02 * share, 1 - 0.02 * share};
        History outcomes = new History(
                List.of("coin", "cash"), List.of(), new double[][] {{1, -1}, {0, 0}}, new double[] {0.51, 0.49});
        Problem coin = Fixtures.problem(Market.of(outcomes.moments(), outcomes, null, 2), Model.COUPLED, 1, 0, 1, 0);
        double thorp = Math.pow(0.8, 2 / share - 1);
        assertThat(coin.boundOnLosing(0.2, weights)).isCloseTo(thorp, within(1e-4));
        assertThat(WealthPaths.shareFallingBelow(0.8, coin, weights, 1_500, 25_000, 1))
                .isCloseTo(thorp, within(0.04));
    }

    @Test
    void simulatedChancesStayUnderTheLimit(@TempDir Path folder) {
        List<Results.TableRow> rows = Experiment.load(Path.of("experiments/drawdown.toml"))
                .set("paths", 2_000)
                .set("chance", List.of(0.02, 0.1))
                .set("fraction", 1)
                .run(folder)
                .table("drawdowns");
        assertThat(folder.resolve("report.html")).content().contains("Growth per year");
        assertThat(rows)
                .hasSize(9)
                .allMatch(row -> row.number("chance") < row.number("bound")
                        && row.number("growth_lost") >= 0
                        && row.number("gap") < 1e-9);
        assertThat(rows.subList(0, 6)).allMatch(row -> Math.abs(row.number("bound") - row.number("setting")) < 1e-6);
    }

    /** At a chance of 0.2 the fractions give 0.015, halfway between their two points. */
    @Test
    void findingsFollowFromTheTable() {
        Table table = new Table(
                List.of("model", "method", "setting", "growth", "growth_lost", "chance"),
                Stream.of(
                                "coupled limit 0.3 0.016 0 0.2",
                                "coupled limit 0.04 0.005 0 0.05",
                                "coupled fraction 1 0.02 0 0.3",
                                "coupled fraction 0.5 0.01 0 0.1",
                                "decoupled limit 0.3 0.012 0.004 0.3")
                        .map(row -> List.of(row.split(" ")))
                        .toList());
        Yearly undated = new Yearly(Double.NaN);
        assertThat(String.join(" ", DrawdownPage.findings(table, undated)))
                .contains(
                        "from 0.1 to 0.1 percentage points per period",
                        "at most 0.4 ",
                        "25% of its growth",
                        "limit of 30%");
        assertThat(DrawdownPage.findings(table.first(0), undated)).isEmpty();
        // 1.02^12 is 1.268, and 1.005^12 is 1.062.
        assertThat(DrawdownPage.answer(table, "a fall", new Yearly(12)))
                .containsExactly(
                        "With no limit, the coupled portfolio grows by 26.8% per year, and suffers a fall on"
                                + " 30.0% of the simulated paths.",
                        "With the chance of a fall limited to 4%, it grows by 6.2% per year, and 5.0% of the"
                                + " paths suffer that loss.",
                        "The simulated chance is within the limit for 2 of 3 limited portfolios.");
        assertThat(DrawdownPage.answer(table.where(SETTING, setting -> setting > 0.1), "a fall", undated)
                        .get(1))
                .endsWith("Fractional Kelly that is as safe grows by 1.50% per period.");
        assertThat(DrawdownPage.answer(table.first(1), "a fall", undated).get(0))
                .contains("30%, the coupled portfolio grows by 1.60%");
        assertThat(DrawdownPage.answer(table.first(0), "a fall", undated).get(0))
                .contains("no result");
    }

    /** From scipy.stats.binomtest(3, 100).proportion_ci(method="wilson"). */
    @Test
    void theIntervalIsWilsons() {
        assertThat(new double[] {
                    Interval.ofShare(0.03, 100).low(),
                    Interval.ofShare(0.03, 100).high()
                })
                .containsExactly(new double[] {0.0102545, 0.0845194}, within(1e-7));
    }
}
