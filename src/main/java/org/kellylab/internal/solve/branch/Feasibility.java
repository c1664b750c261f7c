package org.kellylab.internal.solve.branch;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.portfolio.Mandate;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.constraint.Constraint;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.portfolio.risk.RiskMeasures;
import org.kellylab.internal.solve.convex.ConvexProgram;
import org.kellylab.internal.solve.convex.Relaxation;
import org.kellylab.internal.solve.convex.Solution;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;
import org.kellylab.model.Model;

/** Finds a portfolio that meets a problem's limits, without a look at its objective, or says which limits conflict. */
public final class Feasibility {
    private static final int MOST_REMEDIES = 3;

    private Feasibility() {}

    /** Refuses limits that no portfolio meets. */
    public static double[] somePortfolio(Problem problem, int nodeLimit) {
        Solution found = search(problem, nodeLimit);
        if (!found.isFeasible()) {
            throw refusal(problem, nodeLimit, found);
        }
        return found.weights();
    }

    /** Refuses only limits that are proven to conflict. */
    public static void check(Problem problem, int nodeLimit) {
        if (isInfeasible(problem, nodeLimit)) {
            throw refusal(problem, BranchAndBound.DEFAULT_NODE_LIMIT, Solution.INFEASIBLE);
        }
    }

    /** For a search that ended without a feasible point. */
    public static BadInputException refusal(Problem problem, int nodeLimit, Solution ended) {
        if (ended.bound() > Double.NEGATIVE_INFINITY) {
            return new BadInputException("found no portfolio that meets every limit, and no proof that there is none; "
                    + (problem.box().limited()
                            ? "a higher --node-limit may find one"
                            : "they leave almost no room, so loosen one"));
        }
        // A deletion filter: drop each limit in turn, and keep it only if the rest can then be met.
        List<String> names = new ArrayList<>();
        Box box = problem.box();
        List<Constraint> kept = new ArrayList<>(problem.mandate().constraints());
        if (box.limited()) {
            Box free = box.withoutHoldingsLimit();
            if (isInfeasible(problem.within(free, kept), nodeLimit)) {
                box = free;
            } else {
                names.add(box.holdingsLimit());
            }
        }
        for (int k = kept.size() - 1; k >= 0; k--) {
            Constraint dropped = kept.remove(k);
            if (!isInfeasible(problem.within(box, kept), nodeLimit)) {
                kept.add(k, dropped);
            }
        }
        kept.forEach(constraint -> names.add(constraint.name()));
        return new BadInputException("no portfolio within the bounds on weights meets "
                + (names.size() == 1 ? "the limit " : "these limits together: ") + String.join("; ", names)
                + remedy(problem, kept, nodeLimit));
    }

    /** The tightest value of a constraint that the others allow, as the user would give it. */
    public static OptionalDouble leastOf(Constraint own, Problem problem, int nodeLimit) {
        Mandate old = problem.mandate();
        Mandate others = new Mandate(
                old.assets(),
                old.box(),
                old.constraints().stream().filter(one -> !one.equals(own)).toList(),
                old.carry(),
                old.tradingCost().times(0),
                RiskMeasures.VARIANCE);
        Problem safest = Problem.of(problem.market(), ReturnModel.of(Model.MEAN_VARIANCE), 0, others, Evaluation.TABLE);
        if (own instanceof Constraint.Linear linear) {
            Solution least = BranchAndBound.solve(
                    safest, Relaxation.of(ConvexProgram.of(safest).minimising(linear.function())), nodeLimit);
            return least.isFeasible()
                    ? OptionalDouble.of(linear.unit() * linear.function().at(least.weights()))
                    : OptionalDouble.empty();
        }
        if (own.subject() == Constraint.Subject.MEAN_RETURN) {
            Problem richest = safest.at(1);
            Solution most = BranchAndBound.solve(richest, Relaxation.of(richest), nodeLimit);
            return most.isFeasible() ? OptionalDouble.of(richest.gain(most.weights())) : OptionalDouble.empty();
        }
        Solution least = own.subject() == Constraint.Subject.VOLATILITY
                ? BranchAndBound.solve(safest, Relaxation.of(safest), nodeLimit)
                : Solution.INFEASIBLE;
        return least.isFeasible()
                ? OptionalDouble.of(Math.sqrt(Math.max(0, safest.variance(least.weights()))))
                : OptionalDouble.empty();
    }

    /** What would be feasible, and the likely cause. */
    private static String remedy(Problem problem, List<Constraint> conflicting, int nodeLimit) {
        StringBuilder text = new StringBuilder();
        for (Constraint own : conflicting.subList(0, Math.min(conflicting.size(), MOST_REMEDIES))) {
            boolean floor = own.subject().isFloor();
            String what = own.name().substring(0, own.name().lastIndexOf(' '));
            leastOf(own, problem, nodeLimit)
                    .ifPresent(value -> text.append(". The ")
                            .append(floor ? "highest" : "least")
                            .append(" that can be met is ")
                            .append(what)
                            .append(' ')
                            .append(outwards(value, floor))
                            .append(own instanceof Constraint.Curved ? " a period" : ""));
        }
        boolean cash = problem.mandate().assets().hasCash();
        for (Constraint own : conflicting) {
            if (own instanceof Constraint.Linear turnover && own.subject() == Constraint.Subject.TURNOVER) {
                double held = turnover.unit()
                        * Vectors.dot(
                                turnover.function().kinks(),
                                problem.mandate().assets().riskyOnes());
                return text
                        + (turnover.function().at(new double[problem.size()]) == 0
                                ? ". Nothing is held now, so all that is bought is turnover;"
                                        + " --current gives the weights held"
                                : !cash && Math.abs(held - 1) > Problem.TOLERANCE
                                        ? ". The current weights sum to " + Numbers.rounded(held, 9)
                                                + ", and bringing that to 1 is turnover too"
                                        : "");
            }
        }
        boolean budget = conflicting.stream()
                .anyMatch(own -> own.subject() != Constraint.Subject.VOLATILITY
                        && !own.subject().isFloor());
        return text + (cash || !budget ? "" : ". Without --cash the weights must sum to 1");
    }

    /** To four digits, on the side that can be met. */
    private static String outwards(double value, boolean down) {
        return Numbers.exact(new BigDecimal(value)
                .round(new MathContext(8))
                .round(new MathContext(4, down ? RoundingMode.FLOOR : RoundingMode.CEILING))
                .doubleValue());
    }

    private static boolean isInfeasible(Problem problem, int nodeLimit) {
        return search(problem, nodeLimit).bound() == Double.NEGATIVE_INFINITY;
    }

    private static Solution search(Problem problem, int nodeLimit) {
        Relaxation solver = Relaxation.of(ConvexProgram.of(problem).feasibility());
        return BranchAndBound.solve(problem, solver, nodeLimit);
    }
}
