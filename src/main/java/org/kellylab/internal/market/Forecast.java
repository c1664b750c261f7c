package org.kellylab.internal.market;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.option.ValueType;
import org.kellylab.internal.support.Fingerprint;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Range;

/**
 * How the future is expected to differ from the plain average of the past.
 *
 * @param halfLife in periods, or null if all count alike
 * @param means a user's own, by asset
 */
public record Forecast(@Nullable Double halfLife, boolean shrinkMeans, SortedMap<String, Double> means) {
    static final Forecast PLAIN = new Forecast(null, false, new TreeMap<>());

    public static final Option<Boolean> SHRINK_MEANS =
            Option.onOff("shrink_means", "Shrinks the means towards a common one, as Jorion (1986) does.");

    /** A file's name, until it is read; then a table of means by asset. */
    public static final Option<Object> MEANS = Option.of(
                    "means",
                    "FILE",
                    ValueType.textual((name, given) -> given),
                    "Your own expected returns per period: two columns, asset and mean.")
            .usually("those of the data");

    public static final Option<Double> HALF_LIFE = Option.real(
            "half_life",
            "N",
            Range.real(1, Integer.MAX_VALUE),
            "A period counts half as much as the one N periods later.");

    private static final ValueType<Double> MEAN = ValueType.number(Range.above(-1, 1_000));

    /** A period of this many half-lives ago would count for less than rounding does. */
    private static final int FORGOTTEN = 50;

    private static final double HIGHEST_USUAL_YEARLY_MEAN = 0.5;

    static Forecast of(Section options) {
        Section table = options.table(MEANS.key());
        SortedMap<String, Double> means = new TreeMap<>();
        for (String name : table.keys()) {
            means.put(
                    name,
                    table.at(
                            name,
                            () -> MEAN.read(
                                    "the mean of " + name, table.values(name).get(0))));
        }
        return new Forecast(options.find(HALF_LIFE).orElse(null), options.get(SHRINK_MEANS), means);
    }

    /** Refuses a mean of an asset that the market lacks. */
    public static void checkNames(Section options, List<String> risky) {
        Section table = options.table(MEANS.key());
        Assets assets = new Assets(risky, Assets.NO_CASH);
        table.keys().forEach(name -> table.at(name, () -> assets.indexOf(name)));
    }

    /** What to tell a user about the means that they gave. */
    public List<String> warnings(List<String> risky, double periodsPerYear) {
        List<String> warnings = new ArrayList<>();
        if (!means.isEmpty() && means.size() < risky.size()) {
            warnings.add("means are given for " + means.size() + " of " + risky.size()
                    + " assets; the others keep those of the data");
        }
        double average =
                means.values().stream().mapToDouble(Math::abs).average().orElse(0);
        double yearly = StrictMath.pow(1 + average, periodsPerYear) - 1;
        if (yearly > HIGHEST_USUAL_YEARLY_MEAN) {
            warnings.add("the given means are read as fractions for one period of the data, which makes their average"
                    + " size " + Numbers.rounded(100 * yearly, 3) + "% a year");
        }
        return warnings;
    }

    /** Empty where all is at its default. */
    String key() {
        Fingerprint given = new Fingerprint();
        means.forEach((name, mean) -> given.add(name).add(new double[] {mean}));
        return (halfLife == null ? "" : " half-life " + Numbers.exact(halfLife))
                + (shrinkMeans ? " Bayes-Stein" : "")
                + (means.isEmpty() ? "" : " means " + given.hex());
    }

    /** With each period's probability, if they decay with age. */
    public History weigh(History history) {
        Double life = halfLife;
        if (life == null) {
            return history;
        }
        int kept = (int) Math.min(history.periods(), FORGOTTEN * life);
        History recent = history.slice(history.periods() - kept, history.periods());
        double[] weights = new double[kept];
        Arrays.setAll(weights, period -> StrictMath.pow(0.5, (kept - 1 - period) / life));
        return new History(
                recent.names(), recent.dates(), recent.returns(), Vectors.scaled(1 / Vectors.sum(weights), weights));
    }

    /** The means to expect, given the estimates from a history whose covariance may be shrunk. */
    double[] expected(Moments estimates, @Nullable History history, boolean shrunk) {
        double[] expected = shrinkMeans && history != null
                ? BayesStein.means(estimates, moving(history), history.effectivePeriods(), shrunk)
                : estimates.mean().clone();
        Arrays.setAll(expected, asset -> means.getOrDefault(estimates.names().get(asset), expected[asset]));
        return expected;
    }

    private static int[] moving(History history) {
        double[][] returns = history.returns();
        return IntStream.range(0, returns.length)
                .filter(asset -> Arrays.stream(returns[asset]).anyMatch(value -> value != returns[asset][0]))
                .toArray();
    }
}
