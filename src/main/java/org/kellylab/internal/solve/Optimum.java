package org.kellylab.internal.solve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.portfolio.Mandate;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.risk.RiskMeasure;
import org.kellylab.internal.portfolio.term.Term;
import org.kellylab.internal.solve.branch.BranchAndBound;
import org.kellylab.internal.solve.branch.Feasibility;
import org.kellylab.internal.solve.convex.Relaxation;
import org.kellylab.internal.solve.convex.Solution;
import org.kellylab.internal.support.Lazy;
import org.kellylab.internal.support.Revision;
import org.kellylab.internal.table.Verdict;

/**
 * The exact solver's answer, against which every other is measured.
 *
 * @param bound no feasible portfolio has a higher objective; infinite where nothing can be proven
 * @param scale what gaps are relative to
 * @param rounding how far a feasible portfolio may seem to pass the bound
 * @param proven false if the solver stopped short, as at a node limit, so that the weights are only the best known
 * @param evaluations of the objective with its gradient
 * @param feasible some portfolio that meets the constraints, found without the objective
 */
public record Optimum(
        double[] weights,
        double objective,
        double bound,
        double scale,
        double rounding,
        boolean proven,
        int evaluations,
        Supplier<double[]> feasible) {

    /** The gap that counts as solved, unless a user says otherwise. */
    public static final double USUAL_TARGET = Verdict.NEAR_GAP;

    public static Optimum of(Problem problem) {
        return of(problem, BranchAndBound.DEFAULT_NODE_LIMIT);
    }

    public static Optimum of(Problem problem, int nodeLimit) {
        Lazy<double[]> start = new Lazy<>(() -> Feasibility.somePortfolio(problem, nodeLimit));
        if (!problem.isConcave()) {
            return problem.terms().returns().covers().isEmpty()
                    ? bestKnown(problem, start)
                    : underCovers(problem, nodeLimit, start);
        }
        Box box = problem.box();
        Solution solution;
        int evaluations;
        if (problem.mandate().risk().shape() == RiskMeasure.Shape.QUANTILE && problem.riskParameter() < 1) {
            ValueAtRiskSolver solver = new ValueAtRiskSolver(problem, nodeLimit);
            solution = solver.solve();
            evaluations = solver.evaluations();
        } else {
            Relaxation solver = Relaxation.of(problem);
            solution = BranchAndBound.solve(problem, solver, nodeLimit);
            evaluations = solver.evaluations();
        }
        if (!solution.isFeasible()) {
            throw Feasibility.refusal(problem, nodeLimit, solution);
        }
        double[] weights = problem.checked(
                problem.market().round().isPresent() ? solution.weights() : tidy(solution.weights(), box.hull()));
        double objective = problem.objective(weights);
        double rounding = problem.rounding(solution.size());
        Solution.checkBound(objective, solution.bound(), rounding);
        double relativeError =
                problem.riskParameter() * problem.terms().returns().relativeError();
        double error = relativeError == 0 ? 0 : relativeError * (1 + problem.gain(weights));
        double bound = Math.max(objective, solution.bound()) + error;
        return bounded(weights, objective, bound, problem.scale(weights), rounding, evaluations, start);
    }

    private static Optimum bounded(
            double[] weights,
            double objective,
            double bound,
            double scale,
            double rounding,
            int evaluations,
            Supplier<double[]> start) {
        boolean proven = bound - objective <= scale * USUAL_TARGET / 10;
        return new Optimum(weights, objective, bound, scale, rounding, proven, evaluations, start);
    }

    /** Solves for each concave term of a {@linkplain Term#covers cover}: the highest of their bounds holds. */
    private static Optimum underCovers(Problem problem, int nodeLimit, Supplier<double[]> start) {
        List<Optimum> parts = new ArrayList<>();
        double bound = Double.POSITIVE_INFINITY;
        List<List<Term>> covers = problem.terms().returns().covers();
        for (int cover = 0; ; cover++) {
            List<Optimum> solved = new ArrayList<>();
            for (int part = 0; part < covers.get(cover).size(); part++) {
                solved.add(of(problem.under(cover, part), nodeLimit));
            }
            parts.addAll(solved);
            Optimum highest = Collections.max(solved, Comparator.comparingDouble(Optimum::bound));
            bound = Math.min(bound, highest.bound());
            Optimum best = Collections.max(parts, Comparator.comparingDouble(one -> problem.objective(one.weights)));
            double objective = problem.objective(best.weights);
            Solution.checkBound(objective, bound, best.rounding);
            Optimum optimum = bounded(
                    best.weights,
                    objective,
                    Math.max(objective, bound),
                    problem.scale(best.weights),
                    best.rounding,
                    parts.stream().mapToInt(Optimum::evaluations).sum(),
                    start);
            // Later covers only raise the first term, so they help only where another one sets the bound.
            if (optimum.proven || highest == solved.get(0) || cover == covers.size() - 1) {
                return optimum;
            }
        }
    }

    /** Evolution has a part under value at risk. A search for holdings has changed only where it may be cut short. */
    public static Revision searchRevision(Mandate mandate, int nodeLimit) {
        Box box = mandate.box();
        boolean whole = !box.limited() || (box.size() <= BranchAndBound.FEW_ASSETS && nodeLimit >= 2_000);
        return new Revision(
                "branch and bound",
                mandate.risk().shape() == RiskMeasure.Shape.QUANTILE
                        ? 1 + Algorithm.EVOLUTION_REVISION
                        : whole ? 1 : 2);
    }

    /** Without concavity no bound holds, and the best that a long search finds has to serve. */
    private static Optimum bestKnown(Problem problem, Supplier<double[]> start) {
        Run run = Algorithms.runDe(
                problem, start, Algorithms.patientRule(problem), new Draws(RandomStreams.of(0, "best-known", 0)));
        double[] weights = problem.checked(run.best());
        return new Optimum(
                weights,
                problem.objective(weights),
                Double.POSITIVE_INFINITY,
                problem.scale(weights),
                0,
                false,
                (int) run.evaluations(),
                start);
    }

    /** With a better portfolio that another search has found, which may be near enough to the bound for a proof. */
    public Optimum improvedTo(double[] better, double value) {
        return new Optimum(
                better, value, bound, scale, rounding, gap(value) <= USUAL_TARGET / 10, evaluations, feasible);
    }

    /** The proven limit on how far an objective falls short of the optimum, relative to the scale. */
    public double gap(double value) {
        Solution.checkBound(value, bound, rounding);
        return Math.max(0, (bound - value) / scale);
    }

    /** The gap where the optimum is proven; otherwise the distance from the best known value, negative past it. */
    public double shortfall(double value) {
        double shortfall = (aim() - value) / scale;
        return isNewRecord(value) ? shortfall : Math.max(0, shortfall);
    }

    /** Whether an objective beats the best known by more than rounding and the solver's own tolerance. */
    public boolean isNewRecord(double value) {
        return !proven && value > objective + scale * USUAL_TARGET / 10;
    }

    /** The objective whose shortfall is the given one. */
    public double objectiveAt(double shortfall) {
        double objective = aim() - shortfall * scale;
        return shortfall(objective) > shortfall ? Math.nextUp(objective) : objective;
    }

    /** The word for result tables. */
    public String status() {
        return proven ? Verdict.PROVEN : Verdict.BEST_KNOWN;
    }

    private double aim() {
        return proven ? bound : objective;
    }

    /**
     * Takes the rounding error off weights that are plainly short decimals, as at a vertex. Not for bets, whose specks
     * are smaller than that error.
     */
    private static double[] tidy(double[] weights, BudgetSet hull) {
        double[] tidy = weights.clone();
        for (int j = 0; j < tidy.length; j++) {
            double decimal = Math.rint(tidy[j] * 1e6) / 1e6;
            if (Math.abs(decimal - tidy[j]) < 1e-15 && decimal >= hull.lower()[j] && decimal <= hull.upper()[j]) {
                tidy[j] = decimal;
            }
        }
        return tidy;
    }
}
