package org.kellylab.internal.kind.backtest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.Reading;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.definition.Markets;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.definition.Rate;
import org.kellylab.internal.definition.Request;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Listings;
import org.kellylab.internal.numeric.kernel.LogSum;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.simulate.PerformanceMeasure;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Names;
import org.kellylab.internal.support.Numbers;

/**
 * A backtest's data, sorted into the assets that may be bought and the columns that may not.
 *
 * @param source the assets
 * @param cash each period's return on cash, if a column has it
 * @param benchmarks their names, with the one that verdicts refer to first
 * @param indices the returns of the benchmarks that are columns, in that order
 * @param gaps the periods in which each column that is no asset has no value
 */
public record BacktestMarket(
        MarketSource source,
        double @Nullable [] cash,
        List<String> benchmarks,
        List<double[]> indices,
        SortedMap<String, int[]> gaps,
        List<String> warnings) {
    public static final Option<String> BENCHMARK = Option.text(
                    "benchmark",
                    "NAME",
                    "equal-weights, buy-and-hold, minimum-variance, or a column of the data, which is then not bought."
                            + " Verdicts refer to the first of several.")
            .byDefault(EqualWeights.NAME)
            .taking(Option.Arity.LIST);

    /** Cash that loses more in a period is a column of something else, as a rule of yields read as prices. */
    private static final double LARGEST_CASH_LOSS = 0.02;

    /** The same from its peak. Ten years at a rate of -1% lose less. */
    private static final double LARGEST_CASH_FALL = 0.1;

    /** An index that lacks a larger share of the tested periods would be beaten for that alone. */
    private static final double MOST_LACKING = 0.1;

    /** Any choice of assets is widened by the columns that the other options name. */
    public static Section keepingColumns(Section options) {
        return options.find(ReadOptions.ASSETS)
                .map(chosen -> options.with(
                        ReadOptions.ASSETS.key(),
                        Stream.concat(chosen.stream(), columns(options).stream())
                                .toList()))
                .orElse(options);
    }

    /** A column of cash makes cash an asset. With a rate of 0 in the options, that of a loan is its spread. */
    public static Section offeringCash(Section options) {
        if (!options.has(ReadOptions.CASH_COLUMN)) {
            return options;
        }
        if (options.has(PolicyOptions.CASH)) {
            throw options.refusal(
                    PolicyOptions.CASH.key(),
                    options.name(PolicyOptions.CASH) + " and " + options.name(ReadOptions.CASH_COLUMN)
                            + " both give the return on cash; expected one of them");
        }
        if (options.each(PolicyOptions.BORROW, List.of()).stream().anyMatch(spread -> spread.value() < 0)) {
            throw options.refusal(
                    PolicyOptions.BORROW.key(),
                    options.name(PolicyOptions.BORROW) + " is a spread above the column of cash; expected 0 or more");
        }
        return options.with(PolicyOptions.CASH, 0);
    }

    public static BacktestMarket of(Section options, MarketSource whole) {
        Reading reading = whole.data().get();
        History history = options.at(Markets.MARKET.key(), reading::requireHistory);
        List<String> benchmarks = options.each(BENCHMARK, List.of(EqualWeights.NAME));
        List<String> known = Stream.concat(
                        AllocationRule.BENCHMARKS.stream().map(Object::toString), whole.assets().stream())
                .toList();
        benchmarks.forEach(name -> options.at(BENCHMARK.key(), () -> Names.choose("benchmark", name, known)));
        String cashKey = ReadOptions.CASH_COLUMN.key();
        Optional<String> cash = options.find(ReadOptions.CASH_COLUMN)
                .map(name -> options.at(cashKey, () -> Names.choose("column of cash", name, whole.assets())));
        List<String> columns = columns(options);
        if (columns.size() == whole.assets().size()) {
            throw options.refusal(
                    options.firstOf(BENCHMARK.key(), cashKey),
                    "every column is a benchmark or cash; expected at least one asset to buy");
        }
        Function<String, double[]> series =
                name -> history.returns()[whole.assets().indexOf(name)];
        return new BacktestMarket(
                columns.isEmpty() ? whole : whole.without(columns, cash.orElse("") + indicesAmong(benchmarks)),
                cash.map(name -> options.at(cashKey, () -> checkedCash(name, series.apply(name))))
                        .orElse(null),
                benchmarks,
                indicesAmong(benchmarks).stream().map(series).toList(),
                new TreeMap<>(columns.stream().collect(Collectors.toMap(name -> name, name -> gapsIn(reading, name)))),
                Stream.concat(
                                cash
                                        .flatMap(name -> highRate(name, series.apply(name), reading.periodsPerYear()))
                                        .stream(),
                                cash.stream().flatMap(name -> excessReturns(whole.assets(), name)))
                        .toList());
    }

    /** The tables tell accounts apart by their names. */
    void checkNames(Request request) {
        for (String name : indicesAmong(benchmarks)) {
            if (name.equals(BestInHindsight.NAME)
                    || request.models().stream()
                            .anyMatch(model -> model.toString().equals(name))) {
                throw request.options()
                        .refusal(
                                BENCHMARK.key(),
                                "the column " + name
                                        + " is named like another account of the backtest; expected another name");
            }
        }
    }

    /** The benchmarks that are no rules. */
    static List<String> indicesAmong(List<String> benchmarks) {
        return benchmarks.stream()
                .filter(name -> AllocationRule.benchmark(name).isEmpty())
                .toList();
    }

    private static List<String> columns(Section options) {
        return Stream.concat(
                        options.find(ReadOptions.CASH_COLUMN).stream(),
                        indicesAmong(options.each(BENCHMARK, List.of())).stream())
                .distinct()
                .toList();
    }

    private static double[] checkedCash(String name, double[] returns) {
        double worst = Arrays.stream(returns).min().orElseThrow();
        double fall = PerformanceMeasure.DRAWDOWN.of(returns);
        boolean sudden = worst < -LARGEST_CASH_LOSS;
        if (sudden || fall > LARGEST_CASH_FALL) {
            throw new BadInputException(
                    "the column " + name + " loses " + Numbers.rounded(100 * (sudden ? -worst : fall), 3)
                            + (sudden ? "% in one period" : "% from its peak")
                            + ", which cash does not; expected each period's return, such as 0.001 or 0.1%, or"
                            + " beside prices the value of a deposit, and no yearly yields");
        }
        return returns;
    }

    /** French's {@code Mkt-RF} is the market's return less that of cash. */
    private static Stream<String> excessReturns(List<String> columns, String cash) {
        return columns.stream()
                .filter(name -> name.endsWith("-" + cash))
                .map(name -> name + " is taken as a whole return; if it is one in excess of " + cash + ", add " + cash
                        + " to it first");
    }

    /** Where rates in percent, or for a year, were read as each period's return. */
    private static Optional<String> highRate(String name, double[] returns, double periodsPerYear) {
        double yearly = StrictMath.expm1(periodsPerYear * LogSum.ofFactors(1, returns) / returns.length);
        return Optional.of("as the column " + name + " was read, cash earns " + Numbers.rounded(100 * yearly, 3)
                        + "% a year; expected each period's return, such as 0.001 or 0.1%, and no yearly yields")
                .filter(text -> yearly > Rate.HIGHEST_USUAL_INTEREST);
    }

    /** Only in a changing universe can a column lack values. */
    private static int[] gapsIn(Reading reading, String name) {
        Listings listings = reading.listings();
        History history = reading.requireHistory();
        int column = history.names().indexOf(name);
        return IntStream.range(0, history.periods())
                .filter(period -> listings != null && !listings.trades(column, period))
                .toArray();
    }

    /** Warns of the columns that lack a few of the tested periods. Refuses an index that lacks many. */
    List<String> checkGaps(Section options, Schedule schedule) {
        int tested = schedule.periods() - schedule.first();
        List<String> found = new ArrayList<>();
        gaps.forEach((name, periods) -> {
            long lacking = Arrays.stream(periods)
                    .filter(period -> period >= schedule.first())
                    .count();
            String text =
                    "the column " + name + " has no value in " + lacking + " of the " + tested + " periods tested";
            if (lacking > MOST_LACKING * tested && benchmarks.contains(name)) {
                throw options.refusal(BENCHMARK.key(), text + "; expected another benchmark, or dates that it covers");
            }
            if (lacking > 0) {
                found.add(text + ", where it returns 0");
            }
        });
        return found;
    }
}
