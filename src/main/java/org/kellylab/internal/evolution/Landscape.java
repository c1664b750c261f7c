package org.kellylab.internal.evolution;

import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.random.Draws;

/** What a strategy searches: a cost, and the rules that keep points admissible. An instance serves one run. */
public interface Landscape extends BatchFunction {
    /** Costs from here up mark points that break a constraint, and order them by how much. */
    double INFEASIBLE = 1e100;

    int dimension();

    /** Sets the first points to random starts. */
    void sample(Batch points, int count, Draws draws);

    /** Applies the constraint handling to trials; the parent of each has the same index. */
    void repair(Batch trials, Batch parents, int count, Draws draws);

    /** Turns a point, in place, into the answer that it stands for, and gives that answer's cost. */
    default double settle(double[] point, double cost) {
        return cost;
    }

    /** Whether {@link #settle} changes anything, so that a point's own cost says nothing of an answer. */
    default boolean settles() {
        return false;
    }
}
