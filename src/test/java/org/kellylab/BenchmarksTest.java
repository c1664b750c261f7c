package org.kellylab;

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
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kellylab.model.Model;

/** A backtest's benchmarks, its column of cash, its chosen fractions and its JSON, against wealth computed by hand. */
class BenchmarksTest {
    private static final List<String> NAMES = List.of("A", "B", "Index", "RF");
    private static final int PERIODS = 54;
    private static final int WINDOW = 24;
    private static final int HOLD = 6;
    private static final Backtest TEST =
            Backtest.rolling(WINDOW, HOLD).cashColumn("RF").indices("Index");

    @TempDir
    private Path folder;

    private final double[][] returns = draw(1);

    private static double[][] draw(int seed) {
        Random random = new Random(seed);
        double[][] returns = new double[PERIODS][];
        Arrays.setAll(returns, t -> new double[] {
            0.02 + 0.05 * random.nextGaussian(),
            0.01 + 0.03 * random.nextGaussian(),
            0.005 + 0.04 * random.nextGaussian(),
            0.006 * random.nextDouble()
        });
        return returns;
    }

    /** As French's files are: months as six digits, and values in percent. */
    private Path french() throws IOException {
        StringBuilder text = new StringBuilder("," + String.join(",", NAMES) + "\n");
        for (int t = 0; t < PERIODS; t++) {
            text.append(200001 + t / 12 * 100 + t % 12);
            Arrays.stream(returns[t]).forEach(value -> text.append(", ").append(100 * value));
            text.append('\n');
        }
        return Files.writeString(folder.resolve("factors.csv"), text);
    }

    private Kelly backtest(Path data, String options) {
        String all = "--model=coupled --p=1 --window=" + WINDOW + " --hold=" + HOLD + " " + options;
        return Kelly.run(
                Stream.concat(Stream.of("backtest", data, "--out", folder.resolve("out")), Stream.of(all.split(" ")))
                        .toArray());
    }

    private Csv table(String name) throws IOException {
        return Csv.read(folder.resolve("out/" + name + ".csv"));
    }

    private double compounded(int column) {
        return IntStream.range(WINDOW, PERIODS)
                .mapToDouble(t -> 1 + returns[t][column])
                .reduce(1, (a, b) -> a * b);
    }

    @Test
    void eachAccountHasTheWealthThatItsHoldingsEarned() throws IOException {
        Kelly said = backtest(
                french(),
                "--cash-column=RF --borrow=0.002 --leverage=3 --fraction=auto --folds=3 --json"
                        + " --benchmark=Index,buy-and-hold,minimum-variance,equal-weights");
        JsonNode json = said.json();

        double wealth = 1;
        double[] money = new double[3];
        double[] reported = table("wealth").where("model", "coupled").numbers("wealth");
        for (int t = WINDOW; t < PERIODS; t++) {
            if (t % HOLD == 0) {
                Csv trade = table("weights").where("model", "coupled").where("run", "" + ((t - WINDOW) / HOLD + 1));
                for (int j = 0; j < 3; j++) {
                    String asset = List.of("A", "B", "cash").get(j);
                    money[j] = wealth
                            * Arrays.stream(trade.where("asset", asset).numbers("weight"))
                                    .sum();
                }
            }
            money[0] *= 1 + returns[t][0];
            money[1] *= 1 + returns[t][1];
            money[2] *= 1 + returns[t][3] + (money[2] < 0 ? 0.002 : 0);
            wealth = Arrays.stream(money).sum();
            assertThat(reported[t - WINDOW]).isCloseTo(wealth, within(1e-11));
        }
        assertThat(table("weights")
                        .where("asset", "cash")
                        .where("weight", weight -> weight < 0)
                        .rows())
                .isNotEmpty();
        assertThat(table("weights").texts("asset")).doesNotContain("Index", "RF");
        assertThat(table("fractions").rows()).hasSize(5);

        Csv index = table("performance").where("model", "Index");
        assertThat(index.number("final_wealth")).isCloseTo(compounded(2), within(1e-12));
        double excess = IntStream.range(WINDOW, PERIODS)
                .mapToDouble(t -> returns[t][2] - returns[t][3])
                .average()
                .orElseThrow();
        assertThat(index.number("sharpe")).isCloseTo(excess / index.number("volatility"), within(1e-12));
        assertThat(table("performance").where("model", "buy-and-hold").number("final_wealth"))
                .isCloseTo((compounded(0) + compounded(1)) / 2, within(1e-12));

        assertThat(table("differences")
                        .where("measure", "growth")
                        .where("p_holm", p -> p >= 0)
                        .texts("against"))
                .containsExactlyInAnyOrder("Index", "buy-and-hold", "minimum-variance", "equal-weights");
        assertThat(folder.resolve("out/report.html")).content().contains("The benchmark Index", "Kelly fractions");
        assertThat(json.at("/performance/0/final_wealth").asDouble()).isCloseTo(wealth, within(1e-11));
        assertThat(json.get("differences")).hasSize(12);
        assertThat(json.at("/benchmarks/0").asText()).isEqualTo("Index");
        assertThat(json.get("warnings").toString()).contains("one period could ruin");
    }

    /** Of two assets, the first gets (v2 - c) / (v1 + v2 - 2c), whatever the strategy's own limits are. */
    @Test
    void minimumVarianceHasMarkowitzsWeights() {
        Optimizer limited =
                Optimizer.of(Model.COUPLED, 1).bounds(0, 0.1).maxTurnover(0.01).autoFraction();
        TEST.benchmark("minimum-variance", limited, MarketData.ofReturns(NAMES, returns))
                .weights()
                .forEach((start, weights) -> {
                    double[][] past = Arrays.copyOfRange(returns, start, start + WINDOW);
                    PlainAccounts plain = new PlainAccounts(past, Map.of(), new double[0]);
                    double apart = plain.variance(new double[] {1, -1});
                    double first = 0.5
                            + (plain.variance(new double[] {0, 1}) - plain.variance(new double[] {1, 0})) / 2 / apart;
                    assertThat(weights.get("A")).isCloseTo(first, within(1e-9));
                    assertThat(weights.get("cash")).isZero();
                });
    }

    @Test
    void aWindowChoosesAsOptimizeWouldOnItsPeriodsAtTheLastRate() {
        Optimizer optimizer =
                Optimizer.of(Model.COUPLED, 1).leverage(30).autoFraction().folds(4);
        TEST.run(optimizer.borrow(0.001), MarketData.ofReturns(NAMES, returns))
                .weights()
                .forEach((start, weights) -> {
                    double rate = returns[start + WINDOW - 1][3];
                    double[][] past = Arrays.stream(returns, start, start + WINDOW)
                            .map(row -> Arrays.copyOf(row, 2))
                            .toArray(double[][]::new);
                    Portfolio alone = optimizer
                            .cash(rate)
                            .borrow(rate + 0.001)
                            .solve(MarketData.ofReturns(NAMES.subList(0, 2), past));
                    alone.weights()
                            .forEach((asset, weight) ->
                                    assertThat(weights.get(asset)).isCloseTo(weight, within(1e-4)));
                });
    }

    /** Every column is drawn anew from some trade on, and no weight up to that trade may change. */
    @Test
    void aBacktestNeverSeesTheFuture() {
        Optimizer auto = Optimizer.of(Model.COUPLED, 1)
                .borrow(0.001)
                .leverage(4)
                .autoFraction()
                .folds(3);
        List<Optimizer> policies = List.of(
                auto,
                auto.halfLife(12).shrinkMeans(),
                auto.maxTurnover(0.5).cost(0.01),
                auto.maxHoldings(1).shrink());
        for (int seed = 0; seed < 8; seed++) {
            double[][] one = draw(seed);
            double[][] other = draw(100 + seed);
            int trade = HOLD * (seed % 4);
            System.arraycopy(one, 0, other, 0, WINDOW + trade);
            Backtest test = seed < 4 ? TEST : TEST.growing().costAware();
            Optimizer optimizer = policies.get((seed + seed / 4) % 4);
            for (Function<MarketData, Performance> account : List.<Function<MarketData, Performance>>of(
                    data -> test.run(optimizer, data), data -> test.benchmark("minimum-variance", optimizer, data))) {
                Performance first = account.apply(MarketData.ofReturns(NAMES, one));
                Performance second = account.apply(MarketData.ofReturns(NAMES, other));
                assertThat(second.weights().headMap(trade + 1))
                        .isEqualTo(first.weights().headMap(trade + 1));
                assertThat(second.wealth()).isNotEqualTo(first.wealth());
            }
        }
    }

    /** B is listed after the first trade, so it is never among the holdings that were bought then. */
    @Test
    void inAChangingUniverseBuyAndHoldKeepsItsFirstPurchase() {
        double alone = compounded(0);
        Arrays.stream(returns, 0, 3).forEach(row -> row[1] = Double.NaN);
        returns[0][2] = Double.NaN;
        returns[PERIODS - 1][2] = Double.NaN;
        MarketData data = MarketData.ofChangingReturns(NAMES, returns);
        Optimizer optimizer =
                Optimizer.of(Model.COUPLED, 1).autoFraction().folds(2).cost(0.01);

        assertThat(TEST.benchmark("buy-and-hold", optimizer, data).wealth()[PERIODS - WINDOW - 1])
                .isCloseTo(0.99 * alone, within(1e-12));
        assertThat(TEST.benchmark("minimum-variance", optimizer, data).weights().values())
                .map(weights -> weights.get("B") > 0)
                .containsExactly(false, true, true, true, true);
        Performance strategy = TEST.run(optimizer, data);
        assertThat(strategy.weights().get(0)).containsEntry("B", 0.0);
        assertThat(strategy.warnings())
                .contains("the column Index has no value in 1 of the 30 periods tested, where it returns 0");
        Arrays.stream(returns, 0, WINDOW + 4).forEach(row -> row[2] = Double.NaN);
        assertThatThrownBy(() -> TEST.run(optimizer, MarketData.ofChangingReturns(NAMES, returns)))
                .hasMessageContaining("no value in 5 of the 30 periods tested");
    }

    @Test
    void ratesMayStandBesidePrices() throws IOException {
        StringBuilder text = new StringBuilder("Falling,Rate,Yield,Other\n100,0,4,50\n");
        for (int t = 0; t < PERIODS; t++) {
            text.append(99 - t)
                    .append(',')
                    .append(returns[t][3])
                    .append(',')
                    .append(4 + t % 2)
                    .append(",50\n");
        }
        Path prices = Files.writeString(folder.resolve("prices.csv"), text);

        backtest(prices, "--assets=Falling --cash-column=Rate").succeeded();

        assertThat(table("performance").where("model", "coupled").number("final_wealth"))
                .isCloseTo(compounded(3), within(1e-12));
        backtest(prices, "--assets=Falling --cash-column=Yield").refused("the column Yield loses 20%", "yields");
    }

    @Test
    void yieldsDoNotPassForTheReturnOnCash() {
        Optimizer optimizer = Optimizer.of(Model.COUPLED, 1);
        // As a yield that drifts down looks when it is read as a price.
        Arrays.stream(returns).forEach(row -> row[3] = -0.005);
        assertThatThrownBy(() -> TEST.run(optimizer, MarketData.ofReturns(NAMES, returns)))
                .hasMessageContaining("the column RF loses 23.7% from its peak");
    }

    @Test
    void warnsOfARateOnCashThatLooksYearly() throws IOException {
        assertThat(backtest(french(), "--cash-column=RF").succeeded().err()).doesNotContain("cash earns");
        Arrays.stream(returns).forEach(row -> row[3] = 0.02);
        assertThat(backtest(french(), "--cash-column=RF").succeeded().err()).contains("cash earns 26.8% a year");
    }

    @Test
    void aGridComparesEachPolicyWithEachBenchmark() throws IOException {
        french();
        Path file = Files.writeString(folder.resolve("a.toml"), """
                kind = "backtest"
                market = "factors.csv"
                model = "coupled"
                p = 1
                window = 24
                hold = 15
                cash_column = "RF"
                benchmark = ["minimum-variance", "Index"]
                fraction = [0.5, "auto"]
                folds = 2
                """);

        assertThat(Kelly.run("run", file, "--out", folder.resolve("out"))
                        .succeeded()
                        .out())
                .contains("The benchmark minimum-variance");
        assertThat(table("differences")
                        .where("measure", "growth")
                        .where("policy", "fraction=auto")
                        .texts("against"))
                .containsExactly("coupled", "minimum-variance", "Index");
        assertThat(table("fractions").texts("policy")).containsExactly("fraction=auto", "fraction=auto");
    }

    @Test
    void refusesWhatItCannotTest() throws IOException {
        Path data = french();
        backtest(data, "--benchmark=buy-hold").refused("unknown benchmark", "buy-and-hold");
        backtest(data, "--benchmark=equal").refused("did you mean \"equal-weights\"");
        backtest(data, "--benchmark=Index --bounds=Index=0:0.2").refused("names Index, which is a benchmark");
        Path held = Files.writeString(folder.resolve("held.csv"), "asset,weight\nIndex,1\n");
        backtest(data, "--benchmark=Index --current=" + held).refused("held.csv, line 2", "cannot be held");
        backtest(data, "--cash-column=rf").refused("unknown column of cash", "did you mean \"RF\"");
        backtest(data, "--cash-column=RF --cash=0").refused("--cash and --cash-column");
        backtest(data, "--cash-column=RF --borrow=-0.001").refused("--borrow is a spread");
        backtest(data, "--cash-column=RF --benchmark=A,B,Index").refused("at least one asset to buy");
        backtest(data, "--fraction=auto --folds=25").refused("the window has 24 periods, too few for 25 folds");
        Files.writeString(data, Files.readString(data).replace("Index", "coupled"));
        backtest(data, "--benchmark=coupled").refused("named like another account");
    }
}
