package org.kellylab.internal.kind.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kellylab.Csv;
import org.kellylab.Kelly;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.numeric.Vectors;

class EstimationTest {
    @TempDir
    private Path folder;

    private Kelly run(String keys) throws IOException {
        Path file = Files.writeString(folder.resolve("a.toml"), "kind = 'estimation'\n" + keys);
        return Kelly.run("run", file, "--out", folder.resolve("out"));
    }

    /** The best weights of independent assets are proportional to their means, and scaled by 1 / (1 + S^2). */
    @Test
    void theIdealIsTheGrowthOfTheBestWeights() {
        NormalMarket market = new NormalMarket(7, 0.5);
        Moments law = market.moments();
        QuadraticGrowth growth = QuadraticGrowth.of(law);
        double[] best = Vectors.scaled(1 / law.covariance()[0][0] / 1.25, law.mean());

        assertThat(growth.value(best)).isCloseTo(0.1, within(1e-14));
        assertThat(market.ideal()).isCloseTo(0.1, within(1e-14));
        assertThat(Vectors.largestMagnitude(growth.expand(best).gradient())).isLessThan(1e-15);
    }

    /** Without an edge, N free weights claim N / 2T and truly lose as much (Akaike 1973): here 0.02. */
    @Test
    void withoutAnEdgeTheFitLosesWhatItClaims() throws IOException {
        assertThat(run("market = { assets = 4, sharpe = 0 }\nperiods = 100\nhistories = 40\nfolds = 2")
                        .succeeded()
                        .out())
                .contains("With sample means, the fraction auto beats half Kelly on 4 assets at a Sharpe ratio of 0.")
                .contains("It loses to half Kelly nowhere beyond chance.");

        Csv found = Csv.read(folder.resolve("out/growth.csv")).where("means", "sample");
        // Four standard errors of a chi-squared with four degrees over 2T, in 40 histories.
        assertThat(found.number("in_sample")).isCloseTo(0.02, within(0.009));
        assertThat(found.number("full_kelly")).isCloseTo(-0.02, within(0.009));
        assertThat(found.number("half_kelly")).isCloseTo(found.number("full_kelly") / 4, within(1e-7));
        assertThat(found.number("held_out")).isNegative();
    }

    @Test
    void refusesAMarketThatItCannotFit() throws IOException {
        run("").refused("market is missing");
        run("market = 'peterson'").refused("line 2", "expected tables such as");
        run("market = { assets = 3 }").refused("lacks a key");
        run("market = { assets = 20, sharpe = 0 }\nperiods = 24").refused("a fold fits on 21 periods");
    }
}
