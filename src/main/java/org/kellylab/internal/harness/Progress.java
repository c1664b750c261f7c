package org.kellylab.internal.harness;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.JobIndex;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.harness.job.Shard;
import org.kellylab.internal.harness.store.Formats;
import org.kellylab.internal.harness.store.Heartbeat;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.harness.store.OutcomeSummary;
import org.kellylab.internal.harness.store.SummaryIndex;
import org.kellylab.internal.support.BadInputException;

/** How far an experiment has come, in one folder or in those of its shards. Reading it writes and holds up nothing. */
public final class Progress implements Rounds.Ran {
    private final List<Manifest> manifests;
    private final Plan plan;
    private final List<Heartbeat> live = new ArrayList<>();
    private final List<Heartbeat> latest = new ArrayList<>();
    private boolean running;

    /** By group and job. Groups with one key share their array, as they share their records. */
    private final @Nullable OutcomeSummary[][] briefs;

    public Progress(List<ResultFolder> folders) throws IOException {
        manifests = Merge.manifestsOf(folders);
        for (ResultFolder folder : folders) {
            if (!folder.hasJournal()) {
                throw new BadInputException(
                        folder.path() + " has no journal; expected it alone, or the folders of shards");
            }
        }
        plan = folders.get(0).plan();
        Map<String, JobGroup> longest = new HashMap<>();
        plan.groups().forEach(group -> longest.merge(group.key(), group, (a, b) -> a.count() >= b.count() ? a : b));
        Map<String, @Nullable OutcomeSummary[]> byKey = new HashMap<>();
        longest.forEach((key, group) -> byKey.put(key, new OutcomeSummary[group.count()]));
        briefs = plan.groups().stream().map(group -> byKey.get(group.key())).toArray(OutcomeSummary[][]::new);
        Set<String> sequences = plan.groups().stream()
                .filter(JobGroup::sequence)
                .map(JobGroup::key)
                .collect(Collectors.toSet());
        for (ResultFolder folder : folders) {
            // Before the journal, or a run that ends meanwhile would seem to have stopped short.
            listenTo(folder);
            try (SummaryIndex index = folder.briefs()) {
                index.read((key, number, brief) -> {
                    @Nullable OutcomeSummary[] known = byKey.get(key);
                    if (known != null && number >= 1 && number <= known.length) {
                        keep(known, number, brief, sequences.contains(key));
                    }
                });
            }
        }
    }

    private void listenTo(ResultFolder folder) throws IOException {
        Optional<Heartbeat> heartbeat = Formats.read(folder.heartbeatFile(), Heartbeat.class);
        heartbeat.ifPresent(latest::add);
        if (folder.isLocked() || heartbeat.filter(Heartbeat::isAliveElsewhere).isPresent()) {
            running = true;
            heartbeat.ifPresent(live::add);
        }
    }

    /** By the rules of {@code StoredOutcomes}. */
    private static void keep(@Nullable OutcomeSummary[] known, int number, OutcomeSummary brief, boolean sequence) {
        OutcomeSummary earlier = known[number - 1];
        if (sequence || earlier == null || earlier.error() != null) {
            known[number - 1] = brief;
        }
        if (sequence) {
            Arrays.fill(known, number, known.length, null);
        }
    }

    public Plan plan() {
        return plan;
    }

    public boolean isRunning() {
        return running;
    }

    public List<Shard> shards() {
        return manifests.stream().map(Manifest::shard).distinct().toList();
    }

    /** Those of the runs that are going on, or else the last that each folder had. */
    public List<Heartbeat> heartbeats() {
        return running ? live : latest;
    }

    @Override
    public boolean hasRun(int group, int number) {
        return briefs[group][number - 1] != null;
    }

    /** Null if the job has not run. */
    public @Nullable OutcomeSummary brief(int group, int number) {
        return briefs[group][number - 1];
    }

    /** How many jobs of each group belong to these folders' shards. */
    public int[] dealt() {
        JobIndex index = new JobIndex(plan);
        Set<Shard> given = Set.copyOf(shards());
        int[] counts = given.stream().mapToInt(Shard::count).distinct().toArray();
        int[] dealt = new int[briefs.length];
        for (int group = 0; group < dealt.length; group++) {
            for (int job = 0; job < plan.groups().get(group).count(); job++) {
                boolean ours = briefs[group][job] != null;
                for (int k = 0; k < counts.length && !ours; k++) {
                    ours = counts[k] == 1 || given.contains(index.shard(index.first(group) + job, counts[k]));
                }
                dealt[group] += ours ? 1 : 0;
            }
        }
        return dealt;
    }
}
