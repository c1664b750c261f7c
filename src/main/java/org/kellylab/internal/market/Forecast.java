package org.kellylab.internal.market;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.support.Fingerprint;
import org.kellylab.internal.support.Numbers;

/**
 * How the future is expected to differ from the plain average of the past.
 *
 * @param halfLife in periods, or null if all count alike
 * @param means a user's own, by asset
 */
public record Forecast(@Nullable Double halfLife, boolean shrinkMeans, SortedMap<String, Double> means) {
    static final Forecast PLAIN = new Forecast(null, false, new TreeMap<>());

    /** A period of this many half-lives ago would count for less than rounding does. */
    private static final int HALF_LIVES_KEPT = 50;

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
        int kept = (int) Math.min(history.periods(), HALF_LIVES_KEPT * life);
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
