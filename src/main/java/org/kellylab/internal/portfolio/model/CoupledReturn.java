package org.kellylab.internal.portfolio.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Ruin;
import org.kellylab.internal.market.Scenarios;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.Scratch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.Elementwise;
import org.kellylab.internal.numeric.kernel.Kernels;
import org.kellylab.internal.numeric.kernel.LogSum;
import org.kellylab.internal.numeric.linalg.Matrices;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.term.Expansion;
import org.kellylab.internal.portfolio.term.ScenarioBlocks;
import org.kellylab.internal.portfolio.term.Term;
import org.kellylab.internal.portfolio.term.TiltedMoments;
import org.kellylab.internal.support.Lazy;

/** {@code exp(E ln(1 + F.X)) - 1}, equation (11). Ruin gives -1. */
public final class CoupledReturn implements Term {
    private final Supplier<Scenarios> scenarios;
    private final boolean longOnly;
    private final ScenarioBlocks blocks;
    private final Lazy<Supplier<BatchFunction>> products = Lazy.soft(this::packProducts);

    /** Where no weight is negative, no factor is, and they can be multiplied before any logarithm is taken. */
    public CoupledReturn(Supplier<Scenarios> scenarios, boolean longOnly) {
        this.scenarios = scenarios;
        this.longOnly = longOnly;
        blocks = new ScenarioBlocks(scenarios);
    }

    /** Bets have no scenarios, and are integrated. */
    public static Term on(Market market, Box box) {
        return market.round()
                .<Term>map(round -> new IntegralReturn(round.payoffs(), market.size()))
                .orElseGet(() -> new CoupledReturn(market::scenarios, box.isLongOnly()));
    }

    @Override
    public double value(double[] weights) {
        return growth(scenarios.get().gains(weights));
    }

    /** With {@code Y = X / (1 + F.X)}: the gradient is {@code (1 + value) E Y}, the curvature that times Cov Y. */
    @Override
    public Expansion expand(double[] weights, int[] among) {
        Scenarios law = scenarios.get();
        double[] discounts = law.gains(weights);
        double value = growth(discounts);
        double[] gradient = new double[weights.length];
        if (value == -1) {
            return Expansion.flat(value, gradient, true);
        }
        int count = discounts.length;
        for (int s = 0; s < count; s++) {
            discounts[s] = 1 / (1 + discounts[s]);
        }
        if (!multiplies()) {
            return TiltedMoments.of(law.returns(), discounts, law.probabilities(), among)
                    .expansion(value, 1 + value, 1 + value, 1 + value);
        }
        for (int j : among) {
            gradient[j] = (1 + value) * Vectors.dot(law.returns()[j], discounts) / count;
        }
        return new Expansion(value, gradient, false, assets -> {
            double[][] centred = new double[assets.length][count];
            for (int a = 0; a < assets.length; a++) {
                double[] own = law.returns()[assets[a]];
                double[] row = centred[a];
                double mean = gradient[assets[a]] / (1 + value);
                for (int s = 0; s < count; s++) {
                    row[s] = own[s] * discounts[s] - mean;
                }
            }
            return Matrices.gram(centred, (1 + value) / count);
        });
    }

    @Override
    public BatchFunction newBatchFunction() {
        if (multiplies()) {
            return products.get().get();
        }
        double[] probabilities = scenarios.get().probabilities();
        return blocks.newFunction((gains, count, values) -> {
            Ruin.logs(gains.values());
            Kernels.active().linear(probabilities, gains, count, values);
            Elementwise.active().expm1(values, 0, 1, 0);
        });
    }

    @Override
    public boolean endsAtRuin() {
        return true;
    }

    private boolean multiplies() {
        return longOnly && scenarios.get().equallyLikely();
    }

    private double growth(double[] gains) {
        if (Ruin.isAmong(gains)) {
            return -1;
        }
        return StrictMath.expm1(
                multiplies()
                        ? LogSum.ofFactors(1, gains) / gains.length
                        : scenarios.get().mean(Ruin.logs(gains.clone())));
    }

    private Supplier<BatchFunction> packProducts() {
        double[][] returns = scenarios.get().returns();
        Supplier<BatchFunction> meanLogFactor = blocks.panels().meanLogFactor();
        BitSet deadly = new BitSet();
        for (double[] series : returns) {
            IntStream.range(0, series.length).filter(s -> Ruin.is(series[s])).forEach(deadly::set);
        }
        double[][] hazards = deadly.stream()
                .mapToObj(s ->
                        Arrays.stream(returns).mapToDouble(series -> series[s]).toArray())
                .toArray(double[][]::new);
        return () -> {
            BatchFunction logGrowth = meanLogFactor.get();
            Scratch scratch = new Scratch();
            return (points, count, values) -> {
                logGrowth.evaluate(points, count, values);
                for (int i = 0; i < count; i++) {
                    values[i] = StrictMath.expm1(values[i]);
                }
                for (double[] hazard : hazards) {
                    double[] gains = scratch.forPoints(count);
                    Kernels.active().linear(hazard, points, count, gains);
                    for (int i = 0; i < count; i++) {
                        values[i] = Ruin.is(gains[i]) ? -1 : values[i];
                    }
                }
            };
        };
    }
}
