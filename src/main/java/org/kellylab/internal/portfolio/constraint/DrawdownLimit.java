package org.kellylab.internal.portfolio.constraint;

import java.util.stream.IntStream;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.Ruin;
import org.kellylab.internal.market.Scenarios;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.kernel.Elementwise;
import org.kellylab.internal.numeric.kernel.Kernels;
import org.kellylab.internal.portfolio.term.Expansion;
import org.kellylab.internal.portfolio.term.ScenarioBlocks;
import org.kellylab.internal.portfolio.term.Term;
import org.kellylab.internal.portfolio.term.TiltedMoments;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Range;

/**
 * Wealth ever falls by a loss from its start with less than some chance if {@code E (1 + R)^-k <= 1}, where
 * {@code k = ln chance / ln(1 - loss)} (Busseti, Ryu and Boyd 2016).
 */
public final class DrawdownLimit {
    /** The most {@code chance} of ever losing the share {@code loss} of the starting wealth. */
    public record Tolerance(double loss, double chance) {
        double exponent() {
            return StrictMath.log(chance) / StrictMath.log1p(-loss);
        }

        @Override
        public String toString() {
            return Numbers.exact(loss) + ":" + Numbers.exact(chance);
        }
    }

    public static final Range LOSSES = Range.real(0.001, 0.999);
    public static final Range CHANCES = Range.real(1e-9, 0.999);

    private DrawdownLimit() {}

    public static Constraint of(Tolerance risk) {
        return new Constraint.Curved(
                Constraint.Subject.DRAWDOWN,
                "drawdown risk " + risk,
                "drawdown " + risk,
                market -> new Slack(market, risk.exponent()));
    }

    /** The least chance for which a portfolio with these returns meets the limit: a bound on its true chance. */
    public static double leastChance(double loss, Scenarios law, double[] gains) {
        double[] logs = Ruin.logs(gains.clone());
        // The mean power falls from 1 at first, and is convex, so it crosses 1 once at most.
        double met = 0;
        double broken = 1;
        for (int halving = 0; halving < 60; halving++) {
            double middle = (met + broken) / 2;
            double[] powers = logs.clone();
            Elementwise.active().expm1(powers, 0, -middle / (1 - middle), 0);
            if (law.mean(powers) <= 0) {
                met = middle;
            } else {
                broken = middle;
            }
        }
        return StrictMath.pow(1 - loss, met / (1 - met));
    }

    /** {@code -ln E (1 + R)^-k / k}, which is concave and near the growth rate, over the size of a typical one. */
    private static final class Slack implements Term {
        /** Past this, the largest power is taken out of the sum so that it cannot overflow. */
        private static final double LARGEST_LOG_POWER = 30;

        private final Market market;
        private final double exponent;
        private final double unit;
        private final ScenarioBlocks blocks;

        Slack(Market market, double exponent) {
            this.market = market;
            this.exponent = exponent;
            blocks = new ScenarioBlocks(market::scenarios);
            Moments moments = market.moments();
            // The mean of the charges is -1.
            double largest = IntStream.range(0, moments.size())
                    .filter(j -> moments.mean()[j] > -1)
                    .mapToDouble(j -> Math.abs(moments.mean()[j]) + moments.covariance()[j][j])
                    .max()
                    .orElse(0);
            unit = largest > 0 ? largest : 1;
        }

        @Override
        public double value(double[] weights) {
            return expand(weights, new int[0]).value();
        }

        @Override
        public Expansion expand(double[] weights, int[] among) {
            Scenarios law = market.scenarios();
            double[] discounts = law.gains(weights);
            double worst = 0;
            for (double gain : discounts) {
                worst = gain < worst ? gain : worst;
            }
            if (Ruin.is(worst)) {
                return Expansion.flat(Double.NEGATIVE_INFINITY, new double[weights.length], true);
            }
            double[] powers = Ruin.logs(discounts.clone());
            double shift = Math.max(0, -exponent * StrictMath.log1p(worst) - LARGEST_LOG_POWER);
            Elementwise.active().expm1(powers, 0, -exponent, -shift);
            double mean = law.mean(powers);
            double[] probabilities = law.probabilities();
            for (int s = 0; s < powers.length; s++) {
                powers[s] = probabilities[s] * (1 + powers[s]) / (1 + mean);
                discounts[s] = 1 / (1 + discounts[s]);
            }
            return TiltedMoments.of(law.returns(), discounts, powers, among)
                    .expansion(
                            fromMean(mean) - shift / exponent / unit, 1 / unit, (exponent + 1) / unit, exponent / unit);
        }

        @Override
        public BatchFunction newBatchFunction() {
            double[] probabilities = market.scenarios().probabilities();
            return blocks.newFunction((gains, count, values) -> {
                Elementwise.active().expm1(Ruin.logs(gains.values()), 0, -exponent, 0);
                Kernels.active().linear(probabilities, gains, count, values);
                for (int i = 0; i < count; i++) {
                    values[i] = fromMean(values[i]);
                }
            });
        }

        @Override
        public boolean endsAtRuin() {
            return true;
        }

        /** Where every power is tiny, rounding may take their mean to 0; the limit is then met with room to spare. */
        private double fromMean(double meanLessOne) {
            return -StrictMath.log1p(Math.max(-1 + 1e-15, meanLessOne)) / exponent / unit;
        }
    }
}
