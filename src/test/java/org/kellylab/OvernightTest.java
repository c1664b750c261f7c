package org.kellylab;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kellylab.strategy.Search;
import org.kellylab.strategy.SolverProvider;

/** A suite that is stopped, watched and resumed. */
class OvernightTest {
    private static final String PROBLEMS =
            "[[problem]]\nmarket = { synthetic = 6, seed = [1, 2, 3] }\nmodel = 'decoupled'\n";
    private static final String SOLVERS = "[[solver]]\nstrategy = ['jade', 'random-search']\n";

    @TempDir
    private Path folder;

    private Path suite(int runs, long budget) throws IOException {
        return Files.writeString(
                folder.resolve("suite.toml"),
                "kind = 'suite'\nruns = " + runs + "\nbudget = " + budget + "\n" + PROBLEMS + SOLVERS);
    }

    private static JsonNode status(Object... folders) throws IOException {
        return Kelly.run(Stream.concat(Stream.of("status", "--json"), Stream.of(folders))
                        .toArray())
                .json();
    }

    /** What a kill leaves: the journal's first records. */
    private static void keepRecords(Path out, int count) throws IOException {
        Path journal = out.resolve("journal/jobs.bin");
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(journal));
        int end = 16;
        for (int record = 0; record < count; record++) {
            end += 32 + bytes.getInt(end + 4);
        }
        Files.write(journal, Arrays.copyOf(bytes.array(), end));
    }

    @Test
    void aStoppedSuiteIsTheSmallerSuiteOfItsWholeRounds() throws IOException {
        Path small = folder.resolve("small");
        Path out = folder.resolve("out");
        Kelly.run("run", suite(2, 500), "--out", small).succeeded();
        Kelly.run("run", suite(5, 500), "--out", out, "--threads", 1).succeeded();
        byte[] whole = Files.readAllBytes(out.resolve("runs.csv"));
        // Three lists of assets, three optima, two rounds of six runs, and half a round.
        keepRecords(out, 3 + 3 + 12 + 3);
        assertThat(Kelly.run("report", out).succeeded().out()).contains("2 whole rounds of the 5 planned");
        for (String table : List.of("summary", "ranks", "pairwise", "classes", "ecdf", "convergence")) {
            assertThat(out.resolve(table + ".csv")).hasSameBinaryContentAs(small.resolve(table + ".csv"));
        }
        JsonNode status = status(out);
        assertThat(status.get("state").asText()).isEqualTo("stopped");
        assertThat(Stream.of("jobs", "done", "failed", "left", "rounds")
                        .map(key -> status.get(key).asInt()))
                .containsExactly(36, 21, 0, 15, 2);
        Csv ranks = Csv.read(small.resolve("ranks.csv"));
        assertThat(status.at("/leaders/0/solver").asText()).isEqualTo(ranks.text("solver"));
        assertThat(status.at("/leaders/0/mean_rank").asDouble()).isEqualTo(ranks.number("mean_rank"));

        Kelly.run("run", suite(5, 500), "--out", out).succeeded();
        assertThat(out.resolve("runs.csv")).hasBinaryContent(whole);
        assertThat(status(out).get("state").asText()).isEqualTo("finished");
    }

    @Test
    void beforeAWholeRoundOnlyTheProblemsThatAllHaveRunCount() throws IOException {
        Path out = folder.resolve("out");
        Kelly.run("run", suite(5, 500), "--out", out, "--threads", 1).succeeded();
        keepRecords(out, 3 + 3 + 3);
        assertThat(Kelly.run("report", out).succeeded().out())
                .contains("0 whole rounds", "the 1 problem where every solver");
        assertThat(Csv.read(out.resolve("summary.csv")).numbers("runs")).containsExactly(1, 1, 0, 0, 0, 0);
    }

    @Test
    void timeRunsOutInTheMiddleOfAJob() throws IOException {
        Path out = folder.resolve("out");
        Kelly stopped = Kelly.run("run", suite(3, 100_000_000_000L), "--out", out, "--for", "0.5s")
                .succeeded();
        assertThat(stopped.out()).contains("Time is up", "Run the same command to go on", "Report: ");
        assertThat(status(out).get("state").asText()).isEqualTo("stopped");
    }

    @Test
    void aRunThatIsGoingOnIsSeenAndCounted() throws IOException {
        Path out = folder.resolve("out");
        List<String> states = new ArrayList<>();
        ObjectMapper json = new ObjectMapper();
        Experiment.load(suite(3, 100_000_000_000L)).threads(1).run(out, (done, total) -> {
            try {
                boolean counted = json.readTree(out.resolve("manifest.json").toFile())
                                .at("/tally/done")
                                .asInt()
                        > 0;
                if (counted) {
                    states.add(status(out).get("state").asText());
                }
                return !counted;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        assertThat(states).isNotEmpty().containsOnly("running");
    }

    @Test
    void shardsAreCountedAloneOrTogetherAndMayBeMergedUnfinished() throws IOException {
        Path one = folder.resolve("all/shards/of-2/1");
        Path two = folder.resolve("all/shards/of-2/2");
        Kelly.run("run", suite(5, 500), "--out", one, "--shard", "1/2").succeeded();
        assertThat(status(one).get("state").asText()).isEqualTo("finished");
        assertThat(status(folder.resolve("all")).get("left").asInt())
                .isEqualTo(36 - status(one).get("done").asInt());
        Kelly.run("run", suite(5, 500), "--out", two, "--shard", "2/2", "--threads", 1)
                .succeeded();
        assertThat(status(one, two, one).get("done").asInt()).isEqualTo(36);
        keepRecords(two, 12);
        assertThat(status(one, two).get("rounds").asInt()).isEqualTo(3);
        Kelly.run("merge", one, two, "--out", folder.resolve("all")).refused("unfinished by 6 jobs", "--partial");
        assertThat(Kelly.run("merge", one, two, "--partial", "--out", folder.resolve("all"))
                        .succeeded()
                        .out())
                .contains("3 whole rounds");
        Kelly.run("merge", one, "--partial", "--out", folder.resolve("other")).refused("shard 2/2 is missing");
        Kelly.run("run", suite(4, 500), "--out", folder.resolve("foreign")).succeeded();
        Kelly.run("status", one, folder.resolve("foreign")).refused("foreign");
        Kelly.run("status", folder.resolve("nowhere")).refused("expected the result folder");
    }

    @Test
    void theIndexAgreesWithTheJournalAndIsPassedOverWhenItCannot() throws IOException {
        Path out = folder.resolve("out");
        Experiment.load(suite(900, 20)).run(out);
        Path index = out.resolve("journal/index.bin");
        JsonNode indexed = status(out);
        byte[] bytes = Files.readAllBytes(index);
        assertThat(indexed.get("done").asInt()).isEqualTo(5_406);
        bytes[bytes.length / 2] ^= 1;
        Files.write(index, bytes);
        assertThat(status(out)).isEqualTo(indexed);
        bytes[bytes.length / 2] ^= 1;
        Files.write(index, bytes);
        keepRecords(out, 100);
        assertThat(status(out).get("done").asInt()).isEqualTo(100);
    }

    @Test
    void failuresAreGroupedByTheirCause() throws IOException {
        Path out = folder.resolve("out");
        Experiment.suite("failing")
                .set("runs", 4)
                .problem(Map.of("market", "peterson", "model", "decoupled"))
                .plugin(new Failing())
                .solver("failing")
                .run(out);
        JsonNode status = status(out);
        assertThat(status.get("failed").asInt()).isEqualTo(4);
        assertThat(status.get("rounds").asInt()).isEqualTo(4);
        assertThat(status.get("causes")).hasSize(1);
        assertThat(Kelly.run("status", out).succeeded().out()).contains("is finished", "4 x ", "gave up at");
        assertThat(out.resolve("ranks.csv")).doesNotExist();
    }

    /** Fails with another number each time. */
    public static final class Failing implements SolverProvider {
        @Override
        public String name() {
            return "failing";
        }

        @Override
        public String description() {
            return "fails";
        }

        @Override
        public void solve(Search search, Map<String, Double> parameters) {
            throw new IllegalStateException("gave up at " + search.nextLong());
        }
    }

    @Test
    void aDryRunForeseesTheDiskSpace() throws IOException {
        Path out = folder.resolve("out");
        String said = Kelly.run("run", suite(300, 50), "--out", out, "--dry-run")
                .succeeded()
                .out();
        assertThat(out).doesNotExist();
        Kelly.run("run", suite(300, 50), "--out", out).succeeded();
        try (Stream<Path> files = Files.walk(out)) {
            double megabytes = files.filter(Files::isRegularFile)
                            .mapToLong(file -> file.toFile().length())
                            .sum()
                    / 1e6;
            assertThat(Double.parseDouble(said.replaceAll("(?s).*disk space: about (\\S+) MB.*", "$1")))
                    .isBetween(megabytes / 2, megabytes * 2);
        }
    }

    @Test
    void anIncludedFileCountsAsIfItWerePasted() throws IOException {
        Files.createDirectory(folder.resolve("parts"));
        Files.writeString(folder.resolve("parts/solvers.toml"), "runs = 9\nbudget = 300\n" + SOLVERS);
        Path whole = Files.writeString(
                folder.resolve("whole.toml"), "kind = 'suite'\nruns = 2\ninclude = 'parts/solvers.toml'\n" + PROBLEMS);
        Kelly.run("run", whole, "--out", folder.resolve("included")).succeeded();
        Kelly.run("run", suite(2, 300), "--out", folder.resolve("pasted")).succeeded();
        assertThat(folder.resolve("included/runs.csv")).hasSameBinaryContentAs(folder.resolve("pasted/runs.csv"));
        Files.writeString(folder.resolve("parts/solvers.toml"), "[[solver]]\nstrategy = 'jadee'\n");
        Kelly.run("run", whole, "--dry-run").refused("solvers.toml, line 2", "jadee");
        Files.writeString(folder.resolve("parts/solvers.toml"), "[\"\\a\"]\n");
        Kelly.run("run", whole, "--dry-run").refused("solvers.toml");
        Files.writeString(folder.resolve("parts/solvers.toml"), "include = '../whole.toml'\n");
        Kelly.run("run", whole, "--dry-run").refused("expected each file once");
        Files.delete(folder.resolve("parts/solvers.toml"));
        Kelly.run("run", whole, "--dry-run").refused("whole.toml, line 3", "solvers.toml");
    }

    @Test
    void aLargePopulationHasAGapAtEveryFixedBudgetAndLongValuesOfPAreShortened() throws IOException {
        Path out = folder.resolve("out");
        Kelly.run(
                        "run",
                        Files.writeString(
                                folder.resolve("a.toml"),
                                "kind = 'suite'\nruns = 1\nbudget = 1300\n[[problem]]\nmarket ="
                                        + " 'peterson'\nmodel = 'decoupled'\np = ["
                                        + 3.0 / 49 + ", " + 3.001 / 49
                                        + "]\n[[solver]]\nstrategy = 'rand/1/bin'\npopulation = [13, 200]\n"),
                        "--out",
                        out)
                .succeeded();
        double[] gaps = Csv.read(out.resolve("fixed-budget.csv"))
                .where("solver", "rand/1/bin population=200")
                .numbers("typical_gap");
        assertThat(gaps[0]).isFinite().isGreaterThanOrEqualTo(gaps[1]).isGreaterThan(gaps[2]);
        assertThat(Csv.read(out.resolve("first-generation.csv")).texts("solver"))
                .containsOnly("rand/1/bin population=200");
        assertThat(Arrays.stream(Csv.read(out.resolve("ecdf.csv")).numbers("evaluations_per_asset"))
                        .max())
                .hasValue(130);
        assertThat(Files.readString(out.resolve("convergence.svg"))).contains("P = 0.06122<", "P = 0.06124<");
    }
}
