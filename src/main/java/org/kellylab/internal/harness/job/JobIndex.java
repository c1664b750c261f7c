package org.kellylab.internal.harness.job;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Numbers a plan's jobs from 0, across its groups. */
public final class JobIndex {
    private final Plan plan;
    private final int[] starts;

    /** How many sequences come before each group. */
    private final int[] sequencesBefore;

    public JobIndex(Plan plan) {
        this.plan = plan;
        sequencesBefore = new int[plan.groups().size() + 1];
        starts = new int[plan.groups().size() + 1];
        for (int group = 0; group < plan.groups().size(); group++) {
            starts[group + 1] = starts[group] + plan.groups().get(group).count();
            sequencesBefore[group + 1] =
                    sequencesBefore[group] + (plan.groups().get(group).sequence() ? 1 : 0);
        }
    }

    public int size() {
        return starts[starts.length - 1];
    }

    public int group(int job) {
        int found = Arrays.binarySearch(starts, job);
        return found >= 0 ? found : -found - 2;
    }

    public int first(int group) {
        return starts[group];
    }

    public int number(int job) {
        return job - starts[group(job)] + 1;
    }

    public boolean isInSequence(int job) {
        return plan.groups().get(group(job)).sequence();
    }

    /** Jobs are dealt in turn, and so are whole sequences. */
    public Shard shard(int job, int count) {
        return Shard.of(isInSequence(job) ? sequencesBefore[group(job)] : job, count);
    }

    /**
     * The jobs of a shard that lack a result. Failed ones are among them, so a rerun retries those, and in a sequence
     * so is every job after one that must run.
     */
    public int[] pending(Shard shard, @Nullable Outcomes results) {
        IntArrayList pending = new IntArrayList();
        for (int job = 0; job < size(); job++) {
            boolean follows = isInSequence(job) && number(job) > 1 && !pending.isEmpty() && pending.topInt() == job - 1;
            if (shard(job, shard.count()).equals(shard)
                    && (follows || results == null || !results.succeeded(group(job), number(job)))) {
                pending.add(job);
            }
        }
        return pending.toIntArray();
    }
}
