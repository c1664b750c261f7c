package org.kellylab.internal.allocate;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.Ruin;
import org.kellylab.internal.numeric.GoldenSection;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.LogSum;
import org.kellylab.internal.support.BadInputException;

/**
 * What a choice earned on periods that its fit had not seen, rebalanced in each at no cost. Every figure is a function
 * of the Kelly fraction, and is NaN if a fold could not be solved.
 */
public record HeldOut(Policy policy, List<Fold> folds) {
    /** A chosen fraction has six decimals, so that it can be given again as it is printed. */
    private static final double FRACTION_STEPS = 1e6;

    /**
     * One block.
     *
     * @param fullBet the weights fitted to the other blocks, before any fraction is taken
     * @param gains what their risky part returned in each of the block's periods
     * @param failure why there are no weights, if there are none
     */
    record Fold(
            String name,
            double[] fullBet,
            double[] gains,
            boolean proven,
            @Nullable String failure) {}

    public int count() {
        return folds.size();
    }

    public boolean choosesFraction() {
        return policy.folding().choosesFraction();
    }

    /** Whether the figures are those of another bet than the answer, which may get only part of the way there. */
    public boolean ignoresTurnoverLimit() {
        return choosesFraction() && policy.trading().maxTurnover() != null;
    }

    /** The return in each period, after interest and fees. Every fold must have been solved. */
    public double[] returns(double fraction) {
        DoubleArrayList returns = new DoubleArrayList();
        for (Fold fold : folds) {
            returns.addElements(returns.size(), returns(fold, fraction));
        }
        return returns.toDoubleArray();
    }

    /** {@code exp(mean ln(1 + R)) - 1} over all periods. Ruin gives -1. */
    public double growth(double fraction) {
        return failure().isPresent() ? Double.NaN : StrictMath.expm1(meanLog(returns(fraction)));
    }

    /** That of the growth by the delta method, with the periods taken as independent. NaN after a ruin. */
    public double standardError(double fraction) {
        double growth = growth(fraction);
        if (!(growth > -1)) {
            return Double.NaN;
        }
        double[] logs = Ruin.logs(returns(fraction));
        double mean = StrictMath.log1p(growth);
        Arrays.setAll(logs, t -> logs[t] - mean);
        double error = (1 + growth) * Math.sqrt(Vectors.dot(logs, logs) / (logs.length - 1) / logs.length);
        // Equal returns, as those of cash, leave only rounding.
        return error < Math.ulp(1.0) ? 0 : error;
    }

    /** The fraction from 0 to 1 that grows fastest. Refuses to choose by only some of the folds. */
    double bestFraction() {
        failure().ifPresent(cause -> {
            throw new BadInputException("no fraction can be chosen, as " + cause);
        });
        return Math.rint(FRACTION_STEPS * GoldenSection.maximiser(fraction -> meanLog(returns(fraction)), 1))
                / FRACTION_STEPS;
    }

    /** The first fold that could not be solved, with its cause. */
    public Optional<String> failure() {
        List<Fold> failed =
                folds.stream().filter(fold -> fold.failure() != null).toList();
        return failed.stream()
                .findFirst()
                .map(first -> first.name()
                        + (failed.size() > 1 ? " and " + (failed.size() - 1) + " more" : "") + " could not be solved: "
                        + first.failure());
    }

    /** Why there is no growth to average at this fraction, or else what makes it doubtful. */
    Optional<String> warning(double fraction) {
        return failure()
                .map(cause -> "there is no held-out growth, as " + cause)
                .or(() -> folds.stream()
                        .filter(fold -> Ruin.isAmong(returns(fold, fraction)))
                        .findFirst()
                        .map(fold -> "the weights fitted to the other periods lose everything in " + fold.name()))
                .or(() -> Optional.of("the weights of some folds are not proven optimal")
                        .filter(text -> !folds.stream().allMatch(Fold::proven)));
    }

    private double[] returns(Fold fold, double fraction) {
        Assets assets = policy.assets();
        double[] weights = Allocation.scaled(fold.fullBet(), fraction, assets);
        double interest = assets.hasCash()
                ? weights[assets.cash()]
                        * Objects.requireNonNull(policy.estimation().cashRate())
                : 0;
        double certain = interest
                - policy.mandate().carry().on(assets.size(), assets.cash()).at(weights);
        double[] returns = Vectors.filled(fold.gains().length, certain);
        Vectors.addScaled(returns, fraction, fold.gains());
        return returns;
    }

    private static double meanLog(double[] returns) {
        return Ruin.isAmong(returns) ? Double.NEGATIVE_INFINITY : LogSum.ofFactors(1, returns) / returns.length;
    }
}
