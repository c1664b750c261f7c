package org.kellylab.internal.kind.optimize;

import static org.kellylab.internal.kind.optimize.OptimizeTables.ADVERSE_MOVE;
import static org.kellylab.internal.kind.optimize.OptimizeTables.Q05;
import static org.kellylab.internal.kind.optimize.OptimizeTables.Q95;
import static org.kellylab.internal.kind.optimize.OptimizeTables.QUANTILE;
import static org.kellylab.internal.kind.optimize.OptimizeTables.RESAMPLES;
import static org.kellylab.internal.kind.optimize.OptimizeTables.SHARE_HELD;
import static org.kellylab.internal.kind.optimize.OptimizeTables.TRADE;
import static org.kellylab.internal.table.Columns.ASSET;
import static org.kellylab.internal.table.Columns.DRAWDOWN;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.MEDIAN;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.OBJECTIVE;
import static org.kellylab.internal.table.Columns.OPTIMUM;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PERIOD;
import static org.kellylab.internal.table.Columns.RETURN;
import static org.kellylab.internal.table.Columns.RISK;
import static org.kellylab.internal.table.Columns.WEIGHT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.report.figure.Axis;
import org.kellylab.internal.report.figure.DotPlot;
import org.kellylab.internal.report.figure.Plot;
import org.kellylab.internal.report.figure.Series;
import org.kellylab.internal.report.page.DisplayTable;
import org.kellylab.internal.report.page.Page;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.report.page.Yearly;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Table;
import org.kellylab.internal.table.Verdict;

/** Portfolios for a user's data, and what they may do. */
public final class OptimizePage {
    private static final int MOST_PORTFOLIOS = 6;
    private static final int MOST_ASSETS = 10;
    private static final String OTHER_ASSETS = "each other asset";

    private final Page page;
    private final Yearly yearly;
    private final Table portfolios;

    /** The measure's label, or empty for the variance. */
    private final String riskMeasure;

    private OptimizePage(Page page) {
        this.page = page;
        yearly = page.yearly();
        portfolios = page.read(OptimizeTables.PORTFOLIOS).where(OBJECTIVE, objective -> !Double.isNaN(objective));
        riskMeasure = page.setting("risk");
    }

    public static DisplayTable fill(Page page) {
        return new OptimizePage(page).fill();
    }

    private DisplayTable fill() {
        Table weights = page.read(OptimizeTables.PORTFOLIOS_WEIGHTS);
        HeldOutSection heldOut = new HeldOutSection(page);
        List<OptimizeAnswer.Chosen> chosen = new ArrayList<>();
        for (Row row : portfolios.eachRow()) {
            Map<String, Double> held = new LinkedHashMap<>();
            weights.where(MODEL, row.text(MODEL))
                    .where(P, row.text(P))
                    .eachRow()
                    .forEach(asset -> held.put(asset.text(ASSET), asset.number(WEIGHT)));
            chosen.add(new OptimizeAnswer.Chosen(
                    row.text(MODEL),
                    row.number(P),
                    row.number(GROWTH),
                    volatility(row),
                    Verdict.isProven(row.text(OPTIMUM), row.number(GAP)),
                    held,
                    heldOut.of(row)));
        }
        Table rounds = page.readIfThere(BetAnswer.ROUNDS).where(GROWTH, Double::isFinite);
        holdings(weights);
        if (rounds.isEmpty()) {
            page.answer(OptimizeAnswer.sentences(chosen, yearly));
        } else {
            stakes(rounds);
        }
        heldOut.fill(MOST_PORTFOLIOS);
        page.heading("Portfolios");
        page.paragraph("Figures are under the " + page.setting("law")
                + " law. Growth is what the rebalanced portfolio earns in the long run, whichever model"
                + " chose it. The gap is a proven limit on the relative distance from the"
                + " optimum."
                + (rounds.isEmpty() ? " This table is in sample: --folds and kelly backtest test it outside." : "")
                + " Kelly's own portfolio is the coupled model's at P = 1.");
        List<Column> columns = new ArrayList<>(List.of(MODEL, P, yearly.column("Growth"), yearly.column("Volatility")));
        columns.addAll(yearly.isKnown() ? List.of(GROWTH) : List.of());
        columns.addAll(List.of(RETURN, OptimizeAnswer.risk(riskMeasure), OBJECTIVE, GAP, OPTIMUM));
        DisplayTable shown = page.table(converted(portfolios), columns);
        if (rounds.isEmpty()) {
            sideBySide(weights);
        }
        explain();
        scatter();
        frontier();
        weightsAgainstP();
        page.heading("Monte Carlo check");
        page.paragraph("Return over risk from the formulas, and from " + Words.amount(page.number("samples"))
                + " draws with a 95% interval. Risk is here the variance of the law that is drawn from:"
                + " for a history, with divisor n and no shrinkage. A portfolio without risk"
                + " has no ratio.");
        page.table(page.read(OptimizeTables.MONTE_CARLO), OptimizeTables.MONTE_CARLO.columns());
        futures();
        return shown;
    }

    /** With a single P, a portfolio is named, and so drawn, like its model. */
    private String name(Table rows) {
        return rows.text(MODEL) + (portfolios.groups(P).size() > 1 ? " at P = " + rows.text(P) : "");
    }

    private double volatility(Row row) {
        return riskMeasure.isEmpty() ? Math.sqrt(Math.max(0, row.number(RISK))) : Double.NaN;
    }

    private Table converted(Table rows) {
        return rows.with(yearly.column("Growth"), row -> yearly.growth(row.number(GROWTH)))
                .with(yearly.column("Volatility"), row -> yearly.spread(volatility(row)));
    }

    private static List<Table> firstPortfolios(Table rows) {
        return rows.groups(MODEL, P).values().stream().limit(MOST_PORTFOLIOS).toList();
    }

    /** What a caption says where a figure cannot hold every portfolio. */
    private String someOfThem() {
        return portfolios.rows().size() > MOST_PORTFOLIOS
                ? " These are the first " + MOST_PORTFOLIOS + " portfolios."
                : "";
    }

    private void holdings(Table weights) {
        List<String> largest = largest(weights, rows -> size(rows, WEIGHT));
        double[] rows = IntStream.range(0, largest.size()).asDoubleStream().toArray();
        List<Series> series = new ArrayList<>();
        for (Table own : firstPortfolios(weights)) {
            double[] held = largest.stream()
                    .mapToDouble(asset -> Vectors.sum(own.where(ASSET, asset).numbers(WEIGHT)))
                    .toArray();
            series.add(Series.line(name(own), rows, held).within(new double[held.length], held));
        }
        int assets = weights.groups(ASSET).size();
        page.figure(
                "portfolio",
                (assets > largest.size()
                                ? "The largest " + largest.size() + " of " + assets + " holdings."
                                : "What each portfolio holds.")
                        + someOfThem(),
                List.of(DotPlot.grouped("", largest, Axis.percent("Weight"), series)));
    }

    /** The page opens with the portfolio that grows fastest. */
    private void stakes(Table rounds) {
        Table all = page.read(BetAnswer.STAKES);
        Row fastest = rounds.whereLargest(GROWTH).eachRow().get(0);
        for (Row round : rounds.eachRow()) {
            Table own = all.where(MODEL, round.text(MODEL)).where(P, round.text(P));
            List<String> sentences = new BetAnswer(round, own.eachRow()).sentences();
            page.heading("Stakes" + (rounds.rows().size() > 1 ? " of " + name(own) : ""));
            if (round.cells().equals(fastest.cells())) {
                page.answer(sentences);
            } else {
                page.paragraph(String.join(" ", sentences));
            }
            page.table(own, BetAnswer.SHOWN);
        }
    }

    private void sideBySide(Table weights) {
        List<Column> columns = new ArrayList<>(List.of(ASSET));
        Table table = new Table(
                List.of(ASSET.name()), List.copyOf(weights.groups(ASSET).keySet()));
        for (Table own : weights.groups(MODEL, P).values()) {
            Map<List<String>, Table> held = own.groups(ASSET);
            Column.Real column = new Column.Real("weight " + columns.size(), name(own), Notation.WEIGHT);
            columns.add(column);
            table = table.with(column, row -> {
                Table weight = held.get(List.of(row.text(ASSET)));
                return weight == null ? Double.NaN : weight.number(WEIGHT);
            });
        }
        page.heading("Weights");
        page.table(table, columns);
    }

    private void explain() {
        Table limits = page.readIfThere(OptimizeTables.LIMITS);
        if (!limits.isEmpty()) {
            page.heading("Limits that bind");
            page.paragraph("The cost of a limit is how much higher the objective could be without it alone."
                    + (limits.where(OptimizeTables.OBJECTIVE_COST, Double::isNaN)
                                    .isEmpty()
                            ? ""
                            : " It is left out where an optimum is so volatile that the model has lost its meaning."));
            page.table(limits, OptimizeTables.LIMITS.columns());
        }
        Table exposure = page.readIfThere(OptimizeTables.EXPOSURE);
        if (!exposure.where(ADVERSE_MOVE, Double::isFinite).isEmpty()) {
            page.heading("Exposure");
            page.paragraph("One period would take all wealth if every asset returned the market move, or if every"
                    + " position moved against the portfolio by the adverse move.");
            page.table(exposure, OptimizeTables.EXPOSURE.columns());
        }
        page.heading("Trades");
        page.table(
                page.readIfThere(OptimizeTables.TRADES).where(TRADE, trade -> trade != 0),
                OptimizeTables.TRADES.columns());
    }

    private void scatter() {
        Table scatter = page.readIfThere(OptimizeTables.SCATTER);
        if (scatter.isEmpty()) {
            return;
        }
        page.heading("How firm the weights are");
        page.paragraph("Each portfolio was chosen again on " + page.setting("resamples")
                + " histories that were drawn from the data's periods with replacement. Where the"
                + " percentiles lie far apart, the data does not settle the weight. Resamples"
                + " that could not be solved are left out.");
        List<String> largest = largest(scatter, rows -> size(rows, WEIGHT) + size(rows, Q05) + size(rows, Q95));
        List<Series> series = new ArrayList<>();
        for (Table all : firstPortfolios(scatter)) {
            Table own = all.whereText(ASSET, largest::contains);
            double[] rows =
                    own.texts(ASSET).stream().mapToDouble(largest::indexOf).toArray();
            series.add(Series.line(name(all), rows, own.numbers(MEDIAN)).within(own, Q05, Q95));
        }
        page.figure(
                "scatter",
                "The largest holdings: the median, and a bar over 90% of the resamples." + someOfThem(),
                List.of(DotPlot.grouped("", largest, Axis.percent("Weight"), series)));
        page.table(
                scatter,
                MODEL,
                P,
                ASSET,
                WEIGHT,
                Q05.headed(Q05.heading(), Notation.PERCENT),
                MEDIAN.headed(MEDIAN.heading(), Notation.PERCENT),
                Q95.headed(Q95.heading(), Notation.PERCENT),
                SHARE_HELD,
                RESAMPLES);
    }

    private static List<String> largest(Table weights, ToDoubleFunction<Table> size) {
        return weights.groups(ASSET).values().stream()
                .sorted(Comparator.comparingDouble(rows -> -size.applyAsDouble(rows)))
                .limit(MOST_ASSETS)
                .map(rows -> rows.text(ASSET))
                .toList();
    }

    private static double size(Table rows, Column.Real column) {
        return Vectors.sum(Arrays.stream(rows.numbers(column)).map(Math::abs).toArray());
    }

    private void frontier() {
        Table frontier = page.read(OptimizeTables.FRONTIER);
        Table far = frontier.where(GAP, gap -> gap > Verdict.NEAR_GAP);
        if (!far.isEmpty()) {
            page.notice("warning: " + far.rows().size()
                    + " points of the frontier are not proven to be near the optimum; the largest gap is "
                    + Numbers.rounded(far.whereLargest(GAP).number(GAP), 2));
        }
        Column.Real own = yearly.column("Return");
        Collection<Table> models = converted(frontier)
                .with(own, row -> yearly.growth(row.number(RETURN)))
                .groups(MODEL)
                .values();
        page.heading("Frontier");
        page.figure(
                "frontier",
                "Each model's optima as P goes from 0 to 1.",
                List.of(
                        frontier("The model's own return", own, models),
                        frontier("True growth", yearly.column("Growth"), models)));
    }

    private Plot frontier(String title, Column.Real gain, Collection<Table> models) {
        Column.Real risk = riskMeasure.isEmpty() ? yearly.column("Volatility") : OptimizeAnswer.risk(riskMeasure);
        return new Plot(
                title,
                Axis.percent(risk.heading()).covering(0, 1e-4),
                Axis.percent(gain.heading()),
                models.stream()
                        .map(rows ->
                                Series.line(rows.text(MODEL), rows, risk, gain).marked())
                        .toList());
    }

    private void weightsAgainstP() {
        Table weights = page.read(OptimizeTables.FRONTIER_WEIGHTS);
        List<String> largest = largest(weights, rows -> size(rows, WEIGHT));
        largest.forEach(page.pens()::number);
        page.pens().mute(OTHER_ASSETS);
        List<Plot> plots = new ArrayList<>();
        for (Table model : weights.groups(MODEL).values()) {
            double[] p = Arrays.stream(model.numbers(P)).distinct().toArray();
            List<Series> lines = new ArrayList<>();
            model.groups(ASSET)
                    .forEach((asset, rows) -> lines.add(Series.line(
                            largest.contains(asset.get(0)) ? asset.get(0) : OTHER_ASSETS,
                            p,
                            Arrays.stream(p)
                                    .map(at -> Vectors.sum(
                                            rows.where(P, value -> value == at).numbers(WEIGHT)))
                                    .toArray())));
            plots.add(new Plot(
                    model.text(MODEL),
                    Axis.linear("Risk parameter P"),
                    Axis.percent("Weight").covering(weights.numbers(WEIGHT)),
                    lines));
        }
        page.heading("Weights against P");
        page.figure(
                "weights", "Each model's weights, from the least risk at P = 0 to the highest return at P = 1.", plots);
    }

    private void futures() {
        Column.Real time = new Column.Real("time");
        Table paths = page.read(OptimizeTables.SIMULATED_WEALTH)
                .with(time, row -> row.number(PERIOD) / (yearly.isKnown() ? yearly.periods() : 1));
        List<Series> wealth = firstPortfolios(paths).stream()
                .map(rows -> Series.line(name(rows), rows, time, MEDIAN).within(rows, Q05, Q95))
                .toList();
        List<Series> drawdowns = firstPortfolios(page.read(OptimizeTables.SIMULATED_DRAWDOWN)).stream()
                .map(rows -> Series.line(name(rows), rows, DRAWDOWN, QUANTILE))
                .toList();
        page.heading("Simulated wealth");
        page.figure(
                "wealth",
                Words.count(page.number("paths"), "path")
                        + " of independent periods, the same for each portfolio. Bands hold 90% of the paths. A"
                        + " drawdown is the share of wealth lost from a peak."
                        + someOfThem(),
                List.of(
                        new Plot(
                                "Median wealth",
                                (yearly.isKnown() ? Axis.linear("Years") : Axis.whole("Periods")).covering(0),
                                Axis.multiples("Wealth, from 1"),
                                wealth),
                        new Plot(
                                "Distribution of the largest drawdown",
                                Axis.percent("Largest drawdown").covering(0, 0.1),
                                Axis.percent("Paths with no more"),
                                drawdowns)));
    }
}
