package org.kellylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.model.Model;

/** Tables of bets, against closed forms, the reference, and the table of all their outcomes. */
class BetsTest {
    private static final Optimizer KELLY = Optimizer.of(Model.COUPLED, 1);
    private static final String EXAMPLE = "examples/bets.csv";

    @TempDir
    private Path folder;

    /** Every joint outcome: its probability, and each bet's payout. */
    private record Outcome(double probability, Map<String, Double> payouts) {
        static List<Outcome> of(List<Bet> bets) {
            List<Outcome> all = List.of(new Outcome(1, Map.of()));
            for (List<Bet> event :
                    bets.stream().collect(Collectors.groupingBy(Bet::event)).values()) {
                List<Outcome> longer = new ArrayList<>();
                for (Outcome before : all) {
                    double rest = 1;
                    for (Bet bet : event) {
                        Map<String, Double> payouts = new HashMap<>(before.payouts);
                        payouts.put(bet.name(), bet.odds());
                        longer.add(new Outcome(before.probability * bet.probability(), payouts));
                        rest -= bet.probability();
                    }
                    longer.add(new Outcome(rest > 1e-12 ? before.probability * rest : 0, before.payouts));
                }
                all = longer.stream().filter(one -> one.probability > 0).toList();
            }
            return all;
        }

        double payout(String asset) {
            return asset.equals("cash") ? 1 : payouts.getOrDefault(asset, 0.0);
        }

        double wealth(Map<String, Double> weights) {
            return weights.entrySet().stream()
                    .mapToDouble(held -> held.getValue() * payout(held.getKey()))
                    .sum();
        }
    }

    private static double mean(List<Outcome> outcomes, ToDoubleFunction<Outcome> figure) {
        return outcomes.stream()
                .mapToDouble(one -> one.probability * figure.applyAsDouble(one))
                .sum();
    }

    /** With certain and impossible bets, long shots, events that are covered, and edges that leave no cash. */
    private static List<Bet> randomTable(Random random) {
        List<Bet> bets = new ArrayList<>();
        double generosity = random.nextInt(4) == 0 ? 2 : 0.3;
        for (int event = random.nextInt(6); event >= 0; event--) {
            double left = 1;
            for (int k = random.nextInt(3); k >= 0; k--) {
                double probability =
                        switch (random.nextInt(12)) {
                            case 0 -> 0;
                            case 1 -> left;
                            case 3 -> Math.min(left, 0.0012);
                            default -> left * random.nextDouble();
                        };
                left -= probability;
                double odds = (0.9 + generosity * random.nextDouble()) / Math.max(probability, 0.001);
                bets.add(new Bet("e" + event, "b" + bets.size(), probability, Math.max(1.01, odds)));
            }
        }
        return bets;
    }

    private static List<Bet> independent(int count, Random random) {
        return IntStream.range(0, count)
                .mapToObj(k -> {
                    double probability = 0.25 + 0.45 * random.nextDouble();
                    return Bet.independent("b" + k, probability, (0.95 + 0.15 * random.nextDouble()) / probability);
                })
                .toList();
    }

    @Test
    void smallTablesAgreeWithFullEnumeration() {
        Random random = new Random(1);
        int withoutCash = 0;
        for (int trial = 0; trial < 150; trial++) {
            List<Bet> bets = randomTable(random);
            List<Outcome> outcomes = Outcome.of(bets);
            Portfolio found = KELLY.solve(MarketData.ofBets(bets));
            Map<String, Double> weights = found.weights();
            assertThat(found.isProven()).as(bets.toString()).isTrue();
            assertThat(Math.log1p(found.growth()))
                    .isCloseTo(mean(outcomes, one -> Math.log(one.wealth(weights))), within(1e-14));
            // Kelly's conditions: no asset's mean payoff over wealth is above 1.
            for (String asset : weights.keySet()) {
                assertThat(mean(outcomes, one -> one.payout(asset) / one.wealth(weights)))
                        .as(bets.toString())
                        .isLessThan(1 + 1e-9);
            }
            assertThat(found.chanceOfLosing())
                    .isCloseTo(mean(outcomes, one -> one.wealth(weights) < 1 - 1e-9 ? 1 : 0), within(1e-12));
            double cash = weights.get("cash");
            assertThat(found.chanceOfLosingAll())
                    .isCloseTo(
                            cash == 1 ? 0 : mean(outcomes, one -> one.wealth(weights) < cash + 1e-8 ? 1 : 0),
                            within(1e-12));
            withoutCash += cash < 1e-9 ? 1 : 0;
        }
        assertThat(withoutCash).isBetween(10, 120);
    }

    /** The other solver path: the same bets as a table of outcomes, which is summed and never integrated. */
    @Test
    void limitsInPairsGiveTheOptimaOfTheTableOfOutcomes() throws IOException {
        List<UnaryOperator<Optimizer>> limits = List.of(
                same -> same.bounds(0, 0.04),
                same -> same.groups(Map.of("b0", List.of("G"), "b1", List.of("G")))
                        .bounds("G", 0.01, 0.03),
                same -> same.bounds("cash", 0.9, 1),
                same -> same.fraction(0.5),
                same -> same.drawdownRisk(0.2, 0.1),
                same -> same.maxHoldings(2),
                same -> same.cash(0.01),
                same -> same.maxVolatility(0.05),
                same -> same);
        List<Bet> bets = List.of(
                new Bet("x", "b0", 0.5, 2.3),
                new Bet("x", "b1", 0.2, 5.5),
                Bet.independent("b2", 0.6, 1.9),
                Bet.independent("b3", 0.002, 1_001),
                Bet.independent("b4", 0.3, 3));
        StringBuilder table = new StringBuilder("probability,b0,b1,b2,b3,b4\n");
        Outcome.of(bets)
                .forEach(one -> table.append(one.probability)
                        .append(bets.stream()
                                .map(bet -> "," + (one.payout(bet.name()) - 1))
                                .collect(Collectors.joining("", "", "\n"))));
        MarketData listed = MarketData.read(Files.writeString(folder.resolve("outcomes.csv"), table));
        for (int first = 0; first < limits.size() - 1; first++) {
            for (int second = first; second < limits.size(); second++) {
                Optimizer start = second == limits.size() - 1 ? Optimizer.of(Model.DECOUPLED, 1) : KELLY;
                Optimizer both = limits.get(first).apply(start.cash(0));
                both = second == limits.size() - 1 ? both : limits.get(second).apply(both);
                Portfolio found = both.solve(MarketData.ofBets(bets));
                Portfolio expected = both.solve(listed);
                assertThat(found.isProven()).as(first + " with " + second).isTrue();
                assertThat(found.objective())
                        .as(first + " with " + second)
                        .isCloseTo(expected.objective(), within(1e-9));
                assertThat(found.bindingLimits().keySet())
                        .isEqualTo(expected.bindingLimits().keySet());
            }
        }
    }

    /** Between 40 and 100 such bets the optimal cash falls from 1e-5 to nothing. */
    @Test
    void specksOfCashAreProvenByBothSolvers() {
        for (int count = 40; count <= 100; count += 15) {
            MarketData bets = MarketData.ofBets(independent(count, new Random(count)));
            Map<String, List<String>> half =
                    IntStream.range(0, count / 2).boxed().collect(Collectors.toMap(k -> "b" + k, k -> List.of("G")));
            assertThat(KELLY.solve(bets).gap()).isLessThan(1e-10);
            assertThat(KELLY.groups(half).bounds("G", 0, 0.3).solve(bets).isProven())
                    .isTrue();
            assertThat(KELLY.drawdownRisk(0.5, 0.45).solve(bets).isProven()).isTrue();
        }
    }

    /** So strict a limit has an exponent of 298, and the solver's usual start lies far outside it. */
    @Test
    void aStrictLimitOnDrawdownsIsMetAndTight() {
        Random random = new Random(2);
        double exponent = Math.log(0.05) / Math.log(0.99);
        for (int trial = 0; trial < 10; trial++) {
            List<Bet> bets = randomTable(random);
            Portfolio found = KELLY.drawdownRisk(0.01, 0.05).solve(MarketData.ofBets(bets));
            double power = mean(Outcome.of(bets), one -> Math.pow(one.wealth(found.weights()), -exponent));
            assertThat(found.gap()).isLessThan(1e-8);
            assertThat(power).isLessThan(1 + 1e-9);
            if (!found.bindingLimits().isEmpty()) {
                assertThat(power).isGreaterThan(1 - 1e-4);
            }
        }
    }

    /** The reference was computed with SciPy, to about 1e-12 in the growth and 1e-6 in the cash. */
    @Test
    void findsTheReferenceOptima() throws IOException {
        for (Csv row : Fixtures.reference("bets-optima").each()) {
            JsonNode answer = Kelly.run("optimize", Fixtures.sampleCase(row.text("file")), "--json")
                    .json();
            JsonNode found = answer.get("portfolios").get(0);
            assertThat(answer.get("portfolios")).hasSize(1);
            assertThat(Math.log1p(found.get("growth").asDouble()))
                    .isCloseTo(row.number("expected_log_wealth"), within(1e-12));
            assertThat(found.get("weights").get("cash").asDouble()).isCloseTo(row.number("cash"), within(1e-6));
            assertThat(found.get("bets").findValues("stake"))
                    .filteredOn(stake -> stake.asDouble() > 0)
                    .hasSize((int) row.number("bets_taken"));
            assertThat(answer.get("warnings").toString().contains("stakes everything"))
                    .isEqualTo(row.number("cash") == 0);
        }
    }

    /** For two such bets Kelly's stake is (p^2 - q^2) / (2 (p^2 + q^2)), and one win in two breaks even. */
    @Test
    void theAnswerIsInABettorsTerms() throws IOException {
        Path file = Files.writeString(folder.resolve("two.csv"), "bet,probability,odds\nA,0.55,2\nB,0.55,2\n");
        double alone = Math.expm1(0.3025 * Math.log(1.2) + 0.2025 * Math.log(0.8));
        JsonNode found = Kelly.run("optimize", file, "--bankroll", 500, "--json")
                .json()
                .get("portfolios")
                .get(0);
        assertThat(found.get("weights").get("A").asDouble()).isCloseTo(0.1 / 1.01, within(1e-12));
        assertThat(found.get("growth_alone").asDouble()).isCloseTo(alone, within(1e-15));
        assertThat(found.get("chance_of_losing").asDouble()).isEqualTo(0.2025);
        assertThat(Kelly.run("optimize", file, "--bankroll", 500).succeeded().out())
                .contains(
                        "stakes 19.8% of the bankroll (99.00) on 2 of 2 bets",
                        "would take 20.0%", "2 independent events")
                .containsPattern("A +55.0% +2.000 +10.00% +9.90% +49.50 +10.00%");
        assertThat(Kelly.run("optimize", file, "--commission", "20%")
                        .succeeded()
                        .out())
                .contains("stakes nothing: no bet has an edge");
        assertThat(Kelly.run("optimize", Fixtures.sampleCase("bets_100.csv"))
                        .succeeded()
                        .out())
                .contains("on 48 of 100 bets", "cannot be placed");
    }

    /** Equal stakes at evens lose if fewer than half win, which the binomial distribution gives. */
    @Test
    void theChanceOfLosingIsRightForManyBets() {
        Portfolio found = KELLY.solve(MarketData.ofBets(IntStream.range(0, 60)
                .mapToObj(k -> Bet.independent("b" + k, 0.505, 2))
                .toList()));
        assertThat(found.chanceOfLosing())
                .isCloseTo(new BinomialDistribution(60, 0.505).cumulativeProbability(29), within(1e-12));
        assertThat(found.stakesAlone().get("b7")).isCloseTo(0.01, within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--law=lognormal",
                "--shrink",
                "--half-life=5",
                "--borrow=0",
                "--leverage=2",
                "--min-weight=-1",
                "--cost=0.01",
                "--risk=cvar",
                "--bounds=cash=-1:1",
                "--sampling=matched",
                "--max-turnover=1",
                "--folds=3"
            })
    void whatMakesNoSenseIsRefusedByName(String flag) {
        Kelly.run("optimize", EXAMPLE, flag).refused(flag.replaceFirst("=.*", ""), "bets");
    }

    @Test
    void betsAndHistoriesKeepTheirOwnOptions() {
        Kelly.run("backtest", EXAMPLE).refused("only bets");
        Kelly.run("optimize", "examples/synthetic-prices.csv", "--bankroll=1").refused("--bankroll is for a table");
        Kelly.run("optimize", "examples/synthetic-prices.csv", "--commission=0.1")
                .refused("--commission is for");
        assertThatThrownBy(() -> MarketData.ofBets(List.of())).hasMessageContaining("no bets");
        assertThatThrownBy(() -> MarketData.ofBets(independent(2_001, new Random(1))))
                .hasMessageContaining("more than 2000 bets");
    }

    /** Twice Kelly's stake of 0.1 on one bet: half of it grows fastest. */
    @Test
    void evaluateJudgesHeldStakes() throws IOException {
        Path bets = Files.writeString(folder.resolve("one.csv"), "bet,probability,odds\nA,0.55,2\n");
        Path held = Files.writeString(folder.resolve("held.csv"), "bet,stake\nA,0.2\n");
        JsonNode judged =
                Kelly.run("evaluate", bets, "--current", held, "--json").json();
        assertThat(judged.get("growth").asDouble())
                .isCloseTo(Math.pow(1.2, 0.55) * Math.pow(0.8, 0.45) - 1, within(1e-15));
        assertThat(judged.get("kelly_growth").asDouble())
                .isCloseTo(Math.pow(1.1, 0.55) * Math.pow(0.9, 0.45) - 1, within(1e-15));
        assertThat(judged.get("best_scale").asDouble()).isCloseTo(0.5, within(1e-6));
        assertThat(judged.get("broken_limits")).isEmpty();
        Files.writeString(held, "asset,weight\nA,1\n");
        assertThat(Kelly.run("evaluate", bets, "--current", held, "--json")
                        .json()
                        .get("growth")
                        .asDouble())
                .isEqualTo(-1);
    }

    /** After one round of one bet, the percentiles of wealth are its two outcomes. */
    @Test
    void theReportDrawsWealthFromTheEvents() throws IOException {
        Path bets = Files.writeString(folder.resolve("one.csv"), "bet,probability,odds\n=A<b>,0.75,2\n");
        Path out = folder.resolve("out");
        Kelly.run("optimize", bets, "--bankroll", 10, "--out", out).succeeded();
        Csv first = Csv.read(out.resolve("wealth.csv")).where("period", "1");
        assertThat(first.number("q05")).isCloseTo(0.5, within(1e-12));
        assertThat(first.number("median")).isCloseTo(1.5, within(1e-12));
        assertThat(Csv.read(out.resolve("stakes.csv")).number("amount")).isEqualTo(5);
        assertThat(out.resolve("report.html"))
                .content()
                .contains("stakes 50.0% of the bankroll (5.00)")
                .doesNotContain("A<b>", "in sample");
    }

    @Test
    void aSuiteTriesSolversAndModelsOnBets() throws IOException {
        Path suite = Files.writeString(
                folder.resolve("suite.toml"), """
                kind = "suite"
                runs = 2
                budget = 3000
                [[problem]]
                market = '%s'
                model = ["coupled", "decoupled", "two-moment"]
                [[solver]]
                strategy = "de"
                """.formatted(Path.of(EXAMPLE).toAbsolutePath()));
        Kelly.run("run", suite, "--out", folder.resolve("out")).succeeded();
        Csv runs = Csv.read(folder.resolve("out/runs.csv"));
        assertThat(runs.texts("p")).containsOnly("1");
        assertThat(Arrays.stream(runs.where("model", "coupled").numbers("gap"))).allMatch(gap -> gap < 1e-6);
    }
}
