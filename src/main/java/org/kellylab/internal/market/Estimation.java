package org.kellylab.internal.market;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Range;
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
        Forecast outlook) {
    public static final Estimation DEFAULT = new Estimation(null, Market.DEFAULT_SCENARIOS, false, null);

    public static final Option<Law> LAW = Option.choice(
                    "law", List.of(Law.values()), "The distribution of the returns.")
            .usually("empirical if there is a history");
    public static final Option<Integer> SCENARIOS = Option.count(
                    "scenarios",
                    "N",
                    2,
                    (int) Market.MAX_SCENARIO_CELLS,
                    "The number of scenarios that stand for a lognormal distribution.")
            .byDefault(Market.DEFAULT_SCENARIOS);
    public static final Option<Boolean> SHRINK =
            Option.onOff("shrink", "Shrinks the covariance as Ledoit and Wolf (2004) do.");
    public static final Option<Rate> CASH = Rate.option(
            "cash", "RATE", Range.above(-1, 1), "Adds cash as an asset, which earns RATE per period of the data.");
    public static final List<Option<?>> OPTIONS =
            List.of(LAW, SCENARIOS, SHRINK, Forecast.SHRINK_MEANS, Forecast.MEANS, Forecast.HALF_LIFE, CASH);

    /** With the means of the data. */
    public Estimation(@Nullable Law law, int scenarios, boolean shrink, @Nullable Double cashRate) {
        this(law, scenarios, shrink, cashRate, Forecast.PLAIN);
    }

    public static Estimation of(Section options, double periodsPerYear) {
        return new Estimation(
                options.find(LAW).orElse(null),
                options.get(SCENARIOS),
                options.get(SHRINK),
                Rate.interest(options, CASH, periodsPerYear).orElse(null),
                Forecast.of(options));
    }

    /** With cash at no interest, unless it has some already. */
    public Estimation withSomeCash() {
        return cashRate == null ? new Estimation(law, scenarios, shrink, 0.0, outlook) : this;
    }

    /** Where the cash rate looks like one for a longer period than the data's. */
    public static Optional<String> cashWarning(Section options, Moments moments, double periodsPerYear) {
        double rate = options.find(CASH).map(Rate::value).orElse(0.0);
        boolean unbeaten = rate > 0
                && Double.isNaN(periodsPerYear)
                && Arrays.stream(moments.mean()).allMatch(mean -> mean < rate);
        return unbeaten
                ? Optional.of("cash earns " + Numbers.exact(rate)
                        + " in each period of the data, which is more than any asset's mean return")
                : Rate.warning(options, CASH, periodsPerYear);
    }

    public String key() {
        return law + " " + scenarios + " " + shrink + " " + (cashRate == null ? "" : Numbers.exact(cashRate))
                + outlook.key();
    }

    /** The sample's moments are those of the history, if there is one. */
    public Market market(Moments sample, @Nullable History data) {
        if (data == null || data.probabilities() != null) {
            refuseWithoutHistory(data == null ? "moments" : "outcomes");
        }
        History history = data == null ? null : outlook.weigh(data);
        Moments moments = history == null ? sample : estimate(sample, history);
        double[] means = outlook.expected(moments, history, shrink);
        if (!Arrays.equals(means, moments.mean())) {
            moments = new Moments(moments.names(), means, moments.covariance());
            history = history == null ? null : history.withMeans(means);
        }
        if (cashRate == null) {
            return Market.of(moments, history, law, scenarios);
        }
        return Market.of(
                moments.withRiskless(assets(moments.names()).names().get(moments.size()), cashRate),
                history == null ? null : withCash(history),
                law,
                scenarios);
    }

    private void refuseWithoutHistory(String content) {
        if (shrink || outlook.shrinkMeans() || outlook.halfLife() != null) {
            throw new BadInputException((shrink || outlook.shrinkMeans() ? "shrinkage" : "a half-life")
                    + " needs a history, and this market has only " + content);
        }
    }

    private Moments estimate(Moments sample, History weighted) {
        if (shrink) {
            return LedoitWolf.of(weighted);
        }
        if (outlook.halfLife() == null) {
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
