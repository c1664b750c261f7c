package org.kellylab.internal.kind.estimation;

import static org.kellylab.internal.kind.estimation.EstimationTables.AUTO;
import static org.kellylab.internal.kind.estimation.EstimationTables.FULL;
import static org.kellylab.internal.kind.estimation.EstimationTables.HALF;
import static org.kellylab.internal.kind.estimation.EstimationTables.HELD_OUT;
import static org.kellylab.internal.kind.estimation.EstimationTables.HISTORIES;
import static org.kellylab.internal.kind.estimation.EstimationTables.IDEAL;
import static org.kellylab.internal.kind.estimation.EstimationTables.IN_SAMPLE;
import static org.kellylab.internal.kind.estimation.EstimationTables.LEAD;
import static org.kellylab.internal.kind.estimation.EstimationTables.LEAD_ERROR;
import static org.kellylab.internal.kind.estimation.EstimationTables.MEANS;
import static org.kellylab.internal.kind.estimation.EstimationTables.SHARPE;
import static org.kellylab.internal.table.Columns.ASSETS;
import static org.kellylab.internal.table.Columns.FAILED;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.kellylab.internal.report.figure.Axis;
import org.kellylab.internal.report.figure.DotPlot;
import org.kellylab.internal.report.figure.Series;
import org.kellylab.internal.report.page.DisplayTable;
import org.kellylab.internal.report.page.Page;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Table;

/** What Kelly weights claim and what they truly get, and where a chosen fraction does better than a half. */
public final class EstimationPage {
    /** A lead of fewer standard errors could be chance. */
    private static final double CLEAR = 2;

    private EstimationPage() {}

    public static DisplayTable fill(Page page) {
        Table all = page.read(EstimationTables.SUMMARY).where(HISTORIES, count -> count > 1);
        page.answer(answer(all));
        page.figure(
                "growth",
                "The true growth of each way to size the bet, as a mean over the histories.",
                all.groups(MEANS).values().stream().map(rows -> plot(rows, all)).toList());
        page.heading("Growth per period");
        page.paragraph("Each history has " + Words.count(page.number("periods"), "period") + " of independent normal"
                + " returns, and is cut into " + page.setting("folds") + " folds. The weights are free, and growth is"
                + " the mean return less half of its mean square, since a normal return can pass -100%. The fraction"
                + " auto is chosen as kelly optimize chooses it. Histories that failed are counted and left out.");
        DisplayTable shown = page.table(all, ASSETS, SHARPE, MEANS, IDEAL, IN_SAMPLE, HELD_OUT, FULL, HALF, AUTO);
        page.heading("The fraction auto");
        page.table(all, ASSETS, SHARPE, MEANS, HISTORIES, FAILED, EstimationTables.AUTO_FRACTION, LEAD, LEAD_ERROR);
        return shown;
    }

    private static List<String> answer(Table all) {
        Table plain = all.where(MEANS, EstimationTables.SAMPLE_MEANS);
        if (plain.isEmpty()) {
            return List.of("Too few histories have been solved, so there is no result.");
        }
        List<String> sentences = new ArrayList<>();
        sentences.add("With sample means, full Kelly's growth in sample misses its true growth by up to "
                + largestMiss(plain, IN_SAMPLE) + " per period, and the held-out figure by up to "
                + largestMiss(plain, HELD_OUT) + ".");
        for (Table rows : all.groups(MEANS).values()) {
            sentences.add("With " + rows.text(MEANS) + " means, the fraction auto beats half Kelly " + where(rows, 1)
                    + ". It loses to half Kelly " + where(rows, -1) + ".");
        }
        if (all.total(FAILED) > 0) {
            sentences.add("That leaves out " + Words.count(all.total(FAILED), "failed job") + ".");
        }
        return sentences;
    }

    private static String largestMiss(Table rows, Column.Real claim) {
        return Words.rough(rows.eachRow().stream()
                .mapToDouble(row -> Math.abs(row.number(claim) - row.number(FULL)))
                .max()
                .orElseThrow());
    }

    /** The markets on which the lead clearly has this sign. */
    private static String where(Table rows, int sign) {
        List<String> markets = rows.eachRow().stream()
                .filter(row -> sign * row.number(LEAD) > CLEAR * row.number(LEAD_ERROR))
                .map(EstimationPage::name)
                .toList();
        return markets.isEmpty() ? "nowhere beyond chance" : "on " + Words.list(markets);
    }

    private static String name(Row market) {
        return market.text(ASSETS) + " assets at a Sharpe ratio of " + market.text(SHARPE);
    }

    private static DotPlot plot(Table rows, Table all) {
        return DotPlot.grouped(
                "With " + rows.text(MEANS) + " means",
                rows.eachRow().stream()
                        .map(row -> row.text(ASSETS) + " assets, Sharpe " + row.text(SHARPE))
                        .toList(),
                Axis.linear("Growth per period").covering(0).covering(all.numbers(FULL)),
                List.of(
                        bars("ideal", rows.numbers(IDEAL)),
                        bars("full Kelly", rows.numbers(FULL)),
                        bars("half Kelly", rows.numbers(HALF)),
                        bars("auto", rows.numbers(AUTO))));
    }

    private static Series bars(String name, double[] values) {
        return Series.line(
                        name, IntStream.range(0, values.length).asDoubleStream().toArray(), values)
                .within(new double[values.length], values);
    }
}
