package org.kellylab.internal.report;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Table;

/** How the models fared outside their samples. */
final class BacktestPage {
    private static final int MOST_POINTS = 600;

    private BacktestPage() {}

    static Table fill(Page page) throws IOException {
        double perYear = Double.parseDouble(page.setting("periods_per_year"));
        Table performance = annualised(page.read("performance"), perYear);
        Table differences = page.read("differences");
        page.paragraph("Each portfolio is fitted on "
                + (Boolean.parseBoolean(page.setting("growing")) ? "all earlier periods, at first " : "the last ")
                + page.setting("window") + " periods, and held for " + page.setting("hold") + ". Trading costs "
                + Numbers.rounded(Double.parseDouble(page.setting("cost")), 4)
                + " of each amount bought or sold. Growth and volatility are for one period unless"
                + " they say otherwise; turnover is the share of wealth traded a window.");
        Table wealth = page.read("wealth");
        wealth.where("wealth", left -> left == 0)
                .groups("model", "p")
                .values()
                .forEach(ruined -> page.notice(
                        OptimizePage.strategy(ruined) + " lost everything in period " + ruined.text("period")
                                + ". Its intervals below say little, since many resamples leave that period out."));
        page.heading("Out of sample");
        differences
                .where("measure", "growth")
                .rows()
                .forEach(row -> page.paragraph(verdict(new Table(differences.columns(), List.of(row)))));
        page.table(performance);
        page.heading("Wealth");
        page.figure("wealth", "What 1 became, after costs.", List.of(wealth(wealth)));
        page.heading("Differences");
        page.paragraph("Each with a 95% interval from the circular block bootstrap. The intervals are not"
                + " corrected for their number.");
        page.table(differences);
        return performance;
    }

    private static String verdict(Table row) {
        String finding = row.number("low") > 0
                ? "grew faster than"
                : row.number("high") < 0 ? "grew more slowly than" : "cannot be told from";
        return OptimizePage.strategy(row) + " " + finding + " " + row.text("against") + ": the difference in growth is "
                + Numbers.rounded(row.number("difference"), 2) + " a period (" + Numbers.rounded(row.number("low"), 2)
                + " to "
                + Numbers.rounded(row.number("high"), 2) + ").";
    }

    private static Table annualised(Table performance, double perYear) {
        Table shown = performance.select(
                "model", "p", "growth", "volatility", "drawdown", "turnover", "final_wealth", "failed_windows");
        if (!(perYear > 0)) {
            return shown;
        }
        return shown.with(
                        "growth_a_year",
                        Arrays.stream(shown.numbers("growth"))
                                .map(growth -> Math.pow(1 + growth, perYear) - 1)
                                .toArray())
                .with(
                        "volatility_a_year",
                        Arrays.stream(shown.numbers("volatility"))
                                .map(sd -> sd * Math.sqrt(perYear))
                                .toArray());
    }

    private static Plot wealth(Table wealth) {
        // Ruin can be shown only on a linear scale.
        Plot.Axis scale =
                wealth.where("wealth", left -> left == 0).isEmpty() ? Plot.log("wealth") : Plot.linear("wealth");
        boolean dated = !wealth.isEmpty() && !wealth.text("date").isEmpty();
        List<Series> curves = new ArrayList<>();
        for (Table rows : wealth.groups("model", "p").values()) {
            double[] time = dated
                    ? rows.texts("date").stream()
                            .map(LocalDate::parse)
                            .mapToDouble(date -> date.getYear() + (date.getDayOfYear() - 1.0) / date.lengthOfYear())
                            .toArray()
                    : rows.numbers("period");
            int step = 1 + time.length / MOST_POINTS;
            curves.add(Series.line(OptimizePage.strategy(rows), time, rows.numbers("wealth"))
                    .keeping(t -> (time.length - 1 - t) % step == 0));
        }
        return new Plot("Wealth out of sample", Plot.linear(dated ? "year" : "period"), scale, curves);
    }
}
