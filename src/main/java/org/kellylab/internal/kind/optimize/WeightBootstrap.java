package org.kellylab.internal.kind.optimize;

import static org.kellylab.internal.kind.optimize.OptimizeTables.Q05;
import static org.kellylab.internal.kind.optimize.OptimizeTables.Q95;
import static org.kellylab.internal.kind.optimize.OptimizeTables.RESAMPLES;
import static org.kellylab.internal.kind.optimize.OptimizeTables.SHARE_HELD;
import static org.kellylab.internal.table.Columns.ASSET;
import static org.kellylab.internal.table.Columns.MEDIAN;
import static org.kellylab.internal.table.Columns.WEIGHT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.kellylab.internal.allocate.Allocation;
import org.kellylab.internal.allocate.Allocator;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Scenarios;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.portfolio.risk.RiskMeasure;
import org.kellylab.internal.solve.Algorithms;
import org.kellylab.internal.statistics.Quantiles;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.table.Row;

/** How far the weights would move on other histories from the same law: a bootstrap of the periods. */
record WeightBootstrap(Policy policy, History history) {
    private static final int USUAL_RESAMPLES = 100;
    private static final int FEW_RESAMPLES = 20;

    /** The multiplications of a covariance that takes about a tenth of a second. */
    private static final double SLOW_COVARIANCE_WORK = 1e9;

    /**
     * The number of resamples: fewer where each solve is slow. It depends on no clock, so that the result is
     * repeatable.
     */
    int resamples() {
        double assets = history.names().size();
        boolean slow = policy.mandate().box().limited()
                || policy.mandate().risk().shape() == RiskMeasure.Shape.QUANTILE
                || !policy.search().algorithm().equals(Algorithms.EXACT)
                || assets * assets * history.periods() > SLOW_COVARIANCE_WORK;
        return slow ? FEW_RESAMPLES : USUAL_RESAMPLES;
    }

    /** A row for each asset that the answer or some resample holds. Every answer meets the same resamples. */
    List<Row> rows(Allocation answer) {
        List<double[]> solved = IntStream.range(0, resamples())
                .mapToObj(number -> solve(answer, resample(number)))
                .flatMap(Optional::stream)
                .toList();
        List<Row> rows = new ArrayList<>();
        for (int asset = 0; asset < policy.assets().size(); asset++) {
            int index = asset;
            double[] weights = solved.stream().mapToDouble(one -> one[index]).toArray();
            long held = Arrays.stream(weights).filter(weight -> weight != 0).count();
            if (held > 0 || answer.weights()[asset] != 0) {
                Quantiles quantiles = new Quantiles(weights);
                rows.add(OptimizeTables.SCATTER
                        .row()
                        .with(ASSET, policy.assets().names().get(asset))
                        .with(WEIGHT, answer.weights()[asset])
                        .with(Q05, quantiles.at(0.05))
                        .with(MEDIAN, quantiles.at(0.5))
                        .with(Q95, quantiles.at(0.95))
                        .with(SHARE_HELD, (double) held / weights.length)
                        .with(RESAMPLES, weights.length));
            }
        }
        return rows;
    }

    /**
     * Empty where the resample is refused, as when no portfolio meets the limits on it. A chosen fraction stays as it
     * is, since the folds of a resample would share periods.
     */
    private Optional<double[]> solve(Allocation answer, History resample) {
        try {
            return Optional.of(new Allocator(resample.moments(), resample, policy)
                    .allocate(answer.model(), answer.riskParameter(), answer.fraction())
                    .weights());
        } catch (BadInputException refused) {
            return Optional.empty();
        }
    }

    /** Whole periods are drawn, which keeps the assets' dependence, and by their weights if those decay with age. */
    private History resample(int number) {
        History law = policy.estimation().forecast().weigh(history);
        DiscreteSampler sampler = Scenarios.of(law.returns(), law.probabilities())
                .sampler(RandomStreams.of(policy.search().seed(), "scatter", number));
        int[] drawn = IntStream.generate(sampler::sample).limit(law.periods()).toArray();
        return new History(
                law.names(),
                List.of(),
                Arrays.stream(law.returns())
                        .map(series -> Arrays.stream(drawn)
                                .mapToDouble(period -> series[period])
                                .toArray())
                        .toArray(double[][]::new));
    }
}
