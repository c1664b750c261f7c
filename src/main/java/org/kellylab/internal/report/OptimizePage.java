package org.kellylab.internal.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.table.Table;

/** Portfolios for a user's data, and what they may do. */
final class OptimizePage {
    private static final int MOST_PANELS = 6;

    private OptimizePage() {}

    static String strategy(Table rows) {
        return rows.text("model") + (rows.text("p").isEmpty() ? "" : ", P = " + rows.text("p"));
    }

    static Table fill(Page page) throws IOException {
        Table portfolios = page.read("portfolios");
        page.paragraph("Figures are for one period of the data, under the " + page.setting("law")
                + " law. Risk is the variance."
                + " Growth is what the rebalanced portfolio earns in the long run, whichever model"
                + " chose it. The gap is a proven"
                + " limit on the relative distance from the optimum. All of it is in sample: kelly"
                + " backtest tests it outside.");
        page.heading("Portfolios");
        page.table(portfolios);
        page.table(sideBySide(page.read("portfolios-weights")));
        page.heading("Frontier");
        Collection<Table> models = page.read("frontier").groups("model").values();
        page.figure(
                "frontier",
                "Each model's optima as P goes from 0 to 1.",
                List.of(
                        frontier("The model's own return", "return", models),
                        frontier("True growth", "growth", models)));
        weights(page, page.read("frontier-weights"));
        page.heading("Monte Carlo check");
        page.paragraph("Return over risk from the formulas, and from " + page.setting("samples")
                + " draws with a 95% interval. Risk is here the variance of the law that is drawn"
                + " from: for a history, with divisor n and no shrinkage. A portfolio without risk"
                + " has no ratio.");
        page.table(page.read("monte-carlo"));
        futures(page);
        return portfolios;
    }

    private static Table sideBySide(Table weights) {
        Collection<Table> portfolios = weights.groups("model", "p").values();
        List<String> columns = Stream.concat(
                        Stream.of("asset"), portfolios.stream().map(OptimizePage::strategy))
                .toList();
        return new Table(
                columns,
                weights.texts("asset").stream()
                        .distinct()
                        .map(asset -> Stream.concat(
                                        Stream.of(asset),
                                        portfolios.stream()
                                                .map(held -> String.join(
                                                        "",
                                                        held.where("asset", asset)
                                                                .texts("weight"))))
                                .toList())
                        .toList());
    }

    private static Plot frontier(String title, String column, Collection<Table> models) {
        return new Plot(
                title,
                Plot.linear("standard deviation a period").covering(new double[] {0, 1e-4}),
                Plot.linear(column + " a period"),
                models.stream()
                        .map(rows -> Series.line(
                                        rows.text("model"),
                                        Arrays.stream(rows.numbers("risk"))
                                                .map(Math::sqrt)
                                                .toArray(),
                                        rows.numbers(column))
                                .marked())
                        .toList());
    }

    private static void weights(Page page, Table weights) throws IOException {
        List<String> largest = weights.groups("asset").values().stream()
                .sorted(Comparator.comparingDouble(rows -> -Vectors.sum(rows.numbers("weight"))))
                .limit(Pen.DISTINCT)
                .map(rows -> rows.text("asset"))
                .toList();
        List<Plot> plots = new ArrayList<>();
        for (Table model : weights.groups("model").values()) {
            double[] p = Arrays.stream(model.numbers("p")).distinct().toArray();
            List<Series> lines = new ArrayList<>();
            model.groups("asset")
                    .forEach((asset, rows) -> lines.add(Series.line(
                            largest.contains(asset.get(0)) ? asset.get(0) : Series.OTHERS,
                            p,
                            Arrays.stream(p)
                                    .map(at -> Vectors.sum(rows.where("p", value -> value == at)
                                            .numbers("weight")))
                                    .toArray())));
            plots.add(new Plot(model.text("model"), Plot.linear("risk parameter P"), Plot.linear("weight"), lines));
        }
        page.heading("Weights against P");
        page.figure("weights", "The largest holdings are in colour.", plots, largest);
    }

    private static void futures(Page page) throws IOException {
        List<Series> wealth = page.read("wealth").groups("model", "p").values().stream()
                .limit(MOST_PANELS)
                .map(rows ->
                        Series.line(strategy(rows), rows, "period", "median").within(rows, "q05", "q95"))
                .toList();
        List<Series> drawdowns = page.read("drawdown").groups("model", "p").values().stream()
                .limit(MOST_PANELS)
                .map(rows -> Series.line(strategy(rows), rows, "drawdown", "quantile"))
                .toList();
        page.heading("Simulated wealth");
        page.figure(
                "wealth",
                page.setting("paths") + " paths of independent periods, the same for each portfolio (the first "
                        + MOST_PANELS
                        + " at most). Bands hold 90% of the paths. A drawdown is the largest share lost from a peak.",
                List.of(
                        new Plot("Median wealth", Plot.linear("period"), Plot.log("wealth, from 1"), wealth),
                        new Plot(
                                "Distribution of the drawdown",
                                Plot.linear("drawdown").covering(new double[] {0, 0.1}),
                                Plot.linear("share of paths with no more"),
                                drawdowns)));
    }
}
