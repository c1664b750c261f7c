package org.kellylab.internal.portfolio.term;

import java.util.function.Supplier;
import org.kellylab.internal.market.Scenarios;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.kernel.Panels;
import org.kellylab.internal.numeric.kernel.Support;
import org.kellylab.internal.support.Lazy;

/** Batch functions of a portfolio's return in every scenario, for any weights and probabilities. */
public final class ScenarioBlocks {
    private final Lazy<Panels> panels;

    /** Turns the returns of a block of portfolios, by scenario, into a value for each. It may overwrite them. */
    @FunctionalInterface
    public interface Reduction {
        void apply(Batch gains, int count, double[] values);
    }

    public ScenarioBlocks(Supplier<Scenarios> scenarios) {
        panels = Lazy.soft(() -> {
            double[][] returns = scenarios.get().returns();
            return Panels.of(returns[0].length, returns.length, (scenario, asset) -> returns[asset][scenario]);
        });
    }

    public Panels panels() {
        return panels.get();
    }

    public BatchFunction newFunction(Reduction reduction) {
        Panels matrix = panels.get();
        Batch gains = new Batch(matrix.paddedRows(), Batch.WIDTH);
        Support support = new Support();
        double[] block = new double[Batch.WIDTH];
        return (points, count, values) -> {
            for (int first = 0; first < count; first += Batch.WIDTH) {
                matrix.multiplyBlock(points, first, count, matrix.paddedRows(), support, gains.values(), 0);
                reduction.apply(gains, Math.min(Batch.WIDTH, count - first), block);
                System.arraycopy(block, 0, values, first, Batch.WIDTH);
            }
        };
    }
}
