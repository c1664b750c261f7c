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
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.model.Model;

/** The floors on the number of holdings and on the return, as a user meets them. */
class FloorsTest {
    private static final Path PRICES = Path.of("examples/synthetic-prices.csv");

    /** Uncorrelated, with means of 1%, 2% and 3% and the same variance. */
    private static final MarketData THREE =
            MarketData.ofMoments(List.of("A", "B", "C"), new double[] {0.01, 0.02, 0.03}, new double[][] {
                {0.01, 0, 0}, {0, 0.01, 0}, {0, 0, 0.01}
            });

    private static final Optimizer SAFEST = Optimizer.of(Model.MEAN_VARIANCE, 0);

    /** By Lagrange's method the weights are 1/3 - d, 1/3 and 1/3 + d, and the return is 0.02 + 0.02 d. */
    @ParameterizedTest
    @ValueSource(strings = {"exact", "de", "jade"})
    void aFloorOnTheReturnGivesMarkowitzsPortfolio(String solver) {
        Portfolio found = SAFEST.minReturn(0.024).solver(solver, 1).solve(THREE);
        assertThat(found.weights().get("A")).isCloseTo(1.0 / 3 - 0.2, within(1e-5));
        assertThat(found.weights().get("C")).isCloseTo(1.0 / 3 + 0.2, within(1e-5));
        assertThat(found.gap()).isLessThan(1e-9);
        assertThat(found.bindingLimits().get("mean return 0.024")).isCloseTo(0.01 * 2 * 0.04, within(1e-12));
    }

    /** Each unit that is borrowed for C earns 3% and costs 2%, so 4% takes a loan of 1. */
    @Test
    void theReturnCountsAfterInterest() {
        Optimizer levered = SAFEST.cash(0.001).borrow(0.02).leverage(3);
        assertThat(levered.minReturn(0.04).solve(THREE).modelReturn()).isCloseTo(0.04, within(1e-12));
        assertThatThrownBy(() -> levered.minReturn(0.051).solve(THREE))
                .hasMessageContaining("The highest that can be met is mean return 0.05 a period");
    }

    @Test
    void theHighestReturnAllowsForTheHoldingsAndCanBeAskedFor() {
        Optimizer spread = SAFEST.bounds(0.1, 1).minHoldings(3);
        assertThatThrownBy(() -> spread.minReturn(0.028).solve(THREE))
                .hasMessageContainingAll("exactly 3 holdings; mean return 0.028", "mean return 0.027 a period");
        Portfolio edge = spread.minReturn(0.027).solve(THREE);
        assertThat(edge.isProven()).isTrue();
        assertThat(edge.weights().get("C")).isCloseTo(0.8, within(1e-9));
    }

    @Test
    void aMinimumOnHoldingsHasItsCostAndCashIsNoHolding() {
        Portfolio found = Optimizer.of(Model.MEAN_VARIANCE, 1)
                .bounds(0.1, 1)
                .minHoldings(2)
                .cash(0.025)
                .solve(THREE);
        assertThat(found.weights().get("B")).isEqualTo(0.1);
        assertThat(found.bindingLimits().get("at least 2 holdings")).isCloseTo(0.1 * 0.01, within(1e-12));
    }

    @Test
    void bothFloorsHoldBeforeAFractionIsTaken() {
        Optimizer whole = SAFEST.bounds(0.2, 1).minHoldings(2).minReturn(0.027);
        Map<String, Double> full = whole.solve(THREE).weights();
        Map<String, Double> half = whole.fraction(0.5).solve(THREE).weights();
        full.forEach((asset, weight) -> assertThat(half.get(asset)).isCloseTo(weight / 2, within(1e-9)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5                                           | needs a floor above 0 for every asset, and --min-weight is 0
            5 --min-weight -0.1                         | --min-weight is -0.1
            5 --min-weight 0.1 --bounds SYN_GOLD=0:0.5  | that of SYN_GOLD is 0
            5 --min-weight 0.1 --max-holdings 4         | expected a minimum no higher than the maximum
            5 --min-weight 0.3                          | must be held add up to 5 x 0.3 > 1
            2147483647 --min-weight 0.01                | only 8 can be bought
            """)
    void aMinimumThatCannotBeMetIsRefused(String options, String cause) {
        Kelly.run((Object[]) ("optimize " + PRICES + " --min-holdings " + options).split(" "))
                .refused(cause);
    }

    /** The fourth asset is listed late and the first is delisted, and the floors of all four would not fit together. */
    @Test
    void aBacktestHoldsEnoughOfAChangingUniverse(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("date,A,B,C,D\n");
        for (int t = 0; t < 60; t++) {
            text.append(LocalDate.of(2020, 1, 3).plusWeeks(t));
            for (int j = 0; j < 4; j++) {
                boolean absent = (j == 0 && t >= 45) || (j == 3 && t < 15);
                text.append(',').append(absent ? "" : 100 * Math.exp(0.01 * t + 0.02 * random.nextGaussian()));
            }
            text.append('\n');
        }
        Path file = Files.writeString(folder.resolve("prices.csv"), text);
        String options = " --universe changing --window 10 --hold 10 --model coupled --p 1 --min-weight 0.3"
                + " --min-holdings 3 --min-return -0.01 --out ";
        Kelly.run((Object[]) ("backtest " + file + options + folder.resolve("out")).split(" "))
                .succeeded();
        Csv weights = Csv.read(folder.resolve("out/weights.csv")).where("model", "coupled");
        assertThat(weights.groups("run").values()).hasSize(5).allSatisfy(held -> {
            assertThat(held.rows()).hasSize(3);
            assertThat(Arrays.stream(held.numbers("weight")).min().orElseThrow())
                    .isGreaterThanOrEqualTo(0.3);
        });
        assertThat(weights.texts("asset")).contains("A", "D");
    }
}
