package org.kellylab.internal.solve.branch;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.solve.convex.Relaxation;
import org.kellylab.internal.solve.convex.Solution;
import org.kellylab.internal.support.Cancellation;

/**
 * Branch and bound for a limit on holdings (a cardinality constraint), over any convex solver. The search dives from
 * the open node of the best bound. If it runs out of nodes, it improves its best portfolio by swaps. A long search
 * passes to the {@link QuadraticTree} where that applies.
 */
public final class BranchAndBound {
    public static final int DEFAULT_NODE_LIMIT = 10_000;

    private static final int SWAP_CANDIDATES = 10;

    /** A search that ends within so many nodes is not worth setting up the quadratic tree for. */
    private static final int SHORT_SEARCH = 30;

    /** Up to this many assets no search is long. */
    public static final int FEW_ASSETS = 24;

    /** The start is the parent's solution, and the bound the parent's bound. */
    private record Node(HoldingsNode holdings, SparseWeights start, double bound, int serial) {}

    private record SparseWeights(int[] assets, double[] weights) {
        static SparseWeights of(double[] dense) {
            int[] assets = HoldingsNode.support(dense).stream().toArray();
            return new SparseWeights(assets, Vectors.gather(dense, assets));
        }

        double[] dense(int size) {
            return Vectors.scatter(weights, assets, new double[size]);
        }
    }

    private final Problem problem;
    private final Box box;
    private final Relaxation solver;
    private final PriorityQueue<Node> open = new PriorityQueue<>(
            Comparator.comparingDouble(Node::bound).reversed().thenComparingInt(Node::serial));
    private final Incumbent incumbent;
    private int nodes;

    private BranchAndBound(Problem problem, Relaxation solver, Incumbent incumbent) {
        this.problem = problem;
        this.solver = solver;
        this.incumbent = incumbent;
        box = problem.box();
    }

    /** A problem without a limit on holdings takes one convex solve. */
    public static Solution solve(Problem problem, Relaxation solver, int nodeLimit) {
        Box box = problem.box();
        if (!box.limited()) {
            return solver.solve(box.bounds());
        }
        BitSet some = new BitSet();
        Arrays.stream(box.someHoldings()).forEach(some::set);
        Solution first = solver.solve(HoldingsNode.exactly(box, some).region());
        Solution root = solver.solve(
                box.minHoldings() == Box.NO_LIMIT
                        ? box.hull()
                        : HoldingsNode.root(box).region());
        return root.isFeasible()
                ? new BranchAndBound(problem, solver, new Incumbent(first, problem.scale(root.weights())))
                        .from(root, nodeLimit)
                : root;
    }

    /** Whether a long search of the problem passes to the {@link QuadraticTree}. */
    static boolean usesQuadraticTree(Problem problem) {
        return problem.box().limited() && problem.size() > FEW_ASSETS && QuadraticTree.suits(problem);
    }

    private Solution from(Solution root, int nodeLimit) {
        open.add(new Node(HoldingsNode.root(box), SparseWeights.of(root.weights()), root.bound(), 0));
        double bound = Double.POSITIVE_INFINITY;
        if (solver.hasObjective()
                && usesQuadraticTree(problem)
                && !search(Math.min(nodeLimit, SHORT_SEARCH))
                && nodes < nodeLimit
                && incumbent.best().isFeasible()) {
            Solution other = QuadraticTree.improve(problem, solver, result(), root, new WorkBudget(nodeLimit - nodes));
            incumbent.offer(other);
            bound = other.bound();
        }
        if (bound > incumbent.cutoff() && !search(nodeLimit)) {
            int swaps = 0;
            while (!finished() && problem.isPlain() && swaps < box.cardinality() && improveBySwap()) {
                swaps++;
            }
        }
        Solution result = result();
        return result.boundedBy(Math.max(result.value(), Math.min(bound, result.bound())));
    }

    /** Tells whether the search is finished. */
    private boolean search(int nodeLimit) {
        while (!finished() && nodes < nodeLimit) {
            Node node = open.remove();
            while (node != null) {
                node = explore(node);
            }
        }
        return finished();
    }

    private Solution result() {
        Solution closed = incumbent.result();
        return open.isEmpty()
                ? closed
                : closed.boundedBy(Math.max(closed.bound(), open.element().bound()));
    }

    private boolean finished() {
        return open.isEmpty() || open.element().bound() <= incumbent.cutoff();
    }

    /** Bounds a node and, if it must branch, queues one child and returns the other. */
    private @Nullable Node explore(Node node) {
        Cancellation.check();
        nodes++;
        BudgetSet region = node.holdings().region();
        if (region.isEmpty()) {
            return null;
        }
        Solution relaxed = solver.solve(region, node.start().dense(region.size()), incumbent.cutoff());
        int asset = relaxed.bound() <= incumbent.cutoff() || !relaxed.isFeasible()
                ? -1
                : node.holdings().branchingAsset(relaxed.weights());
        if (asset < 0) {
            incumbent.close(relaxed.bound());
            incumbent.offerIfWithin(box, relaxed);
            return null;
        }
        SparseWeights start = SparseWeights.of(relaxed.weights());
        open.add(new Node(node.holdings().barring(asset), start, relaxed.bound(), nodes));
        return new Node(node.holdings().holding(asset), start, relaxed.bound(), nodes);
    }

    /** Tries each of the steepest assets not held in place of each holding, and keeps the best exchange. */
    private boolean improveBySwap() {
        double[] before = incumbent.best().weights();
        double toBeat = incumbent.cutoff();
        BitSet held = HoldingsNode.support(before);
        int[] entering = Arrays.stream(Vectors.descending(problem.expand(before).gradient()))
                .filter(j -> !held.get(j))
                .limit(SWAP_CANDIDATES)
                .toArray();
        for (int in : entering) {
            held.stream().forEach(out -> {
                BitSet swapped = (BitSet) held.clone();
                swapped.set(in);
                swapped.clear(out);
                BudgetSet region = HoldingsNode.exactly(box, swapped).region();
                if (!region.isEmpty()) {
                    incumbent.offerIfWithin(box, solver.solve(region, before, incumbent.cutoff()));
                }
            });
        }
        return incumbent.best().value() > toBeat;
    }
}
