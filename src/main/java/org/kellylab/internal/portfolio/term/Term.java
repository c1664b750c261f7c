package org.kellylab.internal.portfolio.term;

import java.util.List;
import java.util.stream.IntStream;
import org.kellylab.internal.numeric.BatchFunction;

/** A part of the objective, as a function of the weights: by its definition for one portfolio, and tuned for many. */
public interface Term {
    double value(double[] weights);

    /** The gradient need be right only among the given assets, which are in order. */
    Expansion expand(double[] weights, int[] among);

    default Expansion expand(double[] weights) {
        return expand(weights, IntStream.range(0, weights.length).toArray());
    }

    /** Whether the term has no slope for a portfolio that loses everything in some scenario. */
    default boolean endsAtRuin() {
        return false;
    }

    /** Whether the term is concave and its gradient exact, which a proof needs. */
    default boolean isConcave() {
        return true;
    }

    /**
     * For a term that is not concave, the ways to bound it. Each is a list of concave terms, of which at any portfolio
     * some one is at least this. The first of each list is the one meant to touch it, and rises from list to list.
     */
    default List<List<Term>> covers() {
        return List.of();
    }

    /** False where the term is an approximation that has lost its meaning. */
    default boolean holdsAt(double[] point) {
        return true;
    }

    /** How far the error of a quadrature can move a bound on one plus the term, relative to that. */
    default double relativeError() {
        return 0;
    }

    /** For feasible points, and for those that overspend as the paper's protocol allows. */
    BatchFunction newBatchFunction();

    /** A batch function that takes its points one at a time. */
    default BatchFunction oneByOne(int size) {
        double[] weights = new double[size];
        return (points, count, values) -> {
            for (int i = 0; i < count; i++) {
                for (int j = 0; j < size; j++) {
                    weights[j] = points.get(i, j);
                }
                values[i] = value(weights);
            }
        };
    }
}
