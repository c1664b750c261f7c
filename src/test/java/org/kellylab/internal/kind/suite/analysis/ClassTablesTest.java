package org.kellylab.internal.kind.suite.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kellylab.Csv;
import org.kellylab.Kelly;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.statistics.RunningTime;

class ClassTablesTest {
    @TempDir
    Path folder;

    /** Worked by hand. In class c, a spends 100 + 300 for 2 successes, and b 1,000 + 200 for 1. */
    @Test
    void poolsRunsByClassAndRanksTiesEvenly() throws IOException {
        ClassTables tables = new ClassTables(1e-4, 1000);
        tables.add(List.of(
                tables.entry(runs("c", "a", 100, true, 0, new double[] {20, 100}, new double[] {1e-2, 1e-6})),
                tables.entry(runs("c", "b", 1000, false, 0, new double[] {5, 1000}, new double[] {1, 1e-2}))));
        tables.add(List.of(
                tables.entry(runs("c", "a", 300, true, 1, new double[] {20, 300}, new double[] {1, -1e-3})),
                tables.entry(runs("c", "b", 200, true, 0, new double[] {5, 200}, new double[] {1, 1e-5}))));
        tables.add(List.of(tables.entry(
                runs("d", "a", 1000, false, 0, new double[] {1000}, new double[] {Double.POSITIVE_INFINITY}))));
        tables.add(List.of());
        tables.write(folder);
        assertThat(Files.readAllLines(folder.resolve("classes.csv")))
                .containsExactly(
                        "class,solver,problems,success_rate,ert,ert_ratio,mean_rank,new_records,failed,aocc",
                        "c,a,2,1,200,1,1.5,1,0,0.5",
                        "c,b,2,0.5,1200,6,1.5,0,0,0.5",
                        "d,a,1,0,Infinity,,1,0,1,0.5");
        Csv budgets = Csv.read(folder.resolve("fixed-budget.csv")).where("class", "c");
        assertThat(budgets.where("solver", "a").numbers("evaluations")).containsExactly(10, 100, 1000);
        assertThat(budgets.where("solver", "a").numbers("typical_gap")).containsExactly(2, 1e-2, 1e-4);
        assertThat(budgets.where("solver", "b").numbers("typical_gap")).containsExactly(1, 1, 1e-3);
        assertThat(budgets.where("solver", "a").numbers("mean_rank")).containsExactly(2, 1.25, 1.25);
    }

    @Test
    void aSolverRunsOnItsClassAloneAndARecordIsReported() throws IOException {
        String suite = """
                kind = "suite"
                runs = 2
                budget = 4000
                node_limit = 1
                [[problem]]
                market = { synthetic = 12, periods = 160, seed = 5 }
                model = "mean-variance"
                p = 0
                risk = ["var", "cvar"]
                [[solver]]
                name = "mine"
                strategy = "de"
                class = "var"
                [[solver]]
                name = "mine"
                strategy = "random-search"
                class = "CLASS"
                """;
        Path file = Files.writeString(folder.resolve("suite.toml"), suite.replace("CLASS", "cvar"));
        Path out = folder.resolve("out");
        Kelly.run("run", file, "--out", out).succeeded();
        Csv runs = Csv.read(out.resolve("runs.csv"));
        assertThat(runs.rows()).hasSize(4);
        Csv open = runs.where("optimum", "best-known");
        double reference =
                Csv.read(out.resolve("problems.csv")).where("class", "var").number("objective");
        assertThat(open.each())
                .hasSize(2)
                .allSatisfy(run -> assertThat(run.number("new_record"))
                        .isCloseTo((run.number("objective") - reference) / -reference, within(1e-12))
                        .isPositive());
        assertThat(runs.where("optimum", "proven").texts("new_record")).containsExactly("", "");
        assertThat(Csv.read(out.resolve("classes.csv")).numbers("new_records")).containsExactly(2, 0);
        assertThat(out.resolve("report.html")).content().contains("2 runs beat a best-known reference");

        Files.writeString(file, suite.replace("CLASS", "var"));
        assertThat(Kelly.run("run", file, "--dry-run").err()).contains("is listed twice");
        Files.writeString(file, suite.replace("CLASS", "cvr"));
        assertThat(Kelly.run("run", file, "--dry-run").err())
                .contains("line 17", "no problem is of the class \"cvr\"", "var; cvar");
    }

    @Test
    void aTuningForEachClassPastesIntoASuite() throws IOException {
        String problems = """
                budget = 200
                runs = 1
                [[problem]]
                market = { synthetic = 4, periods = 40 }
                model = "mean-variance"
                p = 0.3
                risk = ["variance", "cvar"]
                """;
        Path tune = Files.writeString(
                folder.resolve("tune.toml"),
                "kind = \"tune\"\ntuning_runs = 30\n" + problems
                        + problems.substring(problems.indexOf("[["))
                                .replace("problem", "test")
                                .replace("40", "41")
                        + "[[solver]]\nstrategy = \"jade\"\nclass = [\"variance\", \"cvar\"]\n");
        Kelly.run("run", tune, "--out", folder.resolve("tuned")).succeeded();
        assertThat(Csv.read(folder.resolve("tuned/training.csv"))
                        .where("solver", "jade for cvar")
                        .texts("problem"))
                .isNotEmpty()
                .allMatch(problem -> problem.endsWith("risk=cvar"));
        Path suite = Files.writeString(
                folder.resolve("suite.toml"),
                "kind = \"suite\"\n" + problems + Files.readString(folder.resolve("tuned/tuned.toml")));
        Kelly.run("run", suite, "--out", folder.resolve("out"));
        assertThat(Csv.read(folder.resolve("out/classes.csv"))
                        .select("class", "solver")
                        .rows())
                .containsExactly(List.of("variance", "jade tuned"), List.of("cvar", "jade tuned"));
    }

    private static RunSet runs(
            String problemClass,
            String solver,
            double spent,
            boolean reached,
            int records,
            double[] evaluations,
            double[] gaps) {
        BitSet successes = new BitSet();
        successes.set(0, reached);
        double last = gaps[gaps.length - 1];
        return new RunSet(
                new JobGroup("key", 1, "runs", Map.of("class", problemClass, "solver", solver), false),
                new RunningTime(new double[] {spent}, successes),
                new double[] {last},
                List.of(new RunTrace(1, evaluations, gaps, new double[] {1, 8, 10, 2, 11, 1}, Map.of())),
                Double.isInfinite(last) ? 1 : 0,
                records,
                "proven",
                0.5,
                spent);
    }
}
