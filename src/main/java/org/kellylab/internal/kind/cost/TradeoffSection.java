package org.kellylab.internal.kind.cost;

import static org.kellylab.internal.kind.cost.CostTables.EVALUATION_NS;
import static org.kellylab.internal.kind.cost.CostTables.GIVEN_UP;
import static org.kellylab.internal.kind.cost.CostTables.LEAST_GIVEN_UP;
import static org.kellylab.internal.kind.cost.CostTables.MARKET;
import static org.kellylab.internal.kind.cost.CostTables.MEAN_SD;
import static org.kellylab.internal.kind.cost.CostTables.MOST_GIVEN_UP;
import static org.kellylab.internal.kind.cost.CostTables.POINTS;
import static org.kellylab.internal.kind.cost.CostTables.REFERENCE;
import static org.kellylab.internal.kind.cost.CostTables.SECONDS;
import static org.kellylab.internal.kind.cost.CostTables.SEEDS;
import static org.kellylab.internal.kind.cost.CostTables.VALUE_ERROR;
import static org.kellylab.internal.table.Columns.ASSETS;
import static org.kellylab.internal.table.Columns.METHOD;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.VOLATILITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.kellylab.internal.market.Sampling;
import org.kellylab.internal.report.figure.Axis;
import org.kellylab.internal.report.figure.Plot;
import org.kellylab.internal.report.figure.Series;
import org.kellylab.internal.report.page.DisplayTable;
import org.kellylab.internal.report.page.Page;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Table;

/** The opening of a cost report: growth given up against time. */
final class TradeoffSection {
    private static final String FRONT = "nothing beats these";

    /** Smaller losses are rounding, and are drawn here. */
    private static final double LEAST_SHOWN = 1e-12;

    /** That of a year's returns on a stock index, or of a month's on a wild stock. */
    private static final double TYPICAL_VOLATILITY = 0.15;

    private static final Axis WAIT = Axis.log("Seconds, with the set-up");
    private static final Axis LOSS = Axis.log(GIVEN_UP.heading());

    private TradeoffSection() {}

    /** For a table with some measured rows. Returns the table of the cheapest methods. */
    static DisplayTable fill(Page page, Table all) {
        Table rows = Tradeoff.measured(all);
        page.pens().mute(FRONT);
        Table typical = typical(rows.where(ASSETS, rows.text(ASSETS)));
        page.figure(
                "tradeoff",
                "The true growth that each method's portfolio gives up, against the time to reach it. A line joins the"
                        + " sizes of one kind of sample, and a bar spans the seeds. Losses under "
                        + Words.rough(LEAST_SHOWN) + " are drawn at that level.",
                typical.groups(SOLVER).values().stream()
                        .map(solver -> plot(titleOf(solver) + ", by " + solver.text(SOLVER), solver, typical))
                        .toList());
        page.heading("The cheapest way to a given accuracy");
        page.paragraph("A method counts if it is within the tolerance for every seed, with the reference's error added."
                + " Its time runs from the data to the weights, at P = 1 and without shorts. de stops at a gap of "
                + Words.rough(Optimum.USUAL_TARGET) + " in its own model. " + referenceOf(rows));
        DisplayTable cheapest = cheapest(page, rows);
        if (Tradeoff.byMarket(rows).size() > 1) {
            page.figure(
                    "tradeoff-markets",
                    "The same for every market, by the exact solver.",
                    Tradeoff.byMarket(rows.where(SOLVER, "exact")).stream()
                            .map(market -> plot(titleOf(market), market, market))
                            .toList());
        }
        page.heading("One evaluation as an estimate of growth");
        page.figure(
                "estimate",
                "How far each model's return is from the true growth, bias included, as a root mean square over random"
                        + " portfolios and seeds. The time leaves out the set-up, and that of two moments includes"
                        + " the variance. Errors under " + Words.rough(LEAST_SHOWN) + " are drawn at that level.",
                rows.where(SOLVER, "exact").groups(ASSETS).values().stream()
                        .map(TradeoffSection::typical)
                        .map(TradeoffSection::estimate)
                        .toList());
        page.table(
                all,
                CostTables.TRADEOFF.columns().stream()
                        .filter(column ->
                                !List.of(MARKET, VOLATILITY, SEEDS, REFERENCE).contains(column))
                        .toList(),
                true);
        return cheapest;
    }

    private static String referenceOf(Table rows) {
        Set<String> references = Set.copyOf(rows.texts(REFERENCE));
        if (references.contains("history")) {
            return "The history is taken as the true law, so the coupled model on all of it gives up nothing. Sampled"
                    + " scenarios come from the lognormal law with its moments.";
        }
        return references.equals(Set.of(Rival.FRULLANI))
                ? "The true growth comes from Frullani's integral, with a finer quadrature than any method has."
                : "Where a market has more than one factor, the true growth comes from large sets of scenarios that no"
                        + " method has seen.";
    }

    private static DisplayTable cheapest(Page page, Table rows) {
        List<Column> columns = new ArrayList<>(List.of(SOLVER, ASSETS, MEAN_SD));
        Tradeoff.TOLERANCES.forEach(tolerance ->
                columns.add(new Column.Text(Numbers.exact(tolerance), "Within " + Notation.ROUGH.write(tolerance))));
        List<List<String>> lines = new ArrayList<>();
        for (Table solver : rows.groups(SOLVER).values()) {
            for (Table market : Tradeoff.byMarket(solver)) {
                List<String> line = new ArrayList<>(
                        market.select(SOLVER, ASSETS, MEAN_SD).rows().get(0));
                Tradeoff.TOLERANCES.forEach(tolerance -> line.add(Tradeoff.cheapest(market, tolerance)
                        .map(TradeoffSection::withTime)
                        .orElse("none")));
                lines.add(line);
            }
        }
        return page.table(new Table(columns.stream().map(Column::name).toList(), lines), columns);
    }

    private static String withTime(Row row) {
        boolean sampled = Arrays.stream(Sampling.Method.values())
                .anyMatch(method -> method.toString().equals(row.text(METHOD)));
        return Tradeoff.nameOf(row) + (sampled ? " " + Words.amount(row.number(POINTS)) : "") + " ("
                + CostAnswer.duration(1e9 * row.number(SECONDS)) + ")";
    }

    /** Of markets of one size, the one whose volatility is nearest to a typical one. */
    private static Table typical(Table rows) {
        return Collections.min(
                Tradeoff.byMarket(rows),
                Comparator.comparingDouble(market -> Math.abs(market.number(MEAN_SD) - TYPICAL_VOLATILITY)));
    }

    private static Plot plot(String title, Table rows, Table sharingScales) {
        List<Series> series = new ArrayList<>(byMethod(
                rows,
                some -> Series.line(nameOf(some), some, SECONDS, GIVEN_UP)
                        .within(some, LEAST_GIVEN_UP, MOST_GIVEN_UP)));
        series.add(front(rows, SECONDS, GIVEN_UP));
        return new Plot(title, WAIT.covering(sharingScales.numbers(SECONDS)), LOSS, series);
    }

    private static Plot estimate(Table market) {
        List<Series> series =
                new ArrayList<>(byMethod(market, some -> Series.line(nameOf(some), some, EVALUATION_NS, VALUE_ERROR)));
        series.add(front(market, EVALUATION_NS, VALUE_ERROR));
        return new Plot(titleOf(market), Axis.log(EVALUATION_NS.heading()), Axis.log(VALUE_ERROR.heading()), series);
    }

    /** In steps: between two methods of the front, more time buys nothing. */
    private static Series front(Table rows, Column.Numeric time, Column.Numeric error) {
        List<Row> front = Tradeoff.front(rows, time, error);
        double[] x = new double[Math.max(0, 2 * front.size() - 1)];
        double[] y = new double[x.length];
        Arrays.setAll(x, k -> front.get((k + 1) / 2).number(time));
        Arrays.setAll(y, k -> front.get(k / 2).number(error));
        return Series.line(FRONT, x, y).floored(LEAST_SHOWN);
    }

    private static List<Series> byMethod(Table rows, Function<Table, Series> series) {
        return rows.groups(MODEL, METHOD).values().stream()
                .map(some -> series.apply(some).marked().floored(LEAST_SHOWN))
                .toList();
    }

    private static String nameOf(Table rows) {
        return Tradeoff.nameOf(rows.eachRow().get(0));
    }

    private static String titleOf(Table rows) {
        return CostAnswer.marketOf(rows.eachRow().get(0));
    }
}
