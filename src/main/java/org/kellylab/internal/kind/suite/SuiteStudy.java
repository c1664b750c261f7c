package org.kellylab.internal.kind.suite;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.definition.Context;
import org.kellylab.internal.definition.Definition;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.solve.Solver;
import org.kellylab.internal.solve.branch.BranchAndBound;
import org.kellylab.internal.support.Names;

/** {@code kind = "suite"}: runs each solver many times on every problem, or on the {@code class} that it names. */
public final class SuiteStudy {

    public static final Option<Integer> NODE_LIMIT =
            PolicyOptions.NODE_LIMIT.byDefault(BranchAndBound.DEFAULT_NODE_LIMIT);

    /** The options that stand above the file's first table. */
    public static final List<Option<?>> OPTIONS = Option.join(Runs.OPTIONS, List.of(NODE_LIMIT));

    public static final Option<String> CONTROL = Option.text(
            "control", "NAME", "The solver that the others are [tested against](evidence.md#against-a-control).");
    static final Option<Boolean> DIAGNOSTICS =
            Option.onOff("diagnostics", "Records [what each run did](evidence.md#what-a-run-did), in `dynamics.csv`.");

    public static final Option<Long> BUDGET_PER_ASSET = Option.whole(
            "budget_per_asset",
            "N",
            1,
            100_000_000,
            "In place of `budget`: evaluations per run for each asset of the problem, cash among them.");

    /** The options that a suite has and a tuning lacks. */
    public static final List<Option<?>> OWN_OPTIONS = List.of(BUDGET_PER_ASSET, CONTROL, DIAGNOSTICS);

    /** The keys that a tuning has too. */
    public static final List<String> SHARED_KEYS = Stream.concat(
                    Option.keys(OPTIONS).stream(), Stream.of(Definition.PROBLEMS, Definition.SOLVERS))
            .toList();

    public static final List<String> KEYS = Stream.concat(SHARED_KEYS.stream(), Option.keys(OWN_OPTIONS).stream())
            .toList();

    private static final double NO_DEFAULT_TARGET = Double.NaN;

    private SuiteStudy() {}

    public static void define(Section root, Context context) {
        Runs runs = new Runs(root, context, NO_DEFAULT_TARGET);
        // A released plug-in may have a parameter with the name of a later option.
        List<Option<?>> above = Option.join(
                OPTIONS,
                OWN_OPTIONS.stream()
                        .filter(option -> !context.catalog().parameterNames().contains(option.key()))
                        .toList());
        List<Section> problems = tables(root, Definition.PROBLEMS, above);
        List<Section> solverTables = tables(root, Definition.SOLVERS, above);
        checkLeastSize(root, ProblemTables.count(problems, context), solverTables, runs.count());
        List<SolverTables.Strategy> strategies = solverTables.stream()
                .flatMap(table -> SolverTables.strategies(table, context).stream())
                .toList();
        List<List<Solver>> solvers = strategies.stream().map(SolverTables::all).toList();
        ProblemTables expander = new ProblemTables(context, root.get(NODE_LIMIT));
        List<ProblemInstance> instances = Sweeps.instances(
                problems.stream()
                        .flatMap(table -> expander.expand(table).stream())
                        .toList(),
                context.builder());
        double pairs = IntStream.range(0, strategies.size())
                .mapToDouble(k -> (double) solvers.get(k).size()
                        * strategies.get(k).among(instances).size())
                .sum();
        checkSize(root, instances.size(), pairs, runs.count());
        Map<String, Map<String, Solver>> byClass = new HashMap<>();
        for (int k = 0; k < strategies.size(); k++) {
            SolverTables.Strategy strategy = strategies.get(k);
            for (String problemClass : strategy.among(instances).stream()
                    .map(ProblemInstance::problemClass)
                    .distinct()
                    .toList()) {
                for (Solver solver : solvers.get(k)) {
                    if (byClass.computeIfAbsent(problemClass, any -> new LinkedHashMap<>())
                                    .put(solver.label(), solver)
                            != null) {
                        throw strategy.table()
                                .refusal(
                                        SolverTables.STRATEGY.key(),
                                        "the solver \"" + solver.label() + "\" is listed twice; expected it once");
                    }
                }
            }
        }
        describe(root, strategies, solvers, context.builder());
        instances.forEach(runs::addOptimum);
        for (ProblemInstance problem : instances) {
            byClass.getOrDefault(problem.problemClass(), Map.of())
                    .values()
                    .forEach(solver -> runs.add(problem, solver, runs.count()));
        }
    }

    /** Records the solvers' keys and the control in the plan. Neither is part of any job's key. */
    private static void describe(
            Section root, List<SolverTables.Strategy> strategies, List<List<Solver>> solvers, JobSetBuilder builder) {
        int number = 0;
        for (int grid = 0; grid < strategies.size(); grid++) {
            for (Solver solver : solvers.get(grid)) {
                SolverKeys.of(solver, strategies.get(grid), grid + 1).write(builder::setting, ++number);
            }
        }
        List<String> labels = solvers.stream()
                .flatMap(List::stream)
                .map(Solver::label)
                .distinct()
                .toList();
        root.find(CONTROL)
                .ifPresent(name -> builder.setting(
                        CONTROL.key(), root.at(CONTROL.key(), () -> Names.choose("solver", name, labels))));
    }

    /** The tables under a key, none of which may hold an option that belongs above them. */
    public static List<Section> tables(Section root, String key, List<Option<?>> above) {
        if (!root.has(key)) {
            throw root.refusal(key, "there is no [[" + key + "]] table; expected at least one");
        }
        List<Section> tables =
                root.grid(List.of(key)).stream().map(one -> one.table(key)).toList();
        for (Section table : tables) {
            String stray = table.firstOf(
                    Option.keys(Option.join(above, List.of(PolicyOptions.SEED))).toArray(String[]::new));
            if (!stray.isEmpty()) {
                throw table.refusal(
                        stray, stray + " is inside a [[" + key + "]] table; expected it above the first table");
            }
        }
        return tables;
    }

    /** Refuses a huge suite before it is built. A solver that names a class counts as having just one problem. */
    private static void checkLeastSize(Section root, double instances, List<Section> solvers, int runs) {
        double pairs = solvers.stream()
                .mapToDouble(table ->
                        table.gridSize(table.keys()) * (table.has(ProblemInstance.CLASS_OPTION) ? 1 : instances))
                .sum();
        checkSize(root, instances, pairs, runs);
    }

    /** The pairs are those of a problem and a solver. Each problem also has the job that finds its optimum. */
    private static void checkSize(Section root, double instances, double pairs, int runs) {
        root.at(Runs.COUNT.key(), () -> {
            Plan.checkSize(instances + pairs, instances + pairs * runs);
            return root;
        });
    }
}
