package org.kellylab.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kellylab.Csv;
import org.kellylab.Kelly;
import org.kellylab.internal.numeric.Vectors;

class RunCommandTest {
    private static final String SUITE = """
            kind = "suite"
            runs = 5
            budget = 3000
            target = 1e-8

            [[problem]]
            market = "peterson"
            model = ["mean-variance", "decoupled"]
            p = [0.1, 0.9]
            min_weight = 0.05
            max_weight = 0.95

            [[solver]]
            strategy = "rand/1/bin"
            population = 24
            f = [0.5, 0.8]
            """;

    @TempDir
    private Path folder;

    private Kelly run(String definition, Object... options) throws IOException {
        Path file = Files.writeString(folder.resolve("suite.toml"), definition);
        return Kelly.run(Stream.concat(Stream.of("run", file, "--out", folder.resolve("out")), Arrays.stream(options))
                .toArray());
    }

    private Csv table(String name) throws IOException {
        return Csv.read(folder.resolve("out/" + name + ".csv"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            budget = 3000      | budgit = 3000         | line 3  | did you mean "budget"?
            kind =             | knid =                | line 1  | did you mean "kind"?
            "suite"            | "suit"                | line 1  | did you mean "suite"?
            [0.1, 0.9]         | [0.1, 1.5]            | line 9  | p is 1.5; expected a number from 0 to 1
            [0.1, 0.9]         | [0.1, nan]            | line 9  | p is NaN
            [0.1, 0.9]         | []                    | line 9  | empty list
            [0.1, 0.9]         | [0.1, 0.1]            | line 9  | twice
            min_weight = 0.05  | min_weight = 0.4      | line 10 | 10 x 0.4 > 1
            max_weight = 0.95  | max_weight = 0.08     | line 11 | 10 x 0.08 < 1
            max_weight = 0.95  | bounds.X11 = [0, 1]   | line 11 | unknown asset "X11"
            max_weight = 0.95  | law = "empirical"     | line 11 | needs a history
            "decoupled"        | "decupled"            | line 8  | did you mean "decoupled"?
            "peterson"         | "prices.csv"          | line 7  | no market or file "prices.csv"
            "peterson"         | { synthetic = 5000 }  | line 7  | from 1 to 2000
            "rand/1/bin"       | "rand/1/bim"          | line 14 | did you mean "rand/1/bin"?
            "rand/1/bin"       | "jade"                | line 16 | jade has no parameter "f"
            population = 24    | population = 3        | line 15 | from 4 to 20000
            population = 24    | populaton = 24        | line 15 | did you mean "population"?
            runs = 5           | runs = "5"            | line 2  | expected a number
            runs = 5           | runs = 9_000_000      | line 2  | the limits are
            runs = 5           | runs = = 5            | line 2  | not TOML
            """)
    void aFaultyDefinitionIsRefusedWithItsLineAndTouchesNothing(String right, String wrong, String line, String cause)
            throws IOException {
        run(SUITE.replace(right, wrong)).refused("suite.toml, " + line + ":", cause);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void theSummaryFollowsFromTheRuns() throws IOException {
        assertThat(run(SUITE).succeeded().out()).contains("report.html");
        assertThat(table("runs").columns())
                .startsWith("problem,model,p,solver,run,evaluations,objective,gap,stop".split(","));
        assertThat(table("summary").columns())
                .startsWith("problem,model,p,solver,success_rate,ert,median_gap".split(","));
        Map<List<String>, Csv> runs = table("runs").groups("model", "p", "solver");
        assertThat(runs).hasSize(8);
        table("summary").groups("model", "p", "solver").forEach((key, summary) -> {
            Csv own = runs.get(key);
            double successes = own.where("gap", gap -> gap <= 1e-8).rows().size();
            assertThat(own.where("stop", "target").rows()).hasSize((int) successes);
            assertThat(summary.number("success_rate")).isEqualTo(successes / 5);
            assertThat(summary.number("ert")).isEqualTo(Vectors.sum(own.numbers("evaluations")) / successes);
            assertThat(summary.number("median_gap"))
                    .isEqualTo(Arrays.stream(own.numbers("gap")).sorted().toArray()[2]);
        });
        assertThat(Vectors.sum(table("ranks").numbers("mean_rank"))).isEqualTo(3);
        table("ecdf")
                .groups("solver")
                .values()
                .forEach(curve -> assertThat(curve.numbers("fraction")).isSorted());
    }

    @Test
    void addingRunsOrSolversRunsOnlyTheNewJobsAndKeepsTheOldRows() throws IOException {
        run(SUITE).succeeded();
        List<List<String>> before = table("runs").rows();
        String more = SUITE.replace("runs = 5", "runs = 6") + "[[solver]]\nstrategy = \"de\"\n";
        assertThat(run(more, "--dry-run").succeeded().out()).contains("77 jobs, 32 to run", "Estimated time");
        assertThat(run(more).succeeded().err()).contains("45 jobs are in the journal already; 32 to run");
        assertThat(table("runs").rows()).hasSize(72).containsAll(before);
    }

    @Test
    void changedDataIsNeverAnsweredFromTheJournal() throws IOException {
        String definition = SUITE.replace("\"peterson\"", "\"moments.csv\"");
        Files.writeString(folder.resolve("moments.csv"), "asset,mean,A,B\nA,0.1,0.04,0\nB,0.2,0,0.09\n");
        run(definition).succeeded();
        double before = table("runs").number("objective");
        Files.writeString(folder.resolve("moments.csv"), "asset,mean,A,B\nA,0.15,0.04,0\nB,0.2,0,0.09\n");
        assertThat(run(definition).succeeded().err()).contains("belong to another definition, data or release");
        assertThat(table("runs").number("objective")).isGreaterThan(before);
    }

    @Test
    void aFileSavedOnWindowsGivesTheSamePlan() throws IOException {
        run(SUITE).succeeded();
        for (String encoding : List.of("UTF-8", "UTF-16LE")) {
            Path file = Files.write(
                    folder.resolve("suite.toml"), ("\uFEFF" + SUITE.replace("\n", "\r\n")).getBytes(encoding));
            assertThat(Kelly.run("run", file, "--out", folder.resolve("out"), "--dry-run")
                            .succeeded()
                            .out())
                    .contains("45 jobs, 0 to run");
        }
    }

    @Test
    void anUnfinishedSuiteIsReportedAsSuch() throws IOException {
        run(SUITE, "--shard", "2/7").succeeded();
        assertThat(Kelly.run("report", folder.resolve("out")).succeeded().err()).contains("Unfinished: 7 of 45");
        assertThat(folder.resolve("out/report.html")).content().contains("Unfinished");
    }

    @Test
    void aTimeStopIsMarkedAsNotRepeatable() throws IOException {
        assertThat(run("seconds = 1e-6\n" + SUITE).succeeded().err()).contains("Not repeatable");
        assertThat(table("runs").texts("stop")).containsOnly("time");
    }

    @Test
    void usersTextStaysText() throws Exception {
        String name = "=1+1 <script>&_%";
        run(SUITE.replace("model =", "name = '" + name + "'\nmodel =") + "name = '../" + name + "'\n")
                .succeeded();
        assertThat(folder.resolve("out/runs.csv")).content().contains("\n'" + name + ",");
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("&lt;script&gt;")
                .doesNotContain("<script>");
        assertThat(folder.resolve("out/summary.tex")).content().contains("\\textless{}script\\textgreater{}\\&\\_\\%");
        DocumentBuilderFactory xml = DocumentBuilderFactory.newInstance();
        xml.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        assertThat(xml.newDocumentBuilder()
                        .parse(folder.resolve("out/convergence.svg").toFile())
                        .getElementsByTagName("script")
                        .getLength())
                .isZero();
        Kelly.run("report", folder.resolve("out"), "--iohanalyzer", folder.resolve("ioh"))
                .succeeded();
        assertThat(folder.resolve("ioh").toFile().list()).hasSize(2).allMatch(part -> part.matches("[\\w.-]+"));
    }

    @Test
    void theExportForIohAnalyzerHasEveryRunToItsLastEvaluation() throws IOException {
        run(SUITE).succeeded();
        Kelly.run("report", folder.resolve("out"), "--iohanalyzer", folder.resolve("ioh"))
                .succeeded();
        Path solver = folder.resolve("ioh/1-rand_1_bin_population_24_f_0.5");
        JsonNode scenario = new ObjectMapper()
                .readTree(solver.resolve("IOHprofiler_f1_peterson-mean-variance-0.1.json")
                        .toFile())
                .at("/scenarios/0");
        String[] traces =
                Files.readString(solver.resolve(scenario.get("path").asText())).split("evaluations raw_y\n");
        assertThat(traces).hasSize(6);
        for (int run = 0; run < 5; run++) {
            String spent = table("runs").texts("evaluations").get(run);
            assertThat(scenario.at("/runs/" + run + "/evals").asText()).isEqualTo(spent);
            assertThat(scenario.at("/runs/" + run + "/best/x")).hasSize(10);
            assertThat(traces[run + 1]).matches("(?s)1 1.0+e\\+03\n24 \\d\\.\\d+e[-+]\\d+\n.*" + spent + " \\S+\n");
        }
    }

    @Test
    void onlyItsOwnFilesAreReplacedOrRemoved() throws IOException {
        Path mine =
                Files.writeString(Files.createDirectories(folder.resolve("out")).resolve("summary.csv"), "mine");
        run(SUITE).refused("summary.csv would be replaced");
        Path moved = Files.move(mine, mine.resolveSibling("notes.csv"));
        assertThat(run(SUITE).succeeded().err()).contains("0 to run");
        Kelly.run("optimize", "examples/synthetic-prices.csv", "--model", "coupled", "--out", folder.resolve("out"))
                .succeeded();
        assertThat(folder.resolve("out").toFile().list())
                .contains("frontier.csv")
                .doesNotContain("runs.csv", "ecdf.png");
        assertThat(moved).hasContent("mine");
    }

    @Test
    void shardsWithAnotherTradingCostAreForeign() throws IOException {
        for (int shard = 1; shard <= 2; shard++) {
            String definition =
                    "kind = 'backtest'\nmarket = 'examples/synthetic-prices.csv'\nhold = 200\ncost = 0.00" + shard;
            Kelly.run(
                            "run",
                            Files.writeString(folder.resolve("b.toml"), definition),
                            "--shard",
                            shard + "/2",
                            "--out",
                            folder.resolve("s" + shard))
                    .succeeded();
        }
        Kelly.run("merge", folder.resolve("s1"), folder.resolve("s2"), "--out", folder.resolve("out"))
                .refused("foreign");
    }

    @Test
    void badOptionsAreRefused() throws IOException {
        run(SUITE, "--shard", "4/3").refused("1 <= I <= N");
        run(SUITE, "--threads", "0").refused("--threads");
        run(SUITE, "--plugin", "none.jar").refused("none.jar", "no such file");
        Kelly.run("report", folder).refused("manifest.json");
        Kelly.run("optimise").refused("optimize");
    }

    @Test
    void submitQuotesEveryPath() throws IOException {
        Path file = Files.writeString(folder.resolve("it's $(a) suite.toml"), SUITE);
        String scripts = Kelly.run(
                        "submit", file, "--out", folder.resolve("50% out"), "--shards", 3, "--time", "5", "--dry-run")
                .succeeded()
                .out();
        assertThat(scripts)
                .contains(
                        "it'\\''s $(a) suite.toml'",
                        "--array=1-3",
                        "--time=5",
                        "50%% out/slurm/shard-%a.log",
                        "afterany");
        assertThat(folder.resolve("50% out")).doesNotExist();
    }
}
