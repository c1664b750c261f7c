package org.kellylab.internal.kind.suite.page;

import static org.kellylab.internal.table.Columns.A12;
import static org.kellylab.internal.table.Columns.AOCC;
import static org.kellylab.internal.table.Columns.ASSETS;
import static org.kellylab.internal.table.Columns.BOUND;
import static org.kellylab.internal.table.Columns.CHI_SQUARED;
import static org.kellylab.internal.table.Columns.CLASS;
import static org.kellylab.internal.table.Columns.CRITICAL_DIFFERENCE;
import static org.kellylab.internal.table.Columns.ERT;
import static org.kellylab.internal.table.Columns.ERT_HIGH;
import static org.kellylab.internal.table.Columns.ERT_LOW;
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

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.kellylab.internal.report.figure.Axis;
import org.kellylab.internal.report.figure.DotPlot;
import org.kellylab.internal.report.figure.Plot;
import org.kellylab.internal.report.figure.Series;
import org.kellylab.internal.report.page.DisplayTable;
import org.kellylab.internal.report.page.Page;
import org.kellylab.internal.report.page.ProblemName;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Columns;
import org.kellylab.internal.table.Table;
import org.kellylab.internal.table.Tables;

/** How solvers compare: running times, distributions, ranks and tests. */
public final class SuitePage {
    /** Up to here every problem has a panel of convergence. Nobody reads more, so a larger suite shows a spread. */
    private static final int MOST_PANELS = 120;

    private static final int PANELS_OF_MANY = 36;

    /** Lines in that figure, which is solvers times problems. */
    private static final int MOST_CURVES = 20_000;

    /** Past so many pairs of a problem and a solver, the page has a row for each problem. */
    private static final int MOST_PAIRS = 3_000;

    private static final int MOST_RANKED = 60;
    private static final int MOST_RANKED_WITH_LONG_LABELS = 20;
    private static final double GOLDEN = 0.6180339887498949;
    private static final int MOST_ROWS_IN_DETAIL = 16;

    /** More lines than this cannot all differ, so a figure then has only some leading solvers. */
    private static final int MOST_LINES = 65;

    private static final int LINES_OF_MANY = 12;

    private SuitePage() {}

    public static DisplayTable fill(Page page) {
        Table summary = Seconds.beside(page.read(Tables.SUMMARY), page.readIfThere(Tables.TIMES));
        Table ranks = page.readIfThere(Tables.RANKS);
        Table friedman = page.readIfThere(Tables.FRIEDMAN);
        Table pairs = page.read(Tables.PAIRWISE_BEST);
        Table problems = page.read(Tables.PROBLEMS);
        Table overall = SolversSection.overall(summary, ranks);
        VersusAnswer versus = new VersusAnswer(
                page.setting("control"), page.readIfThere(Tables.VERSUS), page.readIfThere(Tables.VERSUS_TOTALS));
        List<String> leading = leading(versus.control(), overall, page.readIfThere(Tables.CLASSES));
        Set<String> drawn = Set.copyOf(leading.size() > MOST_LINES ? leading.subList(0, LINES_OF_MANY) : leading);
        String choice = drawn.size() < leading.size()
                ? " Of the " + Words.count(leading.size(), "solver") + ", " + drawn.size()
                        + " are drawn: any control, the best of all, and the quickest of each class."
                : "";
        List<ProblemName> names = ProblemName.in(summary).stream().distinct().toList();
        page.explore(overall.texts(SOLVER), names);
        page.answer(
                new SuiteAnswer(summary, ranks, friedman, pairs, page.number("target")).sentences(versus.sentences()));
        if (page.isUnfinished()) {
            page.answer(rounds(summary, page.readIfThere(Tables.GROUPS)));
        }
        int open = problems.where(OPTIMUM, "best-known").rows().size();
        if (open > 0) {
            page.notice("On " + Words.count(open, "problem")
                    + " the optimum is not proven. There, success and the curves refer to the best"
                    + " known value, while the gap columns refer to the proven bound, if there"
                    + " is one.");
        }
        FrontierSection frontiers = new FrontierSection(page);
        boolean frontiersLead = frontiers.leads(problems);
        // The page opens with the first of these figures that has anything to show.
        boolean ranked = !friedman.isEmpty() && friedman.number(PROBLEMS) > 1;
        Table ecdf = page.read(Tables.ECDF, row -> drawn.contains(row.text(SOLVER)));
        if (ranked) {
            ranks(page, ranks, friedman);
        } else if (ecdf.isEmpty()) {
            convergence(page, names, drawn, choice);
        } else {
            ecdf(page, ecdf, choice);
        }

        if (frontiersLead) {
            frontiers.fill(leading);
        }
        VersusSection.fill(page, versus);
        DisplayTable solvers =
                SolversSection.fill(page, overall, ranked ? Lead.pValues(summary, ranks) : Map.of(), versus.totals());
        if (ranked) {
            page.paragraph(test(friedman));
        }
        ClassesSection.fill(page, summary);
        if (!frontiersLead) {
            frontiers.fill(leading);
        }
        EffectsSection.fill(page);
        if (ranked) {
            page.heading("Distribution of running times");
            ecdf(page, ecdf, choice);
        }
        if (ranked || !ecdf.isEmpty()) {
            page.heading("Convergence");
            convergence(page, names, drawn, choice);
        }
        DynamicsSection.fill(page, summary, leading);
        boolean large = summary.rows().size() > MOST_PAIRS;
        eachProblem(page, summary, pairs, large);
        pairwise(page, pairs, large);
        page.heading("Problems");
        page.table(problems, PROBLEM, MODEL, P, ASSETS, OBJECTIVE, BOUND.headed("Proven bound"), GAP, OPTIMUM);
        if (frontiersLead) {
            return frontiers.errors();
        }
        return versus.totals().isEmpty() && names.size() <= 4 && summary.rows().size() <= MOST_ROWS_IN_DETAIL
                ? DisplayTable.of(
                        summary, withFailures(summary, PROBLEM, MODEL, P, SOLVER, SUCCESS_RATE, ERT, MEDIAN_GAP))
                : solvers;
    }

    /** What an unfinished suite's statistics are over. Nothing for the tables of a release that ran no rounds. */
    private static List<String> rounds(Table summary, Table groups) {
        Table begun = summary.where(RUNS, runs -> runs > 0);
        if (groups.isEmpty() || begun.groups(RUNS).size() > 1) {
            return List.of();
        }
        String planned = Words.amount(groups.whereLargest(Columns.JOBS).number(Columns.JOBS));
        return List.of(
                begun.rows().size() == summary.rows().size() && !begun.isEmpty()
                        ? "The suite is unfinished: this compares " + Words.count(begun.number(RUNS), "whole round")
                                + " of the " + planned
                                + " planned. A round is one run of every solver on every problem."
                        : "The suite is unfinished, with 0 whole rounds of the " + planned + " planned"
                                + (begun.isEmpty()
                                        ? "."
                                        : ". This compares the first run on the "
                                                + Words.count(
                                                        begun.groups(PROBLEM, MODEL, P)
                                                                .size(),
                                                        "problem") + " where every solver has had it."));
    }

    private static void eachProblem(Page page, Table summary, Table pairs, boolean large) {
        List<Column> columns = withFailures(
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
                Seconds.EXPECTED,
                MEDIAN_GAP,
                AOCC);
        page.latex("summary", withoutClock(summary, columns));
        page.heading(large ? "Each problem's best solver" : "Each problem and solver");
        page.paragraph(
                "The interval of the expected evaluations is a bootstrap's, which is too narrow below about ten runs."
                        + (large ? " summary.csv has every solver on every problem." : ""));
        Set<List<String>> best = pairs.isEmpty()
                ? Set.of()
                : pairs.groups(PROBLEM, MODEL, P, FIRST).keySet();
        Table shown = large && !best.isEmpty()
                ? summary.where(row -> best.contains(
                        Stream.of(PROBLEM, MODEL, P, SOLVER).map(row::text).toList()))
                : summary;
        Table unsolved = shown.where(SUCCESS_RATE, rate -> rate == 0);
        if (large && !best.isEmpty() && !unsolved.isEmpty()) {
            page.paragraph("No solver reached the target on "
                    + Words.count(unsolved.rows().size(), "problem") + ". Those come first, and then all problems.");
            page.table(
                    unsolved,
                    List.of(PROBLEM, MODEL, P, SOLVER.headed("Nearest solver"), MEDIAN_GAP),
                    unsolved.rows().size() > MOST_ROWS_IN_DETAIL);
        }
        page.table(shown, columns);
    }

    /** The count of failed runs is shown only where some did fail. */
    public static List<Column> withFailures(Table table, Column... columns) {
        List<Column> shown = new ArrayList<>(List.of(columns));
        if (table.total(FAILED) > 0) {
            shown.add(FAILED);
        }
        return shown;
    }

    /** For the LaTeX and the terminal, which are the same on every run. */
    static DisplayTable withoutClock(Table table, List<Column> columns) {
        return DisplayTable.of(
                table,
                columns.stream()
                        .filter(column -> !column.name().equals(Seconds.EXPECTED.name()))
                        .toList());
    }

    /** Every solver, in the order in which it earns a place in a crowded figure. */
    private static List<String> leading(String control, Table overall, Table classes) {
        Set<String> order = new LinkedHashSet<>(overall.where(SOLVER, control).texts(SOLVER));
        order.addAll(overall.first(1).texts(SOLVER));
        Collection<Table> each = classes.groups(CLASS).values();
        for (int places = 1; places <= LINES_OF_MANY; places++) {
            for (Table rows : each) {
                order.addAll(rows.first(places).texts(SOLVER));
            }
        }
        order.addAll(overall.texts(SOLVER));
        return List.copyOf(order);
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
                + " The first solver's lead over each other one is tested by Wilcoxon's signed-rank test on the"
                + " logarithms of those figures, with Holm's correction."
                + " Ranks, tests and pooled figures always cover the whole suite.";
    }

    private static void ranks(Page page, Table ranks, Table friedman) {
        int most = SolversSection.hasLongLabels(ranks) ? MOST_RANKED_WITH_LONG_LABELS : MOST_RANKED;
        Table best = ranks.first(most);
        int count = ranks.rows().size();
        double distance = friedman.number(CRITICAL_DIFFERENCE);
        double[] means = best.numbers(MEAN_RANK);
        page.figure(
                "ranks",
                (count > most ? "The best " + most + " solvers. " : "")
                        + "Each bar reaches to either side, as far as there are ranks, by half of"
                        + " Nemenyi's critical difference of "
                        + Words.amount(distance)
                        + (friedman.number(P_VALUE) < SuiteAnswer.SIGNIFICANT
                                ? ": two solvers differ at the 5% level where their bars do not overlap."
                                        + " That test is weak among many solvers, so an overlap does"
                                        + " not show that two are alike."
                                : ". Friedman's test finds no difference at the 5% level, so these bars"
                                        + " tell no pair apart."),
                List.of(DotPlot.of(
                        "",
                        best.texts(SOLVER),
                        Axis.whole("Mean rank (1 is best)").covering(1, Math.min(count, most)),
                        means,
                        Arrays.stream(means)
                                .map(rank -> Math.max(1, rank - distance / 2))
                                .toArray(),
                        Arrays.stream(means)
                                .map(rank -> Math.min(count, rank + distance / 2))
                                .toArray())));
    }

    private static void ecdf(Page page, Table ecdf, String choice) {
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
                        + " Problems of one size are pooled." + choice,
                plots);
    }

    private static void convergence(Page page, List<ProblemName> problems, Set<String> solvers, String choice) {
        int count = problems.size();
        int shown = Math.min(
                count > MOST_PANELS ? PANELS_OF_MANY : count, Math.max(1, MOST_CURVES / Math.max(1, solvers.size())));
        if (!choice.isEmpty()) {
            page.paragraph(choice.strip());
        }
        if (shown < count) {
            page.paragraph("These are " + shown + " of the " + Words.count(count, "problem")
                    + ", from all over the suite; convergence.csv has them all.");
        }
        // A grid repeats itself, so even steps could meet one kind of problem only. Steps of the golden ratio do not.
        Set<Integer> chosen = new TreeSet<>();
        for (int step = 0; chosen.size() < shown; step++) {
            chosen.add(shown == count ? step : (int) (step * GOLDEN % 1 * count));
        }
        Convergence.draw(page, chosen.stream().map(problems::get).toList(), ProblemName::toString, solvers::contains);
    }

    private static void pairwise(Page page, Table pairs, boolean large) {
        page.heading("Pairwise tests");
        List<Column> columns = new ArrayList<>(List.of(
                PROBLEM, MODEL, P, FIRST.headed("Best solver"), SECOND.headed("Compared with"), A12, P_VALUE, P_HOLM));
        if (pairs.total(FIRST_FAILED) + pairs.total(SECOND_FAILED) > 0) {
            columns.addAll(List.of(
                    FIRST_FAILED.headed("Failed runs of the best"), SECOND_FAILED.headed("Failed runs of the other")));
        }
        if (!pairs.isEmpty()) {
            page.paragraph("Each problem's best solver against " + (large ? "the next" : "the others")
                    + ", by the Mann-Whitney test on running times"
                    + " with failures last, and Holm's correction. A12 is the chance that a run of the"
                    + " best takes longer than a run of the other. pairwise.csv has the other pairs.");
        }
        page.latex("pairwise", DisplayTable.of(pairs, columns));
        page.table(
                large
                        ? new Table(
                                pairs.columns(),
                                pairs.groups(PROBLEM, MODEL, P).values().stream()
                                        .map(rows -> rows.rows().get(0))
                                        .toList())
                        : pairs,
                columns);
    }
}
