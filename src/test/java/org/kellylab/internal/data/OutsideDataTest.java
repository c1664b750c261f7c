package org.kellylab.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.Fixtures;
import org.kellylab.internal.data.reader.MarketReader;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.option.Settings;

/** Reads public files that are no part of the project, from the folder that {@code -Dkelly.data} names. */
@Tag("outside-data")
class OutsideDataTest {

    private static Reading read(String files) {
        return MarketReader.read(
                Stream.of(files.split("\\|")).map(Fixtures::outsideData).toList(), Settings.NONE);
    }

    @Test
    void everyListedSetIsReadWithoutOptions() throws IOException {
        List<String> lines = Files.readAllLines(Fixtures.outsideData("expected.csv"));
        assertThat(lines).hasSizeGreaterThan(1);
        for (String line : lines.subList(1, lines.size())) {
            String[] expected = line.split(",");
            Reading reading = read(expected[0]);
            assertThat(reading.values()).as(line).isEqualTo(expected[1]);
            ReadingFixture.assertSums(
                    reading,
                    Integer.parseInt(expected[2]),
                    Integer.parseInt(expected[3]),
                    Double.parseDouble(expected[4]),
                    Double.parseDouble(expected[5]));
        }
    }

    /** The sums are those that the folder's README gives for Chan's three workbooks. */
    @Test
    void oldWorkbooksAreRead() {
        ReadingFixture.assertSums(read("chan"), 3, 1662, 0.00111754725238, 0.000754096510682);
    }

    /** Cover (1991): Iroquois Brands and Kin Ark grew by factors of 8.92 and 4.13. */
    @Test
    void theClassicBenchmarkIsReadAsGrossReturns() {
        double[][] returns = ReadingFixture.history(read("olps/nyse-o.csv")).returns();
        assertThat(IntStream.of(19, 22)
                        .mapToDouble(
                                asset -> DoubleStream.of(returns[asset]).reduce(1, (wealth, x) -> wealth * (1 + x)))
                        .toArray())
                .containsExactly(new double[] {8.92, 4.13}, within(0.01));
    }

    /** Busseti, Ryu and Boyd (2016) draw 100 outcomes of 19 bets besides cash. */
    @Test
    void publishedOutcomesAreReadWithoutWarnings() {
        Reading reading = read("busseti/outcomes.csv");
        assertThat(reading.moments().size()).isEqualTo(19);
        assertThat(ReadingFixture.history(reading).probabilities()).hasSize(100);
        assertThat(reading.warnings()).isEmpty();
    }

    /** A long-only frontier starts with the asset of the highest mean alone. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void orLibrarySetsAgreeWithTheirPublishedFrontiers(int set) throws IOException {
        Moments moments = read("orlib/port" + set + ".txt").moments();
        String[] top = Files.readString(Fixtures.outsideData("orlib/portef" + set + ".txt"))
                .strip()
                .split("\\s+");
        int best = IntStream.range(0, moments.size())
                .boxed()
                .max(Comparator.comparingDouble(i -> moments.mean()[i]))
                .orElseThrow();
        assertThat(moments.mean()[best]).isCloseTo(Double.parseDouble(top[0]), within(1e-9));
        assertThat(moments.covariance()[best][best]).isCloseTo(Double.parseDouble(top[1]), within(1e-9));
    }
}
