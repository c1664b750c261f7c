package org.kellylab.internal.market.bets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.kellylab.internal.market.bets.IndependentPayoffs.Event;
import org.kellylab.internal.numeric.Vectors;

/** One round of {@link Bets}, with cash at a given rate: what may happen to a portfolio. */
public final class Round {
    /** A smaller loss is the solver's rounding, as where one of two equal stakes at evens wins. */
    private static final double BREAK_EVEN = 1 - 1e-9;

    /** The bins of {@link #chanceOfLosing}, and how many of them all outcomes together may visit. */
    private static final int MOST_BINS = 1 << 19;

    private static final int MOST_VISITS = 1 << 24;

    private final Bets bets;
    private final double cashRate;
    private final List<Event> events;

    public Round(Bets bets, double cashRate) {
        this.bets = bets;
        this.cashRate = cashRate;
        events = bets.withCash(cashRate);
    }

    public Bets bets() {
        return bets;
    }

    public double cashRate() {
        return cashRate;
    }

    public IndependentPayoffs payoffs() {
        return new IndependentPayoffs(List.of(new IndependentPayoffs.State(1, events)));
    }

    /** Draws a portfolio's return. Every event is drawn, so a stream gives all portfolios the same outcomes. */
    public double drawGain(double[] weights, UniformRandomProvider stream) {
        double wealth = 0;
        for (Event event : events) {
            int outcome = draw(event, stream);
            wealth += outcome < 0 ? 0 : event.paid(weights, outcome);
        }
        return wealth - 1;
    }

    /** Independent draws of the returns, by asset and draw. */
    public double[][] sample(int count, UniformRandomProvider stream) {
        double[][] returns = new double[bets.size() + 1][];
        Arrays.setAll(returns, asset -> Vectors.filled(count, -1));
        for (int i = 0; i < count; i++) {
            for (Event event : events) {
                int outcome = draw(event, stream);
                if (outcome >= 0) {
                    returns[event.assets()[outcome]][i] += event.payoffs()[outcome];
                }
            }
        }
        return returns;
    }

    /** The chance that no bet with a stake wins; 0 if nothing is staked. */
    public double chanceOfLosingAll(double[] weights) {
        double chance = IntStream.range(0, bets.size()).anyMatch(bet -> weights[bet] > 0) ? 1 : 0;
        for (Event event : events.subList(0, events.size() - 1)) {
            chance *= chanceOfNothing(event, weights);
        }
        return chance;
    }

    /**
     * The chance that the round ends with less than it began with. The events are added one by one to the distribution
     * of what has been won. Sums that fall into one narrow bin are merged at their mean, so a small table is exact.
     */
    public double chanceOfLosing(double[] weights) {
        double needed = BREAK_EVEN;
        double outcomes = 0;
        double combinations = 1;
        List<Event> open = new ArrayList<>();
        for (Event event : events) {
            needed -= event.least(weights);
            if (event.most(weights) > event.least(weights)) {
                open.add(event);
                outcomes += event.assets().length + 1;
                combinations *= event.assets().length + 1;
            }
        }
        if (needed <= 0) {
            return 0;
        }
        int bins = (int) Math.min(Math.min(MOST_BINS, MOST_VISITS / outcomes), 4_096 * combinations);
        Winnings now = new Winnings(bins, needed);
        Winnings next = new Winnings(bins, needed);
        now.add(1, 0);
        for (Event event : open) {
            Arrays.fill(next.chances, 0);
            Arrays.fill(next.moments, 0);
            double least = event.least(weights);
            next.addShifted(now, chanceOfNothing(event, weights), 0);
            for (int k = 0; k < event.assets().length; k++) {
                if (event.paid(weights, k) > 0) {
                    next.addShifted(now, event.probabilities()[k], event.paid(weights, k) - least);
                }
            }
            Winnings spare = now;
            now = next;
            next = spare;
        }
        return Math.min(1, Vectors.sum(now.chances));
    }

    /** The part of a distribution that lies under a limit, in bins. */
    private static final class Winnings {
        private final double[] chances;

        /** Each bin's chance times its mean. */
        private final double[] moments;

        private final double limit;

        Winnings(int bins, double limit) {
            chances = new double[bins + 1];
            moments = new double[bins + 1];
            this.limit = limit;
        }

        void add(double chance, double amount) {
            if (amount < limit) {
                int bin = (int) (amount / limit * (chances.length - 1));
                chances[bin] += chance;
                moments[bin] += chance * amount;
            }
        }

        void addShifted(Winnings from, double chance, double shift) {
            for (int bin = 0; bin < chances.length && chance > 0; bin++) {
                if (from.chances[bin] > Double.MIN_NORMAL) {
                    add(chance * from.chances[bin], from.moments[bin] / from.chances[bin] + shift);
                }
            }
        }
    }

    private static double chanceOfNothing(Event event, double[] weights) {
        double chance = event.rest();
        for (int k = 0; k < event.assets().length; k++) {
            chance += event.paid(weights, k) > 0 ? 0 : event.probabilities()[k];
        }
        return chance;
    }

    /** -1 if no bet wins. */
    private static int draw(Event event, UniformRandomProvider stream) {
        double left = stream.nextDouble() - event.rest();
        int outcome = -1;
        while (left >= 0 && outcome < event.assets().length - 1) {
            left -= event.probabilities()[++outcome];
        }
        return outcome;
    }
}
