package org.kellylab.internal.market.bets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.linalg.Matrices;
import org.kellylab.internal.support.Fingerprint;
import org.kellylab.internal.support.Numbers;

/**
 * Bets that are settled together. Those on one event exclude each other, and events are independent. A portfolio has a
 * weight for each bet, and after them one for cash. The arrays are shared and never written.
 *
 * @param events the bets of each event, by their places
 * @param payouts what a stake of 1 returns if it wins, after commission
 */
public record Bets(List<String> names, List<int[]> events, double[] probabilities, double[] payouts) {
    public static final int MOST = 2_000;

    /**
     * The least cash that a portfolio keeps. Many good bets would leave it less, since losing them all is so unlikely,
     * but with none the growth would be minus infinity. It costs at most this much growth.
     */
    public static final double LEAST_CASH = 1e-15;

    /** Probabilities that sum to 1 as decimals miss it by less. */
    public static final double ROUNDING = 1e-12;

    public int size() {
        return names.size();
    }

    /** The mean return of each bet, which bettors call its edge. */
    public double[] edges() {
        double[] edges = new double[size()];
        Arrays.setAll(edges, bet -> probabilities[bet] * payouts[bet] - 1);
        return edges;
    }

    public double[][] covariance() {
        double[][] covariance = Matrices.zeros(size());
        for (int[] event : events) {
            for (int i : event) {
                for (int j : event) {
                    covariance[i][j] = i == j
                            ? probabilities[i] * (1 - probabilities[i]) * payouts[i] * payouts[i]
                            : -(probabilities[i] * payouts[i]) * (probabilities[j] * payouts[j]);
                }
            }
        }
        return covariance;
    }

    /** Kelly's stake for each bet if it were the only one. */
    public double[] stakesAlone(double cashRate) {
        double[] stakes = edges();
        Arrays.setAll(
                stakes, bet -> stakes[bet] > cashRate ? (stakes[bet] - cashRate) / (payouts[bet] - 1 - cashRate) : 0);
        return stakes;
    }

    /** The events without the bets that cannot win, and then cash as an event of its own. */
    public List<IndependentPayoffs.Event> withCash(double cashRate) {
        List<IndependentPayoffs.Event> all = new ArrayList<>();
        for (int[] event : events) {
            int[] possible =
                    Arrays.stream(event).filter(bet -> probabilities[bet] > 0).toArray();
            double[] chances = Vectors.gather(probabilities, possible);
            double rest = 1 - Vectors.sum(chances);
            all.add(new IndependentPayoffs.Event(
                    possible, Vectors.gather(payouts, possible), chances, rest > ROUNDING ? rest : 0));
        }
        all.add(IndependentPayoffs.Event.certain(size(), 1 + cashRate));
        return all;
    }

    /** A warning for each event on which some stakes cannot lose. */
    public List<String> arbitrages() {
        List<String> found = new ArrayList<>();
        for (IndependentPayoffs.Event event : withCash(0).subList(0, events.size())) {
            double price = Vectors.sum(
                    Arrays.stream(event.payoffs()).map(payout -> 1 / payout).toArray());
            if (event.rest() == 0 && price < 1 - ROUNDING) {
                int others = event.assets().length - 1;
                found.add("an arbitrage: " + names.get(event.assets()[0])
                        + (others == 0 ? " is certain, and gains " : " and the rest of its event together gain ")
                        + Numbers.rounded(100 * (1 / price - 1), 3)
                        + "% whatever happens; check the odds, and that no outcome is missing");
            }
        }
        return found;
    }

    public void addTo(Fingerprint hash) {
        hash.add("bets").add(probabilities).add(payouts);
        events.forEach(event -> hash.add(Arrays.toString(event)));
    }
}
