package org.kellylab.internal.evolution.de;

import org.kellylab.internal.numeric.Batch;

/** A local search that a differential evolution offers its new points to, once a generation and before selection. */
@FunctionalInterface
public interface Refinement {
    Refinement NONE = (points, count, costs) -> {};

    /** May replace any of the first points, and its cost, by a better one. */
    void improve(Batch points, int count, double[] costs);
}
