package org.kellylab.internal.kind.drawdown;

import static org.kellylab.internal.kind.drawdown.DrawdownTables.CHANCE;
import static org.kellylab.internal.kind.drawdown.DrawdownTables.CHANCE_HIGH;
import static org.kellylab.internal.kind.drawdown.DrawdownTables.CHANCE_LOW;
import static org.kellylab.internal.kind.drawdown.DrawdownTables.SETTING;
import static org.kellylab.internal.table.Columns.BOUND;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GROSS;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.GROWTH_LOST;
import static org.kellylab.internal.table.Columns.METHOD;
import static org.kellylab.internal.table.Columns.MODEL;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.kellylab.internal.report.figure.Axis;
import org.kellylab.internal.report.figure.Plot;
import org.kellylab.internal.report.figure.Series;
import org.kellylab.internal.report.page.DisplayTable;
import org.kellylab.internal.report.page.Page;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.report.page.Yearly;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Table;

/** Growth against the chance of a drawdown, under a limit on that chance and under fractional Kelly. */
public final class DrawdownPage {
    private static final String LIMITED = "drawdown limit, simulated";
    private static final String BOUNDED = "drawdown limit, bound";

    /** The limit that the answer quotes is the nearest to this. */
    private static final double USUAL_CHANCE = 0.1;

    private static final double LEAST_LOSS = 1e-12;

    private DrawdownPage() {}

    public static DisplayTable fill(Page page) {
        Yearly yearly = page.yearly();
        Column.Real growth = yearly.column("Growth");
        Column.Real lost = yearly.column("Growth given up");
        Table all = page.read(DrawdownTables.DRAWDOWNS)
                .where(GROWTH, Double::isFinite)
                .with(growth, row -> yearly.growth(row.number(GROWTH)))
                .with(
                        lost,
                        row -> yearly.growth(row.number(GROWTH) + row.number(GROWTH_LOST))
                                - yearly.growth(row.number(GROWTH)));
        String event = "a loss of " + Words.amount(100 * page.number("loss")) + "%";
        page.answer(answer(all, event, yearly));
        Table shown = leading(all);
        Table limited = shown.where(METHOD, "limit");
        page.pens().liken(BOUNDED, LIMITED);
        page.figure(
                "drawdown",
                "In the first panel, further up and left is better; the bound is that of the limited"
                        + " portfolios. Where there are other models, the second has the true growth that each"
                        + " gives up against the coupled one, under the same limit.",
                List.of(
                        new Plot(
                                shown.isEmpty() ? "" : "The " + shown.text(MODEL) + " model",
                                Axis.percent("Chance of " + event),
                                Axis.percent(growth.heading()),
                                List.of(
                                        Series.line(LIMITED, limited, CHANCE, growth)
                                                .marked(),
                                        Series.line(
                                                        "fractional Kelly, simulated",
                                                        shown.where(METHOD, "fraction"),
                                                        CHANCE,
                                                        growth)
                                                .marked(),
                                        Series.line(BOUNDED, limited, BOUND, growth)
                                                .marked())),
                        new Plot(
                                "What the other models give up",
                                Axis.percent("Limit on the chance"),
                                Axis.log("Given up " + yearly.unit() + ", share of wealth"),
                                others(all).stream()
                                        .map(rows -> Series.line(rows.text(MODEL), rows, SETTING, lost)
                                                .marked()
                                                .floored(LEAST_LOSS))
                                        .toList())));
        page.heading("Findings");
        findings(all, yearly).forEach(page::paragraph);
        page.heading("Every portfolio");
        page.paragraph("Each portfolio maximises its model's return, either under a limit on the chance of " + event
                + " from the start, or with no limit and then cut to a fraction. Chances are shares of "
                + Words.count(page.number("paths"), "simulated path") + " of "
                + Words.count(page.number("periods"), "period")
                + ". The bound is Busseti, Ryu and Boyd's, and holds for ever. Where caps bind, a"
                + " fraction is one of a capped bet, which counts against it.");
        Column setting = SETTING.headed("Limit or fraction", Notation.PERCENT);
        Column bound = BOUND.headed("Bound on the chance", Notation.PERCENT);
        page.table(all, MODEL, METHOD, setting, growth, lost, CHANCE, CHANCE_LOW, CHANCE_HIGH, bound, GROSS, GAP);
        return DisplayTable.of(shown, MODEL, METHOD, setting, growth, CHANCE, bound);
    }

    static List<String> answer(Table all, String event, Yearly yearly) {
        if (all.isEmpty()) {
            return List.of("No portfolio has been computed, so there is no result.");
        }
        Table own = leading(all);
        List<String> sentences = new ArrayList<>();
        Table fullest = own.where(METHOD, "fraction").whereLargest(SETTING);
        if (!fullest.isEmpty()) {
            sentences.add((fullest.number(SETTING) == 1
                            ? "With no limit"
                            : "At " + Words.percent(fullest.number(SETTING)) + " of the full bet")
                    + ", the " + own.text(MODEL) + " portfolio grows by " + yearly.rate(fullest.number(GROWTH))
                    + ", and suffers " + event + " on " + Words.percent(fullest.number(CHANCE))
                    + " of the simulated paths.");
        }
        own.where(METHOD, "limit").eachRow().stream()
                .min(Comparator.comparingDouble(row -> Math.abs(row.number(SETTING) - USUAL_CHANCE)))
                .ifPresent(row -> {
                    double fractional = growthAt(row.number(CHANCE), own);
                    sentences.add("With the chance of " + event + " limited to "
                            + Words.amount(100 * row.number(SETTING)) + "%, "
                            + (fullest.isEmpty() ? "the " + own.text(MODEL) + " portfolio" : "it") + " grows by "
                            + yearly.rate(row.number(GROWTH)) + ", and " + Words.percent(row.number(CHANCE))
                            + " of the paths suffer that loss."
                            + (Double.isNaN(fractional)
                                    ? ""
                                    : " Fractional Kelly that is as safe grows by " + yearly.rate(fractional) + "."));
                });
        sentences.addAll(kept(all));
        return sentences;
    }

    /** The rest of what the table shows. */
    static List<String> findings(Table all, Yearly yearly) {
        List<String> findings = new ArrayList<>();
        Table coupled = all.where(MODEL, "coupled");
        double[] leads = coupled.where(METHOD, "limit").eachRow().stream()
                .mapToDouble(
                        row -> yearly.growth(row.number(GROWTH)) - yearly.growth(growthAt(row.number(CHANCE), coupled)))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (leads.length > 0) {
            findings.add(
                    "At the same simulated chance, the growth under the limit less that of fractional Kelly is from "
                            + Words.rough(100 * leads[0]) + " to " + Words.rough(100 * leads[leads.length - 1])
                            + " percentage points " + yearly.unit() + ", by straight lines between the fractions.");
        }
        for (Table rows : others(all)) {
            Table worst = rows.whereLargest(GROWTH_LOST);
            double best = yearly.growth(worst.number(GROWTH) + worst.number(GROWTH_LOST));
            double lost = best - yearly.growth(worst.number(GROWTH));
            findings.add("Under the limit, the " + rows.text(MODEL) + " model gives up at most "
                    + Words.rough(100 * lost) + " percentage points " + yearly.unit() + " against the coupled one"
                    + (best > 0 ? ", or " + Words.rough(100 * lost / best) + "% of its growth" : "")
                    + ", at a limit of " + Words.amount(100 * worst.number(SETTING)) + "%.");
        }
        return findings;
    }

    private static List<String> kept(Table all) {
        List<Row> limited = all.where(METHOD, "limit").eachRow();
        long under = limited.stream()
                .filter(row -> row.number(CHANCE) <= row.number(SETTING))
                .count();
        return limited.isEmpty()
                ? List.of()
                : List.of("The simulated chance is within the limit for " + under + " of "
                        + Words.count(limited.size(), "limited portfolio") + ".");
    }

    /** The rows of the coupled model, or else of the first. */
    private static Table leading(Table all) {
        return all.isEmpty()
                ? all
                : all.where(MODEL, all.texts(MODEL).contains("coupled") ? "coupled" : all.text(MODEL));
    }

    private static Collection<Table> others(Table all) {
        return all.where(METHOD, "limit")
                .where(GROWTH_LOST, Double::isFinite)
                .whereText(MODEL, model -> !model.equals("coupled"))
                .groups(MODEL)
                .values();
    }

    /** The growth of a model's fractions at a chance, interpolated linearly; NaN outside their chances. */
    private static double growthAt(double chance, Table model) {
        List<Row> rows = model.where(METHOD, "fraction").eachRow().stream()
                .sorted(Comparator.<Row>comparingDouble(row -> row.number(CHANCE))
                        .thenComparingDouble(row -> row.number(GROWTH)))
                .toList();
        for (int k = 1; k < rows.size(); k++) {
            double from = rows.get(k - 1).number(CHANCE);
            double to = rows.get(k).number(CHANCE);
            if (from <= chance && chance <= to && from < to) {
                return rows.get(k - 1).number(GROWTH)
                        + (chance - from)
                                / (to - from)
                                * (rows.get(k).number(GROWTH) - rows.get(k - 1).number(GROWTH));
            }
        }
        return Double.NaN;
    }
}
