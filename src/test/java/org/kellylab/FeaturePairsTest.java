package org.kellylab;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.model.Law;
import org.kellylab.model.Model;
import org.kellylab.model.Risk;

/** Models, floors, folds and samplings in pairs, each judged from its reported weights. */
class FeaturePairsTest {
    private static final History HISTORY = new Synthetic(6, 3).history(60);
    private static final MarketData RETURNS =
            MarketData.ofReturns(HISTORY.names(), HISTORY.byPeriod().toArray(double[][]::new));
    private static final Map<String, UnaryOperator<Optimizer>> FEATURES = new TreeMap<>(Map.of(
            "holdings", same -> same.bounds(0.05, 1).minHoldings(4),
            "return", same -> same.minReturn(0.008),
            "folds", same -> same.folds(3),
            "matched", same -> same.law(Law.LOGNORMAL).scenarios(64).sampling("matched"),
            "loan", same -> same.borrow(0.002).leverage(2),
            "cvar", same -> same.risk(Risk.CVAR).level(0.8),
            "shrunk", Optimizer::shrink));

    @ParameterizedTest
    @ValueSource(strings = {"two-moment", "coupled"})
    void eachPairIsProvenAndKeepsItsLimits(String model) {
        for (String first : FEATURES.keySet()) {
            for (String second : FEATURES.keySet()) {
                if (first.compareTo(second) >= 0) {
                    continue;
                }
                String pair = first + " " + second;
                Portfolio found = FEATURES.get(first)
                        .andThen(FEATURES.get(second))
                        .apply(Optimizer.of(model, 0.3))
                        .solve(RETURNS);
                double[] weights = HISTORY.names().stream()
                        .mapToDouble(found.weights()::get)
                        .toArray();
                assertThat(found.isProven()).as(pair).isTrue();
                assertThat(Double.isFinite(found.heldOutGrowth())).as(pair).isEqualTo(pair.contains("folds"));
                if (pair.contains("holdings")) {
                    assertThat(Arrays.stream(weights).filter(weight -> weight >= 0.05))
                            .as(pair)
                            .hasSizeGreaterThan(3);
                }
                if (pair.contains("return")) {
                    assertThat(Vectors.dot(weights, HISTORY.moments().mean()))
                            .as(pair)
                            .isGreaterThan(0.008 - 1e-10);
                }
            }
        }
    }

    @Test
    void betsTakeTheFloorsOnHoldingsAndReturn() {
        MarketData bets = MarketData.read(Path.of("examples/bets.csv"));
        Optimizer kelly = Optimizer.of(Model.COUPLED, 1);
        Portfolio spread = kelly.bounds(0.01, 1).minHoldings(8).solve(bets);
        assertThat(spread.isProven()).isTrue();
        assertThat(spread.weights().values())
                .filteredOn(weight -> weight >= 0.01)
                .hasSize(8 + 1);
        Portfolio bolder = kelly.minReturn(0.04).solve(bets);
        assertThat(bolder.isProven()).isTrue();
        assertThat(bolder.growth()).isLessThan(kelly.solve(bets).growth());
        assertThat(bolder.bindingLimits()).hasSize(1);
    }

    @Test
    void tooFewHoldingsBreakTheMinimum() {
        Optimizer holder = Optimizer.of(Model.COUPLED, 1).bounds(0.05, 1).minHoldings(3);
        assertThat(Assessment.of(holder.current(Map.of("S1", 0.5, "S2", 0.5)), RETURNS)
                        .brokenLimits())
                .containsExactly("at least 3 holdings");
    }
}
