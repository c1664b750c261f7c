package org.kellylab.internal.data;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.Ruin;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;

/** Warns of data that is legal but likely to mislead. */
final class Diagnostics {
    private static final int MOST_NAMED = 3;

    /** Just under a three-for-two split. */
    private static final double PRICE_JUMP = 1.45;

    /** Published returns allow for splits as a rule, so only one near two-for-one is suspect. */
    private static final double RETURN_JUMP = 1.9;

    private static final double CERTAIN_JUMP = 5;
    private static final double USUAL_MOVES_IN_A_JUMP = 8;
    private static final int STALE_PERIODS = 5;
    private static final int LEAST_SURE_PERIODS = 20;

    /**
     * No riskless asset gains this much in a period. The limit is half of it for a bet, and twice it for a year.
     */
    private static final double LARGE_GAIN = 0.2;

    private static final String CHECK_MEANING = "; check that these are returns, and not odds, probabilities or yields";
    private static final String CHECK_JUMPS = "; check for a split or a change of unit";
    private static final String STALE_RISK = ", which understates risk";

    /**
     * What is odd about one asset.
     *
     * @param size larger for a worse finding
     * @param brief the worst case in a few words, for a warning that sums up several assets
     */
    private record Finding(int asset, double size, String brief, String whole) {}

    private Diagnostics() {}

    static void check(History history, boolean fromPrices, Notes notes) {
        double leastJump = fromPrices ? PRICE_JUMP : RETURN_JUMP;
        warnOfEach(history, "lose everything", "", asset -> ruin(history, asset), notes);
        warnOfEach(history, "jump", CHECK_JUMPS, asset -> jumps(history, asset, leastJump), notes);
        if (fromPrices) {
            warnOfEach(history, "have stale prices", STALE_RISK, asset -> staleness(history, asset), notes);
        }
    }

    static void refuseOverflow(Moments moments) {
        for (int asset = 0; asset < moments.size(); asset++) {
            if (!Double.isFinite(moments.covariance()[asset][asset])) {
                throw new BadInputException("the variance of " + moments.names().get(asset)
                        + " overflows; expected returns of ordinary size");
            }
        }
    }

    static void check(Moments moments, @Nullable History history, Notes notes) {
        refuseOverflow(moments);
        if (DoubleStream.of(moments.mean()).allMatch(mean -> mean < 0)) {
            notes.warn("all mean returns are negative, so every fully invested long portfolio is expected to lose");
        }
        if (history != null) {
            warnOfEach(
                    history,
                    "never lose, and gain far more than cash",
                    CHECK_MEANING,
                    asset -> sureGain(history, moments, asset),
                    notes);
        }
        if (history != null && history.probabilities() != null) {
            // The covariance of outcomes is exact, and exclusive bets make it singular.
            return;
        }
        if (history != null && history.periods() <= moments.size()) {
            notes.warn("the covariance is singular, as " + moments.size() + " assets have only " + history.periods()
                    + " periods; consider shrinkage (--shrink)");
        } else if (moments.isSingular()) {
            notes.warn("the covariance is singular, as some assets are identical or mixes of others"
                    + (history == null ? "" : "; consider shrinkage (--shrink)"));
        }
    }

    private static void warnOfEach(
            History history, String what, String advice, IntFunction<Optional<Finding>> check, Notes notes) {
        List<String> names = history.names();
        List<Finding> findings = IntStream.range(0, names.size())
                .mapToObj(check)
                .flatMap(Optional::stream)
                .toList();
        List<String> each = findings.stream()
                .map(finding -> "the asset " + names.get(finding.asset()) + " " + finding.whole())
                .toList();
        if (findings.size() == 1) {
            notes.warn(each.get(0) + advice);
        } else if (findings.size() > 1) {
            String worst = findings.stream()
                    .sorted(Comparator.comparingDouble(finding -> -finding.size()))
                    .limit(MOST_NAMED)
                    .map(finding -> names.get(finding.asset()) + " " + finding.brief())
                    .collect(Collectors.joining(", "));
            notes.sumUp(
                    findings.size() + " assets " + what + (findings.size() > MOST_NAMED ? ", such as " : ": ") + worst
                            + advice,
                    each);
        }
    }

    /** Odds, probabilities or yields pass for returns that never lose, and every model would buy nothing else. */
    private static Optional<Finding> sureGain(History history, Moments moments, int asset) {
        double mean = moments.mean()[asset];
        List<LocalDate> dates = history.dates();
        double years = dates.size() < LEAST_SURE_PERIODS
                ? Double.NaN
                : (dates.get(dates.size() - 1).toEpochDay() - dates.get(0).toEpochDay()) / Frequency.DAYS_A_YEAR;
        boolean large = mean >= (history.probabilities() == null ? LARGE_GAIN : LARGE_GAIN / 2)
                || mean * history.periods() / years > 2 * LARGE_GAIN;
        String brief = "with a mean of " + Numbers.rounded(100 * mean, 3) + "%";
        return large && DoubleStream.of(history.returns()[asset]).allMatch(value -> value >= 0)
                ? Optional.of(new Finding(asset, mean, brief, "never loses, and gains far more than cash, " + brief))
                : Optional.empty();
    }

    /** A total loss is reported apart from jumps, since no split takes a value to 0. */
    private static Optional<Finding> ruin(History history, int asset) {
        double[] returns = history.returns()[asset];
        if (!Ruin.isAmong(returns)) {
            return Optional.empty();
        }
        List<String> losses = IntStream.range(0, returns.length)
                .filter(period -> returns[period] == -1)
                .mapToObj(period -> when(history, period))
                .toList();
        return losses.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new Finding(asset, losses.size(), losses.get(0), "loses everything " + Phrases.some(losses)));
    }

    private static Optional<Finding> jumps(History history, int asset, double leastJump) {
        double[] returns = history.returns()[asset];
        IntArrayList large = new IntArrayList();
        for (int period = 0; period < returns.length; period++) {
            if (returns[period] > -1 && factor(returns[period]) > leastJump) {
                large.add(period);
            }
        }
        if (large.isEmpty()) {
            return Optional.empty();
        }
        double usual = Medians.lower(
                DoubleStream.of(returns).filter(value -> !Double.isNaN(value)).map(Diagnostics::factor));
        double least = Math.min(CERTAIN_JUMP, StrictMath.pow(usual, USUAL_MOVES_IN_A_JUMP));
        List<Integer> jumps = large.intStream()
                .filter(period -> factor(returns[period]) > least)
                .boxed()
                .toList();
        Function<Integer, String> words =
                period -> "by a factor of " + Numbers.rounded(1 + returns[period], 3) + " " + when(history, period);
        return jumps.stream()
                .max(Comparator.comparingDouble(period -> factor(returns[period])))
                .map(worst -> new Finding(
                        asset,
                        factor(returns[worst]),
                        words.apply(worst),
                        "jumps " + Phrases.some(jumps.stream().map(words).toList())));
    }

    /** The size of a move, alike for a doubling and a halving. */
    private static double factor(double simpleReturn) {
        return Math.max(1 + simpleReturn, 1 / (1 + simpleReturn));
    }

    private static Optional<Finding> staleness(History history, int asset) {
        double[] returns = history.returns()[asset];
        int longest = 0;
        int end = 0;
        int run = 0;
        for (int period = 0; period < returns.length; period++) {
            run = returns[period] == 0 ? run + 1 : 0;
            if (run > longest) {
                longest = run;
                end = period;
            }
        }
        String stretch = "for " + longest + " periods ending " + when(history, end);
        return longest < Math.min(STALE_PERIODS, returns.length)
                ? Optional.empty()
                : Optional.of(new Finding(asset, longest, stretch, "has a stale price, unchanged " + stretch));
    }

    private static String when(History history, int period) {
        return history.dates().isEmpty()
                ? "in period " + (period + 1)
                : "on " + history.dates().get(period);
    }
}
