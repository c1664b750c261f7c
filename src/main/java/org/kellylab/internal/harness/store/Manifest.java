package org.kellylab.internal.harness.store;

import java.util.List;
import java.util.Map;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.harness.job.Shard;

/**
 * What a result folder holds and where it came from.
 *
 * @param plan the plan's fingerprint
 * @param files the tables and figures that kellylab has written in the folder
 */
public record Manifest(
        String kind,
        String name,
        String plan,
        Shard shard,
        Tally tally,
        Map<String, String> settings,
        Map<String, String> data,
        List<Environment> environments,
        List<String> files,
        String definition) {
    /** How many of the whole plan's jobs have a result, and how many have failed. */
    public record Tally(int jobs, int done, int failed) {
        public int missing() {
            return jobs - done - failed;
        }
    }

    /** With no job counted and no file claimed yet. */
    public static Manifest of(
            Plan plan, Shard shard, Map<String, String> data, List<Environment> environments, String definition) {
        return new Manifest(
                plan.kind(),
                plan.name(),
                plan.fingerprint(),
                shard,
                new Tally(plan.jobs(), 0, 0),
                plan.settings(),
                data,
                environments,
                List.of(),
                definition);
    }

    public Manifest with(Tally counted) {
        return new Manifest(kind, name, plan, shard, counted, settings, data, environments, files, definition);
    }

    public Manifest owning(List<String> written) {
        return new Manifest(kind, name, plan, shard, tally, settings, data, environments, written, definition);
    }

    public Manifest mergedFrom(List<Environment> all) {
        return new Manifest(kind, name, plan, Shard.WHOLE, tally, settings, data, all, files, definition);
    }
}
