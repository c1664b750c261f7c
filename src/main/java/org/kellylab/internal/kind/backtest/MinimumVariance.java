package org.kellylab.internal.kind.backtest;

import java.util.List;
import org.kellylab.internal.allocate.Allocator;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.market.History;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.model.Model;

/** The portfolio of least variance in each window: mean-variance at P = 0. */
record MinimumVariance() implements AllocationRule.Fitted {
    private static final ReturnModel MODEL = ReturnModel.of(Model.MEAN_VARIANCE);

    @Override
    public Decision choose(History past, Policy policy) {
        return new Decision(new Allocator(past.moments(), past, policy).allocate(MODEL, 0));
    }

    @Override
    public List<ReturnModel> models() {
        return List.of(MODEL);
    }

    @Override
    public String toString() {
        return "minimum-variance";
    }
}
