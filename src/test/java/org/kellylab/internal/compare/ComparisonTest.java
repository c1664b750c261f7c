package org.kellylab.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kellylab.internal.table.Columns.SOLVER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.Csv;
import org.kellylab.Kelly;
import org.kellylab.Results;
import org.kellylab.internal.definition.Definition;
import org.kellylab.internal.harness.ResultFolder;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.harness.job.Monitor;
import org.kellylab.internal.harness.job.Shard;
import org.kellylab.internal.kind.suite.analysis.SuiteAnalysis;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.run.Kind;
import org.kellylab.internal.support.BadInputException;

/** The right answer is that of one suite which ran all of the solvers. */
@Tag("slow")
class ComparisonTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");
    private static final String TERMS = "kind = 'suite'\nruns = 3\nbudget = 400\ntarget = 1e-8\n";

    /** Those of the released suites. */
    private static final String PROBLEMS =
            "[[problem]]\nmarket = { synthetic = 3 }\nmodel = 'decoupled'\np = [0.1, 0.5]\n";

    private static final List<String> TABLES = List.of(
            "assets",
            "problems",
            "runs",
            "traces",
            "weights",
            "summary",
            "convergence",
            "ecdf",
            "pairwise",
            "pairwise-best",
            "ranks",
            "rank-tests",
            "friedman",
            "classes",
            "fixed-budget",
            "errors");

    @TempDir
    private static Path shelf;

    /** Suites that several tests read. */
    private static Path first;

    private static Path second;
    private static Path together;

    @TempDir
    private Path folder;

    @BeforeAll
    static void runTheSuites() throws IOException {
        first = suite(shelf.resolve("first"), TERMS + PROBLEMS + solvers("de", "jade"));
        second = suite(shelf.resolve("second"), TERMS + PROBLEMS + solvers("cma-es") + newton());
        together = suite(shelf.resolve("together"), TERMS + PROBLEMS + solvers("de", "jade", "cma-es") + newton());
    }

    private static String solvers(String... strategies) {
        return "[[solver]]\nstrategy = ['" + String.join("', '", strategies) + "']\n";
    }

    private static String newton() {
        return solvers("exact") + "name = 'newton'\n";
    }

    /** The inputs need no figures, which take most of the time. */
    private static Path suite(Path out, String definition) throws IOException {
        return write(out, jobs(definition), Shard.WHOLE);
    }

    private static JobSet jobs(String definition) {
        return Kind.jobsOf(Definition.parse(shelf.resolve("suite.toml"), definition), Catalog.BUILT_IN, warning -> {});
    }

    private static Path write(Path out, JobSet jobs, Shard shard) throws IOException {
        new ResultFolder(out)
                .run(
                        jobs,
                        shard,
                        1,
                        Monitor.SILENT,
                        (results, manifest, drafts) -> SuiteAnalysis.writeSuite(results, drafts));
        return out;
    }

    /** The second run of the last solver throws, on every problem. */
    private static Path failing(Path out, String definition) throws IOException {
        JobSet jobs = jobs(definition);
        List<JobGroup> groups = jobs.plan().groups();
        String last = groups.get(groups.size() - 1).label(SOLVER);
        List<JobSet.Work> work = IntStream.range(0, groups.size())
                .<JobSet.Work>mapToObj(group -> (number, earlier) -> {
                    if (number == 2 && groups.get(group).label(SOLVER).equals(last)) {
                        throw new BadInputException("=it broke, \"badly\"");
                    }
                    return jobs.work().get(group).compute(number, earlier);
                })
                .toList();
        return write(out, new JobSet(jobs.plan(), work, definition, jobs.data(), false), Shard.WHOLE);
    }

    private Path suite(String name, String definition) throws IOException {
        return suite(folder.resolve(name), definition);
    }

    private Path out() {
        return folder.resolve("out");
    }

    private Kelly compare(Path... folders) {
        return Kelly.run(Stream.of(Stream.of("compare"), Stream.of(folders), Stream.of("--out", out()))
                .flatMap(words -> words)
                .toArray());
    }

    /** Without the page, and with the warnings as its answer. */
    private String tabulate(Path... folders) throws IOException {
        return new Comparison(List.of(folders), Optional.empty())
                .into(
                        out(),
                        (joined, manifest) -> new ResultFolder(out())
                                .adopt(
                                        joined,
                                        manifest,
                                        Monitor.SILENT,
                                        (results, counted, drafts) -> SuiteAnalysis.writeComparison(results, drafts)))
                .settings()
                .getOrDefault("warnings", "");
    }

    private Csv table(String name) throws IOException {
        return Csv.read(out().resolve(name + ".csv"));
    }

    private void hasTheTablesOf(Path suite) {
        TABLES.stream()
                .map(name -> name + ".csv")
                .filter(name -> Files.exists(out().resolve(name)) || Files.exists(suite.resolve(name)))
                .forEach(name -> assertThat(out().resolve(name)).hasSameTextualContentAs(suite.resolve(name)));
    }

    /** A copy without the journal, as a colleague would send it. */
    private Path tablesOf(Path source) throws IOException {
        Path copy = Files.createDirectory(folder.resolve("sent-" + source.getFileName()));
        try (Stream<Path> files = Files.list(source)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.copy(file, copy.resolve(file.getFileName()));
            }
        }
        return copy;
    }

    private static Map<Path, String> contents(Path root) throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.toList()) {
                contents.put(
                        file,
                        Files.getLastModifiedTime(file)
                                + (Files.isDirectory(file) ? "" : Arrays.toString(Files.readAllBytes(file))));
            }
        }
        return contents;
    }

    @Test
    void twoFoldersGiveTheTablesOfOneSuiteAndStayAsTheyWere() throws IOException {
        Map<Path, String> before = contents(shelf);
        assertThat(compare(first, second).succeeded().err()).doesNotContain("warning");
        hasTheTablesOf(together);
        assertThat(contents(shelf)).isEqualTo(before);
        assertThat(table("sources").rows())
                .containsExactly(
                        List.of("de", "first", "de", "6"),
                        List.of("jade", "first", "jade", "6"),
                        List.of("cma-es", "second", "cma-es", "6"),
                        List.of("newton", "second", "newton", "6"));
        assertThat(table("times").where("solver", "de").numbers("total_s"))
                .containsExactly(Csv.read(first.resolve("times.csv"))
                        .where("solver", "de")
                        .numbers("total_s"));

        Files.delete(out().resolve("ranks.csv"));
        Kelly.run("report", out()).succeeded();
        hasTheTablesOf(together);
    }

    @Test
    void tablesServeInThePlaceOfAJournalAndFailedRunsStay() throws IOException {
        Path broken = failing(folder.resolve("broken"), TERMS + PROBLEMS + solvers("cma-es"));
        Path whole = failing(folder.resolve("whole"), TERMS + PROBLEMS + solvers("de", "jade", "cma-es"));
        tabulate(first, broken);
        hasTheTablesOf(whole);
        tabulate(tablesOf(first), tablesOf(broken));
        hasTheTablesOf(whole);
        assertThat(table("summary")
                        .where("solver", "cma-es")
                        .select("runs", "failed")
                        .rows())
                .containsExactly(List.of("3", "1"), List.of("3", "1"));
        assertThat(table("times").rows()).isEmpty();
    }

    @Test
    void aRunThatFailedOnceAndThenSucceededIsASuccessButNotForEver() throws IOException {
        Path broken = failing(folder.resolve("broken"), TERMS + PROBLEMS + solvers("de", "jade"));
        tabulate(broken, together);
        hasTheTablesOf(together);
        tabulate(broken, second);
        assertThat(table("errors").texts("solver")).containsExactly("jade", "jade");
        assertThat(out().resolve("earlier-1/runs.csv")).hasSameTextualContentAs(together.resolve("runs.csv"));
    }

    @Test
    void aComparisonCanBeComparedAgainAndRepeatedRunsCountOnce() throws IOException {
        Path earlier = folder.resolve("earlier");
        Path alias =
                suite("alias", TERMS.replace("runs = 3", "runs = 2") + PROBLEMS + solvers("jade") + "name = 'mine'");
        assertThat(Results.compare(List.of(first, alias), earlier).warnings())
                .containsExactly("runs that are given twice count once: \"mine\" of alias repeats \"jade\" of first.");
        tabulate(tablesOf(earlier), earlier, second, first);
        hasTheTablesOf(together);
    }

    @ParameterizedTest
    @CsvSource({"seed = 2, ''", "'', population = 20"})
    void oneLabelForOtherRunsBecomesTwoLabels(String above, String parameter) throws IOException {
        Path other =
                suite("new/first", TERMS + above + "\n" + PROBLEMS + solvers("jade") + "name = 'jade'\n" + parameter);
        assertThat(tabulate(first, other)).contains("one label stands for different runs");
        String old = "jade (" + shelf.getFileName() + "/first)";
        assertThat(table("ranks").texts("solver")).containsExactlyInAnyOrder("de", old, "jade (new/first)");
        assertThat(table("runs").where("solver", old).texts("objective"))
                .isEqualTo(Csv.read(first.resolve("runs.csv"))
                        .where("solver", "jade")
                        .texts("objective"));
        assertThat(table("runs").where("solver", "jade (new/first)").texts("objective"))
                .isEqualTo(Csv.read(other.resolve("runs.csv")).texts("objective"));
    }

    /** A cap of 0.999 leaves the optimum where it is, yet the solvers search another set. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void problemsAreKnownByContent(boolean withoutJournal) throws IOException {
        String problem = "[[problem]]\nmarket = { synthetic = 3 }\nmodel = 'decoupled'\n";
        Path other = suite(
                "other",
                TERMS + problem + "p = 0.1\nmax_weight = 0.999\n" + problem + "p = 0.5\nname = 'mine'\n" + problem
                        + "p = 0.5\nname = 'again'\n" + solvers("cma-es"));
        assertThat(compare(first, withoutJournal ? tablesOf(other) : other)
                        .succeeded()
                        .err())
                .contains(
                        "left out 1 problem of first",
                        "different problems by \"synthetic-3-1\" (decoupled, P = 0.1)",
                        "other is shown as \"synthetic-3-1\"");
        hasTheTablesOf(suite("whole", TERMS + problem + "p = 0.5\n" + solvers("de", "jade", "cma-es")));
        assertThat(out().resolve("report.html")).content().contains("eft out 1 problem of first");
    }

    @Test
    void aClassPoolsOnlyWhatEveryFolderPools() throws IOException {
        String problem = "[[problem]]\nmarket = { synthetic = 3 }\nmodel = 'decoupled'\n";
        tabulate(
                first,
                suite(
                        "other",
                        TERMS + problem + "p = 0.1\nclass = 'a'\n" + problem + "p = 0.5\nclass = 'b'\n"
                                + solvers("shade") + solvers("cma-es") + "class = 'a'"));
        assertThat(table("classes").where("class", "variance / a").texts("problems"))
                .containsExactly("1", "1", "1", "1");
        assertThat(table("classes").where("class", "variance / b").texts("solver"))
                .containsExactlyInAnyOrder("de", "jade", "shade");
    }

    @Test
    void unequalRunsAndStopsAreStated() throws IOException {
        Path more = suite(
                "more",
                "kind = 'suite'\nruns = 5\nbudget = 400\nstall = 50\n" + PROBLEMS
                        + solvers("transfer", "random-search"));
        assertThat(tabulate(first, more))
                .contains(
                        "3 for \"de\", \"jade\"; 5 for \"transfer\"",
                        "ended some runs of \"random-search\"",
                        "runs of \"transfer\" went on");
        assertThat(table("summary").where("p", "0.1").texts("runs")).containsExactly("3", "3", "5", "5");
    }

    /** Both have the same runs of jade. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void bothEarlierReleasesCompare(boolean withoutJournal) throws IOException {
        Path one = RELEASED.resolve("format-1/suite");
        Path two = RELEASED.resolve("format-2/suite");
        if (withoutJournal) {
            one = Files.move(tablesOf(one), folder.resolve("one"));
            // The fixture keeps only some tables, and the same definition gives the same two others.
            for (String name : List.of("assets.csv", "problems.csv")) {
                Files.copy(two.resolve(name), one.resolve(name));
            }
            two = tablesOf(two);
        }
        assertThat(tabulate(one, two)).contains("given twice count once");
        assertThat(table("ranks").texts("solver")).containsExactlyInAnyOrder("de", "jade", "cma-es");
        for (Path source : List.of(one, two)) {
            Csv old = Csv.read(source.resolve("summary.csv"));
            assertThat(table("summary")
                            .select(old.columns().toArray(String[]::new))
                            .rows())
                    .containsAll(old.rows());
        }
    }

    @Test
    void aReleasedComparisonComparesFromItsTables() throws IOException {
        tabulate(tablesOf(RELEASED.resolve("format-2/compare")), RELEASED.resolve("format-2/suite"));
        Csv released = Csv.read(RELEASED.resolve("format-2/compare/runs.csv"));
        assertThat(table("runs").select(released.columns().toArray(String[]::new)))
                .isEqualTo(released);
    }

    /** The first release's optimum of the ruinous market was wrong. */
    @Test
    void aCorrectedProblemIsAnotherProblem() throws IOException {
        Path today = write(
                folder.resolve("today"),
                Kind.jobsOf(Definition.read(RELEASED.resolve("ruin.toml")), Catalog.BUILT_IN, warning -> {}),
                Shard.WHOLE);
        assertThat(tabulate(RELEASED.resolve("format-1/ruin"), today)).contains("different problems by \"ruin");
        assertThat(table("runs").texts("problem")).containsExactly("peterson max_holdings=1");
    }

    @Test
    void oldTablesNeedTheDataThatTheyWereMadeFrom() throws IOException {
        Path prices = Files.writeString(shelf.resolve("m.csv"), "asset,mean,A,B\nA,0.1,0.02,0\nB,0.1,0,0.01\n");
        Path own = suite("own", TERMS + "[[problem]]\nmarket = 'm.csv'\nmodel = 'mean-variance'\n" + solvers("de"));
        Path sent = tablesOf(own);
        Files.delete(sent.resolve("jobs.csv"));
        compare(own, sent).refused("neither a journal nor jobs.csv", "m.csv");
        Files.writeString(sent.resolve("m.csv"), Files.readString(prices).replace("0.02", "0.03"));
        compare(own, sent).refused("m.csv is not the same");
        Files.writeString(sent.resolve("m.csv"), Files.readString(prices));
        tabulate(own, sent);
        hasTheTablesOf(own);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            budget = 400  | budget = 500  | budgets differ: 400 in first, 500 in other
            budget = 400  | budget_per_asset = 100 | first has no budget_per_asset
            target = 1e-8 | target = 1e-6 | targets differ
            synthetic = 3 | synthetic = 4 | no problem is in all of first, other
            """)
    void refusesWhatCannotBeComparedFairly(String old, String changed, String cause) throws IOException {
        compare(first, suite("other", (TERMS + PROBLEMS + solvers("de")).replace(old, changed)))
                .refused(cause);
        assertThat(out()).doesNotExist();
    }

    @Test
    void aBudgetForEachAssetStaysOne() throws IOException {
        String terms = TERMS.replace("budget = 400", "budget_per_asset = 40") + PROBLEMS;
        compare(suite("one", terms + solvers("de")), suite("other", terms + solvers("jade")))
                .succeeded();
        Path both = suite("both", terms + solvers("de") + solvers("jade"));
        assertThat(out().resolve("fixed-budget.csv")).hasSameTextualContentAs(both.resolve("fixed-budget.csv"));
        assertThat(out().resolve("summary.csv")).hasSameTextualContentAs(both.resolve("summary.csv"));
    }

    @Test
    void refusesTheWrongFolders() throws IOException {
        Path shard = write(folder.resolve("shard"), jobs(TERMS + PROBLEMS + solvers("de")), Shard.parse("1/2"));
        compare(first, shard).refused("shard is unfinished", "kelly merge");
        compare(first, tablesOf(shard)).refused("shard is unfinished");
        compare(first, RELEASED.resolve("format-2/tune")).refused("of the kind \"tune\"");
        compare(first, shard.resolve("journal")).refused("manifest.json is missing");
        compare(first, folder.resolve("none")).refused("none is not a folder");
        compare(first).refused("found 1 folder");
        Path link = Files.createSymbolicLink(folder.resolve("link"), first);
        compare(first, second, link).refused("are the same folder");
        assertThat(out()).doesNotExist();

        Map<Path, String> before = contents(shelf);
        for (Path inside : List.of(second, link, link.resolve("new/deeper"))) {
            Kelly.run("compare", first, second, "--out", inside).refused("which is being compared");
        }
        Kelly.run("compare", first, second, "--out", together).refused("holds the results of an experiment");
        assertThat(contents(shelf)).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            runs.csv     | (?m)^.*,jade,2,.*\\n   | ''    | runs.csv lacks run 2 of jade
            traces.csv   | (?m)^.*,de,3,.*\\n     | ''    | traces.csv lacks run 3 of de
            runs.csv     | ,jade,2,              | ,jade,1, | line 6: found run 1 again
            runs.csv     | ,jade,2,              | ,jade,4, | expected one from 1 to 3
            runs.csv     | ,jade,2,              | ,jedi,2, | no job for
            runs.csv     | ,400,                 | ,4e2,    | "evaluations" is not a number
            runs.csv     | ,400,                 | ,,       | figures are missing
            problems.csv | ,                     | ;        | line 1: there is no column
            problems.csv | (?m)^.*,0.5,.*\\n      | ''    | has 0 rows
            jobs.csv     | (?m)^.*,jade,.*\\n     | ''    | expected the files of one run
            """)
    void refusesTablesThatWereEdited(String name, String pattern, String replacement, String cause) throws IOException {
        Path sent = tablesOf(first);
        Files.writeString(
                sent.resolve(name), Files.readString(sent.resolve(name)).replaceAll(pattern, replacement));
        compare(sent, second).refused(cause);
    }

    @Test
    void tablesMayHaveBeenSortedAndSavedOnWindows() throws IOException {
        Path sent = tablesOf(first);
        List<String> lines = Files.readAllLines(sent.resolve("runs.csv"));
        Collections.reverse(lines.subList(1, lines.size()));
        Files.writeString(sent.resolve("runs.csv"), "\uFEFF" + String.join("\r\n", lines));
        tabulate(sent, second);
        hasTheTablesOf(together);
    }
}
