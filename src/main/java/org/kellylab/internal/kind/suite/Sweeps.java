package org.kellylab.internal.kind.suite;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.ReturnFloor;
import org.kellylab.internal.portfolio.term.Term;
import org.kellylab.internal.support.Lazy;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Columns;
import org.kellylab.internal.table.Row;
import org.kellylab.model.Model;

/**
 * The problems that trace a frontier: one market under one set of limits in the mean-variance model, at several values
 * of P or of the floor on the return. A sweep adds no job and changes no key. The journal keeps what the analysis needs
 * in cells that no table shows, and each optimum of a sweep carries the {@link EfficientFrontier}.
 */
public final class Sweeps {
    public static final int LEAST_POINTS = 3;
    public static final Column.Real MEAN = new Column.Real("return");
    public static final Column.Real DEVIATION = new Column.Real("standard_deviation");
    public static final Column.Real MIN_RETURN = new Column.Real(PolicyOptions.MIN_RETURN.key());

    private static final Column.Reals RETURNS = new Column.Reals("frontier_returns");
    private static final Column.Reals VARIANCES = new Column.Reals("frontier_variances");
    private static final Column.Reals BENDS = new Column.Reals("frontier_bends");

    /** Before a problem's label, the setting that names its sweep where that is one by return. */
    private static final String SETTING = "sweep of ";

    private Sweeps() {}

    /** The entries' instances, in order, with a frontier for each that belongs to a sweep. */
    static List<ProblemInstance> instances(List<ProblemTables.Entry> entries, JobSetBuilder builder) {
        List<ProblemInstance> instances = new ArrayList<>();
        Map<String, List<Integer>> byLabel = new LinkedHashMap<>();
        for (ProblemTables.Entry entry : entries) {
            if (Model.MEAN_VARIANCE.toString().equals(entry.problem().labels().get(Columns.MODEL.name()))
                    && entry.setting().policy().mandate().risk().isVariance()) {
                byLabel.computeIfAbsent(entry.setting().label(), any -> new ArrayList<>())
                        .add(instances.size());
            }
            instances.add(entry.problem());
        }
        Map<List<String>, List<Integer>> sweeps = new LinkedHashMap<>();
        byLabel.forEach((label, points) -> sweeps.computeIfAbsent(
                        points.size() < LEAST_POINTS
                                ? byReturn(entries.get(points.get(0)).setting())
                                : List.of(label),
                        any -> new ArrayList<>())
                .addAll(points));
        sweeps.values().removeIf(points -> points.size() < LEAST_POINTS);
        Set<String> names = new HashSet<>(byLabel.keySet());
        sweeps.forEach((key, points) -> {
            Supplier<Problem> first = instances.get(points.get(0)).problem();
            Lazy<Optional<EfficientFrontier>> frontier = new Lazy<>(() -> EfficientFrontier.of(first.get()));
            points.forEach(k -> instances.set(k, instances.get(k).along(frontier)));
            if (key.size() > 1) {
                String name = unused(key.get(0), names);
                points.forEach(
                        k -> builder.setting(SETTING + entries.get(k).setting().label(), name));
            }
        });
        return instances;
    }

    /** The name of the sweep that a problem would belong to. */
    public static String nameOf(JobGroup problem, Plan plan) {
        String label = problem.label(Columns.PROBLEM);
        return plan.settings().getOrDefault(SETTING + label, label);
    }

    /** Adds a portfolio's place in the plane of risk and return, if its problem could belong to a sweep. */
    static Row located(Row row, Problem problem, double[] weights) {
        if (problem.model().is(Model.MEAN_VARIANCE) && problem.mandate().risk().isVariance()) {
            row.withUnlisted(MEAN, problem.gain(weights)).withUnlisted(DEVIATION, Math.sqrt(problem.variance(weights)));
        }
        return row;
    }

    /** Adds to an optimum's row the frontier of its sweep, and its own floor on the return. */
    static void store(EfficientFrontier frontier, Problem problem, Row row) {
        row.withUnlisted(RETURNS, frontier.returns())
                .withUnlisted(VARIANCES, frontier.variances())
                .withUnlisted(BENDS, frontier.bends());
        for (Term slack : problem.terms().slacks()) {
            if (slack instanceof ReturnFloor floor) {
                row.withUnlisted(MIN_RETURN, floor.least());
            }
        }
    }

    /** Empty if the optimum was found before its problem joined a sweep. */
    public static Optional<EfficientFrontier> frontierIn(Row optimum) {
        return optimum.text(RETURNS).isEmpty()
                ? Optional.empty()
                : Optional.of(new EfficientFrontier(
                        optimum.numbers(RETURNS), optimum.numbers(VARIANCES), optimum.numbers(BENDS)));
    }

    /** A name, and a key that is equal for settings that differ only in the floor on the return that they show. */
    private static List<String> byReturn(ProblemInstance.Setting setting) {
        String floor = setting.options().describe(List.of(MIN_RETURN.name()));
        if (floor.isEmpty() || !setting.label().contains(floor)) {
            return List.of(setting.label());
        }
        return List.of(
                setting.label().replace(floor, "") + " by return",
                setting.marketKey(),
                setting.policy().mandate().withoutReturnFloor().key());
    }

    private static String unused(String wanted, Set<String> taken) {
        String name = wanted;
        for (int copy = 2; !taken.add(name); copy++) {
            name = wanted + " (" + copy + ")";
        }
        return name;
    }
}
