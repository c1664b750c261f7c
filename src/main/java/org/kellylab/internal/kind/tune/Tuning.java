package org.kellylab.internal.kind.tune;

import static org.kellylab.internal.kind.tune.TuningTables.AS_GIVEN;
import static org.kellylab.internal.kind.tune.TuningTables.AS_TUNED;
import static org.kellylab.internal.kind.tune.TuningTables.CANDIDATE;
import static org.kellylab.internal.kind.tune.TuningTables.DEFAULT_VALUE;
import static org.kellylab.internal.kind.tune.TuningTables.ELITES;
import static org.kellylab.internal.kind.tune.TuningTables.ENTRANTS;
import static org.kellylab.internal.kind.tune.TuningTables.INSTANCE;
import static org.kellylab.internal.kind.tune.TuningTables.INSTANCES;
import static org.kellylab.internal.kind.tune.TuningTables.ITERATION;
import static org.kellylab.internal.kind.tune.TuningTables.PARAMETER;
import static org.kellylab.internal.kind.tune.TuningTables.PARENT;
import static org.kellylab.internal.kind.tune.TuningTables.RANGE;
import static org.kellylab.internal.kind.tune.TuningTables.RUN_COST;
import static org.kellylab.internal.kind.tune.TuningTables.SETTINGS;
import static org.kellylab.internal.kind.tune.TuningTables.SHORTFALL;
import static org.kellylab.internal.kind.tune.TuningTables.TOML_LINES;
import static org.kellylab.internal.kind.tune.TuningTables.TUNED_VALUE;
import static org.kellylab.internal.kind.tune.TuningTables.VERSION;
import static org.kellylab.internal.table.Columns.ERROR;
import static org.kellylab.internal.table.Columns.EVALUATIONS;
import static org.kellylab.internal.table.Columns.EVALUATIONS_TO_TARGET;
import static org.kellylab.internal.table.Columns.FAILED;
import static org.kellylab.internal.table.Columns.RUN;
import static org.kellylab.internal.table.Columns.RUNS;
import static org.kellylab.internal.table.Columns.STOP;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinTask;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.ListSampler;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.kind.suite.ProblemInstance;
import org.kellylab.internal.kind.suite.Runs;
import org.kellylab.internal.kind.tune.race.Candidate;
import org.kellylab.internal.kind.tune.race.Criterion;
import org.kellylab.internal.kind.tune.race.IteratedRace;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.solve.Answer;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.solve.Solver;
import org.kellylab.internal.solve.Trace;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.table.Columns;
import org.kellylab.internal.table.Row;

/**
 * The sequence of jobs that tunes one solver and then tests it. Each job plays the race again from the costs that the
 * jobs before it stored, so the journal needs no other state.
 */
record Tuning(
        Tunable solver,
        List<ProblemInstance> training,
        List<ProblemInstance> tests,
        Runs runs,
        int budget,
        Criterion criterion,
        Measure measure,
        long seed)
        implements JobSet.Work {
    /** A kill loses the job in progress, and each job pays for a replay. */
    private static final int LEAST_RUNS_A_JOB = 16;

    private static final int MOST_TRAINING_JOBS = 500;

    /** What a run's cost is. Either way it is counted in evaluations. */
    enum Measure {
        EVALUATIONS,
        AOCC;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    int trainingJobs() {
        return solver.open().isEmpty() ? 1 : (budget + runsAJob() - 1) / runsAJob();
    }

    private int runsAJob() {
        return Math.max(LEAST_RUNS_A_JOB, budget / MOST_TRAINING_JOBS);
    }

    /** After the training jobs, each job is one run of both versions on every test problem. */
    @Override
    public List<Row> compute(int number, List<Outcome> earlier) {
        if (earlier.stream().anyMatch(outcome -> outcome.error() != null)) {
            throw new BadInputException("an earlier job of this solver failed");
        }
        Replay replay = new Replay(earlier);
        // Solvers that are tuned over the same ranges start from the same candidates.
        IteratedRace race = new IteratedRace(
                solver.domains(),
                solver.defaults(),
                budget,
                criterion,
                new Draws(RandomStreams.of(seed, "tuning", 0)),
                replay);
        boolean finished = race.run();
        if (number < trainingJobs()) {
            return replay.added();
        }
        if (!finished) {
            throw new IllegalStateException("the race outlasted its budget");
        }
        return number == trainingJobs()
                ? Stream.concat(replay.added().stream(), conclusions(race, replay.rows).stream())
                        .toList()
                : test(solver.with(race.best().values()), number - trainingJobs());
    }

    @Override
    public List<Integer> needs() {
        return runs.setUpsOf(Stream.concat(training.stream(), tests.stream()));
    }

    /**
     * Across the problems, of which one real job sees too few to be typical. A race goes from any candidates to good
     * ones, so half of the runs have the former, and the defaults stand for the latter.
     */
    @Override
    public List<Row> rehearse(int number) {
        return number > trainingJobs()
                ? test(solver.given(), number)
                : computed(runsAJob(), i -> {
                    int instance = number * runsAJob() + i;
                    ProblemInstance problem = problemOf(instance);
                    return run(
                            TuningTables.TRAINING
                                    .row(problem.labels())
                                    .with(ITERATION, 1)
                                    .with(CANDIDATE, i)
                                    .with(INSTANCE, instance),
                            problem,
                            i % 2 == 0 ? solver.given() : anyCandidate(instance),
                            number);
                });
    }

    private Solver anyCandidate(int number) {
        return solver.with(IteratedRace.anyCandidate(
                solver.domains(), solver.defaults(), new Draws(RandomStreams.of(seed, "rehearsal", number))));
    }

    /**
     * Fills a row with one run. By evaluations, its cost is those that it took to reach the target. A miss costs twice
     * the
     * budget, and the budget again for each factor of ten that it ends above the target. A failure's cost is infinite.
     */
    Row run(Row row, ProblemInstance problem, Solver candidate, int number) {
        // A problem that cannot be solved is no fault of the candidate's, and fails the job.
        Optimum optimum = problem.optimum().get();
        Answer answer;
        try {
            answer = runs.solve(problem, candidate, number);
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            return row.with(STOP, "failed")
                    .with(RUN_COST, Double.POSITIVE_INFINITY)
                    .with(ERROR, Outcome.causeOf(e));
        }
        double shortfall = optimum.shortfall(answer.objective());
        row.with(EVALUATIONS, answer.evaluations())
                .with(SHORTFALL, shortfall)
                .with(STOP, answer.stop().toString());
        OptionalLong reached = runs.evaluationsToTarget(answer);
        reached.ifPresent(spent -> row.with(EVALUATIONS_TO_TARGET, spent));
        double aocc = answer.trace().aocc();
        row.with(Columns.AOCC, aocc);
        if (measure == Measure.AOCC && !Double.isNaN(aocc)) {
            // The evaluations until a gap, up to the budget, averaged over every gap from 100 down to the target.
            return row.with(RUN_COST, 1 + (1 - aocc) * runs.budget());
        }
        if (reached.isPresent()) {
            return row.with(RUN_COST, (double) reached.getAsLong());
        }
        double decades = StrictMath.log10(Math.max(1, shortfall / Math.max(Trace.LEAST_TARGET, runs.success())));
        return row.with(RUN_COST, (2 + decades) * runs.budget());
    }

    /** Instances go through the training problems in rounds, each round in an order of its own. */
    private ProblemInstance problemOf(int instance) {
        List<ProblemInstance> round = new ArrayList<>(training);
        ListSampler.shuffle(RandomStreams.of(seed, "training round", instance / round.size()), round);
        return round.get(instance % round.size());
    }

    private List<Row> test(Solver tuned, int number) {
        return computed(2 * tests.size(), i -> {
            ProblemInstance problem = tests.get(i / 2);
            Row row = TuningTables.TEST_RUNS
                    .row(problem.labels())
                    .with(RUN, number)
                    .with(VERSION, i % 2 == 0 ? AS_GIVEN : AS_TUNED);
            return run(row, problem, i % 2 == 0 ? solver.given() : tuned, number);
        });
    }

    private List<Row> conclusions(IteratedRace race, List<Row> trained) {
        long failed = trained.stream().filter(row -> !row.text(ERROR).isEmpty()).count();
        if (failed > 0 && failed == trained.size()) {
            throw new BadInputException("every training run failed, the first because "
                    + trained.get(0).text(ERROR));
        }
        List<Row> rows = new ArrayList<>();
        for (Candidate one : race.candidates()) {
            rows.add(TuningTables.CANDIDATES
                    .row()
                    .with(CANDIDATE, one.number())
                    .with(ITERATION, one.iteration())
                    .with(PARENT, one.parent())
                    .with(RUNS, one.runs())
                    .with(SETTINGS, settings(one)));
        }
        for (IteratedRace.Iteration one : race.iterations()) {
            rows.add(TuningTables.RACES
                    .row()
                    .with(ITERATION, one.number())
                    .with(ENTRANTS, one.candidates())
                    .with(INSTANCES, one.instances())
                    .with(RUNS, one.spent())
                    .with(
                            ELITES,
                            one.elites().stream()
                                    .map(elite -> Integer.toString(elite.number()))
                                    .collect(Collectors.joining(" ")))
                    .with(SETTINGS, settings(one.elites().get(0))));
        }
        Solver tuned = solver.with(race.best().values());
        for (Tunable.Open open : solver.open()) {
            rows.add(TuningTables.PARAMETERS
                    .row()
                    .with(PARAMETER, open.option().key())
                    .with(RANGE, open.range())
                    .with(DEFAULT_VALUE, Tunable.text(solver.given(), open.option()))
                    .with(TUNED_VALUE, Tunable.text(tuned, open.option())));
        }
        rows.add(TuningTables.WINNERS
                .row()
                .with(ENTRANTS, race.candidates().size())
                .with(RUNS, trained.size())
                .with(FAILED, failed)
                .with(CANDIDATE, race.best().number())
                .with(SETTINGS, solver.settings(tuned))
                .with(TOML_LINES, solver.toml(tuned)));
        return rows;
    }

    private String settings(Candidate candidate) {
        return solver.settings(solver.with(candidate.values()));
    }

    /** The harness's idle threads help, so that one solver can use several. */
    private static List<Row> computed(int count, IntFunction<Row> run) {
        IntStream indices = IntStream.range(0, count);
        return (ForkJoinTask.inForkJoinPool() ? indices.parallel() : indices)
                .mapToObj(run)
                .toList();
    }

    /** Answers from the earlier jobs as far as they go, and then with one job's worth of new runs. */
    private final class Replay implements IteratedRace.Judge {
        private final List<Row> rows = new ArrayList<>();
        private final int stored;
        private int told;

        Replay(List<Outcome> earlier) {
            earlier.stream()
                    .flatMap(outcome -> outcome.rows().stream())
                    .filter(row -> row.table().equals(TuningTables.TRAINING.name()))
                    .forEach(rows::add);
            stored = rows.size();
        }

        @Override
        public double[] costs(List<Candidate> candidates, int instance, int iteration) {
            int first = told;
            told = Math.min(first + candidates.size(), stored + runsAJob());
            if (told > rows.size()) {
                List<Candidate> due = candidates.subList(rows.size() - first, told - first);
                ProblemInstance problem = problemOf(instance);
                rows.addAll(computed(
                        due.size(),
                        i -> run(
                                TuningTables.TRAINING
                                        .row(problem.labels())
                                        .with(ITERATION, iteration)
                                        .with(CANDIDATE, due.get(i).number())
                                        .with(INSTANCE, instance + 1),
                                problem,
                                solver.with(due.get(i).values()),
                                instance + 1)));
            }
            return rows.subList(first, told).stream()
                    .mapToDouble(row -> row.number(RUN_COST))
                    .toArray();
        }

        List<Row> added() {
            return List.copyOf(rows.subList(stored, rows.size()));
        }
    }
}
