package org.kellylab.internal.allocate;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.kellylab.internal.portfolio.Mandate;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.constraint.Carry;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.solve.branch.BranchAndBound;
import org.kellylab.internal.support.BadInputException;

/**
 * A limit that a portfolio has reached.
 *
 * @param cost how much higher the optimum is without this limit alone; NaN if either optimum lies where the model
 *     has lost its meaning
 */
public record BindingLimit(String name, double cost) {
    /** A limit's cost is not worth as long a search as the answer. */
    private static final int NODE_LIMIT = 1_000;

    /** Shortens the search for other holdings, which is slow among many assets. */
    private static final int NODE_LIMIT_FOR_MANY_ASSETS = 50;

    /** The limits that the optimum has reached, the dearest first. */
    public static List<BindingLimit> of(Policy policy, Problem problem, Optimum optimum) {
        return ReachedLimit.of(policy, problem, optimum.weights()).parallelStream()
                .map(limit -> {
                    double gain = problem.holdsAt(optimum.weights())
                            ? bestWithout(limit, policy, problem, optimum.weights()) - optimum.objective()
                            : Double.NaN;
                    return new BindingLimit(limit.name(), gain <= optimum.rounding() ? 0 : gain);
                })
                .sorted(Comparator.comparingDouble(limit -> -limit.cost()))
                .toList();
    }

    private static double bestWithout(ReachedLimit limit, Policy policy, Problem problem, double[] weights) {
        Box box = problem.box();
        int nodes = Math.min(NODE_LIMIT, policy.search().nodeLimit());
        Box freer = new Box(
                policy.assets().names(),
                limit.lower(),
                limit.upper(),
                limit.minHoldings(),
                limit.maxHoldings(),
                box.cash());
        if (!freer.limited()) {
            return solve(policy, problem, freer, limit, nodes);
        }
        // Keeping the present holdings bounds the gain from below, in case the search for others is cut short.
        double same = solve(
                policy,
                problem,
                box.with(held(limit.lower(), weights, box), held(limit.upper(), weights, box)),
                limit,
                nodes);
        try {
            return Math.max(
                    same,
                    solve(
                            policy,
                            problem,
                            freer,
                            limit,
                            box.size() <= BranchAndBound.FEW_ASSETS
                                    ? nodes
                                    : Math.min(nodes, NODE_LIMIT_FOR_MANY_ASSETS)));
        } catch (BadInputException noneFound) {
            return same;
        }
    }

    private static double solve(Policy policy, Problem problem, Box box, ReachedLimit limit, int nodes) {
        Mandate old = problem.mandate();
        // Removing a limit may allow a first loan, which the old mandate had no rate for.
        Carry carry = box.isLongOnly() ? Carry.NONE : policy.limits().carry();
        Mandate freer = new Mandate(old.assets(), box, limit.constraints(), carry, old.tradingCost(), old.risk());
        Problem loose = Problem.of(problem.market(), problem.model(), problem.riskParameter(), freer, Evaluation.TABLE);
        Optimum best = Optimum.of(loose, nodes);
        if (!loose.holdsAt(best.weights())) {
            // The first cover is the model itself wherever that holds.
            best = Optimum.of(loose.under(0, 0), nodes);
        }
        return loose.holdsAt(best.weights()) ? best.objective() : Double.NaN;
    }

    private static double[] held(double[] ends, double[] weights, Box box) {
        return IntStream.range(0, ends.length)
                .mapToDouble(j -> weights[j] != 0 || box.isCash(j) ? ends[j] : 0)
                .toArray();
    }
}
