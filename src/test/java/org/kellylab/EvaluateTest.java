package org.kellylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kellylab.model.Model;

/** {@code kelly evaluate}. */
class EvaluateTest {
    private static final String SAMPLE = "examples/synthetic-prices.csv";
    private static final String EQUAL = "src/test/resources/reference/sample-current.csv";

    @TempDir
    private Path folder;

    /** A stake on a bet at evens that is won with the given probability. */
    private Kelly bet(double probability, double stake, String... more) throws IOException {
        Path outcomes = Files.writeString(
                folder.resolve("bet.csv"), "probability,A\n" + probability + ",1\n" + (1 - probability) + ",-1\n");
        Path held = Files.writeString(folder.resolve("held.csv"), "asset,weight\nA," + stake + "\n");
        return Kelly.run(Stream.concat(Stream.of("evaluate", outcomes, "--current", held, "--cash=0"), Stream.of(more))
                .toArray());
    }

    /** Computed with SciPy, as the held-out reference was. */
    @Test
    void agreesWithTheReference() throws IOException {
        JsonNode found = Kelly.run(
                        "evaluate",
                        SAMPLE,
                        "--current",
                        EQUAL,
                        "--cash=0.0005",
                        "--borrow=0.001",
                        "--leverage=20",
                        "--folds=10",
                        "--json")
                .json();
        Map.of(
                        "growth", 0.00394917,
                        "volatility", 0.0176794,
                        "kelly_growth", 0.0235084,
                        "best_scale", 9.68303,
                        "kelly_held_out_growth", 0.0103452)
                .forEach((name, right) ->
                        assertThat(found.get(name).asDouble()).as(name).isCloseTo(right, withinPercentage(5e-4)));
        assertThat(found.get("broken_limits")).isEmpty();
    }

    /** Kelly (1956) stakes 2p - 1, and the growth of a stake f is (1 + f)^p (1 - f)^(1 - p) - 1. */
    @Test
    void judgesABetAtEvensAsKellyDid() throws IOException {
        JsonNode found = bet(0.6, 0.5, "--json").json();
        assertThat(found.get("best_scale").asDouble()).isCloseTo(0.4, within(1e-6));
        assertThat(found.get("growth").asDouble())
                .isCloseTo(Math.pow(1.5, 0.6) * Math.pow(0.5, 0.4) - 1, within(1e-14));
        assertThat(found.get("kelly_growth").asDouble())
                .isCloseTo(Math.pow(1.2, 0.6) * Math.pow(0.8, 0.4) - 1, within(1e-12));
        assertThat(bet(0.6, 0.5).out()).contains("It bets too much: 0.4 times");
        assertThat(bet(0.6, 0.2).out()).contains("gives up nothing", "as much as Kelly would");
        assertThat(bet(0.6, 0.1).out()).contains("It bets less than Kelly");
        assertThat(bet(0.4, 0.1).out()).contains("no share of its risky weights grows faster than cash");
        assertThat(bet(0.6, 1).out()).contains("The portfolio loses everything", "0.2 times");
        assertThat(bet(0.6, 0).out()).contains("It bets nothing.", "on 0% of the simulated paths");
    }

    /** The exact chance comes from counting, period by period, the paths that have not yet fallen. */
    @Test
    void theChanceOfADrawdownIsThatOfTheRandomWalk() throws IOException {
        double[] byWins = {1};
        for (int period = 1; period <= 60; period++) {
            double[] next = new double[period + 1];
            for (int wins = 0; wins <= period; wins++) {
                double reached = (wins > 0 ? 0.6 * byWins[wins - 1] : 0) + (wins < period ? 0.4 * byWins[wins] : 0);
                next[wins] = Math.pow(1.2, wins) * Math.pow(0.8, period - wins) < 0.5 ? 0 : reached;
            }
            byWins = next;
        }
        JsonNode found = bet(0.6, 0.2, "--drawdown-risk=0.5:0.1", "--json").json();
        // Four standard errors of 10,000 paths. Under full Kelly the bound is the share that is left.
        assertThat(found.get("drawdown_chance").asDouble())
                .isCloseTo(1 - Arrays.stream(byWins).sum(), within(0.02));
        assertThat(found.get("drawdown_bound").asDouble()).isCloseTo(0.5, within(1e-6));
        assertThat(found.get("broken_limits").toString()).isEqualTo("[\"drawdown risk 0.5:0.1\"]");
    }

    @Test
    void namesEachBrokenLimitAndChargesWhatTheLimitsForbid() {
        double[][] returns = {{0.1, 0.02, 0}, {-0.05, 0.01, 0.03}, {0.04, -0.03, 0.01}, {0.02, 0.02, -0.02}};
        MarketData data = MarketData.ofReturns(List.of("A", "B", "C"), returns);
        Optimizer holder = Optimizer.of(Model.COUPLED, 1).current(Map.of("A", 1.2, "B", -0.3, "C", 0.4));

        Assessment found = Assessment.of(
                holder.cash(0.001).shortFee(0.002).bounds(0, 0.9).maxHoldings(2).leverage(1.5), data);

        assertThat(found.brokenLimits())
                .containsExactly(
                        "leverage 1.5", "at most 2 holdings", "A at most 0.9", "B at least 0", "cash at least 0");
        assertThat(found.growth())
                .isCloseTo(
                        new PlainAccounts(returns, Map.of("borrow", "0.001", "short-fee", "0.002"), new double[0])
                                .growth(new double[] {1.2, -0.3, 0.4}),
                        within(1e-14));
        assertThat(Assessment.of(holder.current(Map.of("A", 0.5)), data).brokenLimits())
                .containsExactly("weights that sum to 1");
        assertThat(Assessment.of(
                                holder.current(Map.of("B", 1.0))
                                        .bounds(0.1, 1)
                                        .minHoldings(2)
                                        .minReturn(0.01),
                                data)
                        .brokenLimits())
                .hasSize(2)
                .anyMatch(limit -> limit.contains("return"))
                .anyMatch(limit -> limit.contains("2 holdings"));
    }

    @Test
    void speaksOfBetsAsBets() throws IOException {
        Path held = Files.writeString(folder.resolve("held.csv"), "bet,weight\nAlder,0.9\nBirch,0.6\n");
        Kelly ran =
                Kelly.run("evaluate", "examples/bets.csv", "--current", held).succeeded();
        assertThat(ran.out()).contains("loses everything", "cash at least", "the probabilities are right");
        assertThat(ran.err()).doesNotContain("history");
    }

    @Test
    void aSureGainHasNoBestScale() {
        MarketData data = MarketData.ofReturns(List.of("A"), new double[][] {{0.01}, {0.02}});
        assertThat(Assessment.of(Optimizer.of(Model.COUPLED, 1).current(Map.of("A", 1.0)), data)
                        .bestScale())
                .isInfinite();
    }

    @Test
    void needsWeightsAndSaysWhatItPassesOver() throws IOException {
        Kelly.run("evaluate", SAMPLE).refused("--current is missing");
        assertThat(bet(0.6, 0.2, "--fraction=0.5").succeeded().err()).contains("the fraction are passed over");
        Kelly costly = bet(0.6, 0.1, "--cost=0.05", "--json");
        assertThat(costly.err()).contains("at no trading cost");
        assertThat(costly.json().at("/kelly_weights/A").asDouble()).isCloseTo(0.2, within(1e-9));
    }

    @Test
    void anExperimentFileGivesTheCommandsAnswer() throws IOException {
        String said = bet(0.6, 0.5).out();
        Path file = Files.writeString(
                folder.resolve("a.toml"), "kind = 'evaluate'\nmarket = 'bet.csv'\ncurrent = 'held.csv'\ncash = 0");

        assertThat(Kelly.run("run", file, "--out", folder.resolve("out"))
                        .succeeded()
                        .out())
                .contains(said.substring(0, said.indexOf("Read ")).strip());
        assertThat(Csv.read(folder.resolve("out/evaluation.csv")).number("best_scale"))
                .isCloseTo(0.4, within(1e-6));
    }

    @Test
    void aDashReadsStandardInput() throws IOException {
        InputStream real = System.in;
        try {
            System.setIn(new ByteArrayInputStream(Files.readAllBytes(Path.of(SAMPLE))));
            assertThat(Kelly.run("evaluate", "-", "--current", EQUAL)
                            .succeeded()
                            .out())
                    .isEqualTo(Kelly.run("evaluate", SAMPLE, "--current", EQUAL).out());
            Kelly.run("inspect", "-").refused("kelly: stdin: the file is empty");
            Kelly.run("inspect", "-", "-").refused("only once");
            Kelly.run("evaluate", "-", "--current", "-").refused("only once");
            System.setIn(new ByteArrayInputStream(Files.readAllBytes(Path.of(EQUAL))));
            assertThat(Kelly.run("evaluate", SAMPLE, "--current", "-")
                            .succeeded()
                            .out())
                    .isEqualTo(Kelly.run("evaluate", SAMPLE, "--current", EQUAL).out());
        } finally {
            System.setIn(real);
        }
    }
}
