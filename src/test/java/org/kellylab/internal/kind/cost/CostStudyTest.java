package org.kellylab.internal.kind.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kellylab.Csv;
import org.kellylab.Fixtures;
import org.kellylab.Kelly;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.model.AssetReturns;
import org.kellylab.model.ModelProvider;
import org.kellylab.model.ReturnFunction;

/** The experiment itself, in all but its times. */
@Tag("slow")
class CostStudyTest {
    @TempDir
    private Path folder;

    private Kelly run(String keys) throws IOException {
        Path file = Files.writeString(
                folder.resolve("cost.toml"), "kind = 'cost'\nseconds = 0.001\nseeds = 3\ncorrelation = 0.5\n" + keys);
        return Kelly.run("run", file, "--out", folder.resolve("out")).succeeded();
    }

    private Csv table(String name) throws IOException {
        return Csv.read(folder.resolve("out").resolve(name + ".csv"));
    }

    @Test
    void itsErrorsAndLossesOrderTheMethods() throws IOException {
        Kelly ran = run("""
                sizes = [3, 12, 40]
                points = 512
                periods = 50
                tensor_points = 1000
                volatility = 3
                tradeoff_sizes = 6
                tradeoff_points = [6, 256]
                """);
        assertThat(ran.err())
                .contains(
                        "have no exponent, since the measurements are too short",
                        "too short to tell which method is cheapest");
        Csv small = table("cost").where("assets", "3");
        assertThat(small.where("method", "table").number("error")).isLessThan(1e-12);
        assertThat(small.where("method", "empirical-table").number("error")).isLessThan(1e-12);
        assertThat(small.where("method", "frullani").number("error")).isLessThan(1e-12);
        assertThat(small.where("method", "tensor").number("error")).isStrictlyBetween(0.0, 1e-8);
        assertThat(small.where("method", "sobol").number("error"))
                .isLessThan(small.where("method", "monte-carlo").number("error") / 10);
        assertThat(table("cost").where("basis", "projected").number("points")).isEqualTo(1 << 24);
        assertThat(folder.resolve("out/report.html")).content().containsOnlyOnce("out of reach");
        assertThat(Arrays.stream(table("loss").numbers("growth_lost")))
                .hasSize(6)
                .allMatch(lost -> lost > 0);
        assertThat(table("loss").number("mean_correlation")).isEqualTo(0.5);

        Csv exact = table("tradeoff").where("solver", "exact");
        Csv decoupled = exact.where("model", "decoupled");
        assertThat(exact.where("method", "frullani").number("growth_given_up")).isLessThan(1e-13);
        assertThat(exact.where("model", "two-moment").number("growth_given_up"))
                .isStrictlyBetween(0.0, decoupled.number("growth_given_up") / 100);
        assertThat(decoupled.number("value_error")).as("its bias").isGreaterThan(1e-4);
        assertThat(exact.where("method", "matched").texts("points")).containsExactly("256");
        Csv random = exact.where("method", "random").where("points", "256");
        assertThat(random.number("least_given_up"))
                .isStrictlyBetween(
                        exact.where("method", "matched").number("most_given_up"), random.number("most_given_up"));
        assertThat(Arrays.stream(exact.numbers("reference_error"))).allMatch(error -> error < 1e-12);
        assertThat(table("tradeoff").where("solver", "de").rows()).hasSameSizeAs(exact.rows());
    }

    @Test
    void aHistoryIsItsOwnReference() throws IOException {
        run("market = 'prices.csv'\nsizes = 8\npoints = 64\nperiods = 50\nvolatility = [1, 2]\ntradeoff_points = 64"
                .replace(
                        "prices.csv",
                        Path.of("examples/synthetic-prices.csv")
                                .toAbsolutePath()
                                .toString()));
        Csv exact = table("tradeoff").where("solver", "exact");
        assertThat(exact.texts("reference")).containsOnly("history");
        assertThat(exact.texts("volatility")).containsOnly("1");
        assertThat(exact.where("model", "coupled").where("method", "empirical").number("growth_given_up"))
                .isZero();
        // Kelly's growth, less that of all in the asset of the highest mean, as optimize gives them.
        JsonNode answers = Kelly.run("optimize", "examples/synthetic-prices.csv", "--p", "1", "--json")
                .json();
        List<JsonNode> growths = answers.findValues("growth");
        assertThat(exact.where("model", "mean-variance").number("growth_given_up"))
                .isCloseTo(growths.get(2).asDouble() - growths.get(0).asDouble(), within(1e-14));
    }

    /** A plug-in that is the mean return must give up what the built-in one does. */
    @Test
    void aPluginModelJoinsIn() throws IOException {
        Path file = Files.writeString(folder.resolve("cost.toml"), """
                kind = "cost"
                sizes = 3
                points = 16
                tradeoff_points = 16
                periods = 4
                seconds = 0.001
                seeds = 1
                volatility = 2
                correlation = 0
                """);
        Path jar = Fixtures.plugin(folder, ModelProvider.class, OwnMean.class);
        Kelly.run("run", file, "--plugin", jar, "--out", folder.resolve("out")).succeeded();
        Csv exact = table("tradeoff").where("solver", "exact");
        assertThat(exact.where("method", "plug-in").number("growth_given_up"))
                .isPositive()
                .isCloseTo(exact.where("model", "mean-variance").number("growth_given_up"), within(1e-9));
    }

    public static final class OwnMean implements ModelProvider {
        @Override
        public String name() {
            return "own-mean";
        }

        @Override
        public String description() {
            return "the mean return";
        }

        @Override
        public ReturnFunction on(AssetReturns market) {
            return weights -> IntStream.range(0, weights.length)
                    .mapToDouble(j -> weights[j] * market.mean(j))
                    .sum();
        }
    }

    /** The sampled reference is tried on a market whose one factor is hidden by a change too small to matter. */
    @Test
    void aSampledReferenceIsRightWithinItsOwnError() {
        Synthetic synthetic = new Synthetic(5, 1);
        Moments exact = synthetic.oneFactor().scaled(2).moments(synthetic.names());
        Moments hidden = DecouplingLoss.changed(exact, 1, Double.NaN);
        hidden.covariance()[0][1] = hidden.covariance()[1][0] *= 1 + 1e-9;
        GrowthReference sampled = GrowthReference.of(hidden, null, 1);
        double[] equal = Vectors.filled(5, 0.2);
        assertThat(sampled.name()).isEqualTo("scenarios");
        GrowthReference.Estimate estimate = sampled.givenUp(equal);
        assertThat(estimate.error()).isBetween(1e-12, 1e-6);
        assertThat(estimate.value())
                .isCloseTo(GrowthReference.of(exact, null, 1).givenUp(equal).value(), within(5 * estimate.error()));
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 24", "2, 4, 32", "3, 3.4, 20", "4, 1.7, 12", "5, 1, 8"})
    void theIntegralIsTheTensorRule(int size, double volatility, int order) {
        Synthetic synthetic = new Synthetic(size, size);
        Moments factored = synthetic.oneFactor().scaled(volatility).moments(synthetic.names());
        for (Moments moments : List.of(factored, DecouplingLoss.changed(factored, 1, 0))) {
            Probes probes = new Probes(moments, 1);
            assertThat(probes.values(Rival.INTEGRAL.problem(moments, null, 0)::gain))
                    .containsExactly(
                            new TensorRule(Market.lognormal(moments), order).values(probes.checked()), within(1e-13));
        }
    }
}
