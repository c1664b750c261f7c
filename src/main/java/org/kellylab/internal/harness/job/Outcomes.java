package org.kellylab.internal.harness.job;

import java.util.List;
import java.util.Optional;
import org.kellylab.internal.table.Schema;

/** The results of a plan's jobs, as far as they have run. */
public interface Outcomes {
    Plan plan();

    /** Empty if the job has not run. The rows lack their group's labels. */
    Optional<Outcome> outcome(int group, int number);

    default boolean hasRun(int group, int number) {
        return outcome(group, number).isPresent();
    }

    default boolean succeeded(int group, int number) {
        return outcome(group, number).filter(outcome -> outcome.error() == null).isPresent();
    }

    /** How many of the plan's jobs have not run. */
    int missing();

    /** The indices of the groups whose own table is the given one. */
    default List<Integer> groupsOf(Schema table) {
        return plan().groupsOf(table);
    }
}
