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
import org.kellylab.model.Risk;

/** Minus a measure of the worst losses. It has kinks, so it has no expansion: solvers treat it by its scenarios. */
public final class TailRisk implements Term {
    /** So that 100 periods at a level of 0.9 allow ten, although 1 - 0.9 is a little under 0.1. */
    public static final double ROUNDING = 1e-12;

    private final Supplier<Scenarios> scenarios;
    private final Risk measure;
    private final double share;
    private final ScenarioBlocks blocks;

    /** The share is that of the probability which the tail holds. */
    public TailRisk(Supplier<Scenarios> scenarios, Risk measure, double share) {
        this.scenarios = scenarios;
        this.measure = measure;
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

    /** That of the mean return over the tail, which is one of the slopes of CVaR. */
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
     * Finds one portfolio's tail after another. The last one's scenarios hold more than the tail's probability, so this
     * one's tail ends no higher than its best return among them, and few others need a second look.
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
            return measure == Risk.CVAR ? quantile + shortfall / share : quantile;
        }

        /** The highest return that those below it do not outweigh the tail. */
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
