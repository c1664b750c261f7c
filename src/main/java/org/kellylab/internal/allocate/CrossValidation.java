package org.kellylab.internal.allocate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kellylab.internal.market.History;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Lazy;

/** K-fold cross-validation: each block of a history is traded with the weights fitted to all the other blocks. */
final class CrossValidation {
    private final History history;
    private final Policy policy;

    /** One for each block, which the models share. */
    private final List<Lazy<Allocator>> fits;

    CrossValidation(History history, Policy policy) {
        this.history = history;
        this.policy = policy;
        // The turnover to a full bet says nothing of that to a fraction which is still to be chosen.
        Policy fitted =
                (policy.folding().choosesFraction() ? policy.withoutTurnoverLimit() : policy).with(Folding.NONE);
        fits = IntStream.range(0, policy.folding().count())
                .mapToObj(block -> Lazy.soft(() -> {
                    History others = without(start(block), start(block + 1));
                    return new Allocator(others.moments(), others, fitted);
                }))
                .toList();
    }

    /** Runs on the caller's ForkJoin pool. */
    HeldOut of(ReturnModel model, double riskParameter) {
        return new HeldOut(
                policy,
                IntStream.range(0, fits.size())
                        .parallel()
                        .mapToObj(block -> trade(block, model, riskParameter))
                        .toList());
    }

    private HeldOut.Fold trade(int block, ReturnModel model, double riskParameter) {
        History unseen = history.slice(start(block), start(block + 1));
        String name = "fold " + (block + 1) + " of " + fits.size() + " ("
                + (unseen.dates().isEmpty()
                        ? "periods " + (start(block) + 1) + " to " + start(block + 1)
                        : unseen.dates().get(0) + " to " + unseen.dates().get(unseen.periods() - 1))
                + ")";
        try {
            Allocation fit = fits.get(block).get().allocate(model, riskParameter);
            double[] risky = Arrays.copyOf(fit.fullBet(), unseen.names().size());
            return new HeldOut.Fold(
                    name, fit.fullBet(), Vectors.combine(risky, unseen.returns()), fit.isProven(), null);
        } catch (BadInputException refusal) {
            return new HeldOut.Fold(name, new double[0], new double[0], true, refusal.getMessage());
        }
    }

    private int start(int block) {
        return policy.folding().start(block, history.periods());
    }

    /** The periods on both sides close up, as if the block had never been in the data. */
    private History without(int from, int to) {
        double[][] rest = new double[history.returns().length][];
        Arrays.setAll(rest, asset -> {
            double[] series = history.returns()[asset];
            double[] kept = Arrays.copyOf(series, series.length - (to - from));
            System.arraycopy(series, to, kept, from, series.length - to);
            return kept;
        });
        return new History(history.names(), List.of(), rest);
    }
}
