package org.kellylab.internal.kind.suite.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.kellylab.internal.table.Columns.EVALUATIONS;
import static org.kellylab.internal.table.Columns.EVALUATIONS_AT_GAPS;
import static org.kellylab.internal.table.Columns.EVALUATIONS_PER_ASSET;
import static org.kellylab.internal.table.Columns.EVALUATIONS_TO_TARGET;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GAPS;
import static org.kellylab.internal.table.Columns.OPTIMUM;
import static org.kellylab.internal.table.Columns.WEIGHTS;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kellylab.Csv;
import org.kellylab.internal.harness.job.InMemory;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.harness.job.Outcomes;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.statistics.RankSum;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Tables;

/** Every derived table of a suite, against a small case that is worked out here. */
class SuiteAnalysisTest {
    private static final Outcome CRASH = new Outcome(List.of(), "it threw", 0);
    private static final double NEVER = Double.POSITIVE_INFINITY;

    private final List<JobGroup> groups = new ArrayList<>();
    private final List<List<Outcome>> outcomes = new ArrayList<>();

    @TempDir
    private Path folder;

    /** A run that starts with a gap of 50 after 10 evaluations. The target is a gap of 1. */
    private static Outcome run(long evaluations, double gap) {
        Row row =
                Tables.RUNS.row().with(EVALUATIONS, evaluations).with(GAP, gap).with(OPTIMUM, "proven");
        return new Outcome(
                List.of(
                        gap <= 1 ? row.with(EVALUATIONS_TO_TARGET, evaluations) : row,
                        Tables.TRACES
                                .row()
                                .with(EVALUATIONS_AT_GAPS, new double[] {10, evaluations})
                                .with(GAPS, new double[] {50, gap}),
                        Tables.RUN_WEIGHTS.row().with(WEIGHTS, new double[] {0.25, 0.75})),
                null,
                0);
    }

    private void add(String problem, String solver, Outcome... runs) {
        groups.add(new JobGroup(
                "",
                runs.length,
                "runs",
                Map.of(
                        "problem",
                        problem,
                        "model",
                        "coupled",
                        "p",
                        "1",
                        "assets",
                        "10",
                        "solver",
                        solver,
                        "strategy",
                        solver),
                false));
        outcomes.add(List.of(runs));
    }

    private Outcomes results() {
        return new InMemory(
                new Plan("suite", "small", Map.of(), groups, Map.of("target", "1", "budget", "1000")),
                outcomes,
                Map.of());
    }

    private Csv table(String name) throws IOException {
        SuiteAnalysis.write(results(), folder);
        return Csv.read(folder.resolve(name + ".csv"));
    }

    private void addThreeSolvers() {
        add("a", "slow", run(100, 1), run(200, 1), run(300, 1), run(1000, 10));
        add("a", "crashing", run(25, 0.5), run(50, 0.5), CRASH, CRASH);
        add("a", "quick", run(11, 0), run(20, 0), run(30, 0), run(39, 0));
        add("a", "exact", run(12, 0), run(12, 0), run(12, 0), run(12, 0));
    }

    @Test
    void aFailedRunIsUnsuccessfulAtTheFullBudget() throws IOException {
        addThreeSolvers();
        Csv summary = table("summary");
        assertThat(summary.numbers("success_rate")).containsExactly(0.75, 0.5, 1, 1);
        assertThat(summary.numbers("ert")).containsExactly(1600 / 3.0, 2075 / 2.0, 25, 12);
        assertThat(summary.numbers("median_gap")).containsExactly(1, NEVER, 0, 0);
        assertThat(summary.numbers("runs")).containsOnly(4);
        assertThat(summary.numbers("failed")).containsExactly(0, 2, 0, 0);
        assertThat(summary.texts("optimum")).containsOnly("proven");
        // One resample in sixteen has no success.
        assertThat(summary.where("solver", "crashing").number("ert_high")).isEqualTo(NEVER);
        assertThat(table("ranks").rows())
                .containsExactly(List.of("quick", "1", "0"), List.of("slow", "2", "0"), List.of("crashing", "3", "2"));
    }

    /** The p-values are from scipy.stats.permutation_test; Holm multiplies them by 3, 2 and 1. */
    @Test
    void pairsAreTestedOnEveryRun() throws IOException {
        addThreeSolvers();
        assertThat(table("pairwise")
                        .select(
                                "problem",
                                "first",
                                "second",
                                "a12",
                                "p_value",
                                "p_holm",
                                "first_failed",
                                "second_failed")
                        .rows())
                .containsExactly(
                        List.of("a", "quick", "slow", "0", "0.0285714", "0.0857143", "0", "0"),
                        List.of("a", "quick", "crashing", "0.125", "0.114286", "0.228571", "0", "2"),
                        List.of("a", "slow", "crashing", "0.5", "1", "1", "0", "2"));
        assertThat(table("pairwise-best").texts("second")).containsExactly("slow", "crashing");
    }

    /** There are 11 targets from 100 to 1. A gap of 50 reaches two of them, and a gap of 10 six. */
    @Test
    void theEcdfCountsPairsOfRunAndTarget() throws IOException {
        addThreeSolvers();
        Csv ecdf = table("ecdf");
        assertThat(ecdf.where("evaluations_per_asset", "1").numbers("fraction"))
                .containsExactly(new double[] {8 / 44.0, 4 / 44.0, 8 / 44.0}, within(5e-5));
        assertThat(ecdf.where("evaluations_per_asset", "10").numbers("fraction"))
                .containsExactly(new double[] {17 / 44.0, 0.5, 1}, within(5e-5));
        Csv end = new Csv(ecdf.table().whereLargest(EVALUATIONS_PER_ASSET));
        assertThat(end.numbers("evaluations_per_asset")).containsOnly(100);
        assertThat(end.numbers("fraction")).containsExactly(new double[] {39 / 44.0, 0.5, 1}, within(5e-5));
        assertThat(end.numbers("failed")).containsExactly(0, 2, 0);
        assertThat(end.texts("holdings")).containsOnly("free");
    }

    /** After 215 evaluations the slow solver's gaps are 1, 1, 50 and 50. */
    @Test
    void convergenceIsTheQuartilesOverRuns() throws IOException {
        addThreeSolvers();
        Csv curves = table("convergence").select("solver", "evaluations", "q25", "median", "q75", "failed");
        assertThat(curves.rows())
                .contains(
                        List.of("slow", "10", "50", "50", "50", "0"),
                        List.of("slow", "215", "1", "25.5", "50", "0"),
                        List.of("slow", "1000", "1", "1", "3.25", "0"),
                        List.of("crashing", "1000", "0.5", "Infinity", "Infinity", "2"));
        assertThat(curves.where("solver", "quick").numbers("evaluations")).containsExactly(10, 15, 22, 32, 39);
    }

    @Test
    void curvesUseEveryRunHoweverMany() throws IOException {
        add(
                "a",
                "late",
                IntStream.range(0, 3_000)
                        .mapToObj(i -> i < 1_200 ? run(1000, 50) : run(100, 0))
                        .toArray(Outcome[]::new));
        assertThat(table("convergence").where("evaluations", "1000").number("median"))
                .isZero();
        assertThat(table("ecdf").where("evaluations_per_asset", "100").number("fraction"))
                .isCloseTo(0.6 + 0.4 * 2 / 11, within(5e-5));
    }

    /** Those that never succeed rank by their gap, ties share a rank, and a solver that always fails stays in. */
    @Test
    void ranksKeepEveryProblemAndSolver() throws IOException {
        add("a", "x", run(1000, 5));
        add("a", "y", run(1000, 3));
        add("a", "z", CRASH);
        add("b", "x", run(50, 0));
        add("b", "y", run(50, 1));
        add("b", "z", CRASH);
        assertThat(table("ranks").rows())
                .containsExactly(List.of("y", "1.25", "0"), List.of("x", "1.75", "0"), List.of("z", "3", "2"));
        // The same solver is last twice with the chance 1/3. Chi-squared is 2 (1.25^2 + 1.75^2 + 3^2 - 12).
        assertThat(table("friedman")
                        .select("problems", "solvers", "chi_squared", "p_value", "test", "failed")
                        .rows())
                .containsExactly(List.of("2", "3", "3.25", "0.333333", "exact", "2"));
        // Two rank sums differ by 2 + 1.5 with the chance 2 x 1/6 x 1/3.
        assertThat(table("rank-tests").where("first", "y").where("second", "z").rows())
                .containsExactly(List.of("y", "z", "1.75", "0.111111", "0.333333", "0", "2"));
        assertThat(table("summary").texts("ert_low")).containsOnly("");
    }

    @Test
    void pastFortySolversEachMeetsOnlyTheBest() throws IOException {
        IntStream.range(0, 40).forEach(i -> add("a", "s" + i, run(100 - i, 0)));
        assertThat(table("pairwise").rows()).hasSize(40 * 39 / 2);
        add("a", "best", run(20, 0));
        assertThat(table("pairwise").texts("first")).hasSize(40).containsOnly("best");
    }

    @Test
    void theExportStartsEachRunAtOneAndKeepsFailedRuns() throws IOException {
        add("a", "crashing", run(25, 0.5), CRASH);
        add(
                "a",
                "exact",
                new Outcome(
                        List.of(Tables.TRACES
                                .row()
                                .with(EVALUATIONS_AT_GAPS, new double[] {1})
                                .with(GAPS, new double[] {0})),
                        null,
                        0));
        List<String> notes = new ArrayList<>();
        IohExport.write(results(), folder.resolve("ioh"), notes::add);
        assertThat(folder.resolve("ioh/1-crashing/data_f1_a-coupled-1/IOHprofiler_f1_DIM10.dat"))
                .hasContent("""
                evaluations raw_y
                1 1.0000000000e+03
                10 5.0000000000e+01
                25 5.0000000000e-01
                evaluations raw_y
                1 1.0000000000e+03
                1000 1.0000000000e+03
                """);
        assertThat(folder.resolve("ioh/1-crashing/IOHprofiler_f1_a-coupled-1.json"))
                .hasContent("""
                {"version":"0.3.23","suite":"small","function_id":1,"function_name":"a-coupled-1",\
                "maximization":false,"algorithm":{"name":"crashing","info":"kellylab"},\
                "attributes":["evaluations","raw_y"],"scenarios":[{"dimension":10,\
                "path":"data_f1_a-coupled-1/IOHprofiler_f1_DIM10.dat","runs":[\
                {"instance":1,"evals":25,"best":{"evals":25,"y":0.5,"x":[0.25,0.75]}},\
                {"instance":1,"evals":1000,"best":{"evals":1000,"y":1000,"x":[]}}]}]}""");
        assertThat(folder.resolve("ioh").toFile().list()).containsExactly("1-crashing");
        assertThat(notes).singleElement().asString().contains("exact on a", "not exported");
        assertThatThrownBy(() -> IohExport.write(results(), folder.resolve("ioh"), notes::add))
                .hasMessageContaining("exists");
    }

    @Property(seed = "1", tries = 200)
    void failingARunNeverHelpsASolver(@ForAll long seed) {
        Random random = new Random(seed);
        groups.clear();
        outcomes.clear();
        Outcome[] runs = Stream.generate(
                        () -> random.nextInt(5) == 0 ? CRASH : run(100L * (1 + random.nextInt(3)), random.nextInt(4)))
                .limit(1 + random.nextInt(6))
                .toArray(Outcome[]::new);
        add("a", "sound", runs.clone());
        runs[random.nextInt(runs.length)] = CRASH;
        add("a", "crashing", runs);
        RunSet sound = RunSet.read(results(), 0);
        RunSet crashing = RunSet.read(results(), 1);
        assertThat(crashing.size()).isEqualTo(runs.length);
        assertThat(crashing.score()).isGreaterThanOrEqualTo(sound.score());
        assertThat(RankSum.of(crashing.scores(), sound.scores()).a12()).isGreaterThanOrEqualTo(0.5);
    }
}
