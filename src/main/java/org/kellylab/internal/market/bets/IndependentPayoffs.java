package org.kellylab.internal.market.bets;

import java.util.List;

/**
 * A law under which a portfolio's wealth is a sum over events that are independent, given the state of one factor.
 * Without a factor there is one state. An asset belongs to one event in each state.
 */
public record IndependentPayoffs(List<State> states) {
    /** A value of the factor. */
    public record State(double probability, List<Event> events) {}

    /**
     * Outcomes that exclude each other. In each, one asset pays something for each unit that it holds, and the event's
     * other assets pay nothing.
     *
     * @param rest the probability that no asset pays
     */
    public record Event(int[] assets, double[] payoffs, double[] probabilities, double rest) {
        public static Event certain(int asset, double payoff) {
            return new Event(new int[] {asset}, new double[] {payoff}, new double[] {1}, 0);
        }

        /** What a portfolio gets in an outcome. */
        public double paid(double[] weights, int outcome) {
            return weights[assets[outcome]] * payoffs[outcome];
        }

        /** What a portfolio gets in the worst outcome. */
        public double least(double[] weights) {
            double least = rest > 0 ? 0 : Double.POSITIVE_INFINITY;
            for (int k = 0; k < assets.length; k++) {
                least = Math.min(least, paid(weights, k));
            }
            return least;
        }

        public double most(double[] weights) {
            double most = 0;
            for (int k = 0; k < assets.length; k++) {
                most = Math.max(most, paid(weights, k));
            }
            return most;
        }

        public double mean(double[] weights) {
            double mean = 0;
            for (int k = 0; k < assets.length; k++) {
                mean += probabilities[k] * paid(weights, k);
            }
            return mean;
        }
    }
}
