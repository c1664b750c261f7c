package org.kellylab.internal.kind.suite;

import static org.kellylab.internal.table.Columns.EVALUATIONS;
import static org.kellylab.internal.table.Columns.EVALUATIONS_AT_GAPS;
import static org.kellylab.internal.table.Columns.EVALUATIONS_TO_TARGET;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GAPS;
import static org.kellylab.internal.table.Columns.NEW_RECORD;
import static org.kellylab.internal.table.Columns.OBJECTIVE;
import static org.kellylab.internal.table.Columns.OPTIMUM;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.STOP;
import static org.kellylab.internal.table.Columns.STRATEGY;
import static org.kellylab.internal.table.Columns.WEIGHTS;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.definition.Context;
import org.kellylab.internal.evolution.Dynamics;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.numeric.kernel.Simd;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.solve.Answer;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.solve.Solver;
import org.kellylab.internal.solve.Trace;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Range;
import org.kellylab.internal.support.Revision;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Columns;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Tables;

/** The jobs that run solvers on problem instances, and their tables. */
public final class Runs {
    public static final Option<Integer> COUNT = Option.count(
                    "runs", "N", 1, Plan.MAX_JOBS, "Independent runs for each problem and solver.")
            .byDefault(51);
    static final Option<Long> BUDGET = Option.whole(
                    "budget",
                    "N",
                    1,
                    1_000_000_000_000L,
                    "Evaluations of the objective per run. `exact` has no budget.")
            .byDefault(100_000L);
    static final Option<Double> TARGET = Option.real(
            "target",
            "GAP",
            Range.real(0, 1e6),
            "A run stops at this gap. Without it, runs go on, and success means 1e-8.");
    static final Option<Long> STALL =
            Option.whole("stall", "N", 1, Long.MAX_VALUE, "A run stops after so many evaluations without a gain.");
    static final Option<Double> SECONDS = Option.real(
            "seconds",
            "S",
            Range.real(1e-6, 1e7),
            "A run stops after this time. The results are then marked as not repeatable.");
    public static final List<Option<?>> OPTIONS = List.of(COUNT, BUDGET, TARGET, STALL, SECONDS);

    /** In the journal, a trace has a cell for each series of its run's dynamics, under the name after this. */
    public static final String SERIES = "series ";

    private static final double SHARE_SPENT_WITH_A_TARGET = 0.05;

    private final Context context;
    private final StopRule rule;

    /** 0 where every problem has the same budget. */
    private final long budgetPerAsset;

    private final int count;
    private final boolean diagnostics;
    private final Map<ReferenceOptimum, Integer> setUps = new HashMap<>();

    /** NaN to spend the whole budget. */
    private final double target;

    /** The coordinates of all the candidates that the runs may evaluate. It is complete before any job starts. */
    private double coordinates;

    private long largestBudget;

    public Runs(Section root, Context context, double usualTarget) {
        this.context = context;
        count = root.get(COUNT);
        diagnostics = root.get(SuiteStudy.DIAGNOSTICS);
        target = root.find(TARGET).orElse(usualTarget);
        rule = new StopRule(
                root.get(BUDGET),
                Double.NEGATIVE_INFINITY,
                root.find(STALL).orElse(Long.MAX_VALUE),
                root.find(SECONDS).orElse(Double.POSITIVE_INFINITY));
        budgetPerAsset = root.find(SuiteStudy.BUDGET_PER_ASSET).orElse(0L);
        JobSetBuilder builder = context.builder();
        if (budgetPerAsset > 0) {
            String key = SuiteStudy.BUDGET_PER_ASSET.key();
            if (root.has(BUDGET)) {
                throw root.refusal(key, "both budget and " + key + " are given; expected one of them");
            }
            builder.setting(key, Long.toString(budgetPerAsset));
        }
        builder.tables(Tables.PROBLEMS);
        builder.setting("target", Numbers.exact(success()));
        if (diagnostics) {
            builder.setting(SuiteStudy.DIAGNOSTICS.key(), "true");
        }
        builder.setting("budget", Long.toString(rule.budget()));
        builder.setting("repeatable", Boolean.toString(!root.has(SECONDS)));
    }

    public int count() {
        return count;
    }

    /** Add these before any runs: different workers then solve different instances, and none waits for another. */
    public void addOptimum(ProblemInstance problem) {
        List<?> key = JobSetBuilder.revised(List.of(problem.key(), problem.nodeLimit()), problem.revisions());
        setUps.put(
                problem.optimum(), context.builder().setUp(key, Tables.PROBLEMS, problem.labels(), problem.optimum()));
    }

    /** The jobs that find these problems' optima. */
    public List<Integer> setUpsOf(Stream<ProblemInstance> problems) {
        return problems.flatMap(problem -> Stream.ofNullable(setUps.get(problem.optimum())))
                .toList();
    }

    public void add(ProblemInstance problem, Solver solver, int runs) {
        coordinates += (double) runs * budgetOf(problem) * problem.assets();
        largestBudget = Math.max(largestBudget, budgetOf(problem));
        context.builder().setting("budget", Long.toString(largestBudget));
        context.builder().tables(Tables.RUNS, Tables.TRACES, Tables.RUN_WEIGHTS);
        Map<String, String> labels = new LinkedHashMap<>(problem.labels());
        labels.put(SOLVER.name(), solver.label());
        labels.put(STRATEGY.name(), solver.algorithm().name());
        if (!solver.isRepeatable()) {
            context.builder().setting("repeatable", "false");
        }
        context.builder()
                .jobs(
                        JobSetBuilder.revised(
                                JobSetBuilder.revised(key(problem, solver), problem.revisions()),
                                List.of(solver.revision(), new Revision("diagnostics", diagnostics ? 2 : 1))),
                        runs,
                        Tables.RUNS,
                        labels,
                        JobSet.Work.needing(
                                setUpsOf(Stream.of(problem)), run -> rows(solve(problem, solver, run), problem)));
    }

    public List<?> key(ProblemInstance problem, Solver solver) {
        return List.of(
                context.seed(),
                problem.key(),
                problem.nodeLimit(),
                solver.key(),
                budgetOf(problem),
                target,
                rule.stall(),
                rule.seconds());
    }

    /** The stream leaves out the stop rule, so runs that differ only in that start alike. */
    public Answer solve(ProblemInstance problem, Solver solver, int run) {
        // Told of a long suite at its start, Java need not compile the plain kernels first.
        Simd.foresee(Run.WORK_A_COORDINATE * coordinates * (Double.isNaN(target) ? 1 : SHARE_SPENT_WITH_A_TARGET));
        Optimum optimum = problem.optimum().get();
        Draws draws = new Draws(RandomStreams.of(context.seed(), problem.key() + " " + solver.key(), run));
        long budget = budgetOf(problem);
        StopRule own = new StopRule(budget, rule.targetCost(), rule.stall(), rule.seconds());
        StopRule aimed = Double.isNaN(target) ? own : own.orAtCost(-optimum.objectiveAt(target));
        return solver.solve(
                problem.problem().get(),
                optimum,
                aimed,
                draws,
                new Trace(budget, success(), diagnostics ? Dynamics.over(budget) : Dynamics.OFF));
    }

    public long budget() {
        return rule.budget();
    }

    /** Empty if the run never reached the target. */
    public OptionalLong evaluationsToTarget(Answer answer) {
        double[] evaluations = answer.trace().evaluations();
        double[] gaps = answer.trace().gaps();
        return IntStream.range(0, gaps.length)
                .filter(i -> gaps[i] <= success())
                .mapToLong(i -> (long) evaluations[i])
                .findFirst();
    }

    /** The gap that counts as reaching the target. */
    public double success() {
        return Double.isNaN(target) ? Optimum.USUAL_TARGET : target;
    }

    private long budgetOf(ProblemInstance problem) {
        return budgetPerAsset > 0 ? budgetPerAsset * problem.assets() : rule.budget();
    }

    private List<Row> rows(Answer answer, ProblemInstance problem) {
        Optimum optimum = problem.optimum().get();
        double[] evaluations = answer.trace().evaluations();
        double[] gaps = answer.trace().gaps();
        Row run = Tables.RUNS
                .row()
                .with(EVALUATIONS, answer.evaluations())
                .with(OBJECTIVE, answer.objective())
                .with(GAP, optimum.gap(answer.objective()))
                .with(STOP, answer.stop().toString())
                .with(OPTIMUM, optimum.status())
                .with(Columns.AOCC, answer.trace().aocc());
        if (optimum.isNewRecord(answer.objective())) {
            run.with(NEW_RECORD, -optimum.shortfall(answer.objective()));
        }
        evaluationsToTarget(answer).ifPresent(spent -> run.with(EVALUATIONS_TO_TARGET, spent));
        Row trace = Tables.TRACES.row().with(EVALUATIONS_AT_GAPS, evaluations).with(GAPS, gaps);
        // The first comparison of gaps is after a hundredth of the budget.
        if (evaluations[0] > budgetOf(problem) / 100.0) {
            trace.withUnlisted(Columns.EARLY_GAINS, answer.trace().early());
        }
        answer.trace()
                .dynamics()
                .forEach((name, values) -> trace.withUnlisted(new Column.Reals(SERIES + name), values));
        return List.of(
                Sweeps.located(run, problem.problem().get(), answer.weights()),
                trace,
                Tables.RUN_WEIGHTS.row().with(WEIGHTS, answer.weights()));
    }
}
