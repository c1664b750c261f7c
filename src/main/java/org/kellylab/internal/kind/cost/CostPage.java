package org.kellylab.internal.kind.cost;

import static org.kellylab.internal.kind.cost.CostTables.CORRELATION;
import static org.kellylab.internal.kind.cost.CostTables.COUPLED_GROWTH;
import static org.kellylab.internal.kind.cost.CostTables.FORM;
import static org.kellylab.internal.kind.cost.CostTables.MEAN_SD;
import static org.kellylab.internal.kind.cost.CostTables.MEDIAN_NS;
import static org.kellylab.internal.kind.cost.CostTables.NOTE;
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
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.kellylab.internal.report.figure.Axis;
import org.kellylab.internal.report.figure.Plot;
import org.kellylab.internal.report.figure.Series;
import org.kellylab.internal.report.page.DisplayTable;
import org.kellylab.internal.report.page.Page;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Table;

/** What decoupling saves, and what it gives up. */
public final class CostPage {
    private static final Axis SIZE = Axis.log("Assets");
    private static final Axis TIME = Axis.log("Time per evaluation (ns)");
    private static final double LEAST_ERROR = 1e-18;

    /** The tensor rule's projection is drawn up to a day an evaluation. */
    private static final double LONGEST_NANOS = 1e14;

    private static final double YEAR_NANOS = 365.25 * 86_400e9;

    private CostPage() {}

    public static DisplayTable fill(Page page) {
        Table all = page.read(CostTables.COST).where(MEDIAN_NS, time -> time > 0);
        Table lognormal = all.whereText(METHOD, method -> !method.startsWith("empirical"));
        Table empirical = all.whereText(METHOD, method -> method.startsWith("empirical"));
        Table measured = lognormal.where(BASIS, "measured");
        Table growth = page.read(CostTables.COST_GROWTH);
        Table losses = page.read(CostTables.LOSS).where(GROWTH, Double::isFinite);
        Table solves = page.read(CostTables.SOLVE).where(MEDIAN_NS, time -> time > 0);
        Table tradeoff = page.readIfThere(CostTables.TRADEOFF);
        page.answer(CostAnswer.of(Tradeoff.measured(tradeoff), growth, losses));
        if (!tradeoff.isEmpty() && page.number("seconds") < CostGrowth.LEAST_SECONDS) {
            page.notice("warning: the measurements are too short to tell which method is cheapest; raise seconds");
        }
        DisplayTable cheapest = Tradeoff.measured(tradeoff).isEmpty() ? null : TradeoffSection.fill(page, tradeoff);
        for (Table rows : all.groups(MODEL, METHOD, BASIS).values()) {
            if (rows.text(BASIS).equals("projected")) {
                page.pens().liken(name(rows), rows.text(MODEL) + ", " + rows.text(METHOD));
            }
        }
        // The trade-off, the solves and the losses name only the model, which there has its usual method.
        for (Table rows : measured.whereText(METHOD, List.of("linear", "closed-form", "plug-in")::contains)
                .groups(MODEL)
                .values()) {
            page.pens().equate(name(rows), rows.text(MODEL));
        }
        page.pens().equate("decoupled", "decoupled, table");
        page.pens().equate("coupled", "coupled, sobol");
        page.heading("What one evaluation costs");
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
        rates(page, growth);
        accuracy(page, measured);
        solves(page, solves);
        losses(page, losses);
        page.heading("Every measurement");
        page.table(withinReach(page.read(CostTables.COST)), CostTables.COST.columns());
        return cheapest == null ? largest : cheapest;
    }

    /** Projections past a year, some of which overflow, keep only their size. */
    private static Table withinReach(Table costs) {
        List<List<String>> lines = new ArrayList<>();
        for (Row row : costs.eachRow()) {
            if (row.text(BASIS).equals("projected") && !(row.number(MEDIAN_NS) < YEAR_NANOS)) {
                row.cells().keySet().retainAll(List.of(MODEL.name(), METHOD.name(), ASSETS.name()));
                row.cells().put(BASIS.name(), "out of reach");
            }
            lines.add(costs.columns().stream()
                    .map(column -> row.cells().getOrDefault(column, ""))
                    .toList());
        }
        return new Table(costs.columns(), lines);
    }

    private static void rates(Page page, Table growth) {
        page.heading("How the cost grows");
        page.paragraph("N is the number of assets, and T that of points or periods. Each rate is fitted by least"
                + " squares on logarithms.");
        page.table(
                growth,
                MODEL,
                METHOD,
                VARIABLE.headed("With the number of"),
                FORM.headed("Cost grows as"),
                RATE.headed("Rate", Notation.TWO_DECIMALS),
                NOTE.headed("No rate, since"));
        Table unfitted = growth.whereText(NOTE, note -> !note.isEmpty());
        if (!unfitted.isEmpty()) {
            page.notice("warning: " + unfitted.rows().size() + " of "
                    + growth.rows().size()
                    + " rates of growth in cost have no exponent, since "
                    + String.join(
                            ", or ", unfitted.texts(NOTE).stream().distinct().toList())
                    + "; raise seconds, spread the sizes, and run nothing else meanwhile");
        }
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
        Table inexact = measured.where(MODEL, "coupled");
        Table tensor = inexact.where(METHOD, "tensor").whereLargest(ASSETS);
        page.heading("Ways to integrate the coupled return");
        page.figure(
                "error",
                "Each method's error in the coupled return; lower and further left is better. Frullani's integral is"
                        + " measured on the market with one factor, or with none.",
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
                + " optima give up some of that growth. The market is lognormal here, even if its"
                + " moments come from a history. It has "
                + page.setting("loss_assets")
                + " assets; its volatilities are scaled, and its correlations are its own or all set to"
                + " one value.");
        losses.groups(MODEL).values().forEach(rows -> page.paragraph(CostAnswer.loss(rows)));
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
