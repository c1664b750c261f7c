package org.kellylab.internal.kind.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kellylab.Csv;
import org.kellylab.Fixtures;
import org.kellylab.Kelly;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.solve.Algorithms;
import org.kellylab.strategy.Mutation;
import org.kellylab.strategy.MutationProvider;

class SuiteStudyTest {
    @TempDir
    private Path folder;

    /** Takes steps towards the best member. */
    public static class Sound implements MutationProvider {
        @Override
        public String name() {
            return getClass().getSimpleName().toLowerCase(Locale.ROOT);
        }

        @Override
        public String description() {
            return "for tests";
        }

        @Override
        public Mutation start(Map<String, Double> parameters) {
            return (generation, target, mutant) -> {
                int a = generation.nextIndex(generation.size());
                int b = generation.nextIndex(generation.size());
                Arrays.setAll(
                        mutant,
                        j -> generation.weight(generation.best(), j)
                                + generation.weight(a, j)
                                - generation.weight(b, j));
            };
        }
    }

    /** The same, but every other run throws at once. */
    public static class Crashing extends Sound {
        private int runs;

        @Override
        public Mutation start(Map<String, Double> parameters) {
            if (runs++ % 2 == 0) {
                throw new IllegalStateException("no luck");
            }
            return super.start(parameters);
        }
    }

    /** Declares a parameter that the engine needs. */
    public static class Sized extends Sound {
        @Override
        public Map<String, Double> parameters() {
            return Map.of("population", 10.0);
        }
    }

    /** The same, with a default that would never end a run. */
    public static class Empty extends Sound {
        @Override
        public Map<String, Double> parameters() {
            return Map.of("population", 0.0);
        }
    }

    private Kelly run(String tables, Object... options) throws IOException {
        Path file = Files.writeString(
                folder.resolve("suite.toml"), "kind = 'suite'\nruns = 4\nbudget = 9000\ntarget = 1e-6\n" + tables);
        return Kelly.run(Stream.concat(Stream.of("run", file, "--out", folder.resolve("out")), Arrays.stream(options))
                .toArray());
    }

    private Csv table(String name) throws IOException {
        return Csv.read(folder.resolve("out/" + name + ".csv"));
    }

    private static String problem(String... keys) {
        return "[[problem]]\nmodel = 'mean-variance'\n" + String.join("\n", keys) + "\n";
    }

    @Test
    void aStrategyThatCrashesRanksBehindItsSoundTwin() throws IOException {
        Kelly result = run(
                problem("market = 'peterson'", "p = 1") + "[[solver]]\nstrategy = ['crashing', 'sound']",
                "--threads",
                1,
                "--plugin",
                Fixtures.plugin(folder, MutationProvider.class, Crashing.class, Sound.class));
        assertThat(result.status()).isEqualTo(1);
        assertThat(table("summary").numbers("success_rate")).containsExactly(0.5, 1);
        assertThat(table("ranks").texts("solver")).containsExactly("sound", "crashing");
        assertThat(result.out()).containsPattern("Failed\\n.* runs\\n.*crashing.* 2\\n");
        assertThat(folder.resolve("out/ranks.tex")).content().containsPattern("crashing & 2.00 & 50.0\\\\% .* & 2 ");
    }

    @Test
    void aPluginsOwnPopulationHasTheEnginesRange() throws IOException {
        run(
                        problem("market = 'peterson'") + "[[solver]]\nstrategy = 'sized'\npopulation = 0",
                        "--plugin",
                        Fixtures.plugin(folder, MutationProvider.class, Sized.class))
                .refused("line 10", "population is 0", "from 4");
        Kelly.run("strategies", "--plugin", Fixtures.plugin(folder, MutationProvider.class, Empty.class))
                .refused("Empty.jar", "population is 0");
    }

    @Test
    void aLabelNamesOneMarketUnderOneSetOfLimits() throws IOException {
        Files.writeString(
                folder.resolve("m.csv"), "A,\"Apple, Inc.\",C\n0.01,0.05,0.02\n-0.01,0.04,0.03\n0.02,0.06,-0.01\n");
        String file = "market = 'm.csv'";
        run(problem(file, "assets = ['A', 'C']", "p = 0.1")
                        + problem(file, "assets = ['Apple, Inc.', 'C']", "p = 0.2")
                        + problem(file, "assets = ['A', 'C']", "p = 0.3")
                        + problem(file, "assets = ['A', 'C']", "p = 0.4", "cash = 0")
                        + problem(file, "assets = ['A', 'C']", "p = 0.5", "max_weight = 0.6")
                        + problem(file, "assets = ['A', 'C']", "p = 0.1")
                        + "[[solver]]\nstrategy = 'exact'")
                .succeeded();
        assertThat(table("problems").texts("problem")).containsExactly("m", "m (2)", "m", "m (3)", "m (4)", "m (5)");
        assertThat(table("assets").where("problem", "m (2)").texts("asset")).containsExactly("Apple, Inc.", "C");
        assertThat(table("assets").where("problem", "m (3)").texts("asset")).containsExactly("A", "C", "cash");
        for (String list : List.of("Apple, Inc.,C", "\"Apple, Inc.\", C")) {
            assertThat(Kelly.run("inspect", folder.resolve("m.csv"), "--assets", list, "--json")
                            .json()
                            .findValuesAsText("name"))
                    .containsExactly("Apple, Inc.", "C");
        }
    }

    @Test
    void twoProblemsProveNothing() throws IOException {
        Kelly.run("run", Fixtures.sampleCase("two_problems.toml"), "--out", folder.resolve("out"))
                .succeeded();
        assertThat(table("friedman").number("p_value")).isEqualTo(0.5);
        assertThat(table("rank-tests").number("p_value")).isEqualTo(0.5);
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("0.5 by the exact test")
                .doesNotContain("two solvers differ");
    }

    @Test
    void aSuiteWarnsOfAYearlyCashRateAndOfAnUnprovenOptimum() throws IOException {
        String sample = "market = '" + Path.of("examples/synthetic-prices.csv").toAbsolutePath() + "'";
        assertThat(run("node_limit = 1\n" + problem(sample, "cash = 0.04")
                                + problem(sample, "p = 0", "max_holdings = 3", "min_weight = 0.2")
                                + "[[solver]]\nstrategy = 'exact'")
                        .succeeded()
                        .err())
                .contains("674% a year", "the optimum is not proven");
    }

    @Test
    void noBuiltInParameterHasTheNameOfASuitesKey() {
        assertThat(Algorithms.BUILT_IN.stream()
                        .flatMap(algorithm -> algorithm.parameters().stream())
                        .map(Option::key))
                .doesNotContainAnyElementsOf(SuiteStudy.KEYS)
                .doesNotContain("class", "name", "strategy", "seed");
    }
}
