package org.kellylab.internal.report;

import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.kellylab.internal.statistics.Quantiles;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Table;

/** What decoupling saves, and what it gives up. */
final class CostPage {
    private static final Plot.Axis ASSETS = Plot.log("assets N");
    private static final Plot.Axis TIME = Plot.log("nanoseconds an evaluation");
    private static final double LEAST_ERROR = 1e-18;

    /** The tensor rule's projection is drawn up to a day an evaluation. */
    private static final double LONGEST_NANOS = 1e14;

    private CostPage() {}

    static Table fill(Page page) throws IOException {
        Table all = page.read("cost").where("median_ns", time -> time > 0);
        Table lognormal = all.whereText("method", method -> !method.startsWith("empirical"));
        Table empirical = all.whereText("method", method -> method.startsWith("empirical"));
        page.paragraph(
                "Times are medians for one portfolio's return on one thread, in batches after a warm-up. The risk term,"
                        + " which every model shares, is timed apart. An error is the root mean square over"
                        + " random portfolios,"
                        + " against a finer rule or across independent sets of points.");
        page.heading("Cost against size");
        page.figure(
                "cost",
                "Sampled methods use their largest set of points, and the empirical law its longest"
                        + " history. The projection"
                        + " holds the tensor rule's measured cost a point.",
                List.of(
                        new Plot(
                                "Lognormal law",
                                ASSETS,
                                TIME,
                                curves(lognormal, CostPage::fullest, "assets", "median_ns")),
                        new Plot(
                                "Empirical law",
                                ASSETS,
                                TIME,
                                curves(empirical, CostPage::fullest, "assets", "median_ns")),
                        new Plot(
                                "Empirical law, the most assets",
                                Plot.log("periods of history T").covering(new double[] {100, 10_000}),
                                TIME,
                                curves(empirical, rows -> rows.whereLargest("assets"), "points", "median_ns"))));
        page.paragraph("Fitted growth of the cost, by least squares on logarithms:");
        page.table(page.read("growth"));
        accuracy(page, lognormal.where("basis", "measured"));
        solves(page);
        losses(page);
        page.heading("Every measurement");
        page.paragraph("break_even is the number of evaluations after which a table has paid for its set-up.");
        page.table(all);
        return lognormal.where("basis", "measured").groups("model", "method").values().stream()
                .map(rows -> rows.whereLargest("assets").whereLargest("points"))
                .reduce(Table::plus)
                .orElse(lognormal)
                .select("model", "method", "assets", "points", "error", "median_ns");
    }

    /** A method's rows at its most points, where those do not simply follow the size. */
    private static Table fullest(Table rows) {
        return List.of("direct", "tensor").contains(rows.text("method")) ? rows : rows.whereLargest("points");
    }

    private static List<Series> curves(Table table, UnaryOperator<Table> choice, String x, String y) {
        return table
                .where("median_ns", time -> time < LONGEST_NANOS)
                .groups("model", "method", "basis")
                .values()
                .stream()
                .map(choice)
                .map(rows -> Series.line(name(rows), rows, x, y).marked().floored(LEAST_ERROR))
                .toList();
    }

    private static String name(Table rows) {
        return rows.text("model") + ", " + rows.text("method")
                + (rows.text("basis").equals("projected") ? " (projected)" : "");
    }

    private static void accuracy(Page page, Table measured) throws IOException {
        Table inexact = measured.whereText("model", model -> model.endsWith("coupled"));
        Table tensor = inexact.where("method", "tensor").whereLargest("assets");
        page.heading("Error against cost");
        page.figure(
                "error",
                "Each method's error in its own model's return; lower and further left is better.",
                Stream.of(tensor, inexact.whereLargest("assets"))
                        .filter(rows -> !rows.isEmpty())
                        .map(rows -> rows.text("assets"))
                        .distinct()
                        .map(size -> new Plot(
                                size + " assets",
                                TIME,
                                Plot.log("error"),
                                curves(inexact.where("assets", size), rows -> rows, "median_ns", "error")))
                        .toList());
    }

    private static void solves(Page page) throws IOException {
        Table solves = page.read("solve").where("median_ns", time -> time > 0);
        page.heading("Whole solves");
        page.figure(
                "solve",
                "Time to solve at P = " + page.setting("p")
                        + " once quadrature, tables and scenarios are set up; de runs to a gap of 1e-8.",
                solves.groups("solver").values().stream()
                        .map(solver -> new Plot(
                                solver.text("solver"),
                                ASSETS,
                                Plot.log("nanoseconds a solve"),
                                solver.groups("model").values().stream()
                                        .map(rows -> Series.line(rows.text("model"), rows, "assets", "median_ns")
                                                .marked())
                                        .toList()))
                        .toList());
    }

    private static void losses(Page page) throws IOException {
        Table losses = page.read("loss").where("growth", Double::isFinite);
        page.heading("What decoupling loses");
        page.paragraph("At P = 1 the coupled optimum is the Kelly portfolio, which grows fastest. The other"
                + " models' optima give up"
                + " some of that growth. The market has " + page.setting("loss_assets")
                + " assets; its volatilities are scaled, and"
                + " its correlations are its own or all set to one value.");
        losses.groups("model").forEach((model, rows) -> {
            Table worst = rows.whereLargest("growth_lost");
            page.paragraph("The " + model.get(0) + " optimum gives up a median of "
                    + Numbers.rounded(new Quantiles(rows.numbers("growth_lost")).at(0.5), 2) + " a period, and at most "
                    + Numbers.rounded(worst.number("growth_lost"), 2) + " (volatility times " + worst.text("volatility")
                    + ", correlation "
                    + worst.text("correlation") + "), where the Kelly portfolio earns "
                    + Numbers.rounded(worst.number("coupled_growth"), 2) + ".");
        });
        page.figure(
                "loss",
                "Growth a period given up against the Kelly portfolio.",
                losses.groups("correlation").values().stream()
                        .limit(12)
                        .map(panel -> new Plot(
                                panel.text("correlation").equals("own")
                                        ? "The market's own correlations"
                                        : "Correlation " + panel.text("correlation"),
                                Plot.linear("mean standard deviation a period"),
                                Plot.linear("growth given up"),
                                panel.groups("model").values().stream()
                                        .map(rows -> Series.line(rows.text("model"), rows, "mean_sd", "growth_lost")
                                                .marked())
                                        .toList()))
                        .toList());
    }
}
