package org.kellylab.internal.kind.suite.page;

import static org.kellylab.internal.table.Columns.A12;
import static org.kellylab.internal.table.Columns.ERT;
import static org.kellylab.internal.table.Columns.FAILED;
import static org.kellylab.internal.table.Columns.FIRST;
import static org.kellylab.internal.table.Columns.MEAN_RANK;
import static org.kellylab.internal.table.Columns.MEDIAN_GAP;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PROBLEM;
import static org.kellylab.internal.table.Columns.PROBLEMS;
import static org.kellylab.internal.table.Columns.P_HOLM;
import static org.kellylab.internal.table.Columns.P_VALUE;
import static org.kellylab.internal.table.Columns.RUNS;
import static org.kellylab.internal.table.Columns.SECOND;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.SUCCESS_RATE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.kellylab.internal.kind.suite.analysis.Versus;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.statistics.Quantiles;
import org.kellylab.internal.statistics.SignedRank;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Table;

/**
 * Which solver did best, and how sure that is.
 *
 * @param pairs each problem's best solver against the others
 */
public record SuiteAnswer(Table summary, Table ranks, Table friedman, Table pairs, double target) {
    static final double SIGNIFICANT = Versus.LEVEL;

    /** Below this many runs, bootstrap intervals are too narrow. */
    private static final int FEW_RUNS = 10;

    private static final int MOST_DESCRIBED = 3;

    /** The verdict of the tests against a control, if there is one, comes first and stands for those of the lead. */
    List<String> sentences(List<String> verdict) {
        Table ran = summary.where(RUNS, runs -> runs > 0);
        double runs = ran.total(RUNS);
        double failed = ran.total(FAILED);
        if (runs == failed) {
            return List.of(
                    runs == 0
                            ? "No run has finished, so there is no result yet."
                            : "Every run failed, so there is no result.");
        }
        List<String> sentences = new ArrayList<>(verdict);
        if (ranks.rows().size() < 2 || friedman.isEmpty()) {
            ran.groups(SOLVER).values().stream()
                    .limit(MOST_DESCRIBED)
                    .map(this::showing)
                    .forEach(sentences::add);
        } else {
            List<String> leaders = ranks.where(MEAN_RANK, rank -> rank == ranks.number(MEAN_RANK))
                    .texts(SOLVER);
            sentences.add(
                    friedman.number(PROBLEMS) > 1
                            ? overMany(leaders, verdict.isEmpty())
                            : onOne(leaders, ran, verdict.isEmpty()));
            sentences.add(
                    successes(ran) == 0
                            ? "No run reached the target gap of " + gap()
                                    + ", so the order is that of the median gaps at the end."
                            : showing(ran.where(SOLVER, leaders.get(0))));
        }
        List<String> cautions = new ArrayList<>();
        if (failed > 0) {
            cautions.add(Words.amount(failed) + " of the " + Words.count(runs, "run") + " failed, and "
                    + (failed == 1 ? "counts" : "count") + " as unsuccessful.");
        }
        double most = ran.whereLargest(RUNS).number(RUNS);
        if (most < FEW_RUNS) {
            cautions.add("With " + (most == 1 ? "only one run" : "at most " + Words.count(most, "run"))
                    + " of a solver on a problem, these figures are rough.");
        }
        if (!cautions.isEmpty()) {
            sentences.add(String.join(" ", cautions));
        }
        return sentences;
    }

    /** The share of some rows' runs that reached the target. */
    public static double successRate(Table rows) {
        return successes(rows) / rows.total(RUNS);
    }

    private static double successes(Table rows) {
        double[] rates = rows.numbers(SUCCESS_RATE);
        double[] runs = rows.numbers(RUNS);
        double count = 0;
        for (int i = 0; i < rates.length; i++) {
            count += Math.rint(rates[i] * runs[i]);
        }
        return count;
    }

    private String gap() {
        return Words.number(Notation.AMOUNT, target);
    }

    /** How one solver did on its problems. */
    private String showing(Table own) {
        double successes = successes(own);
        double runs = own.total(RUNS);
        int problems = own.rows().size();
        String some =
                successes == 0 ? "any of its " : successes == runs ? "each of its " : Words.amount(successes) + " of ";
        String ofRuns = runs == 1 ? "its one run" : some + Words.count(runs, "run");
        String start = own.text(SOLVER) + (successes == 0 ? " did not reach" : " reached") + " the target gap of "
                + gap() + " in " + ofRuns;
        if (successes == 0) {
            double gap = new Quantiles(own.numbers(MEDIAN_GAP)).at(0.5);
            return start + (Double.isFinite(gap) ? "; its median gap at the end is " + Words.rough(gap) + "." : ".");
        }
        double time = new Quantiles(own.numbers(ERT)).at(0.5);
        return Double.isFinite(time)
                ? start + ", and is expected to need " + Words.count(time, "evaluation")
                        + (problems > 1 ? " on the median problem." : ".")
                : start + ", and never on "
                        + own.where(SUCCESS_RATE, rate -> rate == 0).rows().size() + " of the " + problems
                        + " problems.";
    }

    private String standing(List<String> leaders, String where) {
        int solvers = ranks.rows().size();
        if (leaders.size() == solvers) {
            return (solvers == 2 ? "Both" : "All " + solvers) + " solvers tie " + where;
        }
        return Words.list(leaders) + (leaders.size() == 1 ? " ranks first of " : " tie for first place among ")
                + solvers + " solvers " + where;
    }

    private String overMany(List<String> leaders, boolean tested) {
        String start = standing(leaders, "on " + Words.count(friedman.number(PROBLEMS), "problem"));
        double best = ranks.number(MEAN_RANK);
        Table others = ranks.where(MEAN_RANK, rank -> rank > best);
        if (others.isEmpty()) {
            return start + ".";
        }
        start += ", with a mean rank of " + Notation.TWO_DECIMALS.write(best) + " against "
                + Notation.TWO_DECIMALS.write(others.number(MEAN_RANK)) + " for "
                + Words.list(others.where(MEAN_RANK, rank -> rank == others.number(MEAN_RANK))
                        .texts(SOLVER)) + ".";
        return tested ? start + " " + across(leaders, others) : start;
    }

    private String across(List<String> leaders, Table others) {
        int needed = SignedRank.fewestPairs(ranks.rows().size() - 1, SIGNIFICANT);
        if (friedman.number(PROBLEMS) < needed) {
            return within(leaders.get(0)) + tooFew(friedman.number(PROBLEMS), needed);
        }
        Map<String, Double> pValues = Lead.pValues(summary, ranks);
        List<String> close = others.whereText(SOLVER, solver -> pValues.getOrDefault(solver, 1.0) >= SIGNIFICANT)
                .texts(SOLVER);
        // The leader was picked by these same results, and even among equals it may seem to beat the unluckiest.
        if (!close.isEmpty() && !(friedman.number(P_VALUE) < SIGNIFICANT)) {
            return "That order could be chance (Friedman's test gives p = " + Words.rough(friedman.number(P_VALUE))
                    + ").";
        }
        return lead(leaders.size() == 1 ? "The lead" : "The lead of " + leaders.get(0), close, others);
    }

    /** What the single problems say of the leader, where they say anything. */
    private String within(String leader) {
        long clear = pairs.where(FIRST, leader).groups(PROBLEM, MODEL, P).values().stream()
                .filter(rows -> rows.rows().size() == ranks.rows().size() - 1
                        && beaten(rows).size() == rows.rows().size())
                .count();
        if (clear == 0) {
            return ranks.number(MEAN_RANK) == 1 ? "It is first on every problem. " : "";
        }
        return "On " + (clear == friedman.number(PROBLEMS) ? "every problem" : Words.count(clear, "problem"))
                + ", the runs of " + leader + " are significantly better than those of each other solver. ";
    }

    static String tooFew(double problems, int needed) {
        return "A test across the problems would take at least " + needed + " of them, so these "
                + Words.amount(problems) + " say nothing sure of other problems.";
    }

    private static List<String> beaten(Table pairs) {
        return pairs.where(P_HOLM, p -> p < SIGNIFICANT)
                .where(A12, chance -> chance < 0.5)
                .texts(SECOND);
    }

    private String onOne(List<String> leaders, Table ran, boolean tested) {
        boolean alone = ran.groups(PROBLEM, MODEL, P).size() == 1;
        String start = standing(leaders, alone ? "on the one problem" : "on the one problem that all have run");
        Table others = ranks.whereText(SOLVER, solver -> !leaders.contains(solver));
        if (others.isEmpty() || !alone || !tested) {
            return start + ".";
        }
        List<String> beaten = beaten(pairs);
        return start + ", ahead of " + others.text(SOLVER) + ". "
                + lead(
                        "The lead",
                        others.whereText(SOLVER, solver -> !beaten.contains(solver))
                                .texts(SOLVER),
                        others);
    }

    private static String lead(String lead, List<String> close, Table others) {
        int clear = others.rows().size() - close.size();
        if (clear == 0) {
            return lead + " is not significant at the 5% level.";
        }
        return close.isEmpty()
                ? lead + (clear == 1 ? "" : " over each of the other " + clear) + " is significant at the 5% level."
                : lead + " is significant at the 5% level over " + Words.count(clear, "solver") + ", but not over "
                        + Words.list(close) + ".";
    }
}
