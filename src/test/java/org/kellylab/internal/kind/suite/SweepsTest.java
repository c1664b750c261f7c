package org.kellylab.internal.kind.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kellylab.Csv;
import org.kellylab.Fixtures;
import org.kellylab.Kelly;
import org.kellylab.strategy.Mutation;
import org.kellylab.strategy.MutationProvider;

class SweepsTest {
    private static final String THREE_OF_TEN = """
            [[problem]]
            market = "peterson"
            model = "mean-variance"
            min_weight = 0.1
            min_holdings = 3
            max_holdings = 3
            """;

    @TempDir
    private Path folder;

    /** Fails at its second start. */
    public static class Flaky extends SuiteStudyTest.Sound {
        private int starts;

        @Override
        public Mutation start(Map<String, Double> parameters) {
            if (++starts == 2) {
                throw new IllegalStateException("no luck");
            }
            return super.start(parameters);
        }
    }

    private Kelly run(String text, Object... options) throws IOException {
        Path file = Files.writeString(folder.resolve("suite.toml"), "kind = 'suite'\n" + text);
        return Kelly.run(Stream.concat(Stream.of("run", file, "--out", folder.resolve("out")), Arrays.stream(options))
                .toArray());
    }

    private Csv table(String name) throws IOException {
        return Csv.read(folder.resolve("out/" + name + ".csv"));
    }

    @Test
    void theErrorsAreThoseOfTheMedianRunAndAFailedRunIsTheWorst() throws IOException {
        run(
                "runs = 3\nbudget = 40\n" + THREE_OF_TEN + """
                p = { from = 0, to = 1, count = 3 }
                [[solver]]
                strategy = ["exact", "random-search", "flaky"]
                """,
                "--threads",
                1,
                "--plugin",
                Fixtures.plugin(folder, MutationProvider.class, Flaky.class));

        Csv frontier = table("frontier");
        assertThat(frontier.texts("solver")).containsExactly("exact", "random-search", "flaky");
        assertThat(frontier.numbers("failed")).containsExactly(0, 0, 1);
        assertThat(frontier.numbers("proven")).containsOnly(3);
        assertThat(frontier.number("mean_percentage_error")).isEqualTo(frontier.number("optima_percentage_error"));
        assertThat(frontier.where("solver", "random-search").number("mean_gap")).isGreaterThan(1e-4);
        for (Csv row : frontier.each()) {
            Csv points = table("frontier-points").where("solver", row.text("solver"));
            double[] errors = points.numbers("percentage_error");
            assertThat(row.number("mean_percentage_error"))
                    .isCloseTo(Arrays.stream(errors).sum() / 3, withinPercentage(1e-3));
            for (Csv point : points.each()) {
                double p = point.number("p");
                assertThat(p * point.number("return") - (1 - p) * Math.pow(point.number("standard_deviation"), 2))
                        .isCloseTo(point.number("objective"), within(1e-14));
            }
        }
        assertThat(folder.resolve("out/frontier-1.svg")).content().contains("proven optima", "random-search");
    }

    @Test
    void aSweepByReturnIsOneFrontierAndTwoPointsAreNone() throws IOException {
        String solver = "\n[[solver]]\nstrategy = 'exact'";
        run("runs = 1\n" + THREE_OF_TEN + "p = [0, 1]" + solver).succeeded();
        assertThat(folder.resolve("out/frontier.csv")).doesNotExist();

        run("runs = 1\n" + THREE_OF_TEN + "p = 0\nmin_return = { from = 0.28, to = 0.3, count = 3 }" + solver)
                .succeeded();
        assertThat(table("frontier").texts("problem"))
                .containsExactly("peterson min_holdings=3 max_holdings=3 by return");
        Csv optima = table("frontier-optima");
        assertThat(optima.numbers("min_return")).containsExactly(0.28, 0.29, 0.3);
        assertThat(optima.numbers("return")).containsExactly(optima.numbers("min_return"), within(1e-10));

        run("runs = 1\n" + THREE_OF_TEN + "min_return = 0.9" + solver).refused("line 9", "The highest that can be met");
    }

    @Test
    void aBudgetForEachAssetFollowsTheMarketsThatAreThere() throws IOException {
        Files.writeString(folder.resolve("two.txt"), "2\n0.01 0.1\n0.02 0.2\n1 1 1\n1 2 0\n2 2 1\n");
        String tables = """
                [[problem]]
                market = ["two.txt", "elsewhere/two.txt", "absent.txt", "peterson"]
                optional = true
                model = "mean-variance"
                [[solver]]
                strategy = "random-search"
                """;
        Kelly result = run("runs = 1\nbudget_per_asset = 64\ndiagnostics = true\n" + tables)
                .succeeded();

        assertThat(result.err()).contains("not found: absent.txt").doesNotContain("two.txt");
        assertThat(table("runs").numbers("evaluations")).containsExactly(128, 640);
        assertThat(table("dynamics").where("problem", "two").numbers("evaluations"))
                .contains(128)
                .doesNotContain(640);
        assertThat(table("ecdf").where("assets", "2").numbers("evaluations_per_asset"))
                .endsWith(64);
        run("budget = 9\nbudget_per_asset = 9\n" + tables).refused("line 3", "expected one of them");
        run(tables.replaceFirst("market = .*", "market = 'absent.txt'")).refused("line 3", "found none of absent.txt");
    }
}
