package org.kellylab.internal.kind.suite.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kellylab.internal.table.Columns.AOCC;
import static org.kellylab.internal.table.Columns.EVALUATIONS;
import static org.kellylab.internal.table.Columns.EVALUATIONS_AT_GAPS;
import static org.kellylab.internal.table.Columns.EVALUATIONS_TO_TARGET;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GAPS;
import static org.kellylab.internal.table.Columns.OPTIMUM;
import static org.kellylab.internal.table.Columns.SOLVER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kellylab.Csv;
import org.kellylab.internal.evolution.Dynamics;
import org.kellylab.internal.harness.job.InMemory;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.kind.suite.Runs;
import org.kellylab.internal.kind.suite.analysis.SuiteAnalysis;
import org.kellylab.internal.report.Rows;
import org.kellylab.internal.report.page.ProblemName;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Table;
import org.kellylab.internal.table.Tables;

/** The tables, sentences and LaTeX of runs whose gaps are given here. The target is a gap of 1. */
class EvidenceTest {
    private static final double FAILS = Double.POSITIVE_INFINITY;

    private final List<JobGroup> groups = new ArrayList<>();
    private final List<List<Outcome>> outcomes = new ArrayList<>();

    @TempDir
    private Path folder;

    private static Outcome run(double gap) {
        if (gap == FAILS) {
            return new Outcome(List.of(), "it threw", 0);
        }
        Row row = Tables.RUNS
                .row()
                .with(EVALUATIONS, 1000)
                .with(GAP, gap)
                .with(AOCC, 0.5)
                .with(OPTIMUM, "proven");
        Row trace = Tables.TRACES
                .row()
                .with(EVALUATIONS_AT_GAPS, new double[] {1, 1000})
                .with(GAPS, new double[] {50, gap})
                .withUnlisted(
                        new Column.Reals(Runs.SERIES + "gap"),
                        DoubleStream.generate(() -> gap)
                                .limit(Dynamics.points(1000).length)
                                .toArray())
                .withUnlisted(
                        new Column.Reals(Runs.SERIES + "own"),
                        DoubleStream.generate(() -> gap).limit((long) gap).toArray());
        return new Outcome(List.of(gap <= 1 ? row.with(EVALUATIONS_TO_TARGET, 250) : row, trace), null, 0);
    }

    private void add(String problem, String solver, double... gaps) {
        groups.add(new JobGroup(
                "",
                gaps.length,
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
        outcomes.add(Arrays.stream(gaps).mapToObj(EvidenceTest::run).toList());
    }

    private Csv table(String name) throws IOException {
        SuiteAnalysis.write(
                new InMemory(
                        new Plan(
                                "suite",
                                "small",
                                Map.of(),
                                groups,
                                Map.of("target", "1", "budget", "1000", "control", "c")),
                        outcomes,
                        Map.of()),
                folder);
        return Csv.read(folder.resolve(name + ".csv"));
    }

    private String verdict() throws IOException {
        return String.join(
                "\n",
                new VersusAnswer(
                                "c",
                                table("versus").table(),
                                table("versus-totals").table())
                        .sentences());
    }

    /** From scipy.stats.mannwhitneyu and numpy.std(ddof=1), with gaps up to 1 as 0. Holm multiplies by 3, 2 and 1. */
    @Test
    void signsAreThoseOfSciPyWithTiesAndFailedRuns() throws IOException {
        add("a", "c", 0.5, 1, 2, 3, 3, 5, 6, 7, 8, 9);
        add("a", "x", 0, 0, 0, 0.1, 0.2, 0.3, 0.4, 0.5, 2, 2);
        add("a", "y", 4, 6, 8, 9, 10, 11, 12, 13, FAILS, FAILS);
        add("a", "z", 0, 0, 0, 0, 0, 0, 2, 2, 3, 7);
        Csv versus = table("versus");
        assertThat(versus.select("solver", "mean_gap", "p_value", "p_holm", "failed")
                        .rows())
                .containsExactly(
                        List.of("c", "4.3", "", "", "0"), List.of("x", "0.4", "0.00313268", "0.00938629", "0"),
                        List.of("y", "Infinity", "0.00312876", "0.00938629", "2"),
                                List.of("z", "1.4", "0.0343158", "0.0343158", "0"));
        assertThat(versus.number("sd_gap")).isCloseTo(3.1989581637360205, within(1e-14));
        assertThat(Files.readAllLines(folder.resolve("versus.csv")))
                .map(line -> line.split(",")[5])
                .containsExactly("sign", "", "+", "-", "+");
        assertThat(table("summary").numbers("aocc")).containsExactly(0.5, 0.5, 0.4, 0.5);
        assertThat(verdict())
                .isEqualTo("On final gaps against the control c, x wins 1, ties 0 and loses 0 of 1 problem."
                        + " That is the best balance of the 3 solvers tested, and 1 more has it too.");
    }

    /** Seven problems that agree give Wilcoxon's p = 2 / 2^7, which Holm doubles. */
    @Test
    void theTotalsCoverTheProblemsThatTheControlHasRun() throws IOException {
        for (int problem = 0; problem < 8; problem++) {
            if (problem > 0) {
                add("p" + problem, "c", 5, 6, 7, 8, 9);
            }
            add("p" + problem, "broken", FAILS, FAILS, FAILS, FAILS, FAILS);
            add("p" + problem, "good", 0, 0, 0, 2, 3);
        }
        assertThat(table("versus").where("problem", "p0").texts("sign")).containsExactly("", "");
        assertThat(table("versus-totals").rows())
                .map(row -> String.join(",", row))
                .containsExactly("good,7,7,0,0,28,0,0.015625,0.03125,+,0", "broken,7,0,0,7,0,28,0.015625,0.03125,-,35");
        assertThat(verdict())
                .endsWith("good is significantly better than the control, and broken is significantly worse.");
    }

    @Test
    void tiesAreExplained() throws IOException {
        add("a", "x", 0.1, 0.2);
        assertThat(verdict()).contains("nothing is tested against it");
        add("a", "c", 0.8, 0.9);
        assertThat(verdict())
                .contains("x ties on its one problem", "In the one tie, every run of both solvers reached the target")
                .doesNotContain("too few");
        add("b", "x", 2, 3);
        add("b", "c", 8, FAILS);
        assertThat(verdict()).contains("would take at least 6 of them", "In 1 of the 2 ties", "The runs are too few");
    }

    @Test
    void aSeriesIsOverTheRunsThatStillGoAndAFailedRunHasAnInfiniteGap() throws IOException {
        add("a", "c", 1, 2, 3, FAILS, FAILS);
        Csv dynamics = table("dynamics");
        assertThat(dynamics.where("series", "own")
                        .select("evaluations", "median", "runs")
                        .rows())
                .containsExactly(List.of("1", "2", "3"), List.of("2", "2.5", "2"), List.of("3", "3", "1"));
        assertThat(dynamics.where("series", "gap")
                        .select("q25", "median", "q75", "runs")
                        .rows())
                .containsOnly(List.of("2", "3", "Infinity", "5"));
    }

    /** Two runs of 2 s each: one reaches the target after a quarter of its time, and the other never. */
    @Test
    void secondsAfterTheTargetDoNotCount() throws IOException {
        add("a", "c", 0, 5);
        add("a", "untimed", 0, 5);
        Table timed = Seconds.beside(
                table("summary").table(),
                Rows.of("problem,model,p,solver,jobs,total_s,median_ms", "a,coupled,1,c,2,4,2000"));
        assertThat(timed.texts(Seconds.EXPECTED)).containsExactly("2.5", "");
        assertThat(Seconds.pooled(timed.first(1))).isEqualTo(2.5);
    }

    @Test
    void theLatexIsSplitAndKeepsNamesAsText() throws IOException {
        List<String> solvers = List.of("c", "a_b", "S2", "d", "a long name with 100%");
        solvers.forEach(solver -> add("a", solver, 0, solver.equals("d") ? FAILS : 30));
        Map<String, Row> rows = table("versus").table().eachRow().stream()
                .collect(Collectors.toMap(row -> row.text(SOLVER), row -> row));
        assertThat(VersusLatex.of(
                        solvers,
                        Map.of(new ProblemName("a&b", "coupled", "1"), rows),
                        table("versus-totals").table()))
                .contains(
                        " & c & a\\_b & S3 & d \\\\",
                        " & S5 \\\\",
                        "P1 & 1.50e1 & 1.50e1\\,$=$",
                        "$\\infty$",
                        "control & 0/1/0",
                        "P1 & a\\&b",
                        "S5 & a long name with 100\\%");
    }
}
