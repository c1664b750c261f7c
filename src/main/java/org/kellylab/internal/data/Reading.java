package org.kellylab.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Listings;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.bets.Bets;
import org.kellylab.internal.support.BadInputException;

/**
 * Market data, and an account of how it was read. The lists are bounded in length.
 *
 * @param history null where the source holds moments
 * @param listings null unless the universe is changing; the moments are then each asset's own, with no covariances
 * @param values {@code prices}, {@code returns}, {@code percent}, {@code gross}, {@code log}, {@code moments},
 *     {@code outcomes} or {@code bets}
 *
 * @param assumptions each guess, with the option that overrides it
 * @param dropped what was passed over, and why
 * @param warnings what a user must not miss, with similar warnings summed up in one
 * @param details each finding behind a summed-up warning
 * @param bets null unless the source is a table of bets
 */
public record Reading(
        Moments moments,
        @Nullable History history,
        @Nullable Listings listings,
        String values,
        Frequency frequency,
        List<String> assumptions,
        List<String> dropped,
        List<String> warnings,
        List<String> details,
        @Nullable Bets bets) {
    /** Moments that came from no file. */
    public static Reading of(Moments moments) {
        return new Reading(
                moments, null, null, "moments", Frequency.UNKNOWN, List.of(), List.of(), List.of(), List.of(), null);
    }

    /** A history that was made up, and needs no warnings. */
    public static Reading of(History history) {
        return new Reading(
                history.moments(),
                history,
                null,
                "returns",
                Frequency.UNKNOWN,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                null);
    }

    /** Moments from a program, with the checks and warnings that a file gets. */
    public static Reading ofMoments(List<String> names, double[] mean, double[][] covariance) {
        Notes notes = new Notes();
        return checked(
                Moments.checked(names, mean, covariance, notes::warn), null, "moments", Frequency.UNKNOWN, notes);
    }

    /** With a warning of each arbitrage. */
    public static Reading ofBets(Bets bets, Frequency frequency, Notes notes) {
        bets.arbitrages().forEach(notes::warn);
        Moments moments = new Moments(bets.names(), bets.edges(), bets.covariance());
        return notes.reading(moments, null, null, bets, "bets", frequency);
    }

    /** Simple returns from a program, with the warnings that a file gets. */
    public static Reading ofReturns(History history) {
        return ofHistory(history, "returns", Frequency.UNKNOWN, new Notes());
    }

    /** With warnings about the single assets, and about their moments. */
    public static Reading ofHistory(History history, String values, Frequency frequency, Notes notes) {
        Diagnostics.check(history, values.equals("prices"), notes);
        return checked(history.moments(), history, values, frequency, notes);
    }

    /** With warnings about the moments. */
    public static Reading checked(
            Moments moments, @Nullable History history, String values, Frequency frequency, Notes notes) {
        Diagnostics.check(moments, history, notes);
        return notes.reading(moments, history, null, null, values, frequency);
    }

    /** Simple returns from a program, with NaN where an asset has none. */
    public static Reading ofChangingReturns(History history) {
        List<BitSet> quoted = new ArrayList<>();
        for (double[] series : history.returns()) {
            BitSet rows = new BitSet();
            for (int period = 0; period < series.length; period++) {
                rows.set(period, !Double.isNaN(series[period]));
            }
            quoted.add(rows);
        }
        return ofChanging(history, new Listings(quoted, 0), "returns", Frequency.UNKNOWN, new Notes());
    }

    /** The history has NaN where an asset has no return. Each NaN is replaced by 0, in place, after the checks. */
    public static Reading ofChanging(
            History history, Listings listings, String values, Frequency frequency, Notes notes) {
        Diagnostics.check(history, listings.lead() > 0, notes);
        for (double[] series : history.returns()) {
            Arrays.setAll(series, period -> Double.isNaN(series[period]) ? 0 : series[period]);
        }
        Moments moments = Moments.separate(history.names(), asset -> listings.life(history, asset));
        Diagnostics.refuseOverflow(moments);
        return notes.reading(moments, history, listings, null, values, frequency);
    }

    /** Refuses a changing universe, for callers that need every asset on every date. */
    public Reading requireCommon() {
        if (listings != null) {
            throw new BadInputException("only a backtest can follow a changing universe; expected "
                    + ReadOptions.UNIVERSE.flag() + " common, and " + ReadOptions.ASSETS.flag() + " or "
                    + ReadOptions.FROM.flag() + " to choose what is kept");
        }
        return this;
    }

    /** Some of a history's assets, in the given order. */
    public Reading only(int[] assets) {
        History kept = requireHistory().of(assets);
        Listings listed = listings == null
                ? null
                : new Listings(
                        Arrays.stream(assets).mapToObj(listings.quoted()::get).toList(), listings.lead());
        return new Reading(
                moments.of(assets), kept, listed, values, frequency, assumptions, dropped, warnings, details, null);
    }

    /** For what needs a law of returns that can be scaled or fitted. */
    public void refuseBets(String user) {
        if (bets != null) {
            throw new BadInputException(
                    user + " makes no sense for a table of bets; expected prices, returns or moments");
        }
    }

    /** NaN if the data has no dates and the user gave no count. */
    public double periodsPerYear() {
        return frequency.perYear();
    }

    public History requireHistory() {
        if (history == null) {
            throw new BadInputException("this market has only " + values + "; expected a history of prices or returns");
        }
        if (history.probabilities() != null) {
            throw new BadInputException("this market is a table of outcomes, which has no order in time;"
                    + " expected a history of prices or returns");
        }
        return history;
    }
}
