package org.kellylab.internal.kind.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.Fixtures;
import org.kellylab.internal.data.reader.MarketReader;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.ReturnFloor;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.model.Model;

class EfficientFrontierTest {
    /** The deviation is twice the return, from a return of 1 to one of 3. */
    private static final EfficientFrontier LINE =
            new EfficientFrontier(new double[] {1, 3}, new double[] {4, 36}, new double[] {16});

    @ParameterizedTest
    @CsvSource({
        "2, 4, 0", // on the frontier
        "2, 5, 20", // the smaller of 25% in deviation and 20% in return
        "2.9, 7, 20.6896552", // no portfolio of the frontier is that risky
        "0.5, 2.2, 54.5454545", // none has so low a return
        "0.9, 7, 70" // neither exists
    })
    void thePercentageErrorIsChangs(double mean, double deviation, double error) {
        assertThat(LINE.percentageError(mean, deviation)).isCloseTo(error, within(1e-6));
    }

    /** A floor on the return is another way to the same frontier, by another solver. */
    @Property(seed = "1", tries = 30)
    void itIsTheLeastVarianceAtEachReturn(@ForAll long seed) {
        Random random = new Random(seed);
        Market market = Fixtures.anyMarket(1 + random.nextInt(8), random);
        double cap = Math.min(1, (1 + 5 * random.nextDouble()) / market.size());
        EfficientFrontier frontier = EfficientFrontier.of(
                        Fixtures.problem(market, Model.MEAN_VARIANCE, 0.5, cap / 10, cap, market.size()))
                .orElseThrow();
        double mean = frontier.lowestReturn()
                + 0.99 * random.nextDouble() * (frontier.highestReturn() - frontier.lowestReturn());
        Problem free = Fixtures.problem(market, Model.MEAN_VARIANCE, 0, 0, cap, 0);
        Optimum least = Optimum.of(free.within(free.box(), List.of(ReturnFloor.of(mean))));
        assertThat(Math.pow(frontier.deviationAt(mean), 2))
                .isCloseTo(-least.objective(), within(1e-6 * least.scale() + 1e-10 * free.typicalSize()));
    }

    /** Beasley's own frontiers, whose variances have ten decimals. */
    @Tag("outside-data")
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void itIsThePublishedFrontier(int set) throws IOException {
        Path file = Fixtures.outsideData("orlib/port" + set + ".txt");
        Market market =
                Market.lognormal(MarketReader.read(List.of(file), Settings.NONE).moments());
        EfficientFrontier frontier = EfficientFrontier.of(Fixtures.problem(market, Model.MEAN_VARIANCE, 0, 0.01, 1, 10))
                .orElseThrow();
        String[] words = Files.readString(file.resolveSibling("portef" + set + ".txt"))
                .strip()
                .split("\\s+");
        assertThat(words).hasSize(4_000);
        for (int k = 0; k < words.length; k += 2) {
            assertThat(Math.pow(frontier.deviationAt(Double.parseDouble(words[k])), 2))
                    .isCloseTo(Double.parseDouble(words[k + 1]), withinPercentage(1e-4));
        }
    }
}
