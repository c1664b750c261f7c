package org.kellylab.internal.kind.tune;

import static org.kellylab.internal.kind.tune.TuningTables.BETTER;
import static org.kellylab.internal.kind.tune.TuningTables.CANDIDATE;
import static org.kellylab.internal.kind.tune.TuningTables.COST_RATIO;
import static org.kellylab.internal.kind.tune.TuningTables.DEFAULT_COST;
import static org.kellylab.internal.kind.tune.TuningTables.DEFAULT_ERT;
import static org.kellylab.internal.kind.tune.TuningTables.DEFAULT_SUCCESS;
import static org.kellylab.internal.kind.tune.TuningTables.DEFAULT_VALUE;
import static org.kellylab.internal.kind.tune.TuningTables.ELITES;
import static org.kellylab.internal.kind.tune.TuningTables.ENTRANTS;
import static org.kellylab.internal.kind.tune.TuningTables.INSTANCES;
import static org.kellylab.internal.kind.tune.TuningTables.ITERATION;
import static org.kellylab.internal.kind.tune.TuningTables.PARAMETER;
import static org.kellylab.internal.kind.tune.TuningTables.RANGE;
import static org.kellylab.internal.kind.tune.TuningTables.SETTINGS;
import static org.kellylab.internal.kind.tune.TuningTables.TUNED_COST;
import static org.kellylab.internal.kind.tune.TuningTables.TUNED_ERT;
import static org.kellylab.internal.kind.tune.TuningTables.TUNED_SUCCESS;
import static org.kellylab.internal.kind.tune.TuningTables.TUNED_VALUE;
import static org.kellylab.internal.kind.tune.TuningTables.WORSE;
import static org.kellylab.internal.table.Columns.A12;
import static org.kellylab.internal.table.Columns.FAILED;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PROBLEM;
import static org.kellylab.internal.table.Columns.PROBLEMS;
import static org.kellylab.internal.table.Columns.P_HOLM;
import static org.kellylab.internal.table.Columns.RUNS;
import static org.kellylab.internal.table.Columns.SOLVER;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.kellylab.internal.kind.suite.page.SuitePage;
import org.kellylab.internal.report.figure.Axis;
import org.kellylab.internal.report.figure.DotPlot;
import org.kellylab.internal.report.figure.Plot;
import org.kellylab.internal.report.figure.Series;
import org.kellylab.internal.report.page.DisplayTable;
import org.kellylab.internal.report.page.Page;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Schema;
import org.kellylab.internal.table.Table;

/** What tuning chose for each solver, and what that was worth on the test problems. */
public final class TunePage {
    private static final String NO_CHANGE = "no change";

    private static final Column SUCCESS_BEFORE = DEFAULT_SUCCESS.headed("Success, default", Notation.PERCENT);
    private static final Column SUCCESS_AFTER = TUNED_SUCCESS.headed("Success, tuned", Notation.PERCENT);

    private TunePage() {}

    public static DisplayTable fill(Page page) {
        Table winners = page.read(TuningTables.WINNERS);
        Table verdicts = page.read(TuningTables.VERDICTS);
        Table tests = page.read(TuningTables.TESTS);
        noticeFailures(page, winners, "training", TuningTables.TRAINING);
        noticeFailures(page, verdicts, "test", TuningTables.TEST_RUNS);
        page.answer(answer(verdicts));
        if (isByArea(page)) {
            page.answer(List.of("The tuning is by AOCC, so a cost is the part of the budget that the"
                    + " area leaves, and not a running time."));
        }
        gains(page, verdicts, tests);

        page.heading("Tuned against default, on the test problems");
        page.paragraph(cost(page) + " A"
                + " solver's cost is the geometric mean over the problems of its median run, so"
                + " a ratio under 1 is a gain. Better and worse count the problems"
                + " where the rank-sum test finds a difference at the 5% level,"
                + " after Holm's correction.");
        DisplayTable shown = page.latex(
                "verdicts",
                page.table(
                        verdicts,
                        SuitePage.withFailures(
                                verdicts,
                                SOLVER,
                                PROBLEMS,
                                BETTER.headed("Better on"),
                                WORSE.headed("Worse on"),
                                SUCCESS_BEFORE,
                                SUCCESS_AFTER,
                                DEFAULT_COST.headed("Cost, default", Notation.AMOUNT),
                                TUNED_COST.headed("Cost, tuned", Notation.AMOUNT),
                                COST_RATIO.headed("Cost ratio", Notation.AMOUNT))));
        page.pens().mute(NO_CHANGE);
        page.figure(
                "tuning",
                "A point for each test problem. Below the diagonal, the tuned settings cost less than the defaults.",
                plots(tests));
        page.heading("The settings");
        page.paragraph(TunedFile.NAME
                + " has the winners, ready to paste into a suite. An empty value is a default that"
                + " depends on the problem.");
        page.table(page.read(TuningTables.PARAMETERS), SOLVER, PARAMETER, RANGE, DEFAULT_VALUE, TUNED_VALUE);
        page.heading("Each test problem");
        page.paragraph("A12 is the chance that a tuned run costs less than a default one.");
        page.table(
                tests,
                SOLVER,
                PROBLEM,
                MODEL,
                P,
                SUCCESS_BEFORE,
                SUCCESS_AFTER,
                DEFAULT_ERT.headed("Expected evaluations, default", Notation.AMOUNT),
                TUNED_ERT.headed("Expected evaluations, tuned", Notation.AMOUNT),
                A12,
                P_HOLM);
        page.heading("The races");
        page.paragraph("Each solver had up to " + Words.count(page.number("tuning_runs"), "run")
                + " on the training problems, raced by " + page.setting("race_by")
                + ". Candidate 1 is the defaults. The elites are in order, and the settings are those of the first.");
        page.table(
                winners,
                SuitePage.withFailures(winners, SOLVER, ENTRANTS, RUNS, CANDIDATE.headed("Winning candidate")));
        page.table(page.read(TuningTables.RACES), SOLVER, ITERATION, ENTRANTS, INSTANCES, RUNS, ELITES, SETTINGS);
        return shown;
    }

    private static boolean isByArea(Page page) {
        return page.setting("tune_by").equals("aocc");
    }

    private static String cost(Page page) {
        String target = Words.amount(page.number("target"));
        String budget = Words.amount(page.number("budget"));
        return isByArea(page)
                ? "A run's cost is 1 + (1 - AOCC) times the budget of " + budget
                        + ". The AOCC, or area over the convergence curve, is near 1 for a run"
                        + " that reaches a gap of " + target + " at once, and 0 for one whose gap stays above 100."
                : "A run's cost is the evaluations that it took to reach a gap of " + target
                        + ". A miss costs twice the budget of " + budget
                        + ", and the budget again for each factor of ten that it ends above the target.";
    }

    public static List<String> answer(Table verdicts) {
        Table tested = verdicts.where(COST_RATIO, Double::isFinite);
        double failed = verdicts.total(FAILED);
        List<String> sentences = new ArrayList<>();
        if (tested.isEmpty()) {
            sentences.add("No solver has been both tuned and tested, so there is no result.");
        } else {
            int solvers = tested.rows().size();
            Table best = least(tested, COST_RATIO);
            if (solvers > 1) {
                int gained = tested.where(COST_RATIO, ratio -> ratio < 1).rows().size();
                sentences.add("On problems that it had not seen, tuning lowered the cost of "
                        + (gained == 0 ? "none" : gained == solvers ? "each" : gained) + " of the " + solvers
                        + " solvers.");
            }
            sentences.add(change(best, solvers > 1 && best.number(COST_RATIO) < 1));
            Table surer =
                    tested.where(BETTER, count -> count > 0).whereText(SOLVER, name -> !name.equals(best.text(SOLVER)));
            if (!surer.isEmpty()) {
                sentences.add("Tuning made " + Words.list(surer.texts(SOLVER)) + " significantly better on "
                        + (surer.where(row -> row.number(BETTER) < row.number(PROBLEMS))
                                        .isEmpty()
                                ? "every"
                                : "at least one")
                        + " test problem.");
            }
            if (solvers > 1) {
                Table cheapest = least(tested, TUNED_COST);
                sentences.add("After tuning, " + Words.list(cheapest.texts(SOLVER))
                        + (cheapest.rows().size() == 1 ? " costs" : " cost") + " least: "
                        + Words.count(cheapest.number(TUNED_COST), "evaluation") + " in a typical run.");
            }
        }
        if (failed > 0) {
            sentences.add(Words.count(failed, "test run") + " failed, and " + (failed == 1 ? "counts" : "count")
                    + " as the worst.");
        }
        return sentences;
    }

    private static String change(Table solver, boolean largestGain) {
        double ratio = solver.number(COST_RATIO);
        String name = solver.text(SOLVER);
        String costs = ratio == 1
                ? "as much as its defaults"
                : Words.percent(Math.abs(1 - ratio)) + (ratio < 1 ? " less" : " more") + " than its defaults";
        String before = Words.percent(solver.number(DEFAULT_SUCCESS));
        String after = Words.percent(solver.number(TUNED_SUCCESS));
        String success = before.equals(after) ? "" : "; its success rate goes from " + before + " to " + after;
        String problems = Words.count(solver.number(PROBLEMS), "test problem");
        return (largestGain
                        ? "The largest gain is that of " + name + ", which when tuned costs "
                        : "When tuned, " + name + " costs ")
                + costs + success + ". "
                + (solver.number(BETTER) + solver.number(WORSE) == 0
                        ? "At the 5% level, it is not significantly better or worse on "
                                + (solver.number(PROBLEMS) == 1
                                        ? "the one test problem."
                                        : "any of the " + problems + ".")
                        : "Of " + problems + ", it is significantly better on " + solver.text(BETTER) + " and worse on "
                                + solver.text(WORSE) + ".");
    }

    private static Table least(Table rows, Column.Real column) {
        double least = Arrays.stream(rows.numbers(column)).min().orElseThrow();
        return rows.where(column, value -> value == least);
    }

    private static void noticeFailures(Page page, Table solvers, String stage, Schema runs) {
        for (Row row : solvers.where(FAILED, count -> count > 0).eachRow()) {
            page.notice(row.text(FAILED) + " " + stage + " runs of " + row.text(SOLVER)
                    + " failed, and count as the worst; " + runs.name() + ".csv has each cause.");
        }
    }

    private static void gains(Page page, Table verdicts, Table tests) {
        List<String> solvers = verdicts.texts(SOLVER);
        List<DoubleSummaryStatistics> ratios = solvers.stream()
                .map(solver -> tests.where(SOLVER, solver).eachRow().stream()
                        .mapToDouble(row -> row.number(TUNED_COST) / row.number(DEFAULT_COST))
                        .filter(Double::isFinite)
                        .summaryStatistics())
                .toList();
        page.figure(
                "gains",
                "What each solver costs when tuned, over what it costs with its defaults: under 1 is a gain. A"
                        + " bar runs from the best test problem to the worst.",
                List.of(DotPlot.of(
                        "",
                        solvers,
                        Axis.multiples("Cost when tuned, over the cost by default"),
                        verdicts.numbers(COST_RATIO),
                        ratios.stream()
                                .mapToDouble(DoubleSummaryStatistics::getMin)
                                .toArray(),
                        ratios.stream()
                                .mapToDouble(DoubleSummaryStatistics::getMax)
                                .toArray())));
    }

    private static List<Plot> plots(Table tests) {
        double[] costs = DoubleStream.concat(
                        Arrays.stream(tests.numbers(DEFAULT_COST)), Arrays.stream(tests.numbers(TUNED_COST)))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (costs.length == 0) {
            return List.of();
        }
        double[] ends = {costs[0] / 1.2, costs[costs.length - 1] * 1.2};
        return tests.groups(SOLVER).values().stream()
                .map(rows -> new Plot(
                        rows.text(SOLVER),
                        Axis.log("Median cost with the defaults"),
                        Axis.log("Median cost when tuned"),
                        List.of(
                                Series.line(rows.text(SOLVER), rows, DEFAULT_COST, TUNED_COST)
                                        .unjoined(),
                                Series.line(NO_CHANGE, ends, ends))))
                .toList();
    }
}
