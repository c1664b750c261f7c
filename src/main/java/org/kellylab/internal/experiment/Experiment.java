package org.kellylab.internal.experiment;

import java.util.List;

/** A checked definition, expanded into independent jobs. */
public interface Experiment {
    Plan plan();

    /** Computes one job, on any thread: the given number, from 1, of the plan's group at that index. */
    List<Row> compute(int group, int number);

    /** Whether the jobs measure time, and so must run one at a time. */
    default boolean runsAlone() {
        return false;
    }
}
