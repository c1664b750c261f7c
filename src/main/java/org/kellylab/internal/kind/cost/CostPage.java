package org.kellylab.internal.kind.cost;

import static org.kellylab.internal.kind.cost.CostTables.CORRELATION;
import static org.kellylab.internal.kind.cost.CostTables.COUPLED_GROWTH;
import static org.kellylab.internal.kind.cost.CostTables.FORM;
import static org.kellylab.internal.kind.cost.CostTables.MEAN_SD;
import static org.kellylab.internal.kind.cost.CostTables.MEDIAN_NS;
import static org.kellylab.internal.kind.cost.CostTables.POINTS;
import static org.kellylab.internal.kind.cost.CostTables.RATE;
import static org.kellylab.internal.kind.cost.CostTables.RMS_ERROR;
import static org.kellylab.internal.kind.cost.CostTables.VARIABLE;
import static org.kellylab.internal.table.Columns.ASSETS;
import static org.kellylab.internal.table.Columns.BASIS;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.GROWTH_LOST;
import static org.kellylab.internal.table.Columns.METHOD;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.VOLATILITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.kellylab.internal.kind.backtest.BacktestAnalysis;
import org.kellylab.internal.report.figure.Axis;
import org.kellylab.internal.report.figure.Plot;
import org.kellylab.internal.report.figure.Series;
import org.kellylab.internal.report.page.DisplayTable;
import org.kellylab.internal.report.page.Page;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.statistics.Quantiles;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Table;

/** What decoupling saves, and what it gives up. */
public final class CostPage {
    private static final Axis SIZE = Axis.log("Assets");
    private static final Axis TIME = Axis.log("Time per evaluation (ns)");
    private static final double LEAST_ERROR = 1e-18;

    /** The tensor rule's projection is drawn up to a day an evaluation. */
    private static final double LONGEST_NANOS = 1e14;

    private CostPage() {}

    public static DisplayTable fill(Page page) {
        Table all = page.read(CostTables.COST).where(MEDIAN_NS, time -> time > 0);
        Table lognormal = all.whereText(METHOD, method -> !method.startsWith("empirical"));
        Table empirical = all.whereText(METHOD, method -> method.startsWith("empirical"));
        Table measured = lognormal.where(BASIS, "measured");
        Table growth = page.read(CostTables.COST_GROWTH);
        Table losses = page.read(CostTables.LOSS).where(GROWTH, Double::isFinite);
        Table solves = page.read(CostTables.SOLVE).where(MEDIAN_NS, time -> time > 0);
        page.answer(answer(measured, growth, losses));
        for (Table rows : all.groups(MODEL, METHOD, BASIS).values()) {
            if (rows.text(BASIS).equals("projected")) {
                page.pens().liken(name(rows), rows.text(MODEL) + ", " + rows.text(METHOD));
            }
        }
        // Solves and losses name only the model, which is there evaluated by its usual method.
        for (Table rows : measured.whereText(
                        METHOD,
                        method -> !List.of("direct", "tensor", "monte-carlo").contains(method))
                .groups(MODEL)
                .values()) {
            page.pens().equate(rows.text(MODEL), name(rows));
        }
        page.figure(
                "cost",
                "The cost against the size. Sampled methods use their largest set of points, and the empirical"
                        + " law its longest history. The projection holds the tensor rule's measured cost per point.",
                List.of(
                        new Plot("Lognormal law", SIZE, TIME, curves(lognormal, CostPage::fullest, ASSETS, MEDIAN_NS)),
                        new Plot("Empirical law", SIZE, TIME, curves(empirical, CostPage::fullest, ASSETS, MEDIAN_NS)),
                        new Plot(
                                "Empirical law, the most assets",
                                Axis.log("Periods of history"),
                                TIME,
                                curves(empirical, rows -> rows.whereLargest(ASSETS), POINTS, MEDIAN_NS))));

        page.heading("Each method at its largest size");
        page.paragraph("Times are medians for one portfolio's return on one thread, in batches after a warm-up. The"
                + " risk term, which every model shares, is timed apart. An error is the root mean"
                + " square over random portfolios, against a finer rule or across independent"
                + " sets of points.");
        DisplayTable largest = page.table(
                measured.groups(MODEL, METHOD).values().stream()
                        .map(rows -> rows.whereLargest(ASSETS).whereLargest(POINTS))
                        .reduce(Table::plus)
                        .orElse(measured),
                MODEL,
                METHOD,
                ASSETS,
                POINTS,
                RMS_ERROR,
                MEDIAN_NS);
        page.heading("How the cost grows");
        page.paragraph("N is the number of assets, and T that of points or periods. Each rate is fitted by least"
                + " squares on logarithms.");
        page.table(
                growth,
                MODEL,
                METHOD,
                VARIABLE.headed("With the number of"),
                FORM.headed("Cost grows as"),
                RATE.headed("Rate", Notation.TWO_DECIMALS));
        accuracy(page, measured);
        solves(page, solves);
        losses(page, losses);
        page.heading("Every measurement");
        page.table(all, CostTables.COST.columns());
        return largest;
    }

    public static List<String> answer(Table measured, Table growth, Table losses) {
        List<String> sentences = new ArrayList<>();
        Table decoupled = measured.where(MODEL, "decoupled");
        Table sampled = measured.where(MODEL, "coupled")
                .whereText(METHOD, method -> !method.equals("tensor"))
                .whereText(ASSETS, decoupled.texts(ASSETS)::contains)
                .whereLargest(ASSETS)
                .whereLargest(POINTS);
        if (!sampled.isEmpty()) {
            double coupled = least(sampled, MEDIAN_NS);
            double own = least(decoupled.where(ASSETS, sampled.text(ASSETS)), MEDIAN_NS);
            sentences.add("With " + Words.count(sampled.number(ASSETS), "asset")
                    + ", one evaluation of the decoupled return takes " + duration(own)
                    + ". The coupled return, sampled at " + Words.count(sampled.number(POINTS), "point") + ", takes "
                    + duration(coupled) + ", which is " + Words.amount(coupled / own) + " times as long.");
        }
        Table tensor = growth.where(METHOD, "tensor");
        if (!tensor.isEmpty()) {
            sentences.add(
                    "If the coupled return is integrated on a full grid, each further asset multiplies its cost by "
                            + Words.amount(tensor.number(RATE)) + ".");
        }
        Table own = losses.where(MODEL, "decoupled");
        if (!own.isEmpty()) {
            sentences.add(loss(own));
        }
        return sentences.isEmpty() ? List.of("Too little has been measured to compare the models.") : sentences;
    }

    private static String loss(Table rows) {
        Table worst = rows.whereLargest(GROWTH_LOST);
        String start = "Against the Kelly portfolio, the " + rows.text(MODEL) + " optimum gives up ";
        if (!(worst.number(GROWTH_LOST) > BacktestAnalysis.ROUNDING)) {
            return start + "no growth in " + Words.count(rows.rows().size(), "market") + ".";
        }
        String most = Words.rough(100 * worst.number(GROWTH_LOST));
        if (rows.rows().size() == 1) {
            return start + most + " percentage points of growth per period.";
        }
        double median = new Quantiles(rows.numbers(GROWTH_LOST)).at(0.5);
        return start + Words.rough(median > BacktestAnalysis.ROUNDING ? 100 * median : 0)
                + " percentage points of growth per period in the median of "
                + rows.rows().size() + " markets, and at most " + most + ".";
    }

    private static double least(Table rows, Column.Numeric column) {
        return Arrays.stream(rows.numbers(column)).min().orElseThrow();
    }

    private static String duration(double nanos) {
        return nanos < 1e3
                ? Words.count(nanos, "nanosecond")
                : nanos < 1e6 ? Words.count(nanos / 1e3, "microsecond") : Words.count(nanos / 1e6, "millisecond");
    }

    /** A method's rows at its most points, where those do not simply follow the size. */
    private static Table fullest(Table rows) {
        return List.of("direct", "tensor").contains(rows.text(METHOD)) ? rows : rows.whereLargest(POINTS);
    }

    private static List<Series> curves(Table table, UnaryOperator<Table> choice, Column.Numeric x, Column.Numeric y) {
        return table.where(MEDIAN_NS, time -> time < LONGEST_NANOS).groups(MODEL, METHOD, BASIS).values().stream()
                .map(choice)
                .map(rows -> Series.line(name(rows), rows, x, y).marked().floored(LEAST_ERROR))
                .toList();
    }

    private static String name(Table rows) {
        return rows.text(MODEL) + ", " + rows.text(METHOD)
                + (rows.text(BASIS).equals("projected") ? " (projected)" : "");
    }

    private static List<Series> byModel(Table table, Column.Numeric x, Column.Numeric y) {
        return table.groups(MODEL).values().stream()
                .map(rows -> Series.line(rows.text(MODEL), rows, x, y).marked())
                .toList();
    }

    private static void accuracy(Page page, Table measured) {
        Table inexact = measured.whereText(MODEL, model -> model.endsWith("coupled"));
        Table tensor = inexact.where(METHOD, "tensor").whereLargest(ASSETS);
        page.heading("Error against cost");
        page.figure(
                "error",
                "Each method's error in its own model's return; lower and further left is better.",
                Stream.of(tensor, inexact.whereLargest(ASSETS))
                        .filter(rows -> !rows.isEmpty())
                        .map(rows -> rows.text(ASSETS))
                        .distinct()
                        .map(size -> new Plot(
                                size + " assets",
                                TIME,
                                Axis.log("Error"),
                                curves(inexact.where(ASSETS, size), rows -> rows, MEDIAN_NS, RMS_ERROR)))
                        .toList());
    }

    private static void solves(Page page, Table solves) {
        Axis time = Axis.log("Time per solve (ns)").covering(solves.numbers(MEDIAN_NS));
        page.heading("Whole solves");
        page.figure(
                "solve",
                "The time to solve at P = " + page.setting("p")
                        + " once quadrature, tables and scenarios are set up; de runs to a gap of " + Words.rough(1e-8)
                        + ".",
                solves.groups(SOLVER).values().stream()
                        .map(solver -> new Plot(solver.text(SOLVER), SIZE, time, byModel(solver, ASSETS, MEDIAN_NS)))
                        .toList());
    }

    private static void losses(Page page, Table losses) {
        page.heading("What decoupling loses");
        if (losses.isEmpty()) {
            return;
        }
        page.paragraph("At P = 1 the coupled optimum is the Kelly portfolio, which grows fastest. The other models'"
                + " optima give up some of that growth. The market has "
                + page.setting("loss_assets")
                + " assets; its volatilities are scaled, and its correlations are its own or all set to"
                + " one value.");
        losses.groups(MODEL).values().forEach(rows -> page.paragraph(loss(rows)));
        page.figure(
                "loss",
                "The growth per period that is given up against the Kelly portfolio.",
                losses.groups(CORRELATION).values().stream()
                        .map(panel -> new Plot(
                                panel.text(CORRELATION).equals("own")
                                        ? "The market's own correlations"
                                        : "Correlation " + panel.text(CORRELATION),
                                Axis.percent(MEAN_SD.heading()),
                                Axis.percent(GROWTH_LOST.heading())
                                        .covering(0, 1e-4)
                                        .covering(losses.numbers(GROWTH_LOST)),
                                byModel(panel, MEAN_SD, GROWTH_LOST)))
                        .toList());
        page.table(
                losses,
                MODEL,
                CORRELATION,
                VOLATILITY.headed("Volatility multiplied by", Notation.EXACT),
                MEAN_SD,
                COUPLED_GROWTH,
                GROWTH,
                GROWTH_LOST);
    }
}
