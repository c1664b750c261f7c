package org.kellylab.internal.statistics;

/** How the candidates of a race compare after running on the same blocks, each a problem and a seed. */
public interface Standings {
    /** By candidate; lower is better. */
    double[] scores();

    /** Whether the candidate is significantly worse than the best. */
    boolean isWorseThanBest(int candidate);
}
