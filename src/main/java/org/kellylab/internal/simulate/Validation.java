package org.kellylab.internal.simulate;

import static org.kellylab.internal.table.Columns.MC_HIGH;
import static org.kellylab.internal.table.Columns.MC_LOW;
import static org.kellylab.internal.table.Columns.MC_RATIO;
import static org.kellylab.internal.table.Columns.RATIO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.kellylab.internal.allocate.Allocation;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Schema;
import org.kellylab.model.Law;
import org.kellylab.model.Model;

/** The rows of a Monte Carlo check. */
public final class Validation {

    private Validation() {}

    /** A row for each portfolio, with the given labels. All are of one market. */
    public static List<Row> rows(
            Schema table, List<Allocation> portfolios, List<Map<String, String>> labels, int samples, long seed) {
        Market market = portfolios.get(0).problem().market();
        List<MonteCarlo.Estimate> estimates = new MonteCarlo(
                        market, portfolios.stream().map(Validation::candidate).toList())
                .estimate(samples, seed);
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < portfolios.size(); i++) {
            Row row = table.row(labels.get(i));
            double variance = varianceOfDraws(portfolios.get(i));
            if (variance > 0) {
                row.with(RATIO, portfolios.get(i).gain() / variance);
            }
            // Only the published models say which expectations a sample stands in for.
            if (variance > 0 && portfolios.get(i).model().published().isPresent()) {
                row.with(MC_RATIO, estimates.get(i).ratio())
                        .with(MC_LOW, estimates.get(i).interval().low())
                        .with(MC_HIGH, estimates.get(i).interval().high());
            }
            rows.add(row);
        }
        return rows;
    }

    /** Cash that may be borrowed is no stake, so it goes with the interest and fees. */
    private static MonteCarlo.Candidate candidate(Allocation portfolio) {
        Model model = portfolio.model().published().orElse(Model.MEAN_VARIANCE);
        Problem problem = portfolio.problem();
        double[] weights = portfolio.weights();
        return problem.box().isLongOnly()
                ? new MonteCarlo.Candidate(model, weights)
                : new MonteCarlo.Candidate(
                        model,
                        IntStream.range(0, weights.length)
                                .mapToDouble(j -> problem.box().isCash(j) ? 0 : weights[j])
                                .toArray(),
                        problem.certainGain(weights));
    }

    /** Draws from a history have its own variance, with divisor n and no shrinkage. */
    private static double varianceOfDraws(Allocation portfolio) {
        Market market = portfolio.problem().market();
        double variance = portfolio.problem().variance(portfolio.weights());
        if (market.law() == Law.LOGNORMAL || market.round().isPresent() || variance == 0) {
            return variance;
        }
        double[] gains = market.scenarios().gains(portfolio.weights());
        if (!market.scenarios().equallyLikely()) {
            double mean = market.scenarios().mean(gains);
            return market.scenarios()
                    .mean(Arrays.stream(gains)
                            .map(gain -> (gain - mean) * (gain - mean))
                            .toArray());
        }
        double deviation = PerformanceMeasure.VOLATILITY.of(gains);
        return deviation * deviation * (gains.length - 1) / gains.length;
    }
}
