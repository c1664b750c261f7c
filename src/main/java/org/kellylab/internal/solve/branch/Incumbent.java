package org.kellylab.internal.solve.branch;

import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.solve.convex.Solution;

/** The best portfolio that a tree search has found, and the highest bound among the nodes that it has closed. */
final class Incumbent {
    /** A node that cannot beat the best known by this share of the scale is closed. */
    private static final double TOLERANCE = 1e-11;

    private final double tolerance;
    private Solution best;
    private double bound = Double.NEGATIVE_INFINITY;

    Incumbent(Solution start, double scale) {
        best = start;
        tolerance = TOLERANCE * scale;
    }

    Solution best() {
        return best;
    }

    double cutoff() {
        return best.value() + tolerance;
    }

    /** Takes a feasible solution if it is better. */
    void offer(Solution solution) {
        best = solution.value() > best.value() ? solution : best;
    }

    /** The same for a relaxation's solution, which may be missing or hold too many assets. */
    void offerIfWithin(Box box, Solution relaxed) {
        if (relaxed.isFeasible() && box.allow(relaxed.weights())) {
            offer(relaxed);
        }
    }

    /** Records the bound of a node that will not be searched further, because it is solved or the work has run out. */
    void close(double nodeBound) {
        bound = Math.max(bound, nodeBound);
    }

    /** With the bound that holds if every node has been closed. */
    Solution result() {
        return best.boundedBy(Math.max(bound, best.value()));
    }
}
