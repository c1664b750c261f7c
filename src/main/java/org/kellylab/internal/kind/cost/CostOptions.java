package org.kellylab.internal.kind.cost;

import java.util.Collections;
import java.util.List;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.support.Range;

/** The keys of a cost experiment. */
public final class CostOptions {
    static final Option<Integer> SIZES =
            counts("sizes", 1, Moments.MAX_ASSETS, "Numbers of assets.").usually("ten from 2 to 500");
    static final Option<Integer> SCENARIOS = counts(
                    "points", 2, Market.MAX_SCENARIO_CELLS, "Numbers of Monte Carlo and Sobol scenarios.")
            .usually("1024, 4096, 16384");
    static final Option<Integer> LENGTHS = counts(
                    "periods",
                    2,
                    Market.MAX_SCENARIO_CELLS,
                    "Lengths of history. For your own history: a sixteenth, a quarter and all of it.")
            .usually("250, 1000, 4000");
    static final Option<Double> TENSOR_POINTS = Option.real(
                    "tensor_points",
                    "N",
                    Range.real(0, 1 << 22),
                    "The most points of a tensor quadrature rule, up to 4,194,304. Larger rules' times are"
                            + " extrapolated.")
            .byDefault(0x1p20);
    static final Option<Double> DURATION = Option.real(
                    "seconds", "S", Range.real(0.001, 60), "The time for each measurement, after its warm-up.")
            .byDefault(0.2);
    static final Option<Double> SOLVED_AT = Option.real(
                    "p",
                    "P",
                    Range.SHARE,
                    "The risk parameter of the timed solves. The growth given up is always measured at 1.")
            .byDefault(0.5);
    static final Option<Double> VOLATILITIES = Option.real(
                    "volatility", "X", Range.real(0, 100), "Multiples of the market's standard deviations.")
            .usually("0.5, 1, 2, 3, 4")
            .taking(Option.Arity.LIST);
    static final Option<Double> CORRELATIONS = Option.real(
                    "correlation", "R", Range.SHARE, "Common correlations to try, beside the market's own.")
            .usually("0, 0.4, 0.8")
            .taking(Option.Arity.LIST);

    static final Option<Integer> TRADEOFF_SIZES = counts(
                    "tradeoff_sizes", 1, Moments.MAX_ASSETS, "Numbers of assets for the trade-off of growth and time.")
            .usually("the largest sizes up to 10 and up to 100; for your own market, the largest");
    static final Option<Integer> TRADEOFF_SCENARIOS = counts(
                    "tradeoff_points", 2, Market.MAX_SCENARIO_CELLS, "Numbers of scenarios for the trade-off.")
            .usually("64, 256 and those of `points`");
    static final Option<Integer> SEED_COUNT = Option.count(
                    "seeds", "N", 1, 1_000, "How often the trade-off repeats each method, with other random numbers.")
            .byDefault(5);

    /** The options beside the market's. */
    public static final List<Option<?>> OWN_OPTIONS = List.of(
            SIZES,
            SCENARIOS,
            LENGTHS,
            TENSOR_POINTS,
            DURATION,
            SOLVED_AT,
            VOLATILITIES,
            CORRELATIONS,
            TRADEOFF_SIZES,
            TRADEOFF_SCENARIOS,
            SEED_COUNT);

    private CostOptions() {}

    static long mostPoints(List<Integer> sizes) {
        return Market.MAX_SCENARIO_CELLS / Collections.max(sizes);
    }

    private static Option<Integer> counts(String key, int least, long most, String help) {
        return Option.count(key, "N", least, (int) most, help).taking(Option.Arity.LIST);
    }

    /** The option's values. Their upper limit depends on the market, so the option cannot declare it. */
    static List<Integer> countsUpTo(Section root, Option<Integer> option, List<Integer> fallback, long most) {
        List<Integer> values = root.each(option, fallback);
        if (root.has(option)) {
            root.at(option.key(), () -> Range.whole(1, most).checked(option.key(), Collections.max(values)));
        }
        return values.stream().sorted().toList();
    }
}
