package org.kellylab.internal.kind.tune;

import static org.kellylab.internal.table.Columns.CLASS;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.STRATEGY;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kellylab.internal.definition.Context;
import org.kellylab.internal.definition.Definition;
import org.kellylab.internal.definition.Markets;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.kind.suite.ProblemInstance;
import org.kellylab.internal.kind.suite.ProblemTables;
import org.kellylab.internal.kind.suite.Runs;
import org.kellylab.internal.kind.suite.SolverTables;
import org.kellylab.internal.kind.suite.SuiteStudy;
import org.kellylab.internal.kind.tune.race.Criterion;
import org.kellylab.internal.kind.tune.race.IteratedRace;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.solve.Solver;
import org.kellylab.internal.support.Numbers;

/** {@code kind = "tune"}: races each solver's parameters on training problems, and tests the winners on others. */
public final class TuneStudy {

    private static final Option<Integer> BUDGET = Option.count(
                    "tuning_runs", "N", IteratedRace.LEAST_BUDGET, 100_000, "The most training runs for each solver.")
            .byDefault(1_000);

    private static final Option<Criterion> CRITERION = Option.choice(
                    "race_by",
                    List.of(Criterion.values()),
                    "Whether a race compares costs by `rank`, by `mean`, or by a `t-test` alone.")
            .byDefault(Criterion.RANK);

    private static final Option<Tuning.Measure> MEASURE = Option.choice(
                    "tune_by",
                    List.of(Tuning.Measure.values()),
                    "Whether a run's cost is its `evaluations` to the target, or follows its `aocc`.")
            .byDefault(Tuning.Measure.EVALUATIONS);
    public static final List<Option<?>> OWN_OPTIONS = List.of(BUDGET, CRITERION, MEASURE);
    private static final List<Option<?>> OPTIONS = Option.join(OWN_OPTIONS, SuiteStudy.OPTIONS);

    public static final List<String> KEYS = Stream.of(
                    Option.keys(OWN_OPTIONS), SuiteStudy.SHARED_KEYS, List.of(Definition.TESTS))
            .flatMap(List::stream)
            .toList();

    /** Under this, a race has room for a handful of candidates. */
    private static final int SMALL_BUDGET = 100;

    /** Of one solver, which holds their rows in memory. */
    private static final int MOST_TEST_RUNS = 200_000;

    private TuneStudy() {}

    public static void define(Section root, Context context) {
        JobSetBuilder builder = context.builder();
        builder.tables(
                TuningTables.TRAINING,
                TuningTables.CANDIDATES,
                TuningTables.RACES,
                TuningTables.PARAMETERS,
                TuningTables.WINNERS,
                TuningTables.TEST_RUNS);
        builder.setting(BUDGET.key(), root.get(BUDGET).toString());
        builder.setting(CRITERION.key(), root.get(CRITERION).toString());
        root.find(MEASURE).ifPresent(measure -> builder.setting(MEASURE.key(), measure.toString()));
        for (Tuning tuning : tunings(root, context)) {
            Solver given = tuning.solver().given();
            if (!tuning.solver().isRepeatable()) {
                builder.setting("repeatable", "false");
            }
            builder.sequence(
                    key(tuning),
                    tuning.trainingJobs() + tuning.runs().count(),
                    TuningTables.TRAINING,
                    JobSetBuilder.labels(
                            SOLVER,
                            tuning.solver().label(),
                            STRATEGY,
                            given.algorithm(),
                            CLASS,
                            tuning.solver().strategy().problemClass().orElse("")),
                    tuning);
        }
    }

    /** One for each solver. It adds the jobs that find the problems' optima. */
    static List<Tuning> tunings(Section root, Context context) {
        Runs runs = new Runs(root, context, Optimum.USUAL_TARGET);
        List<Section> trainingTables = SuiteStudy.tables(root, Definition.PROBLEMS, OPTIONS);
        List<Section> testTables = SuiteStudy.tables(root, Definition.TESTS, OPTIONS);
        checkSize(
                root,
                ProblemTables.count(trainingTables, context),
                ProblemTables.count(testTables, context),
                runs.count());
        Collection<Tunable> solvers = solvers(root, context);
        int budget = root.get(BUDGET);
        if (budget < SMALL_BUDGET) {
            context.warn()
                    .accept(BUDGET.key() + " is " + budget
                            + ", so few candidates are tried, and the winner may be lucky");
        }

        ProblemTables expander = new ProblemTables(context, root.get(SuiteStudy.NODE_LIMIT));
        List<ProblemTables.Entry> training = trainingTables.stream()
                .flatMap(table -> expander.expand(table).stream())
                .toList();
        List<ProblemTables.Entry> tests = testTables.stream()
                .flatMap(table -> expander.expand(table).stream())
                .toList();
        checkApart(training, tests, context);
        List<ProblemInstance> trainingInstances =
                training.stream().map(ProblemTables.Entry::problem).toList();
        List<ProblemInstance> testInstances =
                tests.stream().map(ProblemTables.Entry::problem).toList();
        Stream.concat(trainingInstances.stream(), testInstances.stream()).forEach(runs::addOptimum);
        return solvers.stream()
                .map(solver -> new Tuning(
                        solver,
                        solver.strategy().among(trainingInstances),
                        solver.strategy().among(testInstances),
                        runs,
                        budget,
                        root.get(CRITERION),
                        root.get(MEASURE),
                        context.seed()))
                .toList();
    }

    private static void checkSize(Section root, double training, double tests, int runs) {
        root.at(Definition.PROBLEMS, () -> {
            Plan.checkSize(training + tests, training + tests);
            return root;
        });
        if (2 * tests * runs > MOST_TEST_RUNS) {
            throw root.refusal(
                    Runs.COUNT.key(),
                    "each solver would have " + Numbers.rounded(2 * tests * runs, 9) + " test runs; the limit is "
                            + MOST_TEST_RUNS);
        }
    }

    private static Collection<Tunable> solvers(Section root, Context context) {
        Map<String, Tunable> solvers = new LinkedHashMap<>();
        for (Section table : SuiteStudy.tables(root, Definition.SOLVERS, OPTIONS)) {
            for (Tunable solver : Tunable.all(table, context)) {
                String label = solver.label();
                if (solvers.put(label, solver) != null) {
                    throw table.refusal(
                            SolverTables.STRATEGY.key(),
                            "the solver \"" + label + "\" is listed twice; expected it once, or a name for each");
                }
                if (solver.open().isEmpty()) {
                    context.warn().accept(label + " has nothing to tune, and is only tested");
                }
            }
        }
        return solvers.values();
    }

    private static void checkApart(
            List<ProblemTables.Entry> training, List<ProblemTables.Entry> tests, Context context) {
        Set<List<String>> problems = training.stream().map(TuneStudy::content).collect(Collectors.toSet());
        Set<String> markets =
                training.stream().map(entry -> entry.setting().source().key()).collect(Collectors.toSet());
        for (ProblemTables.Entry test : tests) {
            ProblemInstance.Setting setting = test.setting();
            if (problems.contains(content(test))) {
                Map<String, String> labels = test.problem().labels();
                throw setting.options()
                        .refusal(
                                Markets.MARKET.key(),
                                "the test problem on " + setting.source().label() + " with the "
                                        + labels.get(MODEL.name()) + " model at p = " + labels.get(P.name())
                                        + " is also a training problem; expected another, such as a market of"
                                        + " another seed");
            }
            if (markets.contains(setting.source().key())) {
                context.warnOf(
                        setting.source(),
                        List.of("training and test problems share this market, which may flatter the tuning"));
            }
        }
    }

    /** Identifies a problem, whatever it is called and however it is evaluated. */
    private static List<String> content(ProblemTables.Entry entry) {
        Map<String, String> labels = entry.problem().labels();
        return List.of(
                entry.setting().marketKey(),
                entry.setting().policy().mandate().key(),
                labels.getOrDefault(MODEL.name(), ""),
                labels.getOrDefault(P.name(), ""));
    }

    /** The key leaves out the number of test runs, so that more of them only lengthen the sequence. */
    private static List<?> key(Tuning tuning) {
        Solver given = tuning.solver().given();
        List<Object> key = new ArrayList<>(List.of(
                tuning.solver().key(),
                given.revision(),
                tuning.budget(),
                tuning.criterion().key(),
                tuning.training().size()));
        Stream.concat(tuning.training().stream(), tuning.tests().stream()).forEach(problem -> {
            key.addAll(tuning.runs().key(problem, given));
            key.addAll(problem.revisions());
            key.addAll(problem.labels().values());
        });
        if (tuning.measure() != MEASURE.fallback()) {
            key.add(tuning.measure());
        }
        return key;
    }
}
