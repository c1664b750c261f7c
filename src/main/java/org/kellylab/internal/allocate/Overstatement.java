package org.kellylab.internal.allocate;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.History;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.model.Model;

/**
 * A guess, from the answer alone, at how far its growth in sample exceeds its true growth. The excess is the weights
 * times the errors of the estimated means. For a full Kelly bet with k free weights and T periods it is about k / T
 * (Akaike 1973). Where limits hold the weights back it is less: about half of {@code s sqrt(N / T)}, for N assets and a
 * volatility s of the part of the bet that the fit was free to choose.
 */
final class Overstatement {
    /** The share of the growth beyond that of cash from which the excess is worth a warning. */
    private static final double LARGE_SHARE = 1.0 / 3;

    private Overstatement() {}

    /** Empty unless the excess is large for some answer. */
    static Optional<String> warning(List<Allocation> answers, Policy policy, History history) {
        int assets = history.names().size();
        double[] weights = policy.estimation().forecast().weigh(history).probabilities();
        double periods = weights == null ? history.periods() : 1 / Vectors.dot(weights, weights);
        double cashRate = Objects.requireNonNullElse(policy.estimation().cashRate(), 0.0);
        // Shrunk means have already had much of their luck taken out.
        double left = policy.estimation().forecast().shrinkMeans() ? 0.5 : 1;
        boolean large = policy.estimation().forecast().means().size() < assets
                && answers.stream().anyMatch(answer -> {
                    double edge = answer.growth() - cashRate;
                    return edge > 0 && left * of(answer, periods) > LARGE_SHARE * edge;
                });
        return Optional.of("a large part of the growth in sample is likely to be luck, since the weights were fitted to"
                        + " the same " + history.periods() + " periods that judge them; --folds 10 shows the growth on"
                        + " periods that the fit has not seen")
                .filter(text -> large);
    }

    private static double of(Allocation answer, double periods) {
        Assets assets = answer.problem().mandate().assets();
        double[] bet = answer.fullBet();
        long offered = assets.risky().count();
        long held = assets.risky().filter(asset -> bet[asset] != 0).count();
        double p = answer.riskParameter();
        // The size of an unlimited bet against Kelly's. A growth rate counts half of the variance by itself.
        double boldness = p / (answer.model().is(Model.MEAN_VARIANCE) ? 2 - 2 * p : 2 - p);
        double[] chosen = bet.clone();
        if (!assets.hasCash() || bet[assets.cash()] == 0) {
            // The budget set the size of the bet, so the fit chose only how it differs from equal weights.
            Vectors.addScaled(chosen, -1.0 / offered, assets.riskyOnes());
        }
        double limited = Math.sqrt(answer.problem().variance(chosen) * offered / periods) / 2;
        return answer.fraction() * Math.min(boldness * held / periods, limited);
    }
}
