package org.kellylab.internal.kind.suite.analysis;

import static org.kellylab.internal.table.Columns.AOCC;
import static org.kellylab.internal.table.Columns.ASSETS;
import static org.kellylab.internal.table.Columns.EVALUATIONS;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.NEW_RECORD;
import static org.kellylab.internal.table.Columns.OPTIMUM;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PROBLEM;
import static org.kellylab.internal.table.Columns.STRATEGY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.harness.job.Outcomes;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.harness.store.OutcomeSummary;
import org.kellylab.internal.kind.suite.SuiteStudy;
import org.kellylab.internal.solve.Algorithms;
import org.kellylab.internal.statistics.Quantiles;
import org.kellylab.internal.statistics.RunningTime;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Tables;
import org.kellylab.internal.table.Verdict;

/**
 * The runs of one solver on one problem. A failed run is among them, as one that spent the whole budget and ended
 * with an infinite gap.
 *
 * @param aocc the mean over the runs, where a failed one has 0; NaN if some run has none
 * @param evaluations the mean over the runs, with any that came after the target
 */
public record RunSet(
        JobGroup group,
        RunningTime time,
        double[] gaps,
        List<RunTrace> curves,
        int failed,
        int records,
        String optimum,
        double aocc,
        double evaluations) {
    static RunSet read(Outcomes results, int index) {
        JobGroup group = results.plan().groups().get(index);
        double budget = budget(results.plan(), group);
        List<OutcomeSummary> summaries = new ArrayList<>();
        List<RunTrace> curves = new ArrayList<>();
        int records = 0;
        double area = group.label(STRATEGY).equals(Algorithms.EXACT.name()) ? Double.NaN : 0;
        double evaluations = 0;
        String optimum = "";
        for (int run = 1; run <= group.count(); run++) {
            Outcome outcome = results.outcome(index, run).orElse(null);
            if (outcome == null) {
                continue;
            }
            curves.add(RunTrace.of(run, outcome, budget));
            summaries.add(OutcomeSummary.of(outcome));
            if (outcome.error() == null) {
                Row row = outcome.row(Tables.RUNS).orElseThrow();
                optimum = row.text(OPTIMUM);
                records += row.text(NEW_RECORD).isEmpty() ? 0 : 1;
                area += row.number(AOCC);
                evaluations += row.number(EVALUATIONS);
            } else {
                evaluations += budget;
            }
        }
        RunSet bare = of(group, summaries, budget);
        return new RunSet(
                group,
                bare.time,
                bare.gaps,
                curves,
                bare.failed,
                records,
                optimum,
                area / bare.size(),
                evaluations / bare.size());
    }

    /** Enough for a score: it has no curves. */
    public static RunSet of(JobGroup group, List<OutcomeSummary> runs, double budget) {
        double[] spent = new double[runs.size()];
        double[] gaps = new double[runs.size()];
        BitSet reached = new BitSet();
        int failed = 0;
        for (int i = 0; i < spent.length; i++) {
            OutcomeSummary run = runs.get(i);
            spent[i] = run.error() == null ? run.spent() : budget;
            gaps[i] = run.gap();
            reached.set(i, run.reached());
            failed += run.error() == null ? 0 : 1;
        }
        return new RunSet(
                group, new RunningTime(spent, reached), gaps, List.of(), failed, 0, "", Double.NaN, Double.NaN);
    }

    /** The exact solver's evaluations come with gradients, so they are not comparable. */
    public boolean isRanked() {
        return size() > 0 && !group.label(STRATEGY).equals(Algorithms.EXACT.name());
    }

    /** The largest budget of any run. */
    public static double budget(Outcomes results) {
        return Double.parseDouble(results.plan().setting("budget"));
    }

    public static double budget(Plan plan, JobGroup runs) {
        String perAsset = plan.setting(SuiteStudy.BUDGET_PER_ASSET.key());
        return perAsset.isEmpty()
                ? Double.parseDouble(plan.setting("budget"))
                : Double.parseDouble(perAsset) * Double.parseDouble(runs.label(ASSETS));
    }

    /** The run groups of each problem, in order. */
    public static Collection<List<Integer>> byProblem(Plan plan) {
        Map<List<String>, List<Integer>> problems = new LinkedHashMap<>();
        for (int index : plan.groupsOf(Tables.RUNS)) {
            JobGroup group = plan.groups().get(index);
            problems.computeIfAbsent(
                            Stream.of(PROBLEM, MODEL, P).map(group::label).toList(), key -> new ArrayList<>())
                    .add(index);
        }
        return problems.values();
    }

    public int size() {
        return gaps.length;
    }

    double medianGap() {
        return new Quantiles(gaps).at(0.5);
    }

    /** The median distance from the reference after so many evaluations. */
    double medianGapAfter(double spent) {
        double[] best =
                curves.stream().mapToDouble(curve -> curve.bestAfter(spent)).toArray();
        return Arrays.stream(best).anyMatch(Double::isNaN) ? Double.NaN : new Quantiles(best).at(0.5);
    }

    /** Lower is better: successes by their evaluations, and after them the others by their gap. */
    double[] scores() {
        double[] scores = new double[gaps.length];
        Arrays.setAll(scores, i -> time.reached().get(i) ? time.spent()[i] : afterAllSuccesses(gaps[i]));
        return scores;
    }

    /** The solver's showing, on the same scale: by its expected running time, or else its median gap. */
    public double score() {
        return score(time.reached().isEmpty() ? Double.POSITIVE_INFINITY : time.expected(), medianGap());
    }

    /** The same from a summary's figures. */
    public static double score(double ert, double medianGap) {
        return Double.isFinite(ert) ? ert : afterAllSuccesses(medianGap);
    }

    /**
     * The last gaps, as 0 within the target. Where the optimum is not proven they refer, like the target, to the best
     * known value.
     */
    double[] finalGaps(double target) {
        double[] last = new double[gaps.length];
        for (int i = 0; i < last.length; i++) {
            RunTrace curve = curves.get(i);
            double gap = optimum.equals(Verdict.BEST_KNOWN) ? curve.gapAfter(curve.last()) : gaps[i];
            last[i] = time.reached().get(i) || gap <= target ? 0 : gap;
        }
        return last;
    }

    private static double afterAllSuccesses(double gap) {
        return 1e100 * Math.max(gap, 1e-50);
    }
}
