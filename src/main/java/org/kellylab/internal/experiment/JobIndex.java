package org.kellylab.internal.experiment;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Numbers a plan's jobs from 0, across its groups. */
final class JobIndex {
    private final int[] starts;

    JobIndex(Plan plan) {
        starts = new int[plan.groups().size() + 1];
        for (int group = 0; group < plan.groups().size(); group++) {
            starts[group + 1] = starts[group] + plan.groups().get(group).count();
        }
    }

    int size() {
        return starts[starts.length - 1];
    }

    int group(int job) {
        int found = Arrays.binarySearch(starts, job);
        return found >= 0 ? found : -found - 2;
    }

    int number(int job) {
        return job - starts[group(job)] + 1;
    }

    /** The jobs of a shard that lack a result. Failed ones are among them, so a rerun retries those. */
    int[] pending(Shard shard, @Nullable Results results) {
        return IntStream.range(0, size())
                .filter(job -> shard.holds(job) && (results == null || !results.succeeded(group(job), number(job))))
                .toArray();
    }
}
