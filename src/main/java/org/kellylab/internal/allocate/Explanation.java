package org.kellylab.internal.allocate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kellylab.internal.numeric.PiecewiseLinear;

/**
 * What is said of an answer beyond its weights.
 *
 * @param trades what to buy of each risky asset, or to sell if negative; empty without current weights
 */
public record Explanation(Exposure exposure, Map<String, Double> trades, double turnover, List<BindingLimit> limits) {
    /** A smaller trade is a rounding error. */
    private static final double NO_TRADE = 1e-12;

    /** Runs on the caller's ForkJoin pool. */
    public static List<Explanation> ofEach(List<Allocation> answers, Policy policy) {
        return answers.parallelStream().map(answer -> of(answer, policy)).toList();
    }

    public static Explanation of(Allocation answer, Policy policy) {
        Map<String, Double> trades = new LinkedHashMap<>();
        policy.assets().risky().filter(asset -> policy.position().stated()).forEach(asset -> {
            double trade = answer.weights()[asset] - policy.position().current()[asset];
            trades.put(policy.assets().names().get(asset), Math.abs(trade) < NO_TRADE ? 0 : trade);
        });
        double turnover = PiecewiseLinear.distance(
                        policy.position().current(), policy.assets().riskyOnes())
                .at(answer.weights());
        return new Explanation(
                answer.exposure(), trades, turnover, BindingLimit.of(policy, answer.problem(), answer.optimum()));
    }
}
