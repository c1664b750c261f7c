package org.kellylab.internal.kind.suite.page;

import static org.kellylab.internal.table.Columns.LOSSES;
import static org.kellylab.internal.table.Columns.MEAN_GAP;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PROBLEM;
import static org.kellylab.internal.table.Columns.PROBLEMS;
import static org.kellylab.internal.table.Columns.RUNS;
import static org.kellylab.internal.table.Columns.SIGN;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.TIES;
import static org.kellylab.internal.table.Columns.WINS;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.statistics.distribution.HypergeometricDistribution;
import org.kellylab.internal.kind.suite.analysis.Versus;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.statistics.SignedRank;
import org.kellylab.internal.table.Table;

/** What the tests against a control say. Its name is empty if there is none. */
record VersusAnswer(String control, Table versus, Table totals) {
    List<String> sentences() {
        if (control.isEmpty()) {
            return List.of();
        }
        if (totals.isEmpty()) {
            return List.of("The control " + control
                    + " has no result on a problem that another solver has run, so nothing is tested against it.");
        }
        List<String> sentences = new ArrayList<>(List.of(record() + across()));
        double ties = totals.total(TIES);
        long solved = solvedTies();
        if (solved > 0 && 4 * solved >= totals.total(PROBLEMS)) {
            sentences.add("In "
                    + (ties == 1
                            ? "the one tie"
                            : (solved == ties ? "all " : Words.amount(solved) + " of the ") + Words.count(ties, "tie"))
                    + ", every run of both solvers reached the target. Final gaps cannot tell such"
                    + " solvers apart, but the expected evaluations and the AOCC can.");
        }
        if (solved < ties && ties == totals.total(PROBLEMS) && hasTooFewRuns()) {
            sentences.add("The runs are too few for any problem's test to find a difference.");
        }
        return sentences;
    }

    private String record() {
        int solvers = totals.rows().size();
        String start = "On final gaps against the control " + control + ", ";
        if (totals.total(WINS) + totals.total(LOSSES) == 0) {
            return start + (solvers == 1 ? totals.text(SOLVER) : "every solver") + " ties on "
                    + (mostProblems() == 1 ? "its one problem." : "each of its problems.");
        }
        double margin = totals.number(WINS) - totals.number(LOSSES);
        int equals = totals.where(row -> row.number(WINS) - row.number(LOSSES) == margin)
                        .rows()
                        .size()
                - 1;
        return start + totals.text(SOLVER) + " wins " + totals.text(WINS) + ", ties " + totals.text(TIES)
                + " and loses " + totals.text(LOSSES) + " of "
                + Words.count(totals.number(PROBLEMS), "problem") + "."
                + (solvers == 1
                        ? ""
                        : " That is the best balance of the " + solvers + " solvers tested"
                                + (equals == 0
                                        ? "."
                                        : ", and " + equals + " more " + (equals == 1 ? "has" : "have") + " it too."));
    }

    private String across() {
        if (mostProblems() == 1) {
            return "";
        }
        int needed = SignedRank.fewestPairs(totals.rows().size(), Versus.LEVEL);
        if (mostProblems() < needed) {
            return " " + SuiteAnswer.tooFew(mostProblems(), needed);
        }
        List<String> better = totals.where(SIGN, Versus.BETTER).texts(SOLVER);
        List<String> worse = totals.where(SIGN, Versus.WORSE).texts(SOLVER);
        String start = " Across the problems, by Wilcoxon's test at the 5% level, ";
        if (better.isEmpty() && worse.isEmpty()) {
            return start + "no solver differs significantly from the control.";
        }
        return start + subject(better) + " significantly better than the control"
                + (worse.isEmpty() ? "." : ", and " + subject(worse) + " significantly worse.");
    }

    private static String subject(List<String> solvers) {
        return switch (solvers.size()) {
            case 0 -> "no solver is";
            case 1 -> solvers.get(0) + " is";
            case 2 -> Words.list(solvers) + " are";
            default -> Words.count(solvers.size(), "solver") + " are";
        };
    }

    private double mostProblems() {
        return totals.whereLargest(PROBLEMS).number(PROBLEMS);
    }

    /** The ties in which both mean gaps are 0. */
    private long solvedTies() {
        return versus.where(MEAN_GAP, gap -> gap == 0).groups(PROBLEM, MODEL, P).values().stream()
                .filter(rows -> !rows.where(SOLVER, control).isEmpty())
                .mapToLong(rows -> rows.where(SIGN, Versus.ALIKE).rows().size())
                .sum();
    }

    /** Whether even samples that do not overlap would fail Holm's correction, on every problem. */
    private boolean hasTooFewRuns() {
        int runs = (int) versus.whereLargest(RUNS).number(RUNS);
        double least = 2 * HypergeometricDistribution.of(2 * runs, runs, runs).probability(0);
        return versus.where(SIGN, Versus.ALIKE).groups(PROBLEM, MODEL, P).values().stream()
                .allMatch(rows -> least * rows.rows().size() >= Versus.LEVEL);
    }
}
