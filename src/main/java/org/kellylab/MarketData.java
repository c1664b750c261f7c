package org.kellylab;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.Reading;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.support.BadInputException;

/** The returns of some assets: a history, or only their mean and covariance. */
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
     * @param files files or folders of prices, returns or moments
     * @return what they hold
     */
    public static MarketData read(Path... files) {
        return read(List.of(files), Map.of());
    }

    /**
     * Reads files with some guesses overridden.
     *
     * @param files files or folders of prices, returns or moments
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
     * Takes a history of assets that come and go, for backtests. From files, the option {@code "universe"} set to
     * {@code "changing"} does the same.
     *
     * @param assets distinct names
     * @param returns as for {@link #ofReturns}, with NaN where an asset has no value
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

    /** {@return what the data's user should know: jumps, stale prices, dates cut, a singular covariance} */
    public List<String> warnings() {
        return List.copyOf(reading.warnings());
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
