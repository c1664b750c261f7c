package org.kellylab.internal.evolution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.internal.evolution.baseline.CmaEs;
import org.kellylab.internal.evolution.baseline.NelderMead;
import org.kellylab.internal.evolution.variant.Variants;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.option.Settings;

class InfiniteCostsTest {
    private static Run search(String name, Cube cube) {
        Run run = cube.run(StopRule.after(20_000).orAtCost(1e-8), 1);
        switch (name) {
            case "cma-es" -> CmaEs.search(Settings.of(CmaEs.PARAMETERS, Map.of()), run);
            case "nelder-mead" -> NelderMead.search(Settings.of(NelderMead.PARAMETERS, Map.of()), run);
            default ->
                Variants.published().stream()
                        .filter(one -> one.name().equals(name))
                        .forEach(one -> one.engine()
                                .apply(Settings.of(one.parameters(), Map.of()), run)
                                .search());
        }
        return run;
    }

    @ParameterizedTest
    @ValueSource(strings = {"l-srtde", "rdex", "cma-es", "nelder-mead"})
    void findsAMinimumThatInfiniteCostsSurround(String name) {
        Cube island = new Cube(x -> Vectors.dot(x, x) < 9 ? Vectors.dot(x, x) : Double.POSITIVE_INFINITY, 4, 5, false);
        assertThat(search(name, island).stop()).isEqualTo(Stop.TARGET);
    }

    @ParameterizedTest
    @ValueSource(strings = {"l-srtde", "rdex", "cma-es", "nelder-mead"})
    void spendsItsBudgetWhereEveryCostIsInfinite(String name) {
        assertThat(search(name, new Cube(x -> Double.POSITIVE_INFINITY, 4, 5, false))
                        .evaluations())
                .isEqualTo(20_000);
    }
}
