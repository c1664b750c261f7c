package org.kellylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.model.Model;

class ChangingUniverseTest {
    /** B is halted in May and June, C lists in February, and D is last seen in May. */
    private static final String PRICES = """
            Date,A,B,C,D
            2021-01-31,100,50,,10
            2021-02-28,101,51,20,11
            2021-03-31,102,52,21,12
            2021-04-30,104,54,22,15
            2021-05-31,103,,24,12
            2021-06-30,105,,27,
            2021-07-31,106,27,30,
            2021-08-31,108,28,24,
            2021-09-30,107,29,25,
            """;

    private static final Optimizer GREEDY = Optimizer.of(Model.MEAN_VARIANCE, 1);

    @TempDir
    private Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private MarketData market() throws IOException {
        return MarketData.read(List.of(write("prices.csv", PRICES)), Map.of("universe", "changing"));
    }

    private Kelly backtest(Path file, String options) {
        return Kelly.run(Stream.concat(
                        Stream.of("backtest", file, "--universe=changing", "--out", folder.resolve("out")),
                        Arrays.stream(options.split(" ")))
                .toArray());
    }

    private Csv table(String name) throws IOException {
        return Csv.read(folder.resolve("out/" + name + ".csv"));
    }

    /** In March A, B and D may be bought. In July A and C may: B has no price in May, and D none in July. */
    @Test
    void aListingAGapAndADelistingMatchTheCalculationWrittenOut() throws IOException {
        Backtest test = Backtest.rolling(2, 4).cost(0.01);
        double a = 106 / 102.0;
        double b = 27 / 52.0;
        double july = 0.99 * (a + b + 1) / 3;
        double traded = (0.5 - a / (a + b + 1)) + (b + 1) / (a + b + 1) + 0.5;
        double invested = july * (1 - 0.01 * traded);
        assertThat(test.equalWeights(market()).wealth())
                .containsExactly(
                        new double[] {
                            0.99 * (104 / 102.0 + 54 / 52.0 + 15 / 12.0) / 3,
                            0.99 * (103 / 102.0 + 54 / 52.0 + 1) / 3,
                            0.99 * (105 / 102.0 + 54 / 52.0 + 1) / 3,
                            july,
                            invested * (108 / 106.0 + 24 / 30.0) / 2,
                            invested * (107 / 106.0 + 25 / 30.0) / 2
                        },
                        within(1e-15));
        // The highest past mean is D's, and then C's.
        Performance chosen = test.run(GREEDY, market());
        assertThat(chosen.wealth())
                .containsExactly(
                        new double[] {0.99 * 1.25, 0.99, 0.99, 0.99, 0.99 * 0.98 * 0.8, 0.99 * 0.98 * 25 / 30},
                        within(1e-15));
        assertThat(chosen.warnings())
                .anyMatch(text -> text.contains("in 1 of 2 windows") && text.endsWith("flatters a delisting"));
    }

    /** From July on the prices change, D returns, A ends, and a new asset takes the first column. */
    @ParameterizedTest
    @ValueSource(strings = {"--shrink", "--max-turnover=0.5 --cost=0.01 --cost-aware", "--half-life=2 --solver=de"})
    void changingLaterDataChangesNoEarlierWeight(String options) throws IOException {
        String earlier = PRICES.substring(0, PRICES.indexOf("2021-07")).replaceAll("(?m)^([\\d-]+),", "$1,,");
        String other = earlier.replace("Date,", "Date,E,")
                + "2021-07-31,5,90,60,31,14\n2021-08-31,6,,61,33,15\n2021-09-30,7,,66,32,17\n";
        List<Csv> weights = new ArrayList<>();
        for (String text : List.of(PRICES, other)) {
            backtest(write("prices.csv", text), "--window 2 --hold 1 --p 0.1 " + options)
                    .succeeded();
            weights.add(table("weights"));
        }
        Predicate<String> before = date -> date.compareTo("2021-07") < 0;
        assertThat(weights.get(0).whereText("date", before).rows())
                .isNotEmpty()
                .isEqualTo(weights.get(1).whereText("date", before).rows());
        assertThat(weights.get(0).rows()).isNotEqualTo(weights.get(1).rows());
    }

    @Test
    void capsThatTooFewAssetsCannotMeetAreThatWindowsFailure() throws IOException {
        assertThat(backtest(write("prices.csv", PRICES), "--window 2 --hold 4 --model coupled --max-weight 0.4")
                        .status())
                .isEqualTo(1);
        assertThat(table("windows").texts("error"))
                .containsExactly(
                        "",
                        "only 2 of 4 assets may be bought: the weights cannot sum to 1: the caps add up to 2 x"
                                + " 0.4 < 1");
    }

    /** Four floors of 0.3 would pass 1, but the four assets are never on offer together. */
    @Test
    void limitsBindTheAssetsOnOffer() throws IOException {
        Backtest test = Backtest.rolling(2, 4);
        assertThat(test.run(GREEDY.bounds(0.3, 1), market()).wealth()[0])
                .isCloseTo(0.3 * 104 / 102 + 0.3 * 54 / 52 + 0.4 * 1.25, within(1e-15));
        Optimizer grouped = GREEDY.groups(Map.of("C", List.of("new"), "D", List.of("old")))
                .bounds("new", 0, 0.25)
                .bounds("old", 0, 0.5)
                .bounds("B", 0, 0);
        double[] wealth = test.run(grouped, market()).wealth();
        assertThat(wealth[0]).isCloseTo(0.5 * 104 / 102 + 0.5 * 1.25, within(1e-9));
        assertThat(wealth[4] / wealth[3]).isCloseTo(0.75 * 108 / 106 + 0.25 * 0.8, within(1e-9));
        assertThatThrownBy(() -> test.run(grouped.bounds("new", 0.1, 1), market()))
                .hasMessageContaining("no asset of the group new");
    }

    /** It starts half in A and half in D, and may trade nothing but the proceeds of D. */
    @Test
    void aForcedSaleComesOnTopOfTheLimitOnTurnover() throws IOException {
        double[] wealth = Backtest.rolling(2, 4)
                .run(GREEDY.maxTurnover(0).current(Map.of("A", 0.5, "D", 0.5)), market())
                .wealth();
        assertThat(wealth[4]).isCloseTo(0.5 * 108 / 102 + 0.5 * 0.8, within(1e-9));
    }

    @Test
    void theWarningOfACutNamesTheOptionThatKeepsTheCrash() throws IOException {
        Path halt = Fixtures.sampleCase("halt.csv");
        assertThat(MarketData.read(halt).warnings().toString()).contains("loss of 40%", "\"universe\" as changing");
        backtest(halt, "--window 2 --hold 1").succeeded();
        assertThat(table("performance").where("model", "coupled").number("drawdown"))
                .isCloseTo(0.4, within(1e-15));
        Path apart =
                write("apart.csv", "Date,A,B\n2001,10,\n2002,11,\n2003,12,\n2004,13,7\n2005,,8\n2006,,9\n2007,,8\n");
        Kelly.run("inspect", apart).refused("--universe changing");
        assertThat(Kelly.run("inspect", apart, "--universe=changing", "--json")
                        .json()
                        .at("/assets/1/periods")
                        .asInt())
                .isEqualTo(3);
        Kelly.run("optimize", apart, "--universe=changing").refused("only a backtest");
    }

    /** A's last return is in the middle of April. */
    @Test
    void resamplingKeepsTheReturnsBesideAGap() throws IOException {
        StringBuilder text = new StringBuilder("Date,A,B\n");
        for (int month = 1; month <= 4; month++) {
            text.append("2021-0" + month + "-10," + (month < 4 ? "0.01" : "-0.5") + ",0\n");
            text.append("2021-0" + month + "-25," + (month < 4 ? "0.02" : "") + ",0\n");
        }
        MarketData data = MarketData.read(
                List.of(write("a.csv", text.toString())),
                Map.of("universe", "changing", "resample", "monthly", "values", "returns"));
        assertThat(Backtest.rolling(2, 1).run(GREEDY, data).drawdown()).isCloseTo(0.5, within(1e-15));
    }

    @Test
    void aProgramMarksMissingReturnsWithNaN() {
        double none = Double.NaN;
        MarketData data = MarketData.ofChangingReturns(
                List.of("A", "B"), new double[][] {{0.1, none}, {0.1, 0.2}, {0.1, 0.3}, {0.1, -0.3}});
        assertThat(Backtest.rolling(2, 1).equalWeights(data).wealth())
                .containsExactly(new double[] {1.1, 1.1 * 0.9}, within(1e-15));
        assertThat(Backtest.growing(2, 1).equalWeights(data).warnings().toString())
                .contains("never bought");
    }
}
