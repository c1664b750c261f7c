package org.kellylab.internal.portfolio.risk;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.arrays.Selection;
import org.kellylab.internal.market.Scenarios;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.Elementwise;
import org.kellylab.internal.portfolio.term.Expansion;
import org.kellylab.internal.portfolio.term.ScenarioBlocks;
import org.kellylab.internal.portfolio.term.Term;

/** Minus a measure of the worst losses. It is piecewise linear, so solvers treat it by its scenarios. */
public final class TailRisk implements Term {
    /** So that 100 periods at a level of 0.9 allow ten, although 1 - 0.9 is a little under 0.1. */
    public static final double ROUNDING = 1e-12;

    /** What is taken of the tail: its mean for CVaR, or its upper end for value at risk. */
    public enum Statistic {
        MEAN,
        QUANTILE
    }

    private final Supplier<Scenarios> scenarios;
    private final Statistic statistic;
    private final double share;
    private final ScenarioBlocks blocks;

    /** @param share the tail's probability, such as 0.05 at a level of 0.95 */
    public TailRisk(Supplier<Scenarios> scenarios, Statistic statistic, double share) {
        this.scenarios = scenarios;
        this.statistic = statistic;
        this.share = share;
        blocks = new ScenarioBlocks(scenarios);
    }

    public double share() {
        return share;
    }

    public Scenarios scenarios() {
        return scenarios.get();
    }

    @Override
    public double value(double[] weights) {
        return new Worst().of(scenarios().gains(weights), 0, 1);
    }

    /** The gradient is that of the mean return over the tail, which is a subgradient of CVaR. */
    @Override
    public Expansion expand(double[] weights, int[] among) {
        Scenarios law = scenarios();
        double[] inTail = new double[law.count()];
        double left = share;
        for (int s : Vectors.descending(Vectors.scaled(-1, law.gains(weights)))) {
            inTail[s] = Math.min(left, law.probabilities()[s]) / share;
            left = Math.max(0, left - law.probabilities()[s]);
        }
        return Expansion.flat(
                value(weights),
                Arrays.stream(law.returns())
                        .mapToDouble(series -> Vectors.dot(series, inTail))
                        .toArray(),
                false);
    }

    @Override
    public BatchFunction newBatchFunction() {
        Worst worst = new Worst();
        return blocks.newFunction((gains, count, values) -> {
            worst.shortlist(gains.values());
            for (int lane = 0; lane < count; lane++) {
                values[lane] = worst.of(gains.values(), lane, Batch.WIDTH);
            }
        });
    }

    /**
     * Finds the tails of portfolios one after another. The scenarios in the previous portfolio's tail (the suspects)
     * hold more than the tail's probability. So the next tail ends no higher than the best return among them, and few
     * other scenarios need a look.
     */
    private final class Worst {
        private final Scenarios law = scenarios();
        private final int allowed = (int) Math.min(law.count() - 1, (share + ROUNDING) * law.count());
        private final int[] suspects = IntStream.range(0, law.count()).toArray();
        private final double[] returns = new double[law.count()];
        private final int[] shortlist = suspects.clone();
        private int count = law.count();
        private int listed = law.count();

        /** Finds at once the scenarios that can be in the tail of any portfolio of a block. */
        void shortlist(double[] block) {
            listed = Elementwise.active().lowRows(block, law.count(), suspects, count, shortlist);
        }

        double of(double[] gains, int first, int stride) {
            double bar = Double.NEGATIVE_INFINITY;
            for (int k = 0; k < count; k++) {
                double gain = gains[first + stride * suspects[k]];
                bar = gain > bar ? gain : bar;
            }
            int found = 0;
            for (int k = 0; k < listed; k++) {
                suspects[found] = shortlist[k];
                found += gains[first + stride * shortlist[k]] <= bar ? 1 : 0;
            }
            for (int k = 0; k < found; k++) {
                returns[k] = gains[first + stride * suspects[k]];
            }
            if (found <= (law.equallyLikely() ? allowed : 0)) {
                count = suspects.length;
                Arrays.setAll(suspects, s -> s);
                return Double.NaN;
            }
            double quantile = quantile(found);
            double shortfall = 0;
            count = 0;
            for (int k = 0; k < found; k++) {
                double excess = gains[first + stride * suspects[k]] - quantile;
                if (excess <= 0) {
                    shortfall += law.probabilities()[suspects[k]] * excess;
                    suspects[count++] = suspects[k];
                }
            }
            return switch (statistic) {
                case MEAN -> quantile + shortfall / share;
                case QUANTILE -> quantile;
            };
        }

        /** The highest return such that the returns below it have no more than the tail's probability. */
        private double quantile(int found) {
            if (law.equallyLikely()) {
                Selection.select(returns, 0, found, allowed);
                return returns[allowed];
            }
            int[] order = Vectors.descending(Arrays.copyOf(returns, found));
            double below = 0;
            int at = found - 1;
            while (at > 0 && (below += law.probabilities()[suspects[order[at]]]) <= share + ROUNDING) {
                at--;
            }
            return returns[order[at]];
        }
    }
}
