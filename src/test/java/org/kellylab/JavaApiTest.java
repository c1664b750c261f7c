package org.kellylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kellylab.model.Model;
import org.kellylab.model.Risk;

/** What a program gets is what the commands print, from the same sample. */
class JavaApiTest {
    private static final Path SAMPLE = Path.of("examples/synthetic-prices.csv");
    private static final MarketData FILE = MarketData.read(SAMPLE);
    private static final Optimizer KELLY =
            Optimizer.of(Model.COUPLED, 1).bounds(0, 0.4).cash("2%/year");

    private static List<String[]> rows() throws IOException {
        return Files.readAllLines(SAMPLE).stream()
                .skip(2)
                .map(line -> line.split(","))
                .toList();
    }

    private static MarketData fromMemory() throws IOException {
        return MarketData.ofPrices(
                FILE.assets(),
                rows().stream().map(row -> LocalDate.parse(row[0])).toList(),
                rows().stream()
                        .map(row -> Arrays.stream(row)
                                .skip(1)
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                        .toArray(double[][]::new));
    }

    @Test
    void pricesFromMemoryAreThoseOfTheFile() throws IOException {
        MarketData memory = fromMemory();
        assertThat(memory.dates()).isEqualTo(FILE.dates()).hasSize(520).startsWith(LocalDate.of(2016, 1, 8));
        assertThat(memory.periodsPerYear()).isEqualTo(FILE.periodsPerYear()).isCloseTo(365.25 / 7, within(1e-9));
        assertThat(KELLY.solve(memory).weights()).isEqualTo(KELLY.solve(FILE).weights());
        Backtest monthly = Backtest.usual().hold("quarterly");
        assertThat(monthly.run(KELLY, memory).wealth())
                .isEqualTo(monthly.run(KELLY, FILE).wealth());
    }

    @Test
    void datedReturnsKnowTheirYear() {
        List<LocalDate> ends = IntStream.range(0, 25)
                .mapToObj(k -> LocalDate.of(2020, 1, 31).plusMonths(k))
                .toList();
        double[][] returns = IntStream.range(0, 25)
                .mapToObj(k -> new double[] {0.01 * (k % 3 - 0.8)})
                .toArray(double[][]::new);
        MarketData data = MarketData.ofReturns(List.of("A"), ends, returns);
        assertThat(data.periodsPerYear()).isCloseTo(12, within(0.02));
        assertThat(data.dates()).isEqualTo(ends);
        assertThat(MarketData.ofReturns(List.of("A"), returns).periodsPerYear()).isNaN();
        assertThat(MarketData.peterson().dates()).isEmpty();
    }

    @Test
    void badDatesAndPricesAreRefusedByTheirPlace() {
        LocalDate day = LocalDate.of(2020, 1, 1);
        List<LocalDate> days = List.of(day, day.plusDays(1), day.plusDays(2));
        assertThatThrownBy(() -> MarketData.ofPrices(List.of("A"), days, new double[][] {{1}, {0}, {2}}))
                .hasMessageContaining("A on 2020-01-02");
        assertThatThrownBy(() -> MarketData.ofPrices(
                        List.of("A"), List.of(day, day.plusDays(2), day.plusDays(1)), new double[][] {{1}, {2}, {3}}))
                .hasMessageContaining("2020-01-02 follows 2020-01-03");
        assertThatThrownBy(() -> MarketData.ofReturns(List.of("A"), days, new double[][] {{0.1}, {0.2}}))
                .hasMessageContaining("3 dates and 2 rows");
    }

    @Test
    void aBacktestsWeightsReturnsAndDatesExplainItsWealth() throws IOException {
        Performance test = Backtest.rolling(156, 13).run(Optimizer.of(Model.MEAN_VARIANCE, 0.3), FILE);
        assertThat(test.dates()).isEqualTo(FILE.dates().subList(156, 520));
        assertThat(test.weights().keySet())
                .containsExactlyElementsOf(
                        IntStream.range(0, 28).map(k -> 13 * k).boxed().toList());
        List<String[]> prices = rows();
        test.weights().forEach((period, weights) -> {
            double gain = 0;
            for (int j = 0; j < FILE.assets().size(); j++) {
                gain += weights.get(FILE.assets().get(j))
                        * (Double.parseDouble(prices.get(157 + period)[j + 1])
                                        / Double.parseDouble(prices.get(156 + period)[j + 1])
                                - 1);
            }
            assertThat(test.returns()[period]).isCloseTo(gain, within(1e-14));
        });
        assertThat(Arrays.stream(test.returns()).reduce(1, (wealth, gain) -> wealth * (1 + gain)))
                .isCloseTo(test.wealth()[363], within(1e-12));
        assertThat(Backtest.rolling(156, 13)
                        .equalWeights(FILE)
                        .weights()
                        .get(13)
                        .values())
                .containsOnly(0.125);
    }

    @Test
    void theFrontierIsTheOptimumAtEachP() {
        List<Portfolio> frontier = KELLY.frontier(FILE, 5);
        assertThat(frontier).extracting(Portfolio::riskParameter).containsExactly(0.0, 0.25, 0.5, 0.75, 1.0);
        assertThat(frontier)
                .allMatch(Portfolio::isProven)
                .extracting(Portfolio::risk)
                .isSorted();
        assertThat(frontier.get(4).weights()).isEqualTo(KELLY.solve(FILE).weights());
        assertThatThrownBy(() -> KELLY.frontier(FILE, 1)).hasMessageContaining("points is 1");
    }

    @Test
    void anAnswerThatIsCutShortIsNotProvenAndSaysSoInJavasTerms() {
        Portfolio rough =
                Optimizer.of(Model.MEAN_VARIANCE, 0).risk(Risk.VAR).nodeLimit(1).solve(FILE);
        assertThat(rough.isProven()).isFalse();
        assertThat(String.join(" ", rough.warnings())).contains("a higher nodeLimit() may");
        assertThatThrownBy(() -> KELLY.solve(MarketData.peterson()))
                .hasMessageContaining("expected the reading option \"periods_per_year\", or");
        assertThat(JavaTerms.of("give --values percent to \"--cash\" or a--b --foo"))
                .isEqualTo("give the reading option \"values\" as percent to \"--cash\" or a--b --foo");
    }
}
