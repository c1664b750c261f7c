package org.kellylab.internal.report;

import static org.kellylab.internal.table.Columns.A12;
import static org.kellylab.internal.table.Columns.ASSETS;
import static org.kellylab.internal.table.Columns.BOUND;
import static org.kellylab.internal.table.Columns.CHI_SQUARED;
import static org.kellylab.internal.table.Columns.CLASS;
import static org.kellylab.internal.table.Columns.CRITICAL_DIFFERENCE;
import static org.kellylab.internal.table.Columns.ERT;
import static org.kellylab.internal.table.Columns.ERT_HIGH;
import static org.kellylab.internal.table.Columns.ERT_LOW;
import static org.kellylab.internal.table.Columns.ERT_RATIO;
import static org.kellylab.internal.table.Columns.EVALUATIONS;
import static org.kellylab.internal.table.Columns.EVALUATIONS_PER_ASSET;
import static org.kellylab.internal.table.Columns.FAILED;
import static org.kellylab.internal.table.Columns.FIRST;
import static org.kellylab.internal.table.Columns.FIRST_FAILED;
import static org.kellylab.internal.table.Columns.FRACTION;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.HOLDINGS;
import static org.kellylab.internal.table.Columns.MEAN_RANK;
import static org.kellylab.internal.table.Columns.MEDIAN_GAP;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.NEW_RECORDS;
import static org.kellylab.internal.table.Columns.OBJECTIVE;
import static org.kellylab.internal.table.Columns.OPTIMUM;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PROBLEM;
import static org.kellylab.internal.table.Columns.PROBLEMS;
import static org.kellylab.internal.table.Columns.P_HOLM;
import static org.kellylab.internal.table.Columns.P_VALUE;
import static org.kellylab.internal.table.Columns.RUNS;
import static org.kellylab.internal.table.Columns.SECOND;
import static org.kellylab.internal.table.Columns.SECOND_FAILED;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.SUCCESS_RATE;
import static org.kellylab.internal.table.Columns.TEST;
import static org.kellylab.internal.table.Columns.TYPICAL_GAP;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.kellylab.internal.report.figure.Axis;
import org.kellylab.internal.report.figure.DotPlot;
import org.kellylab.internal.report.figure.Plot;
import org.kellylab.internal.report.figure.Series;
import org.kellylab.internal.statistics.Quantiles;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Columns;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Schema;
import org.kellylab.internal.table.Table;
import org.kellylab.internal.table.Tables;

/** How solvers compare: running times, distributions, ranks and tests. */
public final class SuitePage {
    /** Lines in the figure of convergence, which is solvers times problems. */
    private static final int MOST_CURVES = 20_000;

    private static final int MOST_PANELS = 600;
    private static final int MOST_RANKED = 60;
    private static final int MOST_ROWS_IN_DETAIL = 16;

    private static final Column.Whole SOLVED = new Column.Whole("solved", "Problems always solved");
    private static final Column.Real MEDIAN_ERT = ERT.headed("Expected evaluations, median problem");

    private SuitePage() {}

    public static Readable fill(Page page) {
        Table summary = page.read(Tables.SUMMARY);
        Table ranks = page.readIfThere(Tables.RANKS);
        Table friedman = page.readIfThere(Tables.FRIEDMAN);
        Table pairs = page.read(Tables.PAIRWISE_BEST);
        Table problems = page.read(Tables.PROBLEMS);
        Table overall = overall(summary, ranks);
        List<ProblemName> names = ProblemName.in(summary).stream().distinct().toList();
        page.explore(overall.texts(SOLVER), names);
        page.answer(new SuiteAnswer(summary, ranks, friedman, pairs, page.number("target")).sentences());
        int open = problems.where(OPTIMUM, "best-known").rows().size();
        if (open > 0) {
            page.notice("On " + Words.count(open, "problem")
                    + " the optimum is not proven. There, success and the curves refer to the best"
                    + " known value, while the gap columns refer to the proven bound, if there"
                    + " is one.");
        }
        // The page opens with the first of these figures that has anything to show.
        boolean ranked = !friedman.isEmpty() && friedman.number(PROBLEMS) > 1;
        Table ecdf = page.read(Tables.ECDF);
        if (ranked) {
            ranks(page, ranks, friedman);
        } else if (ecdf.isEmpty()) {
            convergence(page, names, overall);
        } else {
            ecdf(page, ecdf);
        }

        page.heading("Solvers");
        page.paragraph("A run succeeds when its gap, the relative distance from the optimum, reaches "
                + Words.amount(page.number("target")) + " within "
                + Words.count(page.number("budget"), "evaluation")
                + ". The expected evaluations (the expected running time, ERT) are all evaluations"
                + " spent over the number of successes. A failed run counts as unsuccessful at"
                + " the full budget. The exact solver has no budget, and is not ranked.");
        Readable solvers = page.latex(
                "ranks",
                page.table(overall, withFailures(overall, SOLVER, MEAN_RANK, SUCCESS_RATE, SOLVED, MEDIAN_ERT)));
        if (ranked) {
            page.paragraph(test(friedman));
        }
        classes(page);
        if (ranked) {
            page.heading("Distribution of running times");
            ecdf(page, ecdf);
        }
        if (ranked || !ecdf.isEmpty()) {
            page.heading("Convergence");
            convergence(page, names, overall);
        }
        page.heading("Each problem and solver");
        page.paragraph(
                "The interval of the expected evaluations is a bootstrap's, which is too narrow below about ten runs.");
        page.latex(
                "summary",
                page.table(
                        summary,
                        withFailures(
                                summary,
                                PROBLEM,
                                MODEL,
                                P,
                                SOLVER,
                                RUNS,
                                SUCCESS_RATE,
                                ERT,
                                ERT_LOW,
                                ERT_HIGH,
                                MEDIAN_GAP)));
        pairwise(page, pairs);
        page.heading("Problems");
        page.table(problems, PROBLEM, MODEL, P, ASSETS, OBJECTIVE, BOUND.headed("Proven bound"), GAP, OPTIMUM);
        return names.size() <= 4 && summary.rows().size() <= MOST_ROWS_IN_DETAIL
                ? Readable.of(summary, withFailures(summary, PROBLEM, MODEL, P, SOLVER, SUCCESS_RATE, ERT, MEDIAN_GAP))
                : solvers;
    }

    /** The count of failed runs is shown only where some did fail. */
    static List<Column> withFailures(Table table, Column... columns) {
        List<Column> shown = new ArrayList<>(List.of(columns));
        if (SuiteAnswer.total(table, FAILED) > 0) {
            shown.add(FAILED);
        }
        return shown;
    }

    /** A row a solver, best first. */
    private static Table overall(Table summary, Table ranks) {
        Map<List<String>, Table> ranked = ranks.groups(SOLVER);
        Map<List<String>, Table> solvers = summary.where(RUNS, runs -> runs > 0).groups(SOLVER);
        Set<List<String>> order = new LinkedHashSet<>(ranked.keySet());
        order.addAll(solvers.keySet());
        List<List<String>> rows = new ArrayList<>();
        for (List<String> solver : order) {
            Table own = Objects.requireNonNull(solvers.get(solver));
            Table rank = ranked.get(solver);
            rows.add(List.of(
                    solver.get(0),
                    rank == null ? "" : rank.text(MEAN_RANK),
                    Numbers.exact(SuiteAnswer.successRate(own)),
                    Integer.toString(
                            own.where(SUCCESS_RATE, rate -> rate == 1).rows().size()),
                    Numbers.exact(new Quantiles(own.numbers(ERT)).at(0.5)),
                    Numbers.exact(SuiteAnswer.total(own, FAILED))));
        }
        return new Table(
                Schema.of("", SOLVER, MEAN_RANK, SUCCESS_RATE, SOLVED, MEDIAN_ERT, FAILED)
                        .header(),
                rows);
    }

    private static String test(Table friedman) {
        return "Solvers are ranked on each of " + friedman.text(PROBLEMS)
                + " problems by their expected evaluations, and by their median gap where they never succeed."
                + " Friedman's chi-squared is "
                + Words.amount(friedman.number(CHI_SQUARED)) + ", with p = " + Words.rough(friedman.number(P_VALUE))
                + switch (friedman.text(TEST)) {
                    case "exact" -> " by the exact test.";
                    case "permutation" -> " by a permutation test.";
                    default -> " by Iman and Davenport's F, which is " + Words.amount(friedman.number(Columns.F)) + ".";
                }
                + " Ranks, tests and pooled figures always cover the whole suite.";
    }

    private static void ranks(Page page, Table ranks, Table friedman) {
        Table best = ranks.first(MOST_RANKED);
        int count = ranks.rows().size();
        double distance = friedman.number(CRITICAL_DIFFERENCE);
        double[] means = best.numbers(MEAN_RANK);
        page.figure(
                "ranks",
                (count > MOST_RANKED ? "The best " + MOST_RANKED + " solvers. " : "")
                        + "Each bar reaches to either side, as far as there are ranks, by half of"
                        + " Nemenyi's critical difference of "
                        + Words.amount(distance)
                        + (friedman.number(P_VALUE) < SuiteAnswer.SIGNIFICANT
                                ? ": two solvers differ at the 5% level where their bars do not overlap."
                                : ". Friedman's test finds no difference at the 5% level, so no pair can be"
                                        + " said to differ."),
                List.of(DotPlot.of(
                        "",
                        best.texts(SOLVER),
                        Axis.whole("Mean rank (1 is best)").covering(1, Math.min(count, MOST_RANKED)),
                        means,
                        Arrays.stream(means)
                                .map(rank -> Math.max(1, rank - distance / 2))
                                .toArray(),
                        Arrays.stream(means)
                                .map(rank -> Math.min(count, rank + distance / 2))
                                .toArray())));
    }

    private static void ecdf(Page page, Table ecdf) {
        List<Plot> plots = new ArrayList<>();
        for (Table pool : ecdf.groups(ASSETS, HOLDINGS).values()) {
            plots.add(new Plot(
                    Words.count(pool.number(ASSETS), "asset")
                            + (pool.text(HOLDINGS).equals("limited") ? ", limited holdings" : ""),
                    Axis.log("Evaluations per asset"),
                    Axis.percent("Targets reached").covering(0, 1),
                    pool.groups(SOLVER).values().stream()
                            .map(rows -> Series.line(rows.text(SOLVER), rows, EVALUATIONS_PER_ASSET, FRACTION))
                            .toList()));
        }
        page.figure(
                "ecdf",
                "The share of targets that the runs reach within a budget; higher and further left is better."
                        + " The targets are gaps, five to each factor of ten, from 100 down to the suite's own."
                        + " Problems of one size are pooled.",
                plots);
    }

    private static void convergence(Page page, List<ProblemName> problems, Table solvers) {
        int most = Math.min(
                MOST_PANELS,
                Math.max(1, MOST_CURVES / Math.max(1, solvers.rows().size())));
        if (problems.size() > most) {
            page.notice("The figure of convergence holds the first " + most + " of " + problems.size()
                    + " problems; convergence.csv has them all.");
        }
        Convergence.draw(page, problems.subList(0, Math.min(most, problems.size())), ProblemName::toString);
    }

    private static void classes(Page page) {
        Table classes = page.readIfThere(Tables.CLASSES);
        if (classes.isEmpty()) {
            return;
        }
        long records = (long) SuiteAnswer.total(classes, NEW_RECORDS);
        if (records > 0) {
            page.notice((records == 1 ? "One run" : records + " runs")
                    + " beat a best-known reference. The column new_record of runs.csv says by how"
                    + " much, and weights.csv has the portfolios.");
        }
        List<Column> columns = new ArrayList<>(List.of(CLASS, SOLVER, SUCCESS_RATE, ERT, ERT_RATIO, MEAN_RANK));
        for (Table budget : page.read(Tables.FIXED_BUDGET).groups(EVALUATIONS).values()) {
            Map<List<String>, Table> gaps = budget.groups(CLASS, SOLVER);
            String heading = "Gap after " + Words.count(budget.number(EVALUATIONS), "evaluation");
            Column.Real column = new Column.Real(heading, heading, Notation.ROUGH);
            columns.add(column);
            classes = classes.with(column, row -> {
                Table gap = gaps.get(List.of(row.text(CLASS), row.text(SOLVER)));
                return gap == null ? Double.NaN : gap.number(TYPICAL_GAP);
            });
        }
        page.heading("By class of problem");
        page.paragraph("Here the expected evaluations pool the runs on all problems of a class. The gap after so many"
                + " evaluations is the geometric mean over problems of the median over runs, and is"
                + " never counted as under the target. ");
        page.latex("classes", page.table(classes, columns));
    }

    private static void pairwise(Page page, Table pairs) {
        page.heading("Pairwise tests");
        List<Column> columns = new ArrayList<>(List.of(
                PROBLEM, MODEL, P, FIRST.headed("Best solver"), SECOND.headed("Compared with"), A12, P_VALUE, P_HOLM));
        if (SuiteAnswer.total(pairs, FIRST_FAILED) + SuiteAnswer.total(pairs, SECOND_FAILED) > 0) {
            columns.addAll(List.of(
                    FIRST_FAILED.headed("Failed runs of the best"), SECOND_FAILED.headed("Failed runs of the other")));
        }
        if (!pairs.isEmpty()) {
            page.paragraph("Each problem's best solver against the others, by the Mann-Whitney test on running times"
                    + " with failures last, and Holm's correction. A12 is the chance that a run of the"
                    + " best takes longer than a run of the other. pairwise.csv has the other pairs.");
        }
        page.latex("pairwise", page.table(pairs, columns));
    }
}
