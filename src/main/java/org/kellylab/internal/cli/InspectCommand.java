package org.kellylab.internal.cli;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.Reading;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Listings;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.bets.Bets;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.simulate.PerformanceMeasure;
import org.kellylab.internal.support.Json;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "inspect",
        description =
                "Show how market files are read: what was assumed, what was dropped, and each asset's statistics.",
        modelTransformer = InspectCommand.Options.class,
        footer = "%nExample: kelly inspect prices.csv")
final class InspectCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private MarketFiles data;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    static final class Options extends Flags {
        Options() {
            super(ReadOptions.ALL);
        }
    }

    @Override
    public Integer call() throws IOException {
        Console console = new Console(spec);
        Reading reading = data.read(new Options().given(spec)).data().get();
        History history = reading.history();
        List<LocalDate> dates = history == null ? List.of() : history.dates();
        List<Map<String, @Nullable Object>> assets = IntStream.range(
                        0, reading.moments().size())
                .mapToObj(asset -> statistics(reading, asset))
                .toList();
        reading.warnings().forEach(console::warn);
        if (json) {
            console.printVerbatim(Json.text(Json.object(
                    "assets",
                    assets,
                    "periods",
                    history == null ? 0 : history.periods(),
                    "values",
                    reading.values(),
                    "first",
                    dates.isEmpty() ? null : dates.get(0).toString(),
                    "last",
                    dates.isEmpty() ? null : dates.get(dates.size() - 1).toString(),
                    "periods_per_year",
                    reading.periodsPerYear(),
                    "assumptions",
                    reading.assumptions(),
                    "dropped",
                    reading.dropped(),
                    "warnings",
                    reading.warnings(),
                    "details",
                    reading.details())));
            return 0;
        }
        console.print(describe(reading));
        reading.assumptions().forEach(text -> console.print("assumed: " + text));
        reading.dropped().forEach(text -> console.print("dropped: " + text));
        reading.details().forEach(text -> console.print("found: " + text));
        console.print("");
        console.print(new Table(
                assets.get(0).keySet().stream()
                        .map(key -> key.equals("name") ? "asset" : key)
                        .toList(),
                assets.stream()
                        .map(asset -> asset.values().stream()
                                .map(value ->
                                        value instanceof Double real ? Numbers.exact(real) : String.valueOf(value))
                                .toList())
                        .toList()));
        return 0;
    }

    /** One line on what was read. */
    static String describe(Reading reading) {
        Bets bets = reading.bets();
        if (bets != null) {
            return "Read " + Words.count(bets.size(), "bet") + " on "
                    + Words.count(bets.events().size(), bets.events().size() > 1 ? "independent event" : "event") + ".";
        }
        int assets = reading.moments().size();
        String text = "Read " + assets + (assets == 1 ? " asset" : " assets")
                + (reading.listings() == null ? " as " : ", which may come and go, as ") + reading.values()
                + (List.of("gross", "log").contains(reading.values()) ? " returns" : "");
        History history = reading.history();
        if (history == null) {
            return text + ".";
        }
        if (history.probabilities() != null) {
            return text + ": " + history.periods() + " outcomes, each with its probability.";
        }
        List<LocalDate> dates = history.dates();
        return text + ": " + history.periods() + " periods"
                + (dates.isEmpty()
                        ? "."
                        : " ending " + dates.get(0) + " to " + dates.get(dates.size() - 1) + ", "
                                + Numbers.rounded(reading.periodsPerYear(), 3) + " a year.");
    }

    private static Map<String, @Nullable Object> statistics(Reading reading, int asset) {
        Moments moments = reading.moments();
        double variance = moments.covariance()[asset][asset];
        Map<String, @Nullable Object> row = Json.object(
                "name",
                moments.names().get(asset),
                "mean",
                moments.mean()[asset],
                "variance",
                variance,
                "sd",
                Math.sqrt(variance));
        History history = reading.history();
        if (history != null) {
            Listings listings = reading.listings();
            double[] returns = listings == null ? history.returns()[asset] : listings.life(history, asset);
            if (listings != null) {
                row.put("periods", returns.length);
            }
            DoubleSummaryStatistics extent = Arrays.stream(returns).summaryStatistics();
            row.putAll(Json.object(
                    "growth",
                    growth(returns, history.probabilities()),
                    "worst",
                    returns.length == 0 ? Double.NaN : extent.getMin(),
                    "best",
                    returns.length == 0 ? Double.NaN : extent.getMax()));
        }
        return row;
    }

    /** What a unit held alone gains a period in the long run: {@code exp(E ln(1 + x)) - 1}. */
    private static double growth(double[] returns, double @Nullable [] probabilities) {
        if (probabilities == null) {
            return PerformanceMeasure.GROWTH.of(returns);
        }
        return StrictMath.expm1(IntStream.range(0, returns.length)
                .mapToDouble(outcome -> probabilities[outcome] * StrictMath.log1p(returns[outcome]))
                .sum());
    }
}
