package org.kellylab.internal.kind.backtest;

import org.kellylab.internal.allocate.Allocation;
import org.kellylab.internal.allocate.Allocator;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.model.Model;

/**
 * Cover's (1991) best constant rebalanced portfolio: the long-only Kelly portfolio of a history. A backtest fits it
 * once, to the periods of the test itself, so it is a yardstick and no rival.
 */
public record BestInHindsight() implements AllocationRule.Fitted {
    public static final String NAME = "best-in-hindsight";

    @Override
    public Decision choose(History test, Policy policy) {
        // At P = 1 risk has no weight, so the costly covariances are left out.
        Allocation best = new Allocator(Moments.separate(test.names(), asset -> test.returns()[asset]), test, policy)
                .allocate(ReturnModel.of(Model.COUPLED), 1);
        return new Decision(best);
    }

    @Override
    public String toString() {
        return NAME;
    }
}
