package org.kellylab.internal.solve.branch;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.numeric.linalg.Cholesky;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.constraint.Constraint;
import org.kellylab.internal.solve.convex.Relaxation;
import org.kellylab.internal.solve.convex.Solution;
import org.kellylab.model.Model;

/**
 * A depth-first search under a limit on holdings, for a nearly quadratic problem that is plain but for any floor on the
 * return. A {@link PerspectiveBound} closes most nodes and bars hopeless assets, {@link LookaheadBound} does away with
 * the two deepest levels, and the convex solver sees only what survives.
 */
final class QuadraticTree {
    /** Past this P the curvature of a Kelly return matters, and its tangent is a poor bound. */
    private static final double MOST_CURVED = 0.25;

    private static final int MOST_ASSETS = 500;

    /** The diagonal is split again once the search has cost this many splits since the last. */
    private static final double PATIENCE = 2;

    /** An asset that the relaxation does not hold counts in the split as if it had this share of an equal holding. */
    private static final double UNHELD = 0.1;

    private final Problem problem;
    private final Relaxation solver;
    private final Incumbent incumbent;
    private final WorkBudget work;
    private final Quadratic quadratic;
    private final PerspectiveBound perspective;
    private final Constraint.@Nullable Linear enough;

    private QuadraticTree(Problem problem, Relaxation solver, Incumbent incumbent, Solution root, WorkBudget work) {
        this.problem = problem;
        this.solver = solver;
        this.incumbent = incumbent;
        this.work = work;
        quadratic = Quadratic.over(problem, incumbent.best().weights()).pricingReturnFloor(problem, root.weights());
        perspective = new PerspectiveBound(quadratic, work);
        enough = problem.box().minHoldings() == Box.NO_LIMIT ? null : Constraint.enoughHoldings(problem.box());
    }

    static boolean suits(Problem problem) {
        return problem.mandate().withoutReturnFloor().isPlain()
                && problem.size() <= MOST_ASSETS
                && (problem.model().is(Model.MEAN_VARIANCE)
                        ? problem.riskParameter() < 1
                        : problem.riskParameter() <= MOST_CURVED);
    }

    /** Improves on a feasible solution and its bound, unless the covariance is singular. */
    static Solution improve(Problem problem, Relaxation solver, Solution start, Solution root, WorkBudget work) {
        Incumbent incumbent = new Incumbent(start, problem.scale(root.weights()));
        QuadraticTree tree = new QuadraticTree(problem, solver, incumbent, root, work);
        if (Cholesky.of(tree.quadratic.matrix(), DiagonalSplit.LEAST_PIVOT).isEmpty()
                || Double.isInfinite(tree.quadratic.constant())) {
            return start;
        }
        HoldingsNode all = HoldingsNode.root(problem.box());
        tree.explore(all, root.weights().clone(), tree.split(all, root.weights()), start.bound());
        return incumbent.result();
    }

    /** Holds one asset after another, and bars each once it has been tried. The point is this call's to change. */
    private void explore(HoldingsNode start, double[] point, double[] inherited, double parentBound) {
        HoldingsNode node = start;
        double[] roots = inherited;
        double bound = parentBound;
        long splitAt = work.spent();
        while (!work.isUsedUp()) {
            BudgetSet region = node.region();
            if (region.isEmpty()) {
                return;
            }
            int open = problem.size() - node.barred().cardinality();
            if (node.holdingsLeft() > 2 && work.spent() - splitAt > PATIENCE * DiagonalSplit.cost(open)) {
                roots = split(node, point);
                splitAt = work.spent();
            }
            bound = Math.min(bound, perspective.solve(node, region, roots, point, incumbent.cutoff()));
            if (bound <= incumbent.cutoff()) {
                break;
            }
            node = withoutHopeless(node);
            if (node.holdingsLeft() > 0
                    && node.holdingsLeft() <= 2
                    && !node.held().isEmpty()
                    && chooseLastHoldings(node)) {
                return;
            }
            boolean tooFew = hasTooFew(point);
            int asset = tooFew ? -1 : largest(node, point);
            if (asset < 0) {
                // These take the interior-point method, as a node of the general tree does.
                work.spend(tooFew || (!problem.isPlain() && node.holdingsLeft() > 0) ? WorkBudget.A_NODE : 0);
                Solution relaxed = solveExactly(node, point);
                bound = Math.min(bound, relaxed.bound());
                asset = bound <= incumbent.cutoff() ? -1 : node.branchingAsset(relaxed.weights());
            }
            if (asset < 0) {
                break;
            }
            explore(node.holding(asset), point.clone(), roots, bound);
            node = node.barring(asset);
        }
        incumbent.close(bound);
    }

    /** The perspective bound knows nothing of a minimum on holdings, so where that binds the convex solver helps. */
    private boolean hasTooFew(double[] point) {
        return enough != null && enough.function().at(point) > enough.most() + Problem.TOLERANCE;
    }

    private HoldingsNode withoutHopeless(HoldingsNode node) {
        BitSet barred = (BitSet) node.barred().clone();
        for (int j : node.undecided()) {
            double bound = perspective.ifHeld(j, node.box().bounds().lower()[j]);
            if (bound <= incumbent.cutoff()) {
                incumbent.close(bound);
                barred.set(j);
            }
        }
        return new HoldingsNode(node.box(), node.held(), barred);
    }

    private boolean chooseLastHoldings(HoldingsNode node) {
        // Against the best value itself, so that what is dropped here needs no bound of its own.
        Optional<List<HoldingsNode>> survivors = new LookaheadBound(quadratic, node, perspective::reducedCost)
                .survivors(incumbent.best().value(), work);
        for (HoldingsNode full : survivors.orElse(List.of())) {
            incumbent.close(solveExactly(full, incumbent.best().weights()).bound());
        }
        return survivors.isPresent();
    }

    private Solution solveExactly(HoldingsNode node, double[] hint) {
        work.spend(WorkBudget.A_NODE / 10);
        BudgetSet region = node.region();
        Solution solution = region.isEmpty() ? Solution.INFEASIBLE : solver.solve(region, hint, incumbent.cutoff());
        incumbent.offerIfWithin(problem.box(), solution);
        return solution;
    }

    private static int largest(HoldingsNode node, double[] point) {
        int largest = -1;
        for (int j : node.undecided()) {
            largest = point[j] > (largest < 0 ? 0 : point[largest]) ? j : largest;
        }
        return largest;
    }

    /** Barred assets need no definite matrix and held ones no diagonal, so each decision leaves more for the rest. */
    private double[] split(HoldingsNode node, double[] point) {
        int[] open = IntStream.range(0, point.length)
                .filter(j -> !node.barred().get(j))
                .toArray();
        work.spend(DiagonalSplit.cost(open.length));
        double least = UNHELD / problem.box().cardinality();
        double[] found = DiagonalSplit.roots(
                quadratic.among(open),
                Arrays.stream(open)
                        .mapToDouble(j -> node.held().get(j) ? 0 : least + Math.max(0, point[j]))
                        .toArray());
        return Vectors.scatter(found, open, new double[point.length]);
    }
}
