package org.kellylab.internal.kind.backtest;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.kellylab.internal.allocate.Allocation;
import org.kellylab.internal.allocate.Allocator;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.definition.Request;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.History;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Constraint;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.solve.branch.Feasibility;
import org.kellylab.internal.support.BadInputException;

/** The optimum of a model at one P, fitted anew for each trade. */
record ModelRule(Request.Choice choice) implements AllocationRule.Fitted {
    private static final String OUT_OF_REACH =
            "the limits could not all be met within the turnover, so it traded towards them as far as that allows";

    /** Room around the least turnover, without which a solver would have no interior to work in. */
    private static final double TURNOVER_MARGIN = 1e-6;

    @Override
    public Decision choose(History past, Policy policy) {
        Allocator allocator = new Allocator(past.moments(), past, policy);
        double fraction = allocator.fraction(choice.model(), choice.riskParameter());
        try {
            Allocation answer = allocator.allocate(choice.model(), choice.riskParameter(), fraction);
            return new Decision(answer.weights(), answer, allocator.warningsInWords(answer), fraction);
        } catch (BadInputException refusal) {
            Optional<double[]> nearer =
                    fraction > 0 ? towardsLimits(policy.withFraction(fraction), past) : Optional.empty();
            return new Decision(nearer.orElseThrow(() -> refusal), null, List.of(OUT_OF_REACH), fraction);
        }
    }

    @Override
    public Map<String, String> labels() {
        return choice.labels();
    }

    @Override
    public List<ReturnModel> models() {
        return List.of(choice.model());
    }

    @Override
    public String toString() {
        return choice.model().toString();
    }

    /**
     * The trade where drift has taken the weights further past their limits than one turnover can undo. It goes as far
     * as it may towards the best of the nearest portfolios that meet the other limits, so every convex limit is broken
     * by less. Empty if the turnover is not to blame.
     */
    private Optional<double[]> towardsLimits(Policy policy, History past) {
        Optional<Constraint> turnover = policy.mandate().constraints().stream()
                .filter(one -> one.subject() == Constraint.Subject.TURNOVER)
                .findFirst();
        if (turnover.isEmpty()) {
            return Optional.empty();
        }
        double most = Objects.requireNonNull(policy.trading().maxTurnover());
        Problem problem = Problem.of(
                policy.estimation().market(past.moments(), past),
                choice.model(),
                choice.riskParameter(),
                policy.mandate(),
                Evaluation.TABLE);
        double least = Feasibility.leastOf(
                        turnover.get(), problem, policy.search().nodeLimit())
                .orElse(Double.NaN);
        if (!(least > most - TURNOVER_MARGIN)) {
            return Optional.empty();
        }
        double[] current = policy.position().current();
        Policy wider = policy.with(policy.trading().withMaxTurnover(least + TURNOVER_MARGIN), current);
        double[] target = new Allocator(past.moments(), past, wider)
                .allocate(choice.model(), choice.riskParameter())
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
