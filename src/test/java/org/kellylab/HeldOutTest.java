package org.kellylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.model.Model;

/** {@code --folds} and {@code --fraction auto} in {@code optimize}. */
class HeldOutTest {
    private static final String SAMPLE = "examples/synthetic-prices.csv";
    private static final String LEVERED = "--model=coupled --p=1 --cash=0.0005 --borrow=0.001 --leverage=20";
    private static final List<String> NAMES = List.of("A", "B", "C");

    @TempDir
    private Path folder;

    private static Kelly optimize(Object data, String options) {
        return Kelly.run(Stream.concat(Stream.of("optimize", data), Stream.of(options.split(" ")))
                .toArray());
    }

    private static JsonNode answer(Object data, String options) throws IOException {
        return optimize(data, options + " --json").json().at("/portfolios/0");
    }

    /** One asset's returns. */
    private Path returns(String values) throws IOException {
        return Files.writeString(folder.resolve("returns.csv"), "A\n" + values.replace(' ', '\n') + "\n");
    }

    private static double[][] draw(int periods, int seed) {
        Random random = new Random(seed);
        double[][] returns = new double[periods][NAMES.size()];
        Arrays.stream(returns).forEach(row -> Arrays.setAll(row, j -> 0.008 * j + 0.04 * random.nextGaussian()));
        return returns;
    }

    /** The reference was computed with SciPy, and has seven decimals; its fractions have four. */
    @Test
    void agreesWithTheReference() throws IOException {
        for (Csv row : Fixtures.reference("held-out-growth").each()) {
            JsonNode whole = answer(SAMPLE, row.text("options") + " --folds=10");
            JsonNode auto = answer(SAMPLE, row.text("options") + " --fraction=auto");
            assertThat(whole.get("growth").asDouble()).isCloseTo(row.number("growth"), within(6e-8));
            assertThat(whole.get("held_out_growth").asDouble()).isCloseTo(row.number("held_out_growth"), within(6e-8));
            assertThat(auto.get("fraction").asDouble()).isCloseTo(row.number("auto_fraction"), within(6e-5));
            assertThat(auto.get("held_out_growth").asDouble())
                    .isCloseTo(row.number("held_out_growth_at_auto"), within(6e-8));
            assertThat(auto.get("net").asDouble())
                    .isCloseTo(
                            auto.get("fraction").asDouble() * whole.get("net").asDouble(), within(1e-9));
        }
    }

    /** Each block is cut out by hand, the rest is solved as a history of its own, and the block is traded by hand. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "half_life=9",
                "shrink=true shrink_means=true",
                "max_holdings=1 cash=0.002",
                "cost=0.01 hold=2 fraction=0.5",
                "max_turnover=0.4",
                "min_holdings=3 min_weight=0.1",
                "law=lognormal scenarios=64",
                "risk=cvar level=0.8",
                "cash=0.001 borrow=0.003 short_fee=0.002 min_weight=-1 leverage=3 fraction=0.8"
            })
    void isWhatTheOtherBlocksWouldHaveChosen(String words) {
        double[][] returns = draw(43, words.length());
        Map<String, String> options = new HashMap<>();
        Optimizer optimizer = Optimizer.of(Model.COUPLED, 0.9).current(Map.of("A", 0.6, "B", 0.4));
        for (String word : words.split(" ")) {
            String[] parts = word.split("=");
            options.put(parts[0].replace('_', '-'), parts[1]);
            optimizer = optimizer.set(
                    parts[0],
                    parts[1].equals("true") ? true : parts[1].matches("[a-z]+") ? parts[1] : Double.valueOf(parts[1]));
        }
        PlainAccounts plain = new PlainAccounts(returns, options, new double[0]);
        double[] logs = new double[returns.length];
        for (int block = 0; block < 4; block++) {
            int from = block * returns.length / 4;
            int to = (block + 1) * returns.length / 4;
            double[][] others = IntStream.range(0, returns.length)
                    .filter(t -> t < from || t >= to)
                    .mapToObj(t -> returns[t])
                    .toArray(double[][]::new);
            Map<String, Double> weights =
                    optimizer.solve(MarketData.ofReturns(NAMES, others)).weights();
            double[] gains =
                    plain.gains(NAMES.stream().mapToDouble(weights::get).toArray());
            IntStream.range(from, to).forEach(t -> logs[t] = Math.log1p(gains[t]));
        }
        double mean = Arrays.stream(logs).average().orElseThrow();
        double variance =
                Arrays.stream(logs).map(log -> (log - mean) * (log - mean)).sum() / (logs.length - 1);

        Portfolio folded = optimizer.folds(4).solve(MarketData.ofReturns(NAMES, returns));

        assertThat(folded.heldOutGrowth()).isCloseTo(Math.expm1(mean), within(1e-12));
        assertThat(folded.heldOutStandardError())
                .isCloseTo(Math.exp(mean) * Math.sqrt(variance / logs.length), within(1e-12));
        assertThat(folded.weights())
                .isEqualTo(optimizer.solve(MarketData.ofReturns(NAMES, returns)).weights());
    }

    @Test
    void noGivenFractionBeatsTheChosenOne() {
        Optimizer optimizer = Optimizer.of(Model.COUPLED, 1)
                .cash(0.001)
                .borrow(0.004)
                .leverage(30)
                .folds(3);
        for (int seed = 0; seed < 8; seed++) {
            MarketData data = MarketData.ofReturns(NAMES, draw(60, seed));
            Portfolio auto = optimizer.autoFraction().solve(data);
            assertThat(auto.heldOutGrowth()).isGreaterThanOrEqualTo(0.001 - 1e-15);
            for (double fraction : new double[] {0.03, 0.2, 0.5, 1}) {
                assertThat(optimizer.fraction(fraction).solve(data).heldOutGrowth())
                        .isLessThanOrEqualTo(auto.heldOutGrowth() + 1e-12);
            }
        }
    }

    /** The second half never loses much, so its weights borrow heavily, and the first half's crash takes all. */
    @Test
    void aHeldOutRuinIsSaidAndNotAveraged() throws IOException {
        Path data = returns("0.3 -0.4 0.3 0.2 0.1 -0.01 0.1 0.1");
        String options = "--values=returns --model=coupled --p=1 --borrow=0 --leverage=5 --folds=2";

        JsonNode answer = answer(data, options);
        assertThat(answer.get("held_out_growth").asDouble()).isEqualTo(-1);
        assertThat(answer.get("held_out_standard_error").isNull()).isTrue();
        Kelly said = optimize(data, options + " --out=" + folder.resolve("out")).succeeded();
        assertThat(said.out()).contains("in 2 folds, it loses everything");
        assertThat(said.err()).contains("lose everything in fold 1 of 2 (periods 1 to 4)");
        // The crash of 40% ruins five times the wealth at a fraction of a half.
        assertThat(answer(data, options + " --fraction=auto").get("fraction").asDouble())
                .isStrictlyBetween(0.0, 0.5);
    }

    /** Only the calm first half has a portfolio within the limit. */
    @Test
    void aFoldThatCannotBeSolvedLeavesNoFigure() throws IOException {
        Path data = returns("0.01 0.011 0.01 0.011 0.1 -0.1 0.1 -0.08");
        String options = "--values=returns --model=coupled --max-volatility=0.09 --folds=2";

        assertThat(answer(data, options).get("held_out_growth").isNull()).isTrue();
        Kelly said = optimize(data, options + " --out=" + folder.resolve("out")).succeeded();
        assertThat(said.out()).contains("There is no held-out growth");
        assertThat(said.err()).contains("fold 1 of 2 (periods 1 to 4) could not be solved: ");
        assertThat(folder.resolve("out/report.html")).content().contains("There is no held-out growth");
        optimize(data, options + " --fraction=auto").refused("no fraction can be chosen, as fold 1 of 2");
    }

    /** Each half bets the way that the other loses. */
    @Test
    void withoutAnEdgeNothingIsBet() throws IOException {
        Path data = returns("0.05 0.06 -0.02 0.05 -0.04 -0.03 0.02 -0.04");
        String options =
                "--values=returns --model=coupled --p=1 --cash=0.001 --min-weight=-1 --folds=2 --fraction=auto";

        JsonNode answer = answer(data, options);
        assertThat(answer.get("fraction").asDouble()).isZero();
        assertThat(answer.at("/weights/cash").asDouble()).isEqualTo(1);
        assertThat(answer.get("held_out_growth").asDouble()).isCloseTo(0.001, within(1e-15));
        assertThat(answer.get("held_out_standard_error").asDouble()).isZero();
        assertThat(optimize(data, options).out()).contains("no fraction of the full bet grows faster than cash");
        Path held = Files.writeString(folder.resolve("held.csv"), "asset,weight\nA,0.5\n");
        assertThat(answer(data, options + " --max-turnover=0.2 --current=" + held)
                        .at("/weights/A")
                        .asDouble())
                .isCloseTo(0.3, within(1e-12));
    }

    /** The folds ignore the limit, so their figure must not pass for that of the weights shown. */
    @Test
    void namesTheBetThatALimitOnTurnoverOnlyMovesTowards() throws IOException {
        Path held = Files.writeString(folder.resolve("held.csv"), "asset,weight\nSYN_BOND,1\n");
        String limited =
                LEVERED + " --fraction=auto --max-turnover=0.2 --current=" + held + " --assets=SYN_BOND,SYN_TECH";
        Path out = folder.resolve("out");
        String said = "the bet without the limit on turnover grows by";

        assertThat(optimize(SAMPLE, limited + " --out=" + out).succeeded().out())
                .contains(said);
        assertThat(Files.readString(out.resolve("report.html"))).contains(said);
        assertThat(Csv.read(out.resolve("fractions.csv")).where("fraction", "1").number("growth"))
                .isCloseTo(
                        answer(SAMPLE, LEVERED + " --assets=SYN_BOND,SYN_TECH")
                                .get("growth")
                                .asDouble(),
                        within(1e-12));
        assertThat(optimize(SAMPLE, limited.replace("--fraction=auto", "--folds=3"))
                        .out())
                .contains("folds, it grows by");
    }

    @Test
    void refusesWhatCannotBeFolded() throws IOException {
        optimize(returns("0.1 -0.1 0.2"), "--values=returns --folds=2").refused("3 periods, too few for 2 folds");
        optimize(SAMPLE, "--folds=521").refused("520 periods, too few for 521 folds");
        optimize(SAMPLE, "--folds=1").refused("--folds is 1");
        optimize(SAMPLE, "--fraction=best").refused("expected a number, or auto");
        Path outcomes = Files.writeString(folder.resolve("bet.csv"), "probability,A\n0.6,1\n0.4,-1\n");
        optimize(outcomes, "--fraction=auto").refused("--fraction auto needs a history", "only outcomes");
        assertThatThrownBy(() -> Optimizer.of(Model.COUPLED, 1).folds(5).solve(MarketData.peterson()))
                .hasMessageContaining("only moments, which have no periods to hold out");
    }

    /** By the reference, the folds take 56% off the levered growth, and 15% off the capped one. */
    @Test
    void warnsOnlyWhereMuchOfTheGrowthIsLuck() {
        assertThat(optimize(SAMPLE, LEVERED).err()).containsOnlyOnce("--folds 10");
        assertThat(optimize(SAMPLE, LEVERED + " --folds=2").err()).doesNotContain("luck");
        assertThat(optimize(SAMPLE, "--model=mean-variance --p=0.3 --cash=0.0005 --max-weight=0.4")
                        .err())
                .isEmpty();
        assertThat(optimize(SAMPLE, "--p=0").err()).isEmpty();
        assertThat(Optimizer.of(Model.COUPLED, 1)
                        .borrow(0.001)
                        .leverage(20)
                        .solve(MarketData.read(Path.of(SAMPLE)))
                        .warnings())
                .anyMatch(warning -> warning.contains("folds(10) shows"));
    }

    @Test
    void anExperimentFileGivesTheCommandsTablesOnAnyThreads() throws IOException {
        Path data = returns("0.05 0.06 -0.05 0.04 0.03 -0.06 0.02 0.04 -0.03");
        Path file = Files.writeString(folder.resolve("a.toml"), """
                kind = "optimize"
                market = "returns.csv"
                values = "returns"
                model = "coupled"
                p = 1
                borrow = 0
                leverage = 9
                fraction = "auto"
                folds = 3
                """);
        Kelly.run("run", file, "--threads=1", "--out", folder.resolve("file")).succeeded();
        JsonNode answer = answer(
                data,
                "--values=returns --model=coupled --p=1 --borrow=0 --leverage=9 --fraction=auto --folds=3 --threads=3"
                        + " --out=" + folder.resolve("command"));

        for (String table : List.of("held-out.csv", "fractions.csv", "frontier.csv", "scatter.csv")) {
            assertThat(folder.resolve("file/" + table)).hasSameBinaryContentAs(folder.resolve("command/" + table));
        }
        assertThat(Csv.read(folder.resolve("file/held-out.csv")).number("fraction"))
                .isEqualTo(answer.get("fraction").asDouble());
        assertThat(Csv.read(folder.resolve("file/fractions.csv")).numbers("held_out_growth"))
                .hasSize(51)
                .startsWith(0);
        assertThat(folder.resolve("file/report.html")).content().contains("flattered by the choice", "fractions.svg");
    }
}
