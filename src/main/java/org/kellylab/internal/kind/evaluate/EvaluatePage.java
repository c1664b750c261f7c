package org.kellylab.internal.kind.evaluate;

import static org.kellylab.internal.kind.evaluate.EvaluateTables.BEST_SCALE;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.BEST_SCALE_GROWTH;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.LIMIT;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.SCALE;
import static org.kellylab.internal.table.Columns.GROWTH;

import java.util.List;
import org.kellylab.internal.report.figure.Axis;
import org.kellylab.internal.report.figure.Plot;
import org.kellylab.internal.report.figure.Series;
import org.kellylab.internal.report.page.DisplayTable;
import org.kellylab.internal.report.page.Page;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.report.page.Yearly;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Table;

/** A held portfolio beside Kelly's. */
public final class EvaluatePage {
    private EvaluatePage() {}

    public static DisplayTable fill(Page page) {
        Table limits = page.read(EvaluateTables.BROKEN_LIMITS);
        List<Row> figures = page.read(EvaluateTables.EVALUATION)
                .where(GROWTH, Double::isFinite)
                .eachRow();
        if (figures.isEmpty()) {
            page.answer(List.of("The portfolio has not been evaluated, so there is no result."));
        } else {
            page.answer(new EvaluateAnswer(
                            figures.get(0),
                            limits.texts(LIMIT),
                            !page.setting("bets").isEmpty(),
                            page.yearly())
                    .sentences());
            scales(page, figures.get(0));
        }
        page.heading("Weights");
        page.paragraph("Kelly's portfolio is the coupled model's at P = 1, under the " + page.setting("law")
                + " law. Both are rebalanced in every period at no cost. The chance of a loss is a share of "
                + Words.count(page.number("paths"), "path") + " of independent periods, and its bound is Busseti, Ryu"
                + " and Boyd's.");
        DisplayTable shown = page.table(page.read(EvaluateTables.HOLDINGS), EvaluateTables.HOLDINGS.columns());
        page.heading("Broken limits");
        page.table(limits, LIMIT);
        return shown;
    }

    private static void scales(Page page, Row figures) {
        Yearly yearly = page.yearly();
        Column.Real growth = yearly.column("Growth");
        Table curve = page.read(EvaluateTables.SCALES)
                .where(GROWTH, value -> value > -1)
                .with(growth, row -> yearly.growth(row.number(GROWTH)));
        page.pens().mute("every multiple");
        page.figure(
                "scales",
                "The growth of a multiple of the held risky weights, whatever the limits. The line ends early where a"
                        + " larger multiple could lose everything.",
                List.of(new Plot(
                        "",
                        Axis.linear("Multiple of the held weights").covering(0, 1),
                        Axis.percent(growth.heading()).covering(0),
                        List.of(
                                point("as held", 1, yearly.growth(figures.number(GROWTH))),
                                point(
                                        "the fastest multiple",
                                        figures.number(BEST_SCALE),
                                        yearly.growth(figures.number(BEST_SCALE_GROWTH))),
                                Series.line("every multiple", curve, SCALE, growth)))));
    }

    private static Series point(String name, double x, double y) {
        return Series.line(name, new double[] {x}, new double[] {y}).unjoined();
    }
}
