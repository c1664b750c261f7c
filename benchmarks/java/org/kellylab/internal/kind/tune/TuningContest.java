package org.kellylab.internal.kind.tune;

import static org.kellylab.internal.kind.tune.TuningTables.RUN_COST;
import static org.kellylab.internal.kind.tune.TuningTables.SETTINGS;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.definition.Context;
import org.kellylab.internal.definition.Definition;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.kind.suite.ProblemInstance;
import org.kellylab.internal.kind.tune.race.Criterion;
import org.kellylab.internal.kind.tune.race.Span;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.solve.heuristic.Handling;
import org.kellylab.internal.statistics.Quantiles;
import org.kellylab.internal.statistics.RankSum;
import org.kellylab.internal.table.Columns;
import org.kellylab.internal.table.Row;

/**
 * Gives the first solver of a tuning file to our racing and to irace, with the same problems, ranges, defaults, cost
 * and budget. irace asks this process for each run. Every winner is then judged on the test problems.
 */
public final class TuningContest {
    /** No tuning has this seed. */
    private static final long JUDGING_SEED = 0;

    /** What a tuner chose, as {@code key=value} words, and the runs that it spent. */
    private record Winner(String settings, long runs) {}

    private TuningContest() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Definition task = Definition.read(Path.of(arguments[0]));
        int repeats = Integer.parseInt(arguments[1]);
        Tuning judge = tuning(task, JUDGING_SEED);
        System.out.println("tuner,seed,runs,cost,settings");
        judged(
                judge,
                "defaults",
                0,
                new Winner(judge.solver().settings(judge.solver().given()), 0));
        double[] ours = new double[repeats];
        double[] theirs = new double[repeats];
        for (int seed = 1; seed <= repeats; seed++) {
            Tuning tuning = tuning(task, seed);
            ours[seed - 1] = judged(judge, "kellylab", seed, race(tuning));
            theirs[seed - 1] = judged(judge, "irace", seed, irace(tuning, arguments[2]));
        }
        summarise("kellylab", ours);
        summarise("irace", theirs);
        RankSum test = RankSum.of(theirs, ours);
        System.err.printf(
                Locale.ROOT, "chance that ours costs less %.2f, rank-sum p %.2f%n", test.a12(), test.pValue());
    }

    private static Tuning tuning(Definition task, long seed) {
        Context context = new Context(
                task.dataFolders(), Catalog.BUILT_IN, System.err::println, new JobSetBuilder("tune", ""), seed);
        return TuneStudy.tunings(task.root(), context).get(0);
    }

    private static Winner race(Tuning tuning) {
        List<Outcome> jobs = new ArrayList<>();
        while (jobs.size() < tuning.trainingJobs()) {
            jobs.add(new Outcome(tuning.compute(jobs.size() + 1, jobs), null, 0));
        }
        Row winner = jobs.get(jobs.size() - 1).row(TuningTables.WINNERS).orElseThrow();
        return new Winner(winner.text(SETTINGS), (long) winner.number(Columns.RUNS));
    }

    private static Winner irace(Tuning tuning, String script) throws IOException, InterruptedException {
        Tunable solver = tuning.solver();
        List<String> command = new ArrayList<>(List.of(
                "Rscript",
                script,
                Long.toString(tuning.seed()),
                Integer.toString(tuning.budget()),
                Integer.toString(tuning.training().size()),
                tuning.criterion() == Criterion.RANK ? "F-test" : "t-test"));
        command.add(solver.open().stream()
                .map(open -> open.option().key() + "=" + Tunable.text(solver.given(), open.option()))
                .collect(Collectors.joining(" ")));
        solver.open()
                .forEach(open -> command.add(open.option().key() + " \"\" "
                        + (open.domain() instanceof Span span
                                ? (span.whole() ? "i" : "r") + (span.logarithmic() ? ",log" : "") + " (" + span.least()
                                        + ", " + span.most() + ")"
                                : "c (" + open.range() + ")")));
        Process irace = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String best = "";
        int runs = 0;
        try (BufferedReader asked = irace.inputReader(StandardCharsets.UTF_8);
                PrintWriter told = new PrintWriter(irace.outputWriter(StandardCharsets.UTF_8), true)) {
            for (String line = asked.readLine(); line != null; line = asked.readLine()) {
                if (line.startsWith("run ")) {
                    String[] words = line.split(" ", 4);
                    ProblemInstance problem = tuning.training().get(Integer.parseInt(words[1]) - 1);
                    told.println(cost(tuning, problem, words[3], Integer.parseInt(words[2])));
                    runs++;
                } else if (line.startsWith("best ")) {
                    best = line.split(" ", 2)[1];
                }
            }
        }
        if (irace.waitFor() != 0 || best.isEmpty()) {
            throw new IOException("irace failed");
        }
        return new Winner(best, runs);
    }

    /** The mean cost of every test run, which is what a race by the mean minimises. */
    private static double judged(Tuning judge, String tuner, int seed, Winner winner) {
        double cost = mean(judge.tests().stream()
                .flatMapToDouble(
                        problem -> IntStream.rangeClosed(1, judge.runs().count())
                                .mapToDouble(run -> cost(judge, problem, winner.settings(), run)))
                .toArray());
        System.out.println(tuner + "," + seed + "," + winner.runs() + "," + Math.round(cost) + "," + winner.settings());
        return cost;
    }

    private static double cost(Tuning tuning, ProblemInstance problem, String settings, int run) {
        Map<String, String> given = Arrays.stream(settings.split(" ", -1))
                .map(word -> word.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        double[] values = tuning.solver().open().stream()
                .map(open -> open.option().key())
                .mapToDouble(key -> key.equals(Handling.OPTION.key())
                        ? Stream.of(Handling.values())
                                .map(Handling::toString)
                                .toList()
                                .indexOf(given.get(key))
                        : Double.parseDouble(given.getOrDefault(key, "NaN")))
                .toArray();
        return tuning.run(TuningTables.TRAINING.row(), problem, tuning.solver().with(values), run)
                .number(RUN_COST);
    }

    private static void summarise(String tuner, double[] costs) {
        Quantiles spread = new Quantiles(costs);
        System.err.printf(
                Locale.ROOT,
                "%s: mean %.0f, median %.0f, best %.0f, worst %.0f%n",
                tuner,
                mean(costs),
                spread.at(0.5),
                spread.at(0),
                spread.at(1));
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }
}
