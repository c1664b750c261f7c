package org.kellylab.internal.kind.cost;

import static org.kellylab.internal.kind.cost.CostTables.COUPLED_GROWTH;
import static org.kellylab.internal.kind.cost.CostTables.MEAN_CORRELATION;
import static org.kellylab.internal.kind.cost.CostTables.MEAN_SD;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.GROWTH_LOST;
import static org.kellylab.internal.table.Columns.MODEL;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.kellylab.internal.allocate.Allocation;
import org.kellylab.internal.allocate.Allocator;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.table.Row;
import org.kellylab.model.Model;

/** The true growth that a model's optimum at P = 1 gives up against the Kelly portfolio, as a market is changed. */
final class DecouplingLoss {
    private DecouplingLoss() {}

    /**
     * @param volatility multiplies every standard deviation
     * @param correlation replaces every correlation, unless it is NaN
     */
    static List<Row> rows(List<ReturnModel> models, Moments base, double volatility, double correlation) {
        Moments moments = changed(base, volatility, correlation);
        Allocator allocator = new Allocator(moments, null, Policy.usual(base.names()));
        double best = allocator.allocate(ReturnModel.of(Model.COUPLED), 1).growth();
        List<Row> rows = new ArrayList<>();
        for (ReturnModel model :
                models.stream().filter(one -> !one.is(Model.COUPLED)).toList()) {
            Allocation answer = allocator.allocate(model, 1);
            rows.add(CostTables.LOSS
                    .row()
                    .with(MODEL, model.toString())
                    .with(MEAN_SD, meanDeviation(moments))
                    .with(MEAN_CORRELATION, meanCorrelation(moments), 12)
                    .with(GROWTH, answer.growth())
                    .with(COUPLED_GROWTH, best)
                    .with(GROWTH_LOST, best - answer.growth())
                    .with(GAP, answer.gap()));
        }
        return rows;
    }

    static Moments changed(Moments base, double volatility, double correlation) {
        double[][] covariance = new double[base.size()][base.size()];
        for (int i = 0; i < covariance.length; i++) {
            for (int j = 0; j < covariance.length; j++) {
                double entry = i == j || Double.isNaN(correlation)
                        ? base.covariance()[i][j]
                        : correlation * Math.sqrt(base.covariance()[i][i] * base.covariance()[j][j]);
                covariance[i][j] = volatility * volatility * entry;
            }
        }
        return new Moments(base.names(), base.mean(), covariance);
    }

    static double meanDeviation(Moments moments) {
        double mean = 0;
        for (int i = 0; i < moments.size(); i++) {
            mean += Math.sqrt(moments.covariance()[i][i]) / moments.size();
        }
        return mean;
    }

    /** Over the pairs of assets that move; NaN if there is none. */
    private static double meanCorrelation(Moments moments) {
        double[][] covariance = moments.covariance();
        return IntStream.range(0, covariance.length)
                .boxed()
                .flatMapToDouble(i -> IntStream.range(0, i)
                        .mapToDouble(j -> covariance[i][j] / Math.sqrt(covariance[i][i] * covariance[j][j])))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }
}
