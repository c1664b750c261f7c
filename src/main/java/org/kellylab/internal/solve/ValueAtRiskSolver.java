package org.kellylab.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.solve.branch.BranchAndBound;
import org.kellylab.internal.solve.branch.Feasibility;
import org.kellylab.internal.solve.branch.HoldingsNode;
import org.kellylab.internal.solve.branch.ValueAtRiskTree;
import org.kellylab.internal.solve.branch.WorkBudget;
import org.kellylab.internal.solve.convex.ConvexProgram;
import org.kellylab.internal.solve.convex.Relaxation;
import org.kellylab.internal.solve.convex.Solution;

/**
 * The optimum of value at risk, proven where the {@link ValueAtRiskTree} can be searched whole. The tree needs a good
 * portfolio to start from, and most problems are too large for it. So first it searches neighbourhoods: all but a few
 * of a portfolio's given-up periods and holdings stay as they are.
 */
final class ValueAtRiskSolver {
    private static final int PERIODS_FREED = 3;
    private static final int HOLDINGS_FREED = 1;

    /** A descent ends after this many neighbourhoods without a gain. */
    private static final int PATIENCE = 8;

    /** The search ends after this many starts without a gain. */
    private static final int MOST_IDLE_STARTS = 30;

    private static final long EVALUATIONS_AN_ASSET = 200;

    private final Problem problem;
    private final WorkBudget effort;
    private final ValueAtRiskTree tree;
    private final int nodeLimit;
    private final Draws draws = new Draws(RandomStreams.of(0, "value at risk", 0));
    private int evaluations;

    ValueAtRiskSolver(Problem problem, int nodeLimit) {
        this.problem = problem;
        this.nodeLimit = nodeLimit;
        effort = new WorkBudget(nodeLimit);
        tree = new ValueAtRiskTree(problem, effort);
    }

    int evaluations() {
        return evaluations + tree.evaluations();
    }

    Solution solve() {
        // The tail of a convex program is always taken as CVaR.
        Relaxation convex = Relaxation.of(ConvexProgram.of(problem));
        Solution start = BranchAndBound.solve(problem, convex, Math.min(nodeLimit, 50));
        evaluations = convex.evaluations();
        if (!start.isFeasible() && start.bound() == Double.NEGATIVE_INFINITY) {
            return start;
        }
        double[] feasible = start.isFeasible() ? start.weights() : Feasibility.somePortfolio(problem, nodeLimit);
        Solution best = tree.search(
                descend(feasible), new int[0], HoldingsNode.root(problem.box()), nodeLimit * WorkBudget.A_NODE / 3 * 2);
        double bound = best.bound();
        if (gains(bound, best)) {
            bound = Math.min(bound, tree.pigeonholeBound(best.weights()));
        }
        for (int idle = 0; idle < MOST_IDLE_STARTS && gains(bound, best) && !effort.isUsedUp(); idle++) {
            Solution other = descend(evolved(feasible));
            if (gains(other.value(), best)) {
                best = other;
                idle = 0;
            }
        }
        return best.boundedBy(Math.max(best.value(), bound));
    }

    private double[] evolved(double[] feasible) {
        Run run =
                Algorithms.runDe(problem, () -> feasible, StopRule.after(EVALUATIONS_AN_ASSET * problem.size()), draws);
        effort.spend(run.evaluations()
                * problem.size()
                * problem.market().scenarios().count()
                / 2);
        return run.best();
    }

    private Solution descend(double[] weights) {
        Solution best =
                new Solution(weights, problem.objective(weights), Double.POSITIVE_INFINITY, problem.scale(weights));
        best = near(best, 0, 0);
        for (int idle = 0; idle < PATIENCE && !effort.isUsedUp(); idle++) {
            // Under a limit on holdings, every other neighbourhood frees a holding and only one period.
            boolean swap = problem.box().limited() && idle % 2 == 1;
            Solution next = swap ? near(best, 1, HOLDINGS_FREED) : near(best, PERIODS_FREED, 0);
            idle = gains(next.value(), best) ? -1 : idle;
            best = next;
        }
        return best;
    }

    private boolean gains(double value, Solution last) {
        return value > last.value() + 1e-10 * problem.scale(last.weights());
    }

    /** The periods that are freed tend to be the mildest. */
    private Solution near(Solution best, int periods, int holdings) {
        List<Integer> givenUp = new ArrayList<>(
                Arrays.stream(tree.givenUpBy(best.weights())).boxed().toList());
        for (int k = 0; k < periods && !givenUp.isEmpty(); k++) {
            givenUp.remove(Math.max(draws.index(givenUp.size()), draws.index(givenUp.size())));
        }
        HoldingsNode node = HoldingsNode.root(problem.box());
        BitSet support = HoldingsNode.support(best.weights());
        support.andNot(node.held());
        List<Integer> held = new ArrayList<>(support.stream().boxed().toList());
        for (int k = 0; k < holdings && !held.isEmpty(); k++) {
            held.remove(draws.index(held.size()));
        }
        for (int asset : held) {
            node = node.holding(asset);
        }
        return tree.search(best, givenUp.stream().mapToInt(s -> s).toArray(), node, 25 * WorkBudget.A_NODE);
    }
}
