package org.kellylab.internal.kind.tune;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kellylab.Csv;
import org.kellylab.Kelly;
import org.kellylab.internal.harness.job.InMemory;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.table.Row;

/** Tuning wins on two problems, loses on one with a miss and a failure, and changes little on the last. */
class TuneAnalysisTest {
    private static final int MISS = 3000;
    private static final int FAILURE = 9000;

    private final List<Row> runs = new ArrayList<>();

    @TempDir
    private Path folder;

    private void add(String problem, String version, int... costs) {
        for (int cost : costs) {
            runs.add(Row.stored(
                    TuningTables.TEST_RUNS.name(),
                    Map.of(
                            "problem",
                            problem,
                            "version",
                            version,
                            "cost",
                            Integer.toString(cost),
                            "evaluations",
                            cost == FAILURE ? "" : "900",
                            "evaluations_to_target",
                            cost < MISS ? Integer.toString(cost) : "",
                            "error",
                            cost == FAILURE ? "broken" : "")));
        }
    }

    @BeforeEach
    void analyse() throws IOException {
        for (String won : List.of("a", "b")) {
            add(won, "default", 100, 200, 300, 400, 500);
            add(won, "tuned", 10, 20, 30, 40, 50);
        }
        add("lost", "default", 10, 20, 30, 40, 50);
        add("lost", "tuned", 100, 200, 300, MISS, FAILURE);
        add("close", "default", 1, 3, 5, 7, 9);
        add("close", "tuned", 2, 4, 6, 8, 10);
        JobGroup solver = new JobGroup("", 1, TuningTables.TRAINING.name(), Map.of("solver", "s"), true);
        Plan plan = new Plan("tune", "", Map.of(), List.of(solver), Map.of("budget", "1000"));
        TuneAnalysis.write(new InMemory(plan, List.of(List.of(new Outcome(runs, null, 0))), Map.of()), folder);
    }

    /** Of the 252 ways to split ten runs, 2 are as uneven as a clean sweep and 174 as the last problem's. */
    @Test
    void eachProblemHasItsExactTestAndHolmsCorrection() throws IOException {
        Csv tests = Csv.read(folder.resolve("tests.csv"));
        assertThat(tests.numbers("a12")).containsExactly(1, 1, 0, 0.4);
        assertThat(tests.numbers("p_holm"))
                .containsExactly(new double[] {8.0 / 252, 8.0 / 252, 8.0 / 252, 174.0 / 252}, within(1e-6));
        assertThat(tests.numbers("tuned_success")).containsExactly(1, 1, 0.6, 1);
        assertThat(tests.numbers("tuned_ert")).containsExactly(30, 30, (600 + 900 + 1000) / 3.0, 6);
        assertThat(tests.numbers("default_ert")).containsExactly(300, 300, 30, 5);
    }

    @Test
    void theVerdictCountsClearDifferencesAndAveragesTheMedians() throws IOException {
        Csv verdict = Csv.read(folder.resolve("verdicts.csv"));
        assertThat(List.of("problems", "better", "worse", "failed", "default_success", "tuned_success").stream()
                        .map(verdict::text))
                .containsExactly("4", "2", "1", "1", "1", "0.9");
        assertThat(verdict.number("default_cost")).isCloseTo(Math.pow(300 * 300 * 30 * 5, 0.25), within(1e-4));
        assertThat(verdict.number("cost_ratio")).isCloseTo(Math.pow(0.1 * 0.1 * 10 * 1.2, 0.25), within(1e-6));
    }

    @Test
    void thePageOfATuningByAreaSaysWhatItsCostIs() throws IOException {
        Path file = Files.writeString(
                folder.resolve("area.toml"),
                "kind = 'tune'\ntune_by = 'aocc'\ntuning_runs = 20\nruns = 2\nbudget = 200\n"
                        + "[[problem]]\nmarket = { synthetic = 3 }\nmodel = 'decoupled'\n"
                        + "[[test]]\nmarket = { synthetic = 4 }\nmodel = 'decoupled'\n"
                        + "[[solver]]\nstrategy = 'jade'\n");
        assertThat(Kelly.run("run", file, "--out", folder.resolve("out"))
                        .succeeded()
                        .out())
                .contains("not a running time");
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("1 + (1 - AOCC) times the budget of 200")
                .doesNotContain("A miss costs");
    }
}
