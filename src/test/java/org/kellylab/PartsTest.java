package org.kellylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kellylab.internal.evolution.Cube;
import org.kellylab.internal.evolution.Dynamics;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.Stop;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.evolution.TestFunction;
import org.kellylab.internal.evolution.variant.Variant;
import org.kellylab.internal.evolution.variant.Variants;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.solve.Algorithm;
import org.kellylab.internal.solve.Answer;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.solve.Solver;
import org.kellylab.internal.solve.Trace;
import org.kellylab.internal.solve.heuristic.Handling;
import org.kellylab.model.Model;
import org.kellylab.strategy.Mutation;
import org.kellylab.strategy.MutationProvider;

/** Differential evolutions that are composed in a solver's table. */
class PartsTest {
    private static final String HEAD = "kind = 'suite'\nruns = 2\nbudget = 600\n[[problem]]\nmarket = 'peterson'\n"
            + "model = 'decoupled'\np = 0.1\n[[solver]]\n";

    @TempDir
    private Path folder;

    /** Checks what it is shown, and records the archive's size. */
    public static final class Watcher implements MutationProvider {
        @Override
        public String name() {
            return "watcher";
        }

        @Override
        public String description() {
            return "looks";
        }

        @Override
        public Map<String, Double> parameters() {
            return Map.of("reach", 1.0, "memory", 0.5);
        }

        @Override
        public Mutation start(Map<String, Double> parameters) {
            return (generation, target, mutant) -> {
                assertThat(generation.ranked(generation.rank(target))).isEqualTo(target);
                assertThat(IntStream.range(0, generation.size())
                                .mapToDouble(rank -> generation.cost(generation.ranked(rank)))
                                .toArray())
                        .isSorted();
                int good = generation.nextPbest();
                assertThat(generation.rank(good)).isLessThan(Math.max(2, (int) Math.round(0.11 * generation.size())));
                int entry = generation.archiveSize() - 1;
                for (int j = 0; j < mutant.length && entry >= 0; j++) {
                    mutant[j] += parameters.get("reach")
                            * generation.scaleFactor()
                            * (generation.weight(good, j) - generation.archivedWeight(entry, j));
                }
                mutant[generation.nextIndex(mutant.length)] += 0.01;
                generation.record("archived", generation.archiveSize());
            };
        }
    }

    private Kelly run(String text, Object... more) throws IOException {
        Path file = Files.writeString(folder.resolve("suite.toml"), text.replace("; ", "\n"));
        return Kelly.run(Stream.concat(Stream.of("run", file, "--out", folder.resolve("out")), Stream.of(more))
                .toArray());
    }

    private List<String> weights(String solver, Object... more) throws IOException {
        run(HEAD + solver, more).succeeded();
        return table("weights").texts("weights");
    }

    private Csv table(String name) throws IOException {
        return Csv.read(folder.resolve("out/" + name + ".csv"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        strategy='lshade' | mutation='x+F*( pbest-x )+F*(r1-a1)'; adaptation='lshade'; final_population=4
        strategy='rand/1/exp' | mutation='r1 + F*(r2 - r3)'; restart='none'; final_population=50; archive=0
        strategy='jade'; mutation='best/1' | archive=1
        strategy='sade' | crossover='bin'
        strategy='l-srtde' | final_population=4
        """)
    void spellingOutAPresetsOwnPartsChangesNothing(String preset, String own) throws IOException {
        assertThat(weights(preset + "; " + own)).isEqualTo(weights(preset));
    }

    /** The streams are seeded by the solvers' keys, so these get one by hand. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        jde | rand/1 | jde | 100 | 0.1 | 0 | 1
        jade | current-to-pbest/1 | jade | 30 | 0.05 | 1 | 1
        shade | current-to-pbest/1 | shade | 100 | 0.2 | 1 | 100
        lshade | x + F*(pbest - x) + F*(r1 - a1) | lshade | 180 | 0.11 | 1.4 | 5
        jso | current-to-pbest-w/1 | jso | 182 | 0.25 | 1 | 5
        """)
    void aPublishedVariantIsNothingButItsParts(
            String name, String mutation, String adaptation, int size, double pbest, double archive, int memory) {
        Problem problem = Fixtures.paper(Model.DECOUPLED, 0.1);
        Function<Solver, double[]> weights =
                solver -> solver.solve(problem, Optimum.of(problem), StopRule.after(2_000), Fixtures.draws(1))
                        .weights();
        Solver composed = Catalog.BUILT_IN
                .algorithm("best/2/exp")
                .with(Map.of(
                        "mutation",
                        mutation,
                        "crossover",
                        "bin",
                        "adaptation",
                        adaptation,
                        "population",
                        size,
                        "final_population",
                        memory == 5 ? 4 : size,
                        "pbest",
                        pbest,
                        "archive",
                        archive,
                        "memory",
                        memory));
        assertThat(weights.apply(composed))
                .isEqualTo(weights.apply(Catalog.BUILT_IN.algorithm(name).withDefaults()));
    }

    @Property(seed = "1", tries = 500)
    void anyPartsTogetherSpendTheBudgetAndDiagnosticsChangeNothing(@ForAll long seed, @ForAll Handling handling) {
        Random random = new Random(seed);
        Map<String, List<?>> choices = new TreeMap<>(Map.of(
                "mutation",
                List.of("rand/2", "current-to-pbest-w/1", "x", "2*mean - worst", "a1 + U*(a2 - r9)/t", "1e6*x"),
                "crossover",
                List.of("bin", "exp", "none"),
                "adaptation",
                List.of("none", "jde", "jade", "shade", "lshade", "jso"),
                "population",
                List.of(6, 17, 40),
                "final_population",
                List.of(4, 17),
                "archive",
                List.of(0, 0.3, 3),
                "restart",
                List.of("none", "same", "double"),
                "stall_digits",
                List.of(3),
                "local_search",
                List.of(0, 3),
                "pbest",
                List.of(0, 1)));
        Algorithm algorithm =
                Catalog.BUILT_IN.algorithm(List.of("rand/1/bin", "best/1/exp", "jde", "jso", "sade", "rdex", "kelly-de")
                        .get(random.nextInt(7)));
        Map<String, Object> given = new HashMap<>();
        choices.forEach((key, values) -> {
            if (random.nextInt(4) > 0 && Option.keys(algorithm.options()).contains(key)) {
                given.put(key, values.get(random.nextInt(values.size())));
            }
        });
        Solver solver = algorithm
                .with(algorithm.parts().mended(algorithm.with(given).values()))
                .under(handling);
        algorithm.parts().check(solver.values());
        int size = 2 + random.nextInt(8);
        Problem problem =
                Fixtures.problem(Fixtures.anyMarket(size, random), Model.MEAN_VARIANCE, 0.3, 0, 1, random.nextInt(3));
        long budget = 1 + random.nextInt(3_000);
        Answer plain = solver.solve(problem, Optimum.of(problem), StopRule.after(budget), Fixtures.draws(seed));
        Answer watched = solver.solve(
                problem,
                Optimum.of(problem),
                StopRule.after(budget),
                Fixtures.draws(seed),
                new Trace(budget, 1e-8, Dynamics.over(budget)));
        assertThat(plain.evaluations()).isEqualTo(budget);
        assertThat(watched.weights()).isEqualTo(plain.weights());
        assertThat(watched.trace().aocc()).isEqualTo(plain.trace().aocc()).isBetween(0.0, 1.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        strategy='lshade'; mutation='x + F*(r1 - r2) + F*(r3 - a1)' | line 10 | none left for a1 in column 27
        strategy='lshade'; mutation='rand/2' | line 10 | final_population to be at least 6
        strategy='jde'; mutation='x + F*r1*r2' | line 10 | column 9
        strategy='jde'; mutation='rand/3' | line 10 | did you mean
        strategy='jde'; mutation=1 | line 10 | expected a formula
        strategy='jde'; final_population=200 | line 10 | shrinks or stays
        strategy='rdex'; population=9; final_population=20 | line 11 | shrinks or stays
        strategy='lshade'; f=0.5 | line 10 | the adaptation lshade sets F
        strategy='l-srtde'; mutation='rand/1' | line 10 | two populations
        strategy='sade'; adaptation='jade' | line 10 | four mutations
        strategy='cma-es'; crossover='bin' | line 10 | has no parameter
        strategy='jde'; mutation=['x+r1-r2', 'x + r1 - r2'] | line 9 | listed twice
        strategy='jde'; diagnostics=true | line 10 | above the first table
        """)
    void whatCannotBeComposedIsRefusedWithItsReason(String solver, String place, String reason) throws IOException {
        run(HEAD + solver).refused(place, reason);
    }

    @Test
    void warnsOfAnOriginAndOfKeysWithoutEffect() throws IOException {
        assertThat(run(HEAD + "strategy='jade'; mutation='x + F*r1'; archive=2")
                        .succeeded()
                        .err())
                .contains("do not sum to 1", "archive has no effect in jade, since the mutation has no a1");
        assertThat(run(HEAD + "strategy='jade'; adaptation=['jade', 'none']; f=0.7")
                        .succeeded()
                        .err())
                .doesNotContain("warning");
    }

    @Test
    void restartsEscapeWhereASmallPopulationStalls() {
        ToLongFunction<String> successes = restart -> IntStream.range(0, 20)
                .filter(seed -> {
                    Variant variant = Variants.kellyDe();
                    Run run = Cube.unbounded(TestFunction.RASTRIGIN, 3, 5)
                            .run(StopRule.after(30_000).orAtCost(1e-6), seed);
                    variant.engine()
                            .apply(
                                    Settings.of(
                                            Option.join(
                                                    variant.parameters(),
                                                    variant.parts().options()),
                                            Map.of("population", 5, "restart", restart)),
                                    run)
                            .search();
                    return run.stop() == Stop.TARGET;
                })
                .count();
        assertThat(successes.applyAsLong("none")).isLessThan(14);
        assertThat(successes.applyAsLong("double")).isEqualTo(20);
    }

    @Test
    void aJavaMutationRunsInsideLshadeAndSeesItsRanksAndArchive() throws IOException {
        Path jar = Fixtures.plugin(folder, MutationProvider.class, Watcher.class);
        String solver = "strategy='lshade'; population=20; mutation='watcher'";
        assertThat(weights(solver + "; reach=1", "--plugin", jar))
                .isEqualTo(weights(solver, "--plugin", jar))
                .isNotEqualTo(weights(solver + "; reach=0.5", "--plugin", jar));
        run("diagnostics=true\n" + HEAD + solver, "--plugin", jar).succeeded();
        assertThat(Arrays.stream(table("dynamics").where("series", "archived").numbers("median"))
                        .max()
                        .orElseThrow())
                .isBetween(10.0, 28.0);
    }

    @Test
    void theDynamicsAreThoseOfTheSettings() throws IOException {
        run("diagnostics=true\n" + HEAD + "strategy='rand/1/bin'; f=0.7; cr=0.3; population=40; final_population=10")
                .succeeded();
        Csv dynamics = table("dynamics");
        assertThat(dynamics.where("series", "f").numbers("median"))
                .isNotEmpty()
                .containsOnly(new double[] {0.7}, within(1e-9));
        assertThat(dynamics.where("series", "cr").numbers("q25")).containsOnly(new double[] {0.3}, within(1e-9));
        double[] sizes = dynamics.where("series", "population").numbers("median");
        assertThat(sizes[0]).isEqualTo(40);
        assertThat(sizes[sizes.length - 1]).isBetween(10.0, 11.0);
        // Uniform points of a simplex of n corners lie sqrt((n - 1) / n / (n + 1)) from its centre, as a root mean
        // square.
        assertThat(dynamics.where("series", "diversity").numbers("median")[0])
                .isCloseTo(Math.sqrt(9.0 / 110), within(0.03));
        assertThat(dynamics.where("series", "repaired").numbers("median")[0]).isGreaterThan(0.95);
    }

    @Test
    void tuningChoosesAmongPartsAndItsWinnerRuns() throws IOException {
        run(HEAD.replace("'suite'", "'tune'; tuning_runs=120; tune_by='aocc'")
                        + "strategy='lshade'; mutation=['rand/2', 'x+F*(pbest-a1)']; adaptation=['jde',"
                        + " 'shade']; population={min=4, max=9}; restart=['none', 'same']; [[test]];"
                        + " market={synthetic=5}; model='decoupled'")
                .succeeded();
        assertThat(table("training").each())
                .isNotEmpty()
                .allSatisfy(row ->
                        assertThat(row.number("cost")).isCloseTo(1 + 600 * (1 - row.number("aocc")), within(1e-9)));
        assertThat(table("candidates").texts("settings"))
                .filteredOn(settings -> settings.contains("rand/2"))
                .isNotEmpty()
                .allMatch(settings -> settings.contains("final_population=6"));
        run(HEAD.replace("[[solver]]", "") + Files.readString(folder.resolve("out/tuned.toml")), "--dry-run")
                .succeeded();
    }

    @Test
    void aJavaMutationWhoseParameterIsNamedLikeAPartGetsAWarningInAnotherPreset() throws IOException {
        Path jar = Fixtures.plugin(folder, MutationProvider.class, Watcher.class);
        assertThat(run(HEAD + "strategy='lshade'; mutation='watcher'", "--plugin", jar)
                        .succeeded()
                        .err())
                .contains("memory is a key of both lshade and the mutation watcher");
        assertThat(run(HEAD + "strategy='watcher'; mutation='watcher'", "--plugin", jar)
                        .succeeded()
                        .err())
                .doesNotContain("warning");
    }

    /** Every candidate spends the budget on its first population, so the defaults win as the incumbent. */
    @Test
    void aWinnersTableLeavesOutTheKeysOfThePartsThatLost() throws IOException {
        Path jar = Fixtures.plugin(folder, MutationProvider.class, Watcher.class);
        run(
                        HEAD.replace("'suite'", "'tune'; tuning_runs=40").replace("600", "10; target=1000")
                                + "strategy='lshade'; mutation=['watcher', 'best/1'];"
                                + " reach=2; adaptation=['none', 'jde'];"
                                + " f=0.6; [[test]]; market={synthetic=5}; model='decoupled'",
                        "--plugin",
                        jar)
                .succeeded();
        String tuned = Files.readString(folder.resolve("out/tuned.toml"));
        assertThat(tuned).doesNotContain("reach =", "f =");
        run(HEAD.replace("[[solver]]", "") + tuned, "--dry-run").succeeded();
    }
}
