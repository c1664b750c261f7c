package org.kellylab.internal.solve.convex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Scenarios;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.Terms;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.constraint.Constraint;
import org.kellylab.internal.portfolio.constraint.ReturnFloor;
import org.kellylab.internal.portfolio.risk.TailRisk;
import org.kellylab.internal.portfolio.term.Expansion;
import org.kellylab.internal.portfolio.term.Term;

/**
 * Maximise {@code p returns + (1 - p) negatedRisk - cost} under linear and curved constraints, on some box with a
 * budget.
 *
 * @param negatedRisk a smooth term, or a {@link TailRisk} that is taken as CVaR
 * @param slacks concave functions of a point that must not be negative
 * @param lazy constraints that count only once an optimum breaks them; see {@link LazyConstraints}
 * @param unit the size of the objective, before anything is known of its optimum
 * @param scale the same, at a portfolio
 */
public record ConvexProgram(
        Terms terms,
        double p,
        Term returns,
        Term negatedRisk,
        PiecewiseLinear cost,
        List<Constraint.Linear> linear,
        List<Term> slacks,
        List<Constraint.Linear> lazy,
        double unit,
        ToDoubleFunction<double[]> scale) {
    private static final Term NOTHING = new Constant(0);

    private record Constant(double value) implements Term {
        @Override
        public double value(double[] point) {
            return value;
        }

        @Override
        public Expansion expand(double[] point, int[] among) {
            return Expansion.flat(value, new double[point.length], false);
        }

        @Override
        public BatchFunction newBatchFunction() {
            return (points, count, values) -> Arrays.fill(values, value);
        }
    }

    public static ConvexProgram of(Problem problem) {
        Terms terms = problem.terms();
        double p = problem.riskParameter();
        return new ConvexProgram(
                terms,
                p,
                p > 0 ? terms.returns() : NOTHING,
                p < 1 ? terms.negatedRisk() : NOTHING,
                problem.mandate().tradingCost().times(p),
                linearConstraints(problem),
                terms.slacks().stream()
                        .filter(slack -> !(slack instanceof ReturnFloor))
                        .toList(),
                problem.box().minHoldings() == Box.NO_LIMIT
                        ? List.of()
                        : List.of(Constraint.enoughHoldings(problem.box())),
                problem.typicalSize(),
                problem::scale);
    }

    /** The mandate's, and any floor on the return, which is linear once the market is known. */
    public static List<Constraint.Linear> linearConstraints(Problem problem) {
        List<Constraint.Linear> all = new ArrayList<>(problem.mandate().linear());
        for (Term slack : problem.terms().slacks()) {
            if (slack instanceof ReturnFloor floor) {
                all.add(floor.asLinear(problem.terms().charges()));
            }
        }
        return all;
    }

    /** With the lazy constraints among the others. */
    ConvexProgram eager() {
        List<Constraint.Linear> all =
                Stream.concat(linear.stream(), lazy.stream()).toList();
        return new ConvexProgram(terms, p, returns, negatedRisk, cost, all, slacks, List.of(), unit, scale);
    }

    /** The same constraints with no objective. */
    public ConvexProgram feasibility() {
        return minimising(cost.times(0));
    }

    /** The same constraints, with the least value of a convex function as the aim. */
    public ConvexProgram minimising(PiecewiseLinear function) {
        return new ConvexProgram(terms, 0, NOTHING, NOTHING, function, linear, slacks, lazy, 1, weights -> 1);
    }

    /** Maximises the worst scenario's return, under the constraints that a ruin does not touch. */
    ConvexProgram safest() {
        Market market = terms.market();
        double rarest = Arrays.stream(market.scenarios().probabilities()).min().orElseThrow();
        return new ConvexProgram(
                terms,
                0,
                NOTHING,
                new TailRisk(market::scenarios, TailRisk.Statistic.MEAN, rarest / 2),
                cost.times(0),
                linear,
                slacks.stream().filter(slack -> !slack.endsAtRuin()).toList(),
                lazy,
                1,
                weights -> 1);
    }

    /** With the worst return among some scenarios in place of the tail. */
    public ConvexProgram worstOf(int[] scenarios) {
        Scenarios some = Scenarios.of(
                Arrays.stream(terms.market().scenarios().returns())
                        .map(series -> Arrays.stream(scenarios)
                                .mapToDouble(s -> series[s])
                                .toArray())
                        .toArray(double[][]::new),
                null);
        return new ConvexProgram(
                terms,
                p,
                returns,
                new TailRisk(() -> some, TailRisk.Statistic.MEAN, 0.5 / scenarios.length),
                cost,
                linear,
                slacks,
                lazy,
                unit,
                scale);
    }

    /** The program where every portfolio is ruined, so that its return is -1. */
    ConvexProgram ruined() {
        return new ConvexProgram(terms, p, new Constant(-1), negatedRisk, cost, linear, slacks, lazy, unit, scale);
    }

    @Nullable
    TailRisk tail() {
        return negatedRisk instanceof TailRisk tail ? tail : null;
    }

    boolean hasObjective() {
        return !(returns.equals(NOTHING) && negatedRisk.equals(NOTHING));
    }

    double tailWeight() {
        return 1 - p;
    }

    /** The objective, but for the cost and the tail. */
    Expansion smooth(double[] point, int[] among) {
        return returns.expand(point, among)
                .plus(p, (tail() == null ? negatedRisk : NOTHING).expand(point, among), 1 - p);
    }

    int assets() {
        return cost.size();
    }

    /** Every function that is piecewise linear in the weights: the cost, the charges, and the constraints'. */
    List<PiecewiseLinear> functions() {
        return Stream.concat(Stream.of(cost, terms.charges()), linear.stream().map(Constraint.Linear::function))
                .toList();
    }

    /** The objective, or minus infinity where the weights break a constraint. */
    double valueIfFeasible(double[] weights) {
        double[] point = terms.point(weights);
        if (!(Math.abs(Vectors.sum(weights) - 1) <= 10 * Problem.TOLERANCE)
                || linear.stream().anyMatch(row -> !(row.function().at(weights) <= row.most() + Problem.TOLERANCE))
                || slacks.stream().anyMatch(slack -> !(slack.value(point) >= -Problem.TOLERANCE))) {
            return Double.NEGATIVE_INFINITY;
        }
        return p * returns.value(point) + (1 - p) * negatedRisk.value(point) - cost.at(weights);
    }
}
