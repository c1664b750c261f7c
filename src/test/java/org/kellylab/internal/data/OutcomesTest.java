package org.kellylab.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.internal.data.reader.MarketReader;
import org.kellylab.internal.option.Settings;

class OutcomesTest extends ReadingFixture {
    private static final Path RACE = CASES.resolve("race.csv");

    /** By hand: Red has 0.5 * 1.2 - 0.5 and Blue 0.3 * 2.2 - 0.7; the covariances are E xy less the means' product. */
    @Test
    void momentsAreWeightedByProbability() {
        Reading reading = MarketReader.read(List.of(RACE), Settings.NONE);
        assertThat(reading.values()).isEqualTo("outcomes");
        assertThat(reading.moments().names()).containsExactly("Red", "Blue");
        assertThat(reading.moments().mean()).containsExactly(new double[] {0.1, -0.04}, within(1e-15));
        assertThat(reading.moments().covariance()[0]).containsExactly(new double[] {1.21, -1.056}, within(1e-14));
        assertThat(reading.moments().covariance()[1][1]).isCloseTo(2.1504, within(1e-14));
        assertThat(reading.warnings()).isEmpty();
        assertThat(reading.assumptions()).noneMatch(line -> line.contains("oldest") || line.contains("date"));
        assertThatThrownBy(reading::requireHistory).hasMessageContaining("no order in time");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "probability,A~0.75,1~0.25,-1",
                "My bet~~A;Prob.~100%;75%~-100%;25%~Source: me",
                "A\tProbability (%)~1\t75~-1\t25",
                "outcome;probability;A~1;0,75;1~2;0;9~3;0,25;-1~Total;1;",
                ",probability,A~0,3/4,1~1,1/4,-1",
                "Date,probability,A~2021-01-05,0.75,1~2021-01-04,0.25,-1"
            })
    void anySpellingReadsTheSame(String text) {
        Reading reading = read(text);
        assertThat(reading.moments().names()).containsExactly("A");
        assertReturns(reading, "A", 1, -1);
        assertThat(history(reading).probabilities()).containsExactly(0.75, 0.25);
    }

    @Test
    void roundedProbabilitiesAreScaledToOne() {
        Reading reading = read("probability,A~0.33,2~0.33,-1~0.33,0");
        assertThat(history(reading).probabilities())
                .containsExactly(new double[] {1 / 3., 1 / 3., 1 / 3.}, within(1e-15));
        assertWarns(reading, "sum to 0.99");
    }

    @Test
    void optionsChooseBetsAndTheirScale() {
        Reading reading = read("probability,A,B~0.5,50,x~0.5,-100,1", "values=percent", "assets=A");
        assertReturns(reading, "A", 0.5, -1);
        assertThat(reading.values()).isEqualTo("outcomes");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            probability,A~0.5,1~0.3,-1~0.1,0       | sum to 0.9; expected 1
            probability,A~0.333,1~0.333,-1~0.330,0 | sum to 0.996
            probability,A~-0.5,1~1,-1~0.5,0        | line 2, column 1: found "-0.5"
            probability,A~0.5,1~,-1~0.5,0          | line 3, column 1: found ""
            probability,A~50,1~50,-1               | 100% with the sign
            probability,A,B~0.5,1,~0.5,-1,1        | line 2, column 3: found ""
            probability,A~0.5,1~0.5,-1.5           | line 3, column 2: found "-1.5"
            probability,A~1,1~0,-1                 | only one outcome
            outcome,probability~a,0.5~b,0.5        | names no bet
            """)
    void refusesWhatIsNoDistribution(String text, String cause) {
        assertRefused(text, "data.csv", cause);
    }

    @Test
    void outcomesStandAloneAndHaveNoDates() {
        assertRefused(List.of(write("p.csv", "5~6~7"), RACE), Settings.NONE, "race.csv", "cannot be joined");
        assertRefused(List.of(RACE), options("from=2020"), "outcomes have no dates", "--from");
    }
}
