package org.kellylab.internal.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.Csv;
import org.kellylab.Experiment;
import org.kellylab.Fixtures;
import org.kellylab.Kelly;
import org.kellylab.MarketData;
import org.kellylab.Optimizer;
import org.kellylab.Portfolio;
import org.kellylab.Results;
import org.kellylab.internal.evolution.Stop;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.solve.Answer;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.solve.Solver;
import org.kellylab.model.AssetReturns;
import org.kellylab.model.ConcaveReturn;
import org.kellylab.model.Model;
import org.kellylab.model.ModelProvider;
import org.kellylab.model.ReturnFunction;
import org.kellylab.strategy.Search;
import org.kellylab.strategy.SolverProvider;

/** A plug-in that restates something built in must get that one's results. */
class PluginsTest {
    private static final Path SAMPLE = Path.of("examples/synthetic-prices.csv");

    @TempDir
    private Path folder;

    /** The coupled model by its definition. */
    public static class Kellys implements ModelProvider {
        @Override
        public String name() {
            return "kellys";
        }

        @Override
        public String description() {
            return "for tests";
        }

        @Override
        public ReturnFunction on(AssetReturns market) {
            double[][] returns = IntStream.range(0, market.assets())
                    .mapToObj(market::scenarios)
                    .toArray(double[][]::new);
            double[] chances = market.probabilities();
            return new ConcaveReturn() {
                @Override
                public double value(double[] weights) {
                    return Math.expm1(Vectors.dot(
                            chances,
                            Arrays.stream(Vectors.combine(weights, returns))
                                    .map(Math::log1p)
                                    .toArray()));
                }

                @Override
                public double[] gradient(double[] weights) {
                    double[] discounts = Vectors.combine(weights, returns);
                    double factor = 1 + value(weights);
                    Arrays.setAll(discounts, s -> factor * chances[s] / (1 + discounts[s]));
                    return Arrays.stream(returns)
                            .mapToDouble(series -> Vectors.dot(series, discounts))
                            .toArray();
                }
            };
        }
    }

    /** The mean return, with no word on its concavity. */
    public static class Undeclared extends Kellys {
        @Override
        public ReturnFunction on(AssetReturns market) {
            return weights -> IntStream.range(0, weights.length)
                    .mapToDouble(j -> weights[j] * market.mean(j))
                    .sum();
        }
    }

    /** Claims that a multiple of the sum of squares is concave, with a multiple of the weights as its gradient. */
    private static ModelProvider squares(double factor, double slope) {
        return new Kellys() {
            @Override
            public ReturnFunction on(AssetReturns market) {
                return new ConcaveReturn() {
                    @Override
                    public double value(double[] weights) {
                        return factor * Vectors.dot(weights, weights);
                    }

                    @Override
                    public double[] gradient(double[] weights) {
                        return Arrays.stream(weights)
                                .map(weight -> slope * weight)
                                .toArray();
                    }
                };
            }
        };
    }

    private static SolverProvider solver(Consumer<Search> body) {
        return new SolverProvider() {
            @Override
            public String name() {
                return "mine";
            }

            @Override
            public String description() {
                return "for tests";
            }

            @Override
            public void solve(Search search, Map<String, Double> parameters) {
                body.accept(search);
            }
        };
    }

    /** best/1/bin with 48 members, drawing from the stream just as the engine does. */
    private static void bestOneBin(Search search) {
        int size = 48;
        int dimension = search.dimension();
        Draws draws = new Draws(search::nextLong);
        long[] states =
                LongStream.generate(() -> search.nextLong() | 1).limit(size).toArray();
        double[][] members = search.sample(size);
        double[] costs = search.evaluate(members);
        while (true) {
            int[][] drawn = new int[3][size];
            draws.indices(size - 1, drawn[0], size);
            draws.indices(size - 2, drawn[1], size);
            draws.indices(dimension, drawn[2], size);
            for (int i = 0; i < size; i++) {
                List<Integer> left =
                        new ArrayList<>(IntStream.range(0, size).boxed().toList());
                left.remove(i);
                drawn[0][i] = left.remove(drawn[0][i]);
                drawn[1][i] = left.remove(drawn[1][i]);
            }
            double[] best = members[Vectors.lowest(costs, size, Double.POSITIVE_INFINITY)];
            double[][] trials = new double[size][dimension];
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < dimension; j++) {
                    states[i] ^= states[i] << 13;
                    states[i] ^= states[i] >>> 7;
                    states[i] ^= states[i] << 17;
                    boolean crossed = (states[i] >>> 12) * 0x1p-52 < 0.9 || j == drawn[2][i];
                    trials[i][j] = crossed
                            ? Math.fma(members[drawn[0][i]][j] - members[drawn[1][i]][j], 0.5, best[j])
                            : members[i][j];
                }
            }
            double[] trialCosts = search.evaluate(trials);
            for (int i = 0; i < size; i++) {
                members[i] = trialCosts[i] <= costs[i] ? trials[i] : members[i];
                costs[i] = Math.min(costs[i], trialCosts[i]);
            }
        }
    }

    private static Answer run(Solver solver) {
        Problem problem = Fixtures.paper(Model.DECOUPLED, 0.1);
        return solver.solve(problem, Optimum.of(problem), StopRule.after(700), Fixtures.draws(1));
    }

    private static Answer run(Consumer<Search> body) {
        return run(Plugins.load(List.of(solver(body)), 1)
                .catalog()
                .algorithm("mine")
                .withDefaults());
    }

    @Test
    void aRestatedSolverMakesTheSameRun() {
        Answer own = run(PluginsTest::bestOneBin);
        Answer builtIn = run(Catalog.BUILT_IN.algorithm("best/1/bin").with(Map.of("population", 48.0)));
        assertThat(own.weights()).isEqualTo(builtIn.weights());
        assertThat(own.trace().gaps())
                .hasSizeGreaterThan(3)
                .isEqualTo(builtIn.trace().gaps());
        assertThat(own.evaluations()).isEqualTo(700);
    }

    @Test
    void aSolverCannotOverspendOrAnswerWithNothing() {
        Answer stubborn = run(search -> {
            while (true) {
                try {
                    search.evaluate(search.sample(33));
                } catch (RuntimeException swallowed) {
                    // The end of the run must get past this.
                }
            }
        });
        assertThat(List.of(stubborn.evaluations(), stubborn.stop())).containsExactly(700L, Stop.BUDGET);
        assertThat(run(search -> search.evaluate(new double[][] {search.upperBounds()}))
                        .stop())
                .isEqualTo(Stop.DONE);
        assertThatThrownBy(() -> run(search -> {})).hasMessageContaining("without evaluating");
        assertThatThrownBy(() -> run(search -> search.evaluate(new double[0][])))
                .hasMessageContaining("number of points is 0");
        assertThatThrownBy(() -> run(search -> search.evaluate(new double[][] {Vectors.filled(10, Double.NaN)})))
                .hasMessageContaining("10 finite numbers");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 8})
    void aRestatedModelHasTheSameOptimumAndItsProof(int holdings) {
        MarketData data = MarketData.read(SAMPLE);
        Portfolio own = Optimizer.of(new Kellys(), 0.3)
                .maxHoldings(holdings)
                .cash(0.0004)
                .solve(data);
        Portfolio builtIn = Optimizer.of(Model.COUPLED, 0.3)
                .maxHoldings(holdings)
                .cash(0.0004)
                .solve(data);
        assertThat(own.objective()).isCloseTo(builtIn.objective(), withinPercentage(1e-10));
        builtIn.weights()
                .forEach((asset, weight) -> assertThat(own.weights().get(asset)).isCloseTo(weight, within(1e-9)));
        assertThat(own.gap()).isLessThan(1e-10);
        assertThat(own.warnings()).isEmpty();
    }

    @Test
    void aModelThatIsNotDeclaredConcaveIsOnlyBestKnown() throws IOException {
        Path jar = Fixtures.plugin(folder, ModelProvider.class, Undeclared.class);
        JsonNode answer = Kelly.run(
                        "optimize", SAMPLE, "--plugin", jar, "--model", "kellys,mean-variance", "--p", 0.2, "--json")
                .json();
        assertThat(answer.findValuesAsText("optimum")).containsExactly("best-known", "proven");
        assertThat(answer.at("/portfolios/0/gap").isNull()).isTrue();
        assertThat(answer.at("/portfolios/0/objective").asDouble())
                .isCloseTo(answer.at("/portfolios/1/objective").asDouble(), withinPercentage(1e-7));
        assertThat(answer.get("warnings").toString()).contains("not declared to be concave");
    }

    @Test
    void aFalseDeclarationProvesNothing() {
        assertThat(Optimizer.of(squares(-1, -2), 1).solve(MarketData.peterson()).objective())
                .isCloseTo(-0.1, within(1e-12));
        for (ModelProvider wrong : List.of(squares(1, 2), squares(-1, -1.9))) {
            assertThatThrownBy(() -> Optimizer.of(wrong, 1).solve(MarketData.peterson()))
                    .hasMessageContaining("above its tangent");
        }
    }

    @Test
    void aModelTakesPartInBacktestsSuitesAndTheCostExperiment() throws IOException {
        Path jar = Fixtures.plugin(folder, ModelProvider.class, Kellys.class);
        Kelly.run(
                        "backtest",
                        SAMPLE,
                        "--plugin",
                        jar,
                        "--hold",
                        200,
                        "--model",
                        "coupled,kellys",
                        "--out",
                        folder.resolve("b"))
                .succeeded();
        assertThat(folder.resolve("b/report.html")).content().contains("grew as fast as coupled");
        List<Results.Summary> suite = Experiment.suite("s")
                .set("runs", 1)
                .set("target", 1e-8)
                .problem(MarketData.read(SAMPLE), Optimizer.of(new Kellys(), 0.5))
                .solver("de")
                .run(folder.resolve("s"))
                .summaries();
        assertThat(suite).singleElement().matches(row -> row.model().equals("kellys") && row.successRate() == 1);
        Path cost = Files.writeString(
                folder.resolve("c.toml"),
                "kind = 'cost'\nsizes = 2\npoints = 16\nperiods = 4\nseconds = 0.001\nvolatility = 1\ncorrelation = 0");
        Kelly.run("run", cost, "--plugin", jar, "--out", folder.resolve("c")).succeeded();
        assertThat(Csv.read(folder.resolve("c/cost.csv"))
                        .where("model", "kellys")
                        .number("median_ns"))
                .isPositive();
        assertThat(Csv.read(folder.resolve("c/loss.csv"))
                        .where("model", "kellys")
                        .numbers("growth_lost"))
                .containsExactly(new double[2], within(1e-12));
    }
}
