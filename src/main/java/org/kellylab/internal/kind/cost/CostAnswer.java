package org.kellylab.internal.kind.cost;

import static org.kellylab.internal.kind.cost.CostTables.MEAN_SD;
import static org.kellylab.internal.kind.cost.CostTables.RATE;
import static org.kellylab.internal.kind.cost.CostTables.SECONDS;
import static org.kellylab.internal.table.Columns.ASSETS;
import static org.kellylab.internal.table.Columns.GROWTH_LOST;
import static org.kellylab.internal.table.Columns.METHOD;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.VOLATILITY;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.report.page.Yearly;
import org.kellylab.internal.statistics.Quantiles;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Table;
import org.kellylab.model.Model;

/** The sentences of a cost report. */
final class CostAnswer {
    private CostAnswer() {}

    /** A folder of an earlier release has no trade-off, and is told by its losses. */
    static List<String> of(Table tradeoff, Table growth, Table losses) {
        List<String> sentences = new ArrayList<>();
        if (!tradeoff.isEmpty()) {
            Tradeoff.TOLERANCES.forEach(tolerance -> sentences.add(cheapest(tradeoff, tolerance)));
            decoupling(tradeoff).ifPresent(sentences::add);
        } else if (!losses.where(MODEL, "decoupled").isEmpty()) {
            sentences.add(loss(losses.where(MODEL, "decoupled")));
        }
        Table fitted = growth.where(RATE, Double::isFinite);
        Table tensor = fitted.where(METHOD, "tensor");
        if (!tensor.isEmpty()) {
            sentences.add("Between the two largest full grids that were timed, each further asset multiplies"
                    + " the cost of the coupled return by "
                    + Words.amount(tensor.number(RATE)) + ".");
        }
        Table integral = fitted.where(METHOD, CostBench.INDEPENDENT);
        if (!integral.isEmpty()) {
            sentences.add("N independent assets need no grid: by Frullani's integral the cost grows as N^"
                    + Words.number(Notation.TWO_DECIMALS, integral.number(RATE)) + ".");
        }
        return sentences.isEmpty() ? List.of("Too little has been measured to compare the models.") : sentences;
    }

    private static String cheapest(Table tradeoff, double tolerance) {
        Collection<Table> markets = Tradeoff.byMarket(tradeoff);
        List<Row> winners = markets.stream()
                .flatMap(rows -> Tradeoff.cheapest(rows, tolerance).stream())
                .toList();
        String aim = "within " + Words.rough(tolerance) + " of Kelly's growth per period";
        if (winners.isEmpty()) {
            return "No method is shown to come " + aim + ".";
        }
        String start = "The cheapest way to come " + aim + " is ";
        if (markets.size() == 1) {
            Row winner = winners.get(0);
            return start + inWords(winner) + ", in " + duration(1e9 * winner.number(SECONDS)) + ".";
        }
        int unreached = markets.size() - winners.size();
        return start + tally(winners) + " of " + markets.size() + " markets."
                + (unreached > 0 ? " No method is shown to get there in the other " + unreached + "." : "");
    }

    /** Such as "a in 7 and b in 2", with the most frequent first. */
    private static String tally(List<Row> winners) {
        Map<String, Long> counts = winners.stream()
                .collect(Collectors.groupingBy(CostAnswer::inWords, LinkedHashMap::new, Collectors.counting()));
        return Words.list(counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .map(entry -> entry.getKey() + " in " + entry.getValue())
                .toList());
    }

    /** A case is a market, a solver and a tolerance. */
    private static Optional<String> decoupling(Table tradeoff) {
        if (tradeoff.where(MODEL, "decoupled").isEmpty()) {
            return Optional.empty();
        }
        int cases = 0;
        int accurate = 0;
        List<String> won = new ArrayList<>();
        for (Table rows : tradeoff.groups(ASSETS, VOLATILITY, SOLVER).values()) {
            for (double tolerance : Tradeoff.TOLERANCES) {
                cases++;
                Table fit = Tradeoff.within(rows, tolerance).where(MODEL, "decoupled");
                accurate += fit.isEmpty() ? 0 : 1;
                Tradeoff.cheapest(rows, tolerance)
                        .filter(row -> row.text(MODEL).equals("decoupled"))
                        .ifPresent(row -> won.add("within " + Words.rough(tolerance) + " by " + row.text(SOLVER)
                                + " on " + marketOf(row)));
            }
        }
        String among = cases + " cases of market, tolerance and solver";
        if (!won.isEmpty()) {
            return Optional.of(
                    "Decoupling is the right choice in " + won.size() + " of " + among + ": " + Words.list(won) + ".");
        }
        return Optional.of("Decoupling is the right choice in none of " + among + ": "
                + (accurate == 0
                        ? "it is never accurate enough."
                        : "where it is accurate enough, in " + accurate + ", another method is quicker."));
    }

    static String marketOf(Row row) {
        return Words.count(row.number(ASSETS), "asset") + " at a volatility of " + Words.rough(row.number(MEAN_SD));
    }

    private static String inWords(Row row) {
        String model = "the " + row.text(MODEL) + " model";
        if (!row.text(MODEL).equals(Model.COUPLED.toString())) {
            return model;
        }
        return model
                + switch (row.text(METHOD)) {
                    case Rival.FRULLANI -> " by Frullani's integral";
                    case "empirical" -> " on the whole history";
                    default -> " on " + row.text(METHOD) + " scenarios";
                };
    }

    static String loss(Table rows) {
        Table worst = rows.whereLargest(GROWTH_LOST);
        String start = "Against the Kelly portfolio, the " + rows.text(MODEL) + " optimum gives up ";
        if (!(worst.number(GROWTH_LOST) > Yearly.ROUNDING)) {
            return start + "no growth in " + Words.count(rows.rows().size(), "market") + ".";
        }
        String most = Words.rough(100 * worst.number(GROWTH_LOST));
        if (rows.rows().size() == 1) {
            return start + most + " percentage points of growth per period.";
        }
        double median = new Quantiles(rows.numbers(GROWTH_LOST)).at(0.5);
        return start + Words.rough(median > Yearly.ROUNDING ? 100 * median : 0)
                + " percentage points of growth per period in the median of "
                + rows.rows().size() + " markets, and at most " + most + ".";
    }

    static String duration(double nanos) {
        int step = nanos < 1e3 ? 0 : nanos < 1e6 ? 1 : nanos < 1e9 ? 2 : 3;
        return Words.amount(nanos / StrictMath.pow(1e3, step)) + " "
                + List.of("ns", "\u00b5s", "ms", "s").get(step);
    }
}
