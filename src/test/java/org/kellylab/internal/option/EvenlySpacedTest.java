package org.kellylab.internal.option;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kellylab.Kelly;
import org.kellylab.internal.definition.Definition;
import org.kellylab.internal.definition.PolicyOptions;

class EvenlySpacedTest {
    private static List<?> range(Object from, Object to, Object count) {
        return Section.EMPTY
                .with("x", Section.EMPTY.with("from", from).with("to", to).with("count", count))
                .values("x");
    }

    @Test
    void theValuesAreThoseThatAUserWouldType() {
        assertThat(range(0.1, 0.5, 5L)).isEqualTo(List.of(0.1, 0.2, 0.3, 0.4, 0.5));
        assertThat(range(1L, -1L, 5L)).isEqualTo(List.of(1L, 0.5, 0L, -0.5, -1L));
        assertThat(range(0L, 1L, 50L).get(3)).isEqualTo(3.0 / 49);
    }

    @Property(seed = "1", tries = 100)
    void bothEndsAreIncludedAndTheStepsAreEven(@ForAll long seed) {
        Random random = new Random(seed);
        double from = random.nextGaussian();
        double to = random.nextGaussian() * 100;
        int count = 2 + random.nextInt(60);
        double[] values = range(from, to, count).stream()
                .mapToDouble(value -> ((Number) value).doubleValue())
                .toArray();
        assertThat(values).hasSize(count).startsWith(from).endsWith(to);
        for (int k = 1; k < count; k++) {
            assertThat(values[k] - values[k - 1]).isCloseTo((to - from) / (count - 1), within(1e-12));
        }
    }

    @Test
    void aTableWithTheDatesFromAndToIsNoRange() {
        Section problem =
                Section.EMPTY.with("market", "a.csv").with("from", 2020L).with("to", 2021L);
        assertThat(Section.EMPTY.with("problem", problem).isList("problem")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            { from = 0, to = 1 }                 | has the keys from, to; expected from, to and count
            { from = 0, to = 1, step = 0.1 }     | has the keys from, to, step
            { from = 0, to = 1, count = 1 }      | the count of p is 1; expected a whole number from 2 to 10000
            { from = 0, to = 1, count = 10_001 } | the count of p is 10001
            { from = 0, to = nan, count = 3 }    | the end of p is
            { from = "a", to = 1, count = 3 }    | the start of p is "a"; expected a number
            { from = 1, to = 1.0, count = 3 }    | ends where it starts
            """)
    void aBadRangeIsRefusedAtItsLine(String range, String cause) {
        assertThatThrownBy(() -> Definition.parse(Path.of("a.toml"), "[[problem]]\np = " + range))
                .hasMessageContainingAll("a.toml, line 2", cause);
    }

    @Test
    void aFlagMixesRangesAndValues() {
        assertThat(EvenlySpaced.ofWords(PolicyOptions.RISK_PARAMETER, List.of("0.05", "0.5:1:3")))
                .containsExactly(0.05, 0.5, 0.75, 1L);
        Kelly.run("optimize", "peterson", "--p", "0:1").refused("--p is \"0:1\"", "FROM:TO:COUNT");
        Kelly.run("optimize", "peterson", "--p", "0:2:3").refused("--p is 2; expected a number from 0 to 1");
        Kelly.run("optimize", "peterson", "--p", "0:0.5:9000,0.6:1:9000").refused("the limit is 10000");
    }
}
