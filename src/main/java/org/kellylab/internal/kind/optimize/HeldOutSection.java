package org.kellylab.internal.kind.optimize;

import static org.kellylab.internal.kind.optimize.OptimizeTables.FOLDS;
import static org.kellylab.internal.kind.optimize.OptimizeTables.HELD_OUT_ERROR;
import static org.kellylab.internal.kind.optimize.OptimizeTables.HELD_OUT_GROWTH;
import static org.kellylab.internal.kind.optimize.OptimizeTables.KELLY_FRACTION;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.P;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.report.figure.Axis;
import org.kellylab.internal.report.figure.Plot;
import org.kellylab.internal.report.figure.Series;
import org.kellylab.internal.report.page.HeldOutGrowth;
import org.kellylab.internal.report.page.Page;
import org.kellylab.internal.report.page.Yearly;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Table;

/** The part of the report of {@code optimize} on the periods held out. It is empty if the history was not folded. */
final class HeldOutSection {
    private static final String IN_SAMPLE = "in sample";
    private static final String HELD_OUT = "held out";

    private final Page page;
    private final Yearly yearly;
    private final Table figures;
    private final boolean chosen;
    private final boolean unlimited;

    HeldOutSection(Page page) {
        this.page = page;
        yearly = page.yearly();
        figures = page.readIfThere(OptimizeTables.HELD_OUT).where(FOLDS, folds -> folds > 0);
        chosen = !page.setting("fraction").isEmpty();
        unlimited = !page.setting("unlimited_folds").isEmpty();
    }

    /** For the portfolio that a row of any table is about. */
    @Nullable
    HeldOutGrowth of(Row portfolio) {
        return own(figures, portfolio).eachRow().stream()
                .findFirst()
                .map(this::growthIn)
                .orElse(null);
    }

    /** The figure shows so many portfolios. */
    void fill(int most) {
        if (figures.isEmpty()) {
            return;
        }
        page.heading("Growth out of sample");
        page.paragraph("The history was cut into " + figures.text(FOLDS) + " blocks. Each was traded with the weights"
                + " fitted to all the others, rebalanced in every period at no cost."
                + (chosen
                        ? " Each portfolio's fraction is the one that grew fastest on those blocks, so its held-out"
                                + " growth is a little flattered by the choice."
                        : "")
                + (unlimited ? " The held-out growth and the figure leave out the limit on turnover." : "")
                + " A held-out ruin shows as -100%, and a fold that could not be solved leaves no figure.");
        Column.Real inSample = yearly.column("Growth in sample");
        Column.Real heldOut = yearly.column("Held-out growth");
        Column.Real error = yearly.column("Its standard error");
        page.table(
                figures.with(inSample, row -> yearly.growth(row.number(GROWTH)))
                        .with(heldOut, row -> yearly.growth(row.number(HELD_OUT_GROWTH)))
                        .with(error, row -> growthIn(row).error(yearly)),
                MODEL,
                P,
                KELLY_FRACTION,
                inSample,
                heldOut,
                error);
        // The lines keep their styles whether or not a fraction is marked.
        List.of(IN_SAMPLE, HELD_OUT).forEach(page.pens()::number);
        Table curves = page.read(OptimizeTables.FRACTIONS);
        page.figure(
                "fractions",
                "Growth against the share of the full bet that is kept. The band reaches one standard error each way,"
                        + " and a line ends where a larger bet would lose everything."
                        + (figures.rows().size() > most ? " These are the first " + most + " portfolios." : ""),
                figures.first(most).eachRow().stream()
                        .map(row -> plot(row, own(curves, row)))
                        .toList());
    }

    private Plot plot(Row portfolio, Table curve) {
        Table fitted = curve.where(GROWTH, growth -> growth > -1);
        Table tested = curve.where(HELD_OUT_GROWTH, growth -> growth > -1);
        List<Series> series = new ArrayList<>(List.of(
                Series.line(IN_SAMPLE, fitted.numbers(KELLY_FRACTION), converted(fitted, GROWTH, 0)),
                Series.line(HELD_OUT, tested.numbers(KELLY_FRACTION), converted(tested, HELD_OUT_GROWTH, 0))
                        .within(converted(tested, HELD_OUT_GROWTH, -1), converted(tested, HELD_OUT_GROWTH, 1))));
        if (chosen) {
            series.add(
                    0,
                    Series.line("the chosen fraction", new double[] {portfolio.number(KELLY_FRACTION)}, new double[] {
                                yearly.growth(portfolio.number(HELD_OUT_GROWTH))
                            })
                            .unjoined());
        }
        return new Plot(
                portfolio.text(MODEL) + " at P = " + portfolio.text(P),
                Axis.percent(KELLY_FRACTION.heading()).covering(0, 1),
                Axis.percent(yearly.column("Growth").heading()).covering(0),
                series);
    }

    /** A column of growth, moved by so many standard errors. */
    private double[] converted(Table rows, Column.Real growth, int errors) {
        return rows.eachRow().stream()
                .mapToDouble(row ->
                        yearly.growth(row.number(growth) + (errors == 0 ? 0 : errors * row.number(HELD_OUT_ERROR))))
                .toArray();
    }

    private HeldOutGrowth growthIn(Row row) {
        return new HeldOutGrowth(
                (int) row.number(FOLDS),
                row.number(KELLY_FRACTION),
                chosen,
                unlimited,
                row.number(HELD_OUT_GROWTH),
                row.number(HELD_OUT_ERROR));
    }

    private static Table own(Table rows, Row portfolio) {
        return rows.where(MODEL, portfolio.text(MODEL)).where(P, portfolio.text(P));
    }
}
