package org.kellylab.internal.portfolio.constraint;

import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.Ruin;
import org.kellylab.internal.market.Scenarios;
import org.kellylab.internal.market.bets.Round;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.kernel.Elementwise;
import org.kellylab.internal.numeric.kernel.Kernels;
import org.kellylab.internal.portfolio.term.Expansion;
import org.kellylab.internal.portfolio.term.FrullaniGrowth;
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

    /** No limit has a larger one, and the integral's nodes grow with its root. */
    private static final double LARGEST_EXPONENT = new Tolerance(LOSSES.least(), CHANCES.least()).exponent();

    private DrawdownLimit() {}

    public static Constraint of(Tolerance risk) {
        return new Constraint.Curved(
                Constraint.Subject.DRAWDOWN,
                "drawdown risk " + risk,
                "drawdown " + risk,
                market -> market.round()
                        .<Term>map(round -> new IntegralSlack(growth(market, round, risk.exponent()), unit(market)))
                        .orElseGet(() -> new Slack(market, risk.exponent())));
    }

    /** The least chance for which a portfolio meets the limit: a bound on its true chance. */
    public static double leastChance(double loss, Market market, double[] weights) {
        if (market.round().isPresent()) {
            return leastChance(
                    loss,
                    k -> k <= LARGEST_EXPONENT
                            && growth(market, market.round().get(), k).value(weights) >= 0);
        }
        Scenarios law = market.scenarios();
        double[] logs = Ruin.logs(law.gains(weights));
        return leastChance(loss, k -> {
            double[] powers = logs.clone();
            Elementwise.active().expm1(powers, 0, -k, 0);
            return law.mean(powers) <= 0;
        });
    }

    private static double leastChance(double loss, DoublePredicate isMetAtExponent) {
        // The mean power falls from 1 at first, and is convex, so it crosses 1 once at most.
        double met = 0;
        double broken = 1;
        for (int halving = 0; halving < 60; halving++) {
            double middle = (met + broken) / 2;
            if (isMetAtExponent.test(middle / (1 - middle))) {
                met = middle;
            } else {
                broken = middle;
            }
        }
        return StrictMath.pow(1 - loss, met / (1 - met));
    }

    private static Term growth(Market market, Round round, double exponent) {
        return new FrullaniGrowth(round.payoffs(), market.size(), exponent);
    }

    /** The size of a typical growth rate. */
    private static double unit(Market market) {
        Moments moments = market.moments();
        // The mean of the charges is -1.
        double largest = IntStream.range(0, moments.size())
                .filter(j -> moments.mean()[j] > -1)
                .mapToDouble(j -> Math.abs(moments.mean()[j]) + moments.covariance()[j][j])
                .max()
                .orElse(0);
        // A long shot's variance is far above any growth rate.
        return largest > 0 ? (market.round().isPresent() ? Math.min(largest, 1) : largest) : 1;
    }

    /** The same as {@link Slack}, for bets. Their floor on cash keeps it from ruin. */
    private record IntegralSlack(Term growth, double unit) implements Term {
        @Override
        public double value(double[] weights) {
            return growth.value(weights) / unit;
        }

        @Override
        public Expansion expand(double[] weights, int[] among) {
            return growth.expand(weights, among)
                    .plus(1 / unit, Expansion.flat(0, new double[weights.length], false), 0);
        }

        @Override
        public BatchFunction newBatchFunction() {
            return (points, count, values) -> oneByOne(points.dimension()).evaluate(points, count, values);
        }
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
            unit = unit(market);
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
