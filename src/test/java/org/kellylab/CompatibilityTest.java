package org.kellylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Result folders as each released format wrote them, and the names that were released. None is regenerated. */
class CompatibilityTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");

    @TempDir
    private Path folder;

    static List<Path> folders() throws IOException {
        try (Stream<Path> all = Files.walk(RELEASED, 2)) {
            return all.filter(path -> Files.exists(path.resolve("manifest.json")))
                    .sorted()
                    .toList();
        }
    }

    /** Every table that was kept comes back from the journal alone, with its rows and at least its columns. */
    @ParameterizedTest
    @MethodSource("folders")
    void opensWhole(Path released) throws IOException {
        copyJournal(released);
        assertThat(Kelly.run("report", folder).succeeded().err()).doesNotContain("Unfinished", "damaged", "failed");
        String[] tables = released.toFile().list((parent, name) -> name.endsWith(".csv"));
        assertThat(tables).isNotEmpty();
        for (String name : tables) {
            Csv old = Csv.read(released.resolve(name));
            assertThat(Csv.read(folder.resolve(name)).select(old.columns().toArray(String[]::new)))
                    .isEqualTo(old);
        }
    }

    private static Stream<String[]> promised(String kind) throws IOException {
        return Files.readAllLines(RELEASED.resolve("names.txt")).stream()
                .map(line -> line.split(" "))
                .filter(words -> words[0].equals(kind));
    }

    @Test
    void everyReleasedFlagIsStillThere() throws IOException {
        assertThat(promised("flags"))
                .hasSizeGreaterThan(8)
                .allSatisfy(words -> assertThat(
                                Kelly.run(words[1], "--help").succeeded().out().split("[\\s=,\\[\\]]+"))
                        .contains(Arrays.copyOfRange(words, 2, words.length)));
    }

    /** Keys are checked in order, so the refusal of a later one shows that the first is known. */
    @Test
    void everyReleasedKeyIsStillThere() throws IOException {
        Map<String, String> starts = Map.of("problem", "kind = 'suite'\n[[solver]]\nstrategy = 'de'\n[[problem]]\n");
        for (String[] words : promised("keys").toList()) {
            for (String key : Arrays.copyOfRange(words, 2, words.length)) {
                String start = starts.getOrDefault(words[1], "kind = '" + words[1] + "'\n");
                Path file = Files.writeString(
                        folder.resolve("keys.toml"),
                        start + key + " = " + (key.equals("name") ? "'a'" : 1) + "\nsenseless = 1\n");
                Kelly.run("run", file, "--dry-run").refused("unknown key \"senseless\"");
            }
        }
    }

    @Test
    void everyReleasedSolverStillTakesItsParameters() throws IOException {
        String listing = Kelly.run("strategies").succeeded().out().replace("\n   ", " ");
        assertThat(promised("solver"))
                .hasSizeGreaterThan(24)
                .allSatisfy(words -> assertThat(listing.lines()
                                .filter(line -> line.startsWith(words[1] + " "))
                                .findFirst()
                                .orElse(""))
                        .contains(Stream.concat(
                                        Stream.of(words[1]),
                                        Arrays.stream(words).skip(2).map(name -> " " + name + "="))
                                .toList()));
    }

    /** The plan of a folder that is run again is today's, so this checks the columns that new runs get. */
    @ParameterizedTest
    @ValueSource(strings = {"suite", "paper", "cost", "backtest", "optimize"})
    void everyReleasedColumnIsStillThereInItsPlace(String kind) throws IOException {
        Map<String, String> definitions = Map.of(
                "suite",
                        "runs = 1\nbudget = 9\ncontrol = 'de'\ndiagnostics = true\n"
                                + "[[problem]]\nmarket = 'peterson'\nmodel ="
                                + " ['decoupled', 'mean-variance']\np = [0, 0.5, 1]\n[[solver]]\nstrategy = 'de'\n"
                                + "[[solver]]\nstrategy = 'jade'\npopulation = [6, 8]",
                "paper", "runs = 1\np = 0.5\nscenarios = 64\nsamples = 1000\n[paper_de]\nchain = 1\npatience = 1",
                "cost", "sizes = 2\npoints = 16\nperiods = 4\nseconds = 0.001\nvolatility = 1\ncorrelation = 0",
                "backtest", "market = 'examples/synthetic-prices.csv'\nhold = 500\nwindow = 510");
        Path out = folder.resolve("out");
        (kind.equals("optimize")
                        ? Kelly.run("optimize", "examples/synthetic-prices.csv", "--model", "coupled", "--out", out)
                        : Kelly.run(
                                "run",
                                Files.writeString(
                                        folder.resolve("a.toml"), "kind = '" + kind + "'\n" + definitions.get(kind)),
                                "--out",
                                out))
                .succeeded();
        assertThat(promised("columns").filter(words -> words[1].equals(kind)))
                .isNotEmpty()
                .allSatisfy(words ->
                        assertThat(Csv.read(out.resolve(words[2])).columns()).startsWith(words[3].split(",")));
    }

    /** The first release answered this suite with 0.16 in the ruinous asset. The other optimum stands. */
    @Test
    void aJournalAnswersOnlyWhatNoCorrectionTouched() throws IOException {
        Path released = RELEASED.resolve("format-1/ruin");
        copyJournal(released);
        assertThat(Csv.read(released.resolve("runs.csv")).number("objective")).isGreaterThan(0.1);
        assertThat(Kelly.run("run", RELEASED.resolve("ruin.toml"), "--out", folder)
                        .succeeded()
                        .err())
                .contains("3 jobs are in the journal already; 3 to run");
        assertThat(Csv.read(folder.resolve("runs.csv")).number("objective")).isCloseTo(0.0015, within(1e-5));
    }

    /** Release 1.1.0 drew other donors. Two asset lists, two optima and two exact runs still stand. */
    @Test
    void onlyEvolutionRunsAgainAfterItsRevision() throws IOException {
        Path released = RELEASED.resolve("format-2/evolution");
        copyJournal(released);
        assertThat(Kelly.run("run", RELEASED.resolve("evolution.toml"), "--out", folder)
                        .succeeded()
                        .err())
                .contains("6 jobs are in the journal already; 4 to run");
        assertThat(Csv.read(folder.resolve("problems.csv"))).isEqualTo(Csv.read(released.resolve("problems.csv")));
        assertThat(Csv.read(folder.resolve("runs.csv"))).isNotEqualTo(Csv.read(released.resolve("runs.csv")));
    }

    private void copyJournal(Path released) throws IOException {
        Files.createDirectories(folder.resolve("journal"));
        for (String file : List.of("manifest.json", "journal/plan.json", "journal/jobs.bin")) {
            Files.copy(released.resolve(file), folder.resolve(file));
        }
    }
}
