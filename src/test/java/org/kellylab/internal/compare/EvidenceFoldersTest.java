package org.kellylab.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kellylab.Csv;
import org.kellylab.Kelly;
import org.kellylab.Results;

/** The tables of a control, of diagnostics and of a grid, by each way that leads to a result folder. */
@Tag("slow")
class EvidenceFoldersTest {
    private static final String TERMS = "kind = 'suite'\nruns = 3\nbudget = 400\ntarget = 1e-8\ndiagnostics = true\n";
    private static final String CONTROL = "control = 'shade'\n";
    private static final String PROBLEMS =
            "[[problem]]\nmarket = { synthetic = 3 }\nmodel = 'decoupled'\np = [0.1, 0.5]\n";
    private static final String SHADE = "[[solver]]\nstrategy = 'shade'\n";
    private static final String GRID =
            "[[solver]]\nstrategy = 'jade'\nclass = 'variance'\npopulation = [8, 16]\ncrossover = ['bin', 'exp']\n";
    private static final List<String> FILES = List.of(
            "dynamics.csv",
            "versus.csv",
            "versus-totals.csv",
            "solvers.csv",
            "effects.csv",
            "versus.tex",
            "ranks.tex",
            "classes.tex",
            "summary.tex",
            "dynamics.svg",
            "effects.svg");

    @TempDir
    private static Path shelf;

    private static Path whole;
    private static Path shade;
    private static Path grid;
    private static String printed;

    @TempDir
    private Path folder;

    @BeforeAll
    static void runTheSuites() throws IOException {
        whole = shelf.resolve("whole");
        shade = shelf.resolve("shade");
        grid = shelf.resolve("grid");
        printed = run(whole, TERMS + CONTROL + PROBLEMS + SHADE + GRID);
        run(shade, TERMS + CONTROL + PROBLEMS + SHADE);
        run(grid, TERMS + PROBLEMS + GRID);
    }

    private static String run(Path out, String definition) throws IOException {
        return Kelly.run("run", Files.writeString(Path.of(out + ".toml"), definition), "--out", out)
                .succeeded()
                .out();
    }

    private static void isLikeTheWhole(Path out) {
        FILES.forEach(name -> assertThat(out.resolve(name)).hasSameBinaryContentAs(whole.resolve(name)));
    }

    @Test
    void onlyThePageHasSeconds() {
        assertThat(printed)
                .startsWith("On final gaps against the control shade")
                .contains("AOCC", "Wins")
                .doesNotContain("seconds");
        assertThat(whole.resolve("report.html"))
                .content()
                .contains("Expected seconds", "Against the control", "Which keys matter", "What the runs did");
    }

    @Test
    void aComparisonKeepsTheControlTheKeysAndTheSeries() {
        Kelly.run("compare", shade, grid, "--out", folder).succeeded();
        isLikeTheWhole(folder);
    }

    @Test
    void aComparisonTakesAnotherControl() throws IOException {
        Kelly.run("compare", shade, grid, "--control", "shad", "--out", folder).refused("did you mean \"shade\"");
        String control = Csv.read(grid.resolve("solvers.csv")).text("solver");
        Results results = Results.compare(List.of(whole, grid), folder, control);
        assertThat(results.table("versus-totals"))
                .map(row -> row.text("solver"))
                .hasSize(4)
                .contains("shade")
                .doesNotContain(control);
        assertThat(folder.resolve("effects.csv")).hasSameBinaryContentAs(whole.resolve("effects.csv"));
        assertThat(results.summaries().get(0).aocc())
                .isCloseTo(
                        results.runs().stream()
                                        .limit(3)
                                        .mapToDouble(Results.Run::aocc)
                                        .sum()
                                / 3,
                        within(1e-12));
    }

    @Test
    void shardsGiveTheSameAndOneAloneSaysThatItIsUnfinished() {
        for (int part = 1; part <= 2; part++) {
            Kelly.run("run", whole + ".toml", "--shard", part + "/2", "--out", folder.resolve("part" + part))
                    .succeeded();
        }
        Kelly.run("merge", folder.resolve("part1"), folder.resolve("part2"), "--out", folder.resolve("all"))
                .succeeded();
        isLikeTheWhole(folder.resolve("all"));
        assertThat(Kelly.run("report", folder.resolve("part1")).out()).contains("The suite is unfinished");
    }

    @Test
    void tablesAloneAreRedrawnAndComparedWithoutSeconds() throws IOException {
        Path sent = Files.createDirectory(folder.resolve("sent"));
        try (Stream<Path> files = Files.list(whole)) {
            for (Path file : files.filter(path -> path.toString().matches(".*\\.(csv|json)"))
                    .toList()) {
                Files.copy(file, sent.resolve(file.getFileName()));
            }
        }
        Kelly.run("report", sent).succeeded();
        isLikeTheWhole(sent);
        Path out = folder.resolve("out");
        Kelly.run("compare", sent, grid, "--out", out).succeeded();
        assertThat(out.resolve("versus.csv")).hasSameBinaryContentAs(whole.resolve("versus.csv"));
        assertThat(out.resolve("report.html")).content().doesNotContain("Expected seconds");
    }

    @Test
    void runsOfAnEarlierReleaseHaveNoAreaButCanBeTested() throws IOException {
        Kelly.run("compare", "src/test/resources/released/format-2/suite", grid, "--control", "jade", "--out", folder)
                .succeeded();
        Csv summary = Csv.read(folder.resolve("summary.csv"));
        assertThat(summary.where("solver", "jade").texts("aocc")).containsOnly("");
        assertThat(summary.whereText("solver", name -> name.startsWith("jade ")).texts("aocc"))
                .doesNotContain("");
        assertThat(Csv.read(folder.resolve("versus-totals.csv")).rows()).hasSizeGreaterThan(3);
        assertThat(folder.resolve("report.html")).content().containsOnlyOnce("a release before 1.4");
    }
}
