package org.kellylab.internal.experiment;

import java.util.List;
import java.util.Optional;

/** What a journal holds of a plan's jobs. Rows are read from disk when asked for. */
public interface Results {
    Plan plan();

    /** The rows of one job, without its group's labels; empty if it has not run or has failed. */
    Optional<List<Row>> rows(int group, int number);
}
