package org.kellylab.internal.analysis;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kellylab.internal.experiment.JobGroup;
import org.kellylab.internal.experiment.Outcome;
import org.kellylab.internal.experiment.Results;
import org.kellylab.internal.experiment.Row;
import org.kellylab.internal.statistics.Quantiles;
import org.kellylab.internal.statistics.RunningTime;

/**
 * The finished runs of one solver on one problem.
 *
 * @param curves the traces of the first runs only, so that memory does not grow with the rest
 */
record RunSet(JobGroup group, RunningTime time, double[] gaps, int failed, String optimum, List<Curve> curves) {
    static final int MOST_CURVES = 1_001;

    /** A run's trace. */
    record Curve(double[] evaluations, double[] gaps) {
        static Curve of(Outcome outcome) {
            Row trace = outcome.row("traces").orElseThrow();
            return new Curve(trace.numbers("evaluations"), trace.numbers("gaps"));
        }

        /** A run that has ended keeps its last gap. */
        double gapAfter(double spent) {
            int at = 0;
            while (at + 1 < gaps.length && evaluations[at + 1] <= spent) {
                at++;
            }
            return gaps[at];
        }

        double evaluationsTo(double level) {
            for (int at = 0; at < gaps.length; at++) {
                if (gaps[at] <= level) {
                    return evaluations[at];
                }
            }
            return Double.POSITIVE_INFINITY;
        }

        double last() {
            return evaluations[evaluations.length - 1];
        }
    }

    static RunSet read(Results results, int index) {
        JobGroup group = results.plan().groups().get(index);
        DoubleArrayList spent = new DoubleArrayList();
        DoubleArrayList gaps = new DoubleArrayList();
        BitSet reached = new BitSet();
        List<Curve> curves = new ArrayList<>();
        int failed = 0;
        String optimum = "";
        for (int run = 1; run <= group.count(); run++) {
            Outcome outcome = results.outcome(index, run).orElse(null);
            if (outcome == null || outcome.error() != null) {
                failed += outcome == null ? 0 : 1;
                continue;
            }
            Row row = outcome.row("runs").orElseThrow();
            boolean success = !row.text("evaluations_to_target").isEmpty();
            reached.set(spent.size(), success);
            spent.add(row.number(success ? "evaluations_to_target" : "evaluations"));
            gaps.add(row.number("gap"));
            optimum = row.text("optimum");
            if (curves.size() < MOST_CURVES) {
                curves.add(Curve.of(outcome));
            }
        }
        return new RunSet(
                group, new RunningTime(spent.toDoubleArray(), reached), gaps.toDoubleArray(), failed, optimum, curves);
    }

    /** The run groups of each problem, in order. */
    static Collection<List<Integer>> byProblem(Results results) {
        Map<List<String>, List<Integer>> problems = new LinkedHashMap<>();
        for (int index : results.groupsOf("runs")) {
            Row labels = Sheet.row(results.plan().groups().get(index).labels());
            problems.computeIfAbsent(labels.inOrder(List.of("problem", "model", "p")), key -> new ArrayList<>())
                    .add(index);
        }
        return problems.values();
    }

    String label(String column) {
        return group.labels().getOrDefault(column, "");
    }

    boolean isEmpty() {
        return gaps.length == 0;
    }

    double medianGap() {
        return new Quantiles(gaps).at(0.5);
    }

    /** Lower is better: successes by their evaluations, and after them failures by their gap. */
    double[] scores() {
        double[] scores = new double[gaps.length];
        Arrays.setAll(scores, i -> time.reached().get(i) ? time.spent()[i] : 1e100 * Math.max(gaps[i], 1e-50));
        return scores;
    }
}
