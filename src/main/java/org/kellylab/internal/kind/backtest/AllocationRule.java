package org.kellylab.internal.kind.backtest;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.allocate.Allocation;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.market.History;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.table.Columns;

/** Chooses the weights at each trade of a backtest. Its {@code toString} stands in the tables' column of models. */
sealed interface AllocationRule {
    /** The rules that a strategy may be compared with. A new one is a class of its own, and an entry here. */
    List<AllocationRule> BENCHMARKS = List.of(new EqualWeights(), new BuyAndHold(), new MinimumVariance());

    /** Empty if no rule has the name. */
    static Optional<AllocationRule> benchmark(String name) {
        return BENCHMARKS.stream().filter(rule -> rule.toString().equals(name)).findFirst();
    }

    /** A rule that learns from the window before the trade. Each of its trades is a job. */
    non-sealed interface Fitted extends AllocationRule {
        /** The history and the policy have just the assets that may be bought, and the policy has the holdings. */
        Decision choose(History past, Policy policy);

        /** The cells that name the rule in the tables. A rule with a P is a strategy, and any other a benchmark. */
        default Map<String, String> labels() {
            return Map.of(Columns.MODEL.name(), toString());
        }

        /** The models that the rule solves, whose revisions are part of its jobs' keys. */
        default List<ReturnModel> models() {
            return List.of();
        }
    }

    /** A rule that needs no data, and so no jobs: it is applied when the accounts are drawn up. */
    non-sealed interface Passive extends AllocationRule {
        /** A weight for each of so many assets, of which at least one may be bought. */
        double[] weights(int assets, int[] investable);

        /** Whether it trades again after its first purchase. */
        default boolean rebalances() {
            return true;
        }
    }

    /**
     * The outcome of a fit.
     *
     * @param weights one for each of the policy's assets
     * @param solved the optimisation that gave the weights, if one did
     * @param fraction the share of the full bet that they are
     */
    record Decision(double[] weights, @Nullable Allocation solved, List<String> warnings, double fraction) {
        Decision(Allocation whole) {
            this(whole.weights(), whole, List.of(), 1);
        }
    }
}
