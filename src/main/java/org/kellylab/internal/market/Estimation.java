package org.kellylab.internal.market;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.market.bets.Bets;
import org.kellylab.internal.market.bets.Round;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;
import org.kellylab.model.Law;

/**
 * How data becomes a market.
 *
 * @param law null for the default
 * @param cashRate the return a period of a riskless last asset, or null for none
 */
public record Estimation(
        @Nullable Law law,
        int scenarios,
        boolean shrink,
        @Nullable Double cashRate,
        Forecast forecast,
        Sampling sampling) {
    public static final Estimation DEFAULT = new Estimation(null, Market.DEFAULT_SCENARIOS, false, null);

    /** With the means of the data. */
    public Estimation(@Nullable Law law, int scenarios, boolean shrink, @Nullable Double cashRate) {
        this(law, scenarios, shrink, cashRate, Forecast.PLAIN, Sampling.USUAL);
    }

    /** Null for no cash. */
    public Estimation withCashAt(@Nullable Double rate) {
        return new Estimation(law, scenarios, shrink, rate, forecast, sampling);
    }

    public String key() {
        return law + " " + scenarios + " " + shrink + " " + (cashRate == null ? "" : Numbers.exact(cashRate))
                + forecast.key() + sampling.key();
    }

    /** The sample's moments are those of the history, if there is one. */
    public Market market(Moments sample, @Nullable History data) {
        if (data == null || data.probabilities() != null) {
            refuseWithoutHistory(data == null ? "moments" : "outcomes");
        }
        History history = data == null ? null : forecast.weigh(data);
        Moments moments = history == null ? sample : estimate(sample, history);
        double[] means = forecast.expected(moments, history, shrink);
        if (!Arrays.equals(means, moments.mean())) {
            moments = new Moments(moments.names(), means, moments.covariance());
            history = history == null ? null : history.withMeans(means);
        }
        if (cashRate == null) {
            return Market.of(moments, history, law, scenarios, sampling);
        }
        return Market.of(
                moments.withRiskless(assets(moments.names()).names().get(moments.size()), cashRate),
                history == null ? null : withCash(history),
                law,
                scenarios,
                sampling);
    }

    /** The moments are those of the bets, which always come with cash. */
    public Market ofBets(Moments moments, Bets bets) {
        double rate = Objects.requireNonNull(cashRate);
        return Market.of(moments.withRiskless(Assets.CASH_NAME, rate), new Round(bets, rate));
    }

    private void refuseWithoutHistory(String content) {
        if (shrink || forecast.shrinkMeans() || forecast.halfLife() != null) {
            throw new BadInputException((shrink || forecast.shrinkMeans() ? "shrinkage" : "a half-life")
                    + " needs a history, and this market has only " + content);
        }
    }

    private Moments estimate(Moments sample, History weighted) {
        if (shrink) {
            return LedoitWolf.of(weighted);
        }
        if (forecast.halfLife() == null) {
            return sample;
        }
        // As the divisor n - 1 does for equal weights, this makes up for the mean being an estimate too.
        Moments exact = weighted.moments();
        double unbiased = weighted.effectivePeriods() / (weighted.effectivePeriods() - 1);
        return new Moments(
                exact.names(),
                exact.mean(),
                Arrays.stream(exact.covariance())
                        .map(row -> Vectors.scaled(unbiased, row))
                        .toArray(double[][]::new));
    }

    /** The history with a series for cash, if there is any. */
    public History withCash(History history) {
        if (cashRate == null) {
            return history;
        }
        double[][] returns = Arrays.copyOf(history.returns(), history.returns().length + 1);
        returns[returns.length - 1] = Vectors.filled(history.periods(), cashRate);
        return new History(assets(history.names()).names(), history.dates(), returns, history.probabilities());
    }

    /** The market's assets, and after them cash if there is any. */
    public Assets assets(List<String> risky) {
        String cash = Assets.CASH_NAME;
        while (risky.contains(cash)) {
            cash += "*";
        }
        return cashRate == null
                ? new Assets(risky, Assets.NO_CASH)
                : new Assets(Stream.concat(risky.stream(), Stream.of(cash)).toList(), risky.size());
    }
}
