package org.kellylab.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kellylab.internal.table.Columns.SOURCE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kellylab.Kelly;
import org.kellylab.internal.kind.optimize.OptimizeAnswer;
import org.kellylab.internal.kind.paper.PaperPage;
import org.kellylab.internal.kind.tune.TunePage;
import org.kellylab.internal.report.page.Yearly;
import org.kellylab.internal.table.Table;

/** The sentences that open the reports of optimize, tune and paper. */
class AnswersTest {
    private static final Yearly MONTHLY = new Yearly(12);

    private static OptimizeAnswer.Chosen portfolio(String model, double growth, double gap, double... weights) {
        Map<String, Double> held = new LinkedHashMap<>();
        Arrays.stream(weights).forEach(weight -> held.put(Character.toString('A' + held.size()), weight));
        return new OptimizeAnswer.Chosen(model, 0.5, growth, 0.1, gap <= 1e-8, held, null);
    }

    private static String optimize(Yearly yearly, OptimizeAnswer.Chosen... portfolios) {
        return OptimizeAnswer.asText(List.of(portfolios), yearly);
    }

    /** 1.01^12 is 1.127, 0.99^12 is 0.886, and 0.1 times the root of 12 is 0.346. */
    @Test
    void optimizeSaysWhatAPortfolioEarnsInAYear() {
        assertThat(optimize(MONTHLY, portfolio("slow", -0.01, 0, 1), portfolio("fast", 0.01, 0, 0.25, 0, -0.5, 1.25)))
                .startsWith("""
                        The fast portfolio at P = 0.5 grows by 12.7% per year, with a volatility of 34.6% per year.
                        It holds 125.0% in D, -50.0% in C and 25.0% in A.
                        The other portfolio shrinks by 11.4% per year.
                        Each solve is proven optimal.""");
        assertThat(optimize(new Yearly(Double.NaN), portfolio("a", 0.01, 0, 0.2, 0.2, 0.2, 0.1, 0.3)))
                .contains(
                        "grows by 1.00% per period, with a volatility of 10.0% per period",
                        "largest of its 5 holdings are 30.0% in E")
                .doesNotContain("year");
    }

    @Test
    void optimizeOwnsUpToTiesRuinAndOpenGaps() {
        assertThat(optimize(
                        MONTHLY,
                        portfolio("a", 0.01, 0, 1),
                        portfolio("b", 0.01 + 1e-15, 0.1, 1),
                        portfolio("c", 0.01, Double.POSITIVE_INFINITY, 1)))
                .contains("The a portfolio", "The other 2 portfolios do the same", "2 of the 3 solves are not proven");
        assertThat(optimize(MONTHLY, portfolio("a", -1, 0.1, 1)))
                .contains("loses everything", "The solve is not proven");
        assertThat(optimize(MONTHLY, portfolio("a", Double.NaN, 0, 1), portfolio("b", 0, 0, 1)))
                .contains("The b portfolio at P = 0.5 neither grows", "other portfolio loses everything");
        assertThat(optimize(MONTHLY)).contains("no result");
    }

    /** The sample is weekly. Its days give 52.18 periods a year. */
    @Test
    void theTerminalStartsWithTheGrowthThatJsonHasPerPeriod() throws IOException {
        String file = "examples/synthetic-prices.csv";
        double growth = Kelly.run("optimize", file, "--model", "coupled", "--json")
                .json()
                .at("/portfolios/0/growth")
                .asDouble();
        assertThat(Kelly.run("optimize", file, "--model", "coupled").succeeded().out())
                .startsWith(String.format(
                        Locale.ROOT,
                        "The coupled portfolio at P = 0.5 grows by %.1f%% per year",
                        100 * (Math.pow(1 + growth, 365.25 / 7) - 1)));
    }

    private static String tune(String... verdicts) {
        return String.join(
                "\n",
                TunePage.answer(Rows.of(
                        "solver,problems,better,worse,default_success,tuned_success,tuned_cost,cost_ratio,failed",
                        verdicts)));
    }

    @Test
    void tuneNamesTheLargestGainAndTheCheapestSolver() {
        assertThat(tune("a,6,0,0,1,1,70,1.04,0", "b,6,4,1,0.75,0.5,700,0.25,0")).isEqualTo("""
                On problems that it had not seen, tuning lowered the cost of 1 of the 2 solvers.
                The largest gain is that of b, which when tuned costs 75.0% less than its defaults; its success rate \
                goes from 75.0% to 50.0%. Of 6 test problems, it is significantly better on 4 and worse on 1.
                After tuning, a costs least: 70 evaluations in a typical run.""");
    }

    @Test
    void tuneNamesASmallerGainThatIsSignificant() {
        assertThat(tune("a,2,2,0,1,1,70,0.9,0", "b,2,0,0,1,1,700,0.5,0"))
                .contains(
                        "that of b",
                        "not significantly better or worse on any of the 2",
                        "made a significantly better on every test problem");
        assertThat(tune("a,2,1,0,1,1,70,0.9,0", "b,2,0,0,1,1,700,0.5,0")).contains("on at least one test problem");
    }

    @Test
    void cashIsNoHolding() {
        assertThat(optimize(
                        MONTHLY,
                        new OptimizeAnswer.Chosen("a", 1, 0.01, 0.1, true, Map.of("A", 3.0, "cash", -2.0), null)))
                .contains("It holds 300.0% in A. It borrows 200.0% of its wealth.");
        assertThat(optimize(
                        MONTHLY,
                        new OptimizeAnswer.Chosen("a", 1, 0.01, 0.1, true, Map.of("A", 0.25, "cash", 0.75), null)))
                .contains("It holds 25.0% in A. It keeps 75.0% in cash.");
        assertThat(optimize(
                        MONTHLY, new OptimizeAnswer.Chosen("a", 1, 0, 0, true, Map.of("A", 0.0, "cash", 1.0), null)))
                .contains("It holds only cash.");
    }

    @Test
    void thePageOfOptimizeOpensAsTheTerminalDoes(@TempDir Path folder) {
        String said = Kelly.run(
                        "optimize", "examples/synthetic-prices.csv", "--model", "mean-variance", "--out", folder)
                .succeeded()
                .out();
        assertThat(folder.resolve("report.html"))
                .content()
                .contains(said.lines().findFirst().orElseThrow())
                .contains("Growth per year");
    }

    @Test
    void tuneClaimsNoGainThatItDidNotMake() {
        assertThat(tune("a,1,0,0,1,1,70,1,0"))
                .isEqualTo("When tuned, a costs as much as its defaults. At the 5% level, it is not"
                        + " significantly better or worse on the one test problem.");
        assertThat(tune("a,2,0,1,1,1,70,1.5,0", "b,2,0,2,1,1,70,2,0"))
                .contains("none of the 2", "50.0% more", "a and b cost least")
                .doesNotContain("gain");
        assertThat(tune("a,2,0,0,0,0,Infinity,,8")).contains("no result", "8 test runs failed");
        assertThat(tune()).contains("no result");
    }

    @Test
    void thePaperIsMeasuredByItsGaps() {
        Table portfolios = Rows.of(
                "model,source,p,gap,growth",
                "mean-variance,published,0.1,0.001,0.2",
                "decoupled,published,0.9,0.21,0.2",
                "mean-variance,exact,0.1,0,0.1",
                "decoupled,exact,0.1,0,0.25",
                "coupled,exact,0.1,0,0.253",
                "decoupled,exact,0.9,0,0.3");
        Table summary = Rows.of("solver,runs,failed,success_rate", "de,30,0,1", "de,10,2,0", "paper-de,0,0,");
        assertThat(String.join("\n", PaperPage.answer(portfolios, summary, 0.001)))
                .contains(
                        "1 of 2 portfolios that Peterson published lies within",
                        "decoupled one at P = 0.9, with a gap of 0.21",
                        "at most 0.3 percentage points",
                        "by 75.0% of the runs of de. 2 runs failed.");
        assertThat(PaperPage.answer(portfolios.where(SOURCE, "exact"), summary.first(0), 0.001))
                .hasSize(1);
        assertThat(PaperPage.answer(portfolios.first(0), summary.first(0), 0.001)
                        .get(0))
                .contains("no result");
    }
}
