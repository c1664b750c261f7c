package org.kellylab;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.kellylab.internal.data.Frequency;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.Reading;
import org.kellylab.internal.data.series.Spacing;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.bets.BetsBuilder;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;

/** The returns of some assets: a history, a table of bets, or only their mean and covariance. */
public final class MarketData {
    final MarketSource source;
    private final Reading reading;

    private MarketData(MarketSource source) {
        this.source = source;
        reading = source.data().get();
    }

    /**
     * Reads files as the {@code kelly} command does.
     *
     * @param files files or folders of prices, returns, moments or bets
     * @return what they hold
     */
    public static MarketData read(Path... files) {
        return read(List.of(files), Map.of());
    }

    /**
     * Reads files with some guesses overridden.
     *
     * @param files files or folders of prices, returns, moments or bets
     * @param options by their keys in experiment files, such as {@code "resample"} to {@code "monthly"}
     * @return what they hold
     */
    public static MarketData read(List<Path> files, Map<String, String> options) {
        return new MarketData(MarketSource.read(files, ReadOptions.of(options)));
    }

    /**
     * Takes a history from memory.
     *
     * @param assets distinct names
     * @param returns simple returns by period, oldest first, and then by asset; at least two periods
     * @return a copy of it
     */
    public static MarketData ofReturns(List<String> assets, double[][] returns) {
        return new MarketData(MarketSource.of("returns", Reading.ofReturns(history(assets, returns, false))));
    }

    /**
     * Takes a dated history from memory.
     *
     * @param assets distinct names
     * @param dates the day on which each period ends, in ascending order
     * @param returns as for {@link #ofReturns(List, double[][])}
     * @return a copy of it
     */
    public static MarketData ofReturns(List<String> assets, List<LocalDate> dates, double[][] returns) {
        checkDates(dates, returns);
        return dated("returns", history(assets, returns, false), dates, dates);
    }

    /**
     * Takes prices from memory.
     *
     * @param assets distinct names
     * @param dates the day of each row, in ascending order
     * @param prices by date and then by asset, all above 0; at least three rows
     * @return their returns
     */
    public static MarketData ofPrices(List<String> assets, List<LocalDate> dates, double[][] prices) {
        checkDates(dates, prices);
        checkShape(assets, prices, "row");
        double[][] returns = new double[Math.max(0, prices.length - 1)][assets.size()];
        for (int row = 0; row < prices.length; row++) {
            for (int j = 0; j < assets.size(); j++) {
                if (!(prices[row][j] > 0 && Double.isFinite(prices[row][j]))) {
                    throw new BadInputException("the price of " + assets.get(j) + " on " + dates.get(row) + " is "
                            + Numbers.exact(prices[row][j]) + "; expected a price above 0");
                }
                if (row > 0) {
                    returns[row - 1][j] = prices[row][j] / prices[row - 1][j] - 1;
                }
            }
        }
        return dated("prices", history(assets, returns, false), dates.subList(1, dates.size()), dates);
    }

    private static MarketData dated(String values, History undated, List<LocalDate> ends, List<LocalDate> dates) {
        History history = new History(undated.names(), List.copyOf(ends), undated.returns());
        return new MarketData(
                MarketSource.of(values, Reading.ofHistory(history, values, Spacing.frequency(dates), new Notes())));
    }

    private static void checkDates(List<LocalDate> dates, double[][] rows) {
        if (dates.size() != rows.length) {
            throw new BadInputException(
                    "there are " + dates.size() + " dates and " + rows.length + " rows; expected a date for each row");
        }
        for (int row = 1; row < rows.length; row++) {
            if (!dates.get(row).isAfter(dates.get(row - 1))) {
                throw new BadInputException("the date " + dates.get(row) + " follows " + dates.get(row - 1)
                        + "; expected dates in ascending order, each once");
            }
        }
    }

    /**
     * Takes a history of assets that come and go, for backtests. From files, the option {@code "universe"} set to
     * {@code "changing"} does the same.
     *
     * @param assets distinct names
     * @param returns as for {@link #ofReturns(List, double[][])}, with NaN where an asset has no value
     * @return a copy of it
     */
    public static MarketData ofChangingReturns(List<String> assets, double[][] returns) {
        return new MarketData(MarketSource.of("returns", Reading.ofChangingReturns(history(assets, returns, true))));
    }

    private static History history(List<String> assets, double[][] returns, boolean gaps) {
        checkShape(assets, returns, "period");
        if (returns.length < 2
                || !Arrays.stream(returns)
                        .flatMapToDouble(Arrays::stream)
                        .allMatch(r -> (r >= -1 && Double.isFinite(r)) || (gaps && Double.isNaN(r)))) {
            throw new BadInputException("expected at least two periods of finite returns, none below -1");
        }
        double[][] byAsset = new double[assets.size()][];
        Arrays.setAll(
                byAsset,
                j -> Arrays.stream(returns).mapToDouble(period -> period[j]).toArray());
        return new History(List.copyOf(assets), List.of(), byAsset);
    }

    /**
     * Takes moments from memory.
     *
     * @param assets distinct names
     * @param mean each asset's mean simple return
     * @param covariance of the simple returns
     * @return a copy of them
     */
    public static MarketData ofMoments(List<String> assets, double[] mean, double[][] covariance) {
        checkShape(assets, covariance, "row of the covariance");
        if (mean.length != assets.size() || covariance.length != assets.size()) {
            throw new BadInputException(
                    "expected a mean and a row of the covariance for each of " + assets.size() + " assets");
        }
        return new MarketData(MarketSource.of("moments", Reading.ofMoments(assets, mean.clone(), covariance)));
    }

    /**
     * Takes bets from memory. An optimizer gives them cash at 0 unless it has another rate.
     *
     * @param bets from 1 to 2,000
     * @return a copy of them
     */
    public static MarketData ofBets(List<Bet> bets) {
        return ofBets(bets, 0);
    }

    /**
     * Takes bets from memory, whose winnings are charged.
     *
     * @param bets from 1 to 2,000
     * @param commission the share of each bet's net winnings that is kept from the bettor
     * @return a copy of them
     */
    public static MarketData ofBets(List<Bet> bets, double commission) {
        BetsBuilder builder = new BetsBuilder(commission);
        bets.forEach(bet -> builder.add(bet.event(), bet.name(), bet.probability(), bet.odds()));
        return new MarketData(
                MarketSource.of("bets", Reading.ofBets(builder.build(name -> true), Frequency.UNKNOWN, new Notes())));
    }

    /** {@return the ten stocks of Peterson's paper} */
    public static MarketData peterson() {
        return new MarketData(MarketSource.peterson());
    }

    /** {@return the assets' names, in the order of the input} */
    public List<String> assets() {
        return List.copyOf(reading.moments().names());
    }

    /** {@return the number of returns in the history, or 0 if there are only moments} */
    public int periods() {
        History history = reading.history();
        return history == null ? 0 : history.periods();
    }

    /** {@return the day on which each period ends; empty if the data has no dates} */
    public List<LocalDate> dates() {
        History history = reading.history();
        return history == null ? List.of() : List.copyOf(history.dates());
    }

    /** {@return how many periods make a year, or NaN if that is not known} */
    public double periodsPerYear() {
        return reading.periodsPerYear();
    }

    /** {@return what the data's user should know: jumps, stale prices, dates cut, a singular covariance} */
    public List<String> warnings() {
        return JavaTerms.of(reading.warnings().stream());
    }

    private static void checkShape(List<String> assets, double[][] rows, String row) {
        if (assets.isEmpty()
                || assets.size() > Moments.MAX_ASSETS
                || Set.copyOf(assets).size() < assets.size()) {
            throw new BadInputException("expected from 1 to " + Moments.MAX_ASSETS + " assets with distinct names");
        }
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != assets.size()) {
                throw new BadInputException(
                        row + " " + i + " has " + rows[i].length + " values; expected " + assets.size());
            }
        }
    }
}
