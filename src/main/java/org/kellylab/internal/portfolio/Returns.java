package org.kellylab.internal.portfolio;

import java.util.Locale;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.model.Model;

/** One model's return on one market: by its definition for one portfolio, and tuned for many. */
public interface Returns {
    /** How the decoupled model's batches are evaluated. */
    enum Evaluation {
        TABLE,
        DIRECT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Returns of(Model model, Market market, Constraints constraints, Evaluation evaluation) {
        return switch (model) {
            case MEAN_VARIANCE -> new MeanReturn(market.moments().mean());
            case DECOUPLED -> new DecoupledReturn(market, constraints, evaluation);
            case COUPLED -> new CoupledReturn(market::scenarios);
        };
    }

    double value(double[] weights);

    Expansion expand(double[] weights);

    /** For feasible points, and for those that overspend as the paper's protocol allows. */
    BatchFunction newBatchFunction();
}
