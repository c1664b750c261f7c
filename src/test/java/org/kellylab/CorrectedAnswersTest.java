package org.kellylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kellylab.internal.definition.Definition;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.harness.job.Monitor;
import org.kellylab.internal.harness.job.Shard;
import org.kellylab.internal.plugin.Plugins;
import org.kellylab.internal.run.Kind;
import org.kellylab.internal.run.Runner;
import org.kellylab.model.AssetReturns;
import org.kellylab.model.Model;
import org.kellylab.model.ModelProvider;
import org.kellylab.model.ReturnFunction;
import org.kellylab.strategy.Search;
import org.kellylab.strategy.SolverProvider;

/** Answers that go wrong only where two options meet. */
class CorrectedAnswersTest {
    private static final String SAMPLE = "examples/synthetic-prices.csv";
    private static final String KELLY = " --model coupled --p 1 ";

    @TempDir
    private Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace('~', '\n'));
    }

    private static Kelly run(String words, Object... more) {
        return Kelly.run(Stream.concat(Stream.of(words.strip().split(" +")), Stream.of(more))
                .toArray());
    }

    private static JsonNode optimize(String options, Object... more) throws IOException {
        return run("optimize " + SAMPLE + " --json " + options, more).json();
    }

    private static double figure(JsonNode answer, String name) {
        return answer.at("/portfolios/0/" + name).asDouble(Double.NaN);
    }

    /** The assets are uncorrelated, so the least variance has weights in the ratio 9 to 1. */
    @ParameterizedTest
    @CsvSource({"1e-8, --min-weight=-1", "1e-6, --max-volatility=1", "1e-8, --max-weight=1"})
    void tinyVariancesAreSolvedOrNotCalledProven(double a, String limit) throws IOException {
        Path data = file(
                "tiny.csv",
                "A,B,C~%1$s,-%2$s,0.05~-%1$s,%2$s,0.05~%1$s,%2$s,-0.05~-%1$s,-%2$s,-0.05~".formatted(a, 3 * a));
        String command = "optimize --values returns --model mean-variance --p 0 " + limit;
        JsonNode answer = run(command, data, "--json").json();
        boolean proven = answer.at("/portfolios/0/optimum").asText().equals("proven");
        assertThat(figure(answer, "weights/A")).isCloseTo(0.9, within(1e-3));
        Kelly text = run(command, data).succeeded();
        assertThat(text.out().contains("is proven optimal")).isEqualTo(proven);
        assertThat(text.err().contains("stopped short")).isEqualTo(!proven);
    }

    @ParameterizedTest
    @CsvSource({
        "--max-weight 2, the cap of SYN_ENERGY",
        "--leverage 2, leverage 2",
        "--max-weight 9 --bounds cash=-1:1, the floor of cash",
        "--seed 1, the cap of SYN_ENERGY"
    })
    void aLimitCostsWhatRemovingItGains(String limit, String name) throws IOException {
        String loan = KELLY + "--assets SYN_ENERGY --borrow 0 ";
        JsonNode limited = optimize(loan + limit);
        assertThat(limited.at("/portfolios/0/binding")).hasSize(1);
        assertThat(limited.at("/portfolios/0/binding/0/limit").asText()).isEqualTo(name);
        assertThat(figure(limited, "binding/0/cost"))
                .isGreaterThan(0.005)
                .isCloseTo(
                        figure(optimize(loan + "--max-weight 20"), "objective") - figure(limited, "objective"),
                        within(1e-10));
    }

    @Test
    void aFractionOfLessThanKellysBetIsSaidToBeOne() throws IOException {
        String half = "--assets SYN_ENERGY --borrow 0 --fraction 0.5 --model coupled ";
        assertThat(optimize(half + "--p 1").get("warnings").toString())
                .contains("fraction of a capped bet", "--leverage");
        assertThat(optimize(half + "--p 1 --leverage 3").get("warnings").toString())
                .contains("fraction of a capped bet");
        JsonNode free = optimize(half + "--p 1 --leverage 20");
        assertThat(free.get("warnings").toString()).doesNotContain("fraction of");
        assertThat(figure(free, "weights/SYN_ENERGY")).isCloseTo(2.302, within(1e-3));
        for (String options : List.of(half + "--p 0.2,0.5 --leverage 20", "--p 0.2,0.5")) {
            Kelly said = run("optimize " + SAMPLE + " " + options).succeeded();
            assertThat(said.out() + said.err()).containsOnlyOnce("--model coupled --p 1");
        }
    }

    @Test
    void aFractionThatTradesNothingPaysNothing() throws IOException {
        JsonNode answer = optimize(
                KELLY + "--assets SYN_ENERGY --cash 0 --fraction 0.5 --cost 0.01 --current",
                file("now.csv", "SYN_ENERGY,0.5"));
        assertThat(figure(answer, "objective")).isCloseTo(figure(answer, "growth"), within(1e-12));
    }

    @Test
    void sideFilesAreReadAsMeantOrRefused() throws IOException {
        run(
                        "optimize " + SAMPLE + " --bounds Growth=0:0.1 --groups",
                        file("g.csv", "SYN_ENERGY,Growth~SYN_TECH,growth~SYN_BANK,GROWTH"))
                .refused("\"GROWTH\", \"Growth\", \"growth\"");
        JsonNode shares = optimize(KELLY + "--current", file("a.csv", "SYN_ENERGY,0.5~SYN_TECH,0.3~SYN_RETAIL,0.2"));
        assertThat(optimize(
                        KELLY + "--current",
                        file("b.csv", "asset,weight~SYN_ENERGY,50~SYN_TECH,30~SYN_RETAIL,20~Total,100")))
                .isEqualTo(shares);
        run("optimize " + SAMPLE + " --current", file("c.csv", "Symbol,Quantity~SYN_ENERGY,60~SYN_TECH,40"))
                .refused("\"Quantity\" holds share counts");
        run("optimize " + SAMPLE + " --current", file("d.csv", "SYN_ENERGY,120~SYN_TECH,45"))
                .refused("add up to 165", "share counts");
    }

    @ParameterizedTest
    @CsvSource({
        "--risk cvar --level 0.05, --level 0.95 is probably meant",
        "--max-holdings 2 --bounds SYN_RETAIL=0.1:1, only if its asset is held"
    })
    void likelySlipsGetAWarning(String options, String warning) throws IOException {
        assertThat(optimize(KELLY + options).get("warnings").toString()).contains(warning);
    }

    @ParameterizedTest
    @CsvSource({
        "--max-turnover, 0.1, '', --current gives",
        "--max-volatility, 0.001, '', a period",
        "--max-turnover, 0, 'SYN_BOND,0.5002~SYN_GOLD,0.5', sum to 1.0002"
    })
    void anImpossibleLimitIsToldItsLeastValue(String option, double value, String current, String cause)
            throws IOException {
        String command =
                "optimize " + SAMPLE + KELLY + (current.isEmpty() ? "" : "--current " + file("now.csv", current));
        Kelly refusal = run(command, option, value);
        refusal.refused(cause);
        assertThat(refusal.err()).doesNotContain("Without --cash");
        double least = Double.parseDouble(refusal.err().replaceAll("(?s).*can be met is \\w+ ([\\d.E-]*\\d).*", "$1"));
        run(command, option, least).succeeded();
        run(command, option, 0.99 * least).refused("can be met");
    }

    @Test
    void aBacktestTradesTowardsLimitsThatDriftHasBroken() throws IOException {
        Path out = folder.resolve("out");
        Kelly said = run("backtest " + SAMPLE + KELLY + "--max-weight 0.25 --max-turnover 0.02 --out", out)
                .succeeded();
        assertThat(said.err()).containsPattern("in \\d+ of 91 windows: the limits could not all be met");
        assertThat(Csv.read(out.resolve("performance.csv")).numbers("failed_windows"))
                .containsOnly(0);
    }

    @Test
    void failedWindowsHaveDatesAndLeaveNoVerdict() throws IOException {
        Path out = folder.resolve("out");
        Kelly said = run("backtest " + SAMPLE + KELLY + "--max-volatility 0.0058 --out", out);
        Csv windows = Csv.read(out.resolve("windows.csv"));
        assertThat(windows.whereText("error", error -> !error.isEmpty()).rows()).hasSizeGreaterThan(10);
        assertThat(windows.texts("date"))
                .doesNotContain("")
                .doesNotHaveDuplicates()
                .isSorted();
        assertThat(said.out()).contains("no verdict on coupled").doesNotContain("significant", "could be chance");
    }

    @Test
    void aRuinedAccountHasNoSharpeRatio() throws IOException {
        Path data = file("r.csv", "A,B~" + "0.5,0.01~0.4,0~".repeat(10) + "-1,0~0.1,0~");
        run("backtest" + KELLY + "--values returns --window 4 --hold 1 --out", folder.resolve("out"), data)
                .succeeded();
        assertThat(Csv.read(folder.resolve("out/performance.csv"))
                        .where("final_wealth", wealth -> wealth == 0)
                        .texts("sharpe"))
                .containsExactly("");
    }

    @Test
    void aWholeShortIsAHundredPercent() {
        assertThat(run("optimize " + SAMPLE + KELLY + "--assets SYN_ENERGY,SYN_BOND --min-weight=-1 --max-weight 3")
                        .succeeded()
                        .out())
                .contains("-100% in SYN_BOND");
    }

    @Test
    void javasBenchmarkIsTheCommands() throws IOException {
        run("backtest " + SAMPLE + KELLY + "--cost 0.01 --hold 13 --cash 0.001 --out", folder.resolve("out"))
                .succeeded();
        Csv equal = Csv.read(folder.resolve("out/performance.csv")).where("model", "equal-weights");
        Performance own = Backtest.usual()
                .equalWeights(
                        Optimizer.of(Model.COUPLED, 1).cost(0.01).hold(13).cash(0.001),
                        MarketData.read(Path.of(SAMPLE)));
        assertThat(own.growth()).isEqualTo(equal.number("growth"));
        assertThat(own.sharpe()).isEqualTo(equal.number("sharpe"));
    }

    /** The mean return, times a factor. It fails if that is negative. */
    private record Scaled(double factor) implements ModelProvider {
        @Override
        public String name() {
            return "scaled";
        }

        @Override
        public String description() {
            return "a multiple of the mean";
        }

        @Override
        public ReturnFunction on(AssetReturns market) {
            if (factor < 0) {
                throw new ArithmeticException("a negative factor");
            }
            return weights -> factor
                    * IntStream.range(0, weights.length)
                            .mapToDouble(j -> weights[j] * market.mean(j))
                            .sum();
        }
    }

    @Test
    void anotherObjectOfOneClassGetsNoStaleResults() throws IOException {
        Path out = folder.resolve("out");
        List<Double> objectives = new ArrayList<>();
        for (double factor : new double[] {1, 2, 1}) {
            Experiment.suite("scaled")
                    .set("runs", 1)
                    .problem(MarketData.read(Path.of(SAMPLE)), Optimizer.of(new Scaled(factor), 1))
                    .solver("exact")
                    .run(out, (done, total) -> objectives.size() < 2 || total == 0);
            objectives.add(Csv.read(out.resolve("problems.csv")).number("objective"));
        }
        assertThat(objectives.get(1)).isCloseTo(2 * objectives.get(0), within(1e-9));
        assertThat(objectives.get(2)).isEqualTo(objectives.get(0));
    }

    @Test
    void aFailureInsideTheLibraryKeepsItsCause() {
        assertThatThrownBy(
                        () -> Backtest.usual().run(Optimizer.of(new Scaled(-1), 1), MarketData.read(Path.of(SAMPLE))))
                .isNotInstanceOf(IllegalArgumentException.class)
                .hasRootCauseInstanceOf(ArithmeticException.class);
    }

    @Test
    void aJarThatIsPackedAgainGivesTheSameRuns() throws IOException {
        Path jar = Fixtures.plugin(folder, SolverProvider.class, OvernightTest.Failing.class);
        Path suite = file(
                "s.toml",
                "kind = 'suite'~runs = 1~[[problem]]~market = 'peterson'~model ="
                        + " 'decoupled'~[[solver]]~strategy = 'failing'");
        Kelly.run("run", suite, "--plugin", jar, "--out", folder.resolve("first"));
        try (FileSystem zip = FileSystems.newFileSystem(jar)) {
            Files.writeString(zip.getPath("META-INF/MANIFEST.MF"), "Created-By: another tool\n");
        }
        Kelly.run("run", suite, "--plugin", jar, "--out", folder.resolve("second"));
        assertThat(folder.resolve("second/runs.csv"))
                .hasSameBinaryContentAs(folder.resolve("first/runs.csv"))
                .content()
                .contains("gave up at");
    }

    /** Evaluates one random portfolio. */
    public static final class Guess implements SolverProvider {
        @Override
        public String name() {
            return "guess";
        }

        @Override
        public String description() {
            return "one guess";
        }

        @Override
        public void solve(Search search, Map<String, Double> parameters) {
            search.evaluate(search.sample(1));
        }
    }

    @Test
    void aFolderThatKnowsItsJarByItsBytesGoesOn() throws IOException {
        Path jar = Fixtures.plugin(folder, SolverProvider.class, Guess.class);
        String rest =
                "~kind = 'suite'~[[problem]]~market = 'peterson'~model = 'decoupled'~[[solver]]~strategy = 'guess'";
        Path out = folder.resolve("out");
        try (Plugins plugins = Plugins.load(List.of(jar), 1)) {
            JobSet released = Kind.jobsOf(
                    Definition.read(file("s.toml", "runs = 2" + rest)),
                    plugins.earlierCatalog().orElseThrow(),
                    warning -> {});
            new Runner(out, Monitor.SILENT).run(released, Shard.WHOLE, 1);
        }
        assertThat(run("run --out", out, "--plugin", jar, file("s.toml", "runs = 3" + rest))
                        .succeeded()
                        .err())
                .contains("4 jobs are in the journal already; 1 to run");
    }
}
