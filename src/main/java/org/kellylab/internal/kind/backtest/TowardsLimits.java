package org.kellylab.internal.kind.backtest;

import java.util.Optional;
import java.util.stream.IntStream;
import org.kellylab.internal.allocate.Allocator;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.History;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Constraint;
import org.kellylab.internal.portfolio.constraint.Trading;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.solve.branch.Feasibility;

/** A backtest's trade where drift has taken the weights further past their limits than one turnover can undo. */
public final class TowardsLimits {
    public static final String WARNING =
            "the limits could not all be met within the turnover, so it traded towards them as far as that allows";

    /** Room around the least turnover, without which a solver would have no interior to work in. */
    private static final double ROOM = 1e-6;

    private TowardsLimits() {}

    /**
     * The weights on the way to the best portfolio among the nearest that meet the other limits. Every convex limit is
     * broken by less there. Empty if the turnover is not to blame.
     */
    public static Optional<double[]> step(Policy policy, History past, ReturnModel model, double riskParameter) {
        Optional<Constraint> turnover = policy.mandate().constraints().stream()
                .filter(one -> one.subject() == Constraint.Subject.TURNOVER)
                .findFirst();
        if (turnover.isEmpty()) {
            return Optional.empty();
        }
        double most = policy.options().find(Trading.MAX_TURNOVER).orElseThrow();
        Problem problem = Problem.of(
                policy.estimation().market(past.moments(), past),
                model,
                riskParameter,
                policy.mandate(),
                Evaluation.TABLE);
        double least =
                Feasibility.leastOf(turnover.get(), problem, policy.nodeLimit()).orElse(Double.NaN);
        if (!(least > most - ROOM)) {
            return Optional.empty();
        }
        double[] current = policy.position().current();
        Policy wider = policy.with(policy.options().with(Trading.MAX_TURNOVER, least + ROOM), current);
        double[] target = new Allocator(past.moments(), past, wider)
                .allocate(model, riskParameter)
                .weights();
        double[] start = funded(current, target, policy.assets());
        PiecewiseLinear traded =
                PiecewiseLinear.distance(current, policy.assets().riskyOnes());
        double spent = traded.at(start);
        if (spent > most + Problem.TOLERANCE) {
            return Optional.empty();
        }
        double share = traded.at(target) <= most ? 1 : Math.max(0, most - spent) / (traded.at(target) - spent);
        return Optional.of(IntStream.range(0, start.length)
                .mapToDouble(j -> start[j] + share * (target[j] - start[j]))
                .toArray());
    }

    /**
     * The current weights brought to a sum of 1, as after a forced sale: by cash, or else by trades that the target
     * needs.
     */
    private static double[] funded(double[] current, double[] target, Assets assets) {
        double lacking = 1 - Vectors.sum(current);
        double[] start = current.clone();
        if (assets.hasCash()) {
            start[assets.cash()] += lacking;
            return start;
        }
        double[] wanted = assets.risky()
                .mapToDouble(j -> Math.max(0, Math.signum(lacking) * (target[j] - current[j])))
                .toArray();
        if (Vectors.sum(wanted) > 0) {
            Vectors.addScaled(start, lacking / Vectors.sum(wanted), wanted);
        }
        return start;
    }
}
