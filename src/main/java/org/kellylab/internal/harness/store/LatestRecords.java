package org.kellylab.internal.harness.store;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.Plan;

/**
 * Which record of a journal answers for each job of a plan. The caller names a record by a positive handle, such as
 * its offset. Groups with one key compute the same thing, so they share their records.
 */
public final class LatestRecords {
    private final Map<String, long[]> byKey = new HashMap<>();
    private final Set<String> sequences = new HashSet<>();

    /** By group and job: 0 if the job has not run, else its record's handle, which is negated if the job failed. */
    private final long[][] handles;

    public LatestRecords(Plan plan) {
        for (JobGroup group : plan.groups()) {
            byKey.merge(group.key(), new long[group.count()], (a, b) -> a.length >= b.length ? a : b);
            if (group.sequence()) {
                sequences.add(group.key());
            }
        }
        handles = plan.groups().stream().map(group -> byKey.get(group.key())).toArray(long[][]::new);
    }

    /**
     * Takes the journal's next record, and tells whether the plan asks for its job. An independent job keeps its first
     * success.
     */
    public boolean replay(String key, int number, long handle, boolean failed) {
        long[] known = byKey.get(key);
        if (known == null || number < 1 || number > known.length) {
            return false;
        }
        if (sequences.contains(key) || known[number - 1] <= 0) {
            put(key, number, handle, failed);
        }
        return true;
    }

    /** In a sequence, a new record voids the later jobs, which were built on the record that it replaces. */
    void put(String key, int number, long handle, boolean failed) {
        long[] known = Objects.requireNonNull(byKey.get(key));
        known[number - 1] = failed ? -handle : handle;
        if (sequences.contains(key)) {
            Arrays.fill(known, number, known.length, 0);
        }
    }

    /** The handle of the job's record, or 0 if the job has not run. */
    public long handle(int group, int number) {
        return Math.abs(handles[group][number - 1]);
    }

    boolean succeeded(int group, int number) {
        return handles[group][number - 1] > 0;
    }
}
