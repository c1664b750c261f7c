package org.kellylab.internal.allocate;

import java.util.Arrays;
import java.util.Optional;
import org.kellylab.internal.market.bets.Bets;
import org.kellylab.internal.market.bets.Round;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.support.Numbers;

/**
 * A portfolio of bets in a bettor's terms.
 *
 * @param weights the stakes that can be placed, and then cash
 * @param alone the stake that each bet would get as the only one, at the same Kelly fraction
 * @param growthAlone that of placing all those stakes together; -1 if that can lose everything
 */
public record BetSlip(
        Bets bets,
        double[] weights,
        double[] alone,
        double growthAlone,
        double chanceOfLosing,
        double chanceOfLosingAll) {
    /** Less cash than this is as good as none. */
    private static final double NO_CASH = 1e-4;

    /** An optimum that keeps only a speck of cash may put specks on poor bets too, which nobody could place. */
    private static final double LEAST_STAKE = 1e-8;

    /** Empty unless the market is one of bets. */
    public static Optional<BetSlip> of(Allocation answer) {
        return answer.problem().market().round().map(round -> {
            double[] alone = Vectors.scaled(answer.fraction(), round.bets().stakesAlone(round.cashRate()));
            double[] together = Arrays.copyOf(alone, alone.length + 1);
            together[alone.length] = 1 - Vectors.sum(alone);
            double[] weights = withoutSpecks(answer.weights());
            return new BetSlip(
                    round.bets(),
                    weights,
                    alone,
                    together[alone.length] < 0 ? -1 : answer.problem().growth(together),
                    round.chanceOfLosing(weights),
                    round.chanceOfLosingAll(weights));
        });
    }

    private static double[] withoutSpecks(double[] weights) {
        double[] placed = weights.clone();
        int cash = placed.length - 1;
        for (int bet = 0; bet < cash; bet++) {
            if (placed[bet] < LEAST_STAKE) {
                placed[cash] += placed[bet];
                placed[bet] = 0;
            }
        }
        return placed;
    }

    /** Warns of a portfolio that keeps next to no cash. */
    static Optional<String> warning(Round round, double[] weights) {
        if (weights[weights.length - 1] >= NO_CASH) {
            return Optional.empty();
        }
        double chance = round.chanceOfLosingAll(withoutSpecks(weights));
        return Optional.of("this stakes everything but a speck, and the chance of losing every bet is "
                + (chance > 0 ? Numbers.rounded(chance, 2) : "next to none")
                + " only if the probabilities are right and the events independent; --bounds cash=0.2:1, --fraction"
                + " and --drawdown-risk keep a reserve");
    }
}
