package org.kellylab.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.kellylab.Csv;
import org.kellylab.Experiment;
import org.kellylab.Fixtures;
import org.kellylab.Kelly;
import org.kellylab.MarketData;
import org.kellylab.Optimizer;
import org.kellylab.model.Model;

/** Leverage, shorts, drawdown limits, groups, costs and tail risk, against answers from elsewhere. */
class LimitsCommandTest {
    private static final String SAMPLE = "examples/synthetic-prices.csv";
    private static final String REFERENCE = "src/test/resources/reference/";

    @TempDir
    private Path folder;

    private static Kelly optimize(Object file, String options) {
        return Kelly.run(Stream.concat(
                        Stream.of("optimize", file),
                        Arrays.stream(options.replace("=sample", "=" + REFERENCE + "sample")
                                .split(" ")))
                .toArray());
    }

    private static JsonNode solve(Object file, String options) throws IOException {
        return optimize(file, options + " --json").json().at("/portfolios/0");
    }

    private static double[] weights(JsonNode portfolio) {
        return portfolio
                .get("weights")
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .toArray();
    }

    static List<List<String>> references() throws IOException {
        return Fixtures.reference("constrained-optima").rows();
    }

    /** The reference is from SciPy: each optimum lies between its objective and its bound. */
    @ParameterizedTest
    @MethodSource("references")
    void reachesTheReferenceWithAProof(List<String> row) throws IOException {
        JsonNode answer = solve(SAMPLE, row.get(0));
        double objective = Double.parseDouble(row.get(1));
        assertThat(answer.get("objective").asDouble())
                .isBetween(objective - 1e-9 * Math.abs(objective), Double.parseDouble(row.get(2)) + 1e-14);
        assertThat(answer.get("gap").asDouble()).isLessThan(1e-10);
        for (int j = 0; j < 8; j++) {
            double expected = Double.parseDouble(row.get(3 + j));
            assertThat(weights(answer)[j]).isCloseTo(expected, within(expected == 0 ? 0 : 2e-4));
        }
    }

    /** Exclusive bets have a closed form: each stake is its probability less the reserve rate over its odds. */
    @Test
    void aHorseRace() throws IOException {
        double reserve = 0.2 / (1 - 1 / 2.2 - 1 / 3.2);
        for (String solver : List.of("exact", "de")) {
            assertThat(weights(solve(
                            Fixtures.sampleCase("race.csv"), "--cash 0 --model coupled --p 1 --solver " + solver)))
                    .containsExactly(
                            new double[] {0.5 - reserve / 2.2, 0.3 - reserve / 3.2, reserve},
                            within(solver.equals("de") ? 1e-6 : 1e-12));
        }
        Kelly.run("backtest", Fixtures.sampleCase("race.csv")).refused("order in time");
    }

    @Test
    void anOutcomeCountsAsOftenAsItsProbabilitySays() throws IOException {
        Path outcomes = Files.writeString(
                folder.resolve("outcomes.csv"), "probability,A,B\n0.6,0.3,-0.1\n0.2,-0.5,0.2\n0.2,-0.1,0.3\n");
        Path history = Files.writeString(
                folder.resolve("history.csv"), "A,B\n0.3,-0.1\n0.3,-0.1\n0.3,-0.1\n-0.5,0.2\n-0.1,0.3\n");
        for (String options : List.of(
                "--model decoupled --p 1",
                "--model coupled --p 0.8 --risk cvar --level 0.7 --borrow 0.01 --leverage 3 --drawdown-risk 0.2:0.1")) {
            assertThat(weights(solve(outcomes, options)))
                    .containsExactly(weights(solve(history, options)), within(1e-7));
        }
        optimize(outcomes, "--cash 0 --out " + folder.resolve("out")).succeeded();
        for (Csv row : Csv.read(folder.resolve("out/monte-carlo.csv")).each()) {
            assertThat(row.number("mc_ratio"))
                    .isCloseTo(row.number("ratio"), within(row.number("mc_high") - row.number("mc_low")));
        }
    }

    /** Busseti, Ryu and Boyd (2016) print 0.062 and 0.043; the further digits are SciPy's. */
    @Tag("outside-data")
    @Test
    void bussetisFiniteOutcomes() throws IOException {
        Path file = Fixtures.outsideData("busseti/outcomes.csv");
        assertThat(Math.log1p(solve(file, "--cash 0 --model coupled --p 1")
                        .get("growth")
                        .asDouble()))
                .isCloseTo(0.0616913240, within(1e-10));
        assertThat(Math.log1p(solve(file, "--cash 0 --model coupled --p 1 --drawdown-risk 0.3:0.1")
                        .get("growth")
                        .asDouble()))
                .isCloseTo(0.0430199461, within(1e-10));
        // Of their 10,000 paths, 39.8% and 7.3% fall below 0.7. Three standard errors of the difference are allowed.
        Experiment.load(Files.writeString(
                        folder.resolve("d.toml"),
                        "kind = 'drawdown'\nmodel = 'coupled'\nchance = 0.1\nfraction = 1\nperiods = 100"))
                .set("market", file.toAbsolutePath())
                .run(folder.resolve("d"));
        assertThat(Csv.read(folder.resolve("d/drawdowns.csv")).numbers("chance"))
                .containsExactly(new double[] {0.073, 0.398}, within(0.021));
    }

    /** Chan, Quantitative Trading, example 6.3. The coupled weights are SciPy's. */
    @Tag("outside-data")
    @Test
    void chansThreeFunds() throws IOException {
        String options = "--cash " + 0.04 / 252 + " --borrow " + 0.04 / 252 + " --min-weight -100 --max-weight 100";
        assertThat(Arrays.copyOf(
                        weights(solve(Fixtures.outsideData("chan"), options + " --model mean-variance --p " + 2 / 3.0)),
                        3))
                .containsExactly(new double[] {1.2919082, 1.1722647, -1.4882128}, within(1e-7));
        assertThat(Arrays.copyOf(weights(solve(Fixtures.outsideData("chan"), options + " --model coupled --p 1")), 3))
                .containsExactly(new double[] {1.2827851, 1.1781020, -1.4779096}, within(1e-7));
    }

    /** The best constant rebalanced portfolios: Cover's (1991) pair, and those of Li and Hoi's two sets. */
    @Tag("outside-data")
    @ParameterizedTest
    @CsvSource({"nyse-o, 5651, 250.597075, ''", "djia, 507, 1.239928, ''", "nyse-o, 5651, 73.701184, pair"})
    void theBestRebalancedPortfolio(String name, int days, double wealth, String pair) throws IOException {
        Path file = Fixtures.outsideData("olps/" + name + ".csv");
        List<String> assets =
                MarketData.read(List.of(file), Map.of("values", "gross")).assets();
        Map<String, String> options = pair.isEmpty()
                ? Map.of("values", "gross")
                : Map.of("values", "gross", "assets", assets.get(19) + "," + assets.get(22));
        assertThat(Math.pow(
                        1
                                + Optimizer.of(Model.COUPLED, 1)
                                        .solve(MarketData.read(List.of(file), options))
                                        .growth(),
                        days))
                .isCloseTo(wealth, within(1e-6));
    }

    @Test
    void aLimitCostsWhatTheOptimumGainsWithoutIt() throws IOException {
        String start = "--model coupled --p 1 --current=sample-current.csv ";
        JsonNode both = solve(SAMPLE, start + "--max-turnover 0.5 --max-volatility 0.02 --drawdown-risk 0.9:0.5");
        assertThat(both.findValuesAsText("limit")).containsExactlyInAnyOrder("volatility 0.02", "turnover 0.5");
        assertThat(both.at("/binding/" + both.findValuesAsText("limit").indexOf("volatility 0.02") + "/cost")
                                .asDouble()
                        + both.get("objective").asDouble())
                .isCloseTo(
                        solve(SAMPLE, start + "--max-turnover 0.5")
                                .get("objective")
                                .asDouble(),
                        within(1e-13));
        assertThat(both.at("/trades/SYN_TECH").asDouble())
                .isEqualTo(both.at("/weights/SYN_TECH").asDouble() - 0.125);
        assertThat(both.get("turnover").asDouble()).isCloseTo(0.5, within(1e-11));
        JsonNode capped = solve(SAMPLE, start + "--max-weight 0.6");
        assertThat(capped.findValuesAsText("limit")).containsExactly("the cap of SYN_ENERGY");
        assertThat(capped.at("/binding/0/cost").asDouble()
                        + capped.get("objective").asDouble())
                .isCloseTo(0.006454935703402, within(1e-14));
        assertThat(solve(SAMPLE, start + "--max-holdings 1").findValuesAsText("limit"))
                .containsExactly("at most 1 holding");
    }

    /** With 1.3 long and 0.3 short, a move of 1 / 1.6 against each takes everything. Three times long needs a third. */
    @Test
    void leverageComesWithTheMoveThatWouldRuinIt() throws IOException {
        assertThat(optimize(SAMPLE, "--p 1 --min-weight -1 --leverage 1.6")
                        .succeeded()
                        .err())
                .contains("decoupled model exists only", "left out", "moved against it by 62.5%", "proves nothing");
        JsonNode levered = solve(SAMPLE, "--model coupled --p 1 --borrow 0.001 --leverage 3");
        assertThat(levered.get("ruin_move").asDouble()).isCloseTo(-(1 - 2 * 0.001) / 3, within(1e-11));
        assertThat(new double[] {
                    levered.get("gross").asDouble(), levered.at("/weights/cash").asDouble()
                })
                .containsExactly(new double[] {3, -2}, within(1e-11));
        assertThat(solve(SAMPLE, "--model coupled --p 1").get("ruin_move").isNull())
                .isTrue();
    }

    @Test
    void yearlyRatesCompoundAndYearlyVolatilitiesTakeARoot() throws IOException {
        String start = "--model coupled --p 1 --periods-per-year 4 ";
        assertThat(weights(solve(SAMPLE, start + "--cash 0.4006004001%/year --max-volatility 0.02/year")))
                .containsExactly(weights(solve(SAMPLE, start + "--cash 0.001 --max-volatility 0.01")), within(1e-9));
        optimize(Fixtures.sampleCase("race.csv"), "--cash 4%/year").refused("--periods-per-year");
        assertThat(optimize(SAMPLE, "--borrow 0.05").succeeded().err()).contains("--borrow is 0.05", "% a year");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --model decoupled --borrow 0 --leverage 2    | exists only for weights from 0 to 1
            --cash 0.002 --borrow 0.001                  | --borrow to be at least --cash
            --cash 0 --bounds cash=-1:1                  | expected --borrow
            --drawdown-risk 30:10                        | the loss in --drawdown-risk is 30
            --drawdown-risk 0.3                          | expected LOSS:CHANCE
            --leverage 0.5                               | can be met is leverage 1. Without --cash
            --max-volatility 0.001 --leverage 5          | meets the limit volatility 0.001.
            --groups=sample-groups.csv --bounds saef=0:1 | did you mean "safe"
            --current=sample-current.csv --assets SYN_BOND | line 3: unknown asset "SYN_GOLD"
            """)
    void whatCannotBeMetIsRefused(String options, String cause) {
        optimize(SAMPLE, options).refused(cause);
    }

    @Test
    void aConflictIsNamedByItsSmallestSet() {
        String groups = "--groups=sample-groups.csv --bounds value=0:0.9 --max-volatility 0.05 ";
        optimize(
                        SAMPLE,
                        groups
                                + "--bounds safe=0.6:1 --bounds growth=0.1:0.5 --current=sample-current.csv"
                                + " --max-turnover 0.5")
                .refused("together: safe at least 0.6; turnover 0.5.");
        optimize(SAMPLE, groups + "--bounds safe=0.1:1 --bounds growth=0.1:0.5 --max-holdings 1")
                .refused("together: at most 1 holding; growth at ");
    }

    @Test
    void aSuiteTakesEveryLimitAsAGridAndEvolutionSolvesThem() {
        Map<String, Object> grid = Map.of(
                "market",
                SAMPLE,
                "model",
                "coupled",
                "p",
                1,
                "borrow",
                "3%/year",
                "leverage",
                List.of(2, 4),
                "drawdown_risk",
                List.of("0.3:0.1", "0.5:0.1"),
                "groups",
                REFERENCE + "sample-groups.csv",
                "bounds",
                List.of(Map.of("growth", List.of(0.2, 0.2))));
        Experiment suite = Experiment.suite("limits")
                .set("runs", 1)
                .set("target", 1e-6)
                .problem(grid)
                .solver("de");
        assertThat(suite.run(folder).summaries())
                .hasSize(4)
                .allMatch(row -> row.successRate() == 1)
                .first()
                .matches(row -> row.problem().equals("synthetic-prices leverage=2 drawdown_risk=0.3:0.1"));
        assertThatThrownBy(() ->
                        suite.problem(Map.of("market", SAMPLE, "leverage", 0.5)).run(folder))
                .hasMessageContaining("leverage 0.5");
    }
}
