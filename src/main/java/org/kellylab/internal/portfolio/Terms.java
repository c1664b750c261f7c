package org.kellylab.internal.portfolio;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.numeric.kernel.Elementwise;
import org.kellylab.internal.portfolio.constraint.Constraint;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.portfolio.term.Term;

/**
 * The concave parts of a problem, on one market. Where a portfolio can owe interest or fees, their point has the
 * charges after the weights.
 *
 * @param market {@linkplain Market#withCharges with the charges}, if there can be any
 * @param charges as a function of the weights
 * @param slacks those of the mandate's curved constraints, in order
 */
public record Terms(Market market, PiecewiseLinear charges, Term returns, Term negatedRisk, List<Term> slacks) {
    static Terms of(Market plain, ReturnModel model, Mandate mandate, Evaluation evaluation) {
        Market market = mandate.carry().isFree() ? plain : plain.withCharges();
        return new Terms(
                market,
                mandate.carry().on(plain.size(), mandate.assets().cash()),
                model.on(market, mandate.box(), evaluation),
                mandate.risk().negatedOn(market),
                mandate.constraints().stream()
                        .flatMap(one -> one instanceof Constraint.Curved curved
                                ? Stream.of(curved.slack().apply(market))
                                : Stream.empty())
                        .toList());
    }

    public boolean hasCharges() {
        return market.size() > charges.size();
    }

    public double[] point(double[] weights) {
        if (!hasCharges()) {
            return weights;
        }
        double[] point = Arrays.copyOf(weights, weights.length + 1);
        point[weights.length] = charges.at(weights);
        return point;
    }

    /** A function of points as one of weights. */
    BatchFunction onWeights(BatchFunction function) {
        if (!hasCharges()) {
            return function;
        }
        return new BatchFunction() {
            private Batch points = new Batch(market.size(), 0);

            @Override
            public void evaluate(Batch weights, int count, double[] values) {
                if (points.values().length < count * market.size()) {
                    points = new Batch(market.size(), count);
                }
                points.copyFrom(weights, count);
                Elementwise.active().piecewiseLinear(charges, weights, count, values);
                for (int i = 0; i < count; i++) {
                    points.set(i, charges.size(), values[i]);
                }
                function.evaluate(points, count, values);
            }
        };
    }
}
