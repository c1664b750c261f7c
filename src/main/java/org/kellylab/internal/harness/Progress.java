package org.kellylab.internal.harness;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.harness.job.JobIndex;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.harness.job.Shard;
import org.kellylab.internal.harness.store.Heartbeat;
import org.kellylab.internal.harness.store.JsonFiles;
import org.kellylab.internal.harness.store.LatestRecords;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.harness.store.OutcomeSummary;
import org.kellylab.internal.harness.store.SummaryIndex;
import org.kellylab.internal.support.BadInputException;

/**
 * How far an experiment has come, in one folder or in those of its shards. Reading writes nothing and blocks no run.
 */
public final class Progress implements Rounds.Ran {
    private final List<Manifest> manifests;
    private final Plan plan;
    private final List<Heartbeat> live = new ArrayList<>();
    private final List<Heartbeat> latest = new ArrayList<>();
    private boolean running;

    private final LatestRecords records;

    /** In the journals' order. A record's handle is its place here, from 1. */
    private final List<OutcomeSummary> summaries = new ArrayList<>();

    public Progress(List<ResultFolder> folders) throws IOException {
        manifests = Merge.manifestsOf(folders);
        for (ResultFolder folder : folders) {
            if (!folder.hasJournal()) {
                throw new BadInputException(
                        folder.path() + " has no journal; expected it alone, or the folders of shards");
            }
        }
        plan = folders.get(0).plan();
        records = new LatestRecords(plan);
        for (ResultFolder folder : folders) {
            // Before the journal, or a run that ends meanwhile would seem to have stopped short.
            listenTo(folder);
            try (SummaryIndex index = folder.summaries()) {
                index.read((key, number, summary) -> {
                    if (records.replay(key, number, summaries.size() + 1L, summary.error() != null)) {
                        summaries.add(summary);
                    }
                });
            }
        }
    }

    private void listenTo(ResultFolder folder) throws IOException {
        Optional<Heartbeat> heartbeat = JsonFiles.read(folder.heartbeatFile(), Heartbeat.class);
        heartbeat.ifPresent(latest::add);
        if (folder.isLocked() || heartbeat.filter(Heartbeat::isAliveElsewhere).isPresent()) {
            running = true;
            heartbeat.ifPresent(live::add);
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

    /** The heartbeats of the runs that are going on, or else each folder's last heartbeat. */
    public List<Heartbeat> heartbeats() {
        return running ? live : latest;
    }

    @Override
    public boolean hasRun(int group, int number) {
        return records.handle(group, number) != 0;
    }

    /** Null if the job has not run. */
    public @Nullable OutcomeSummary summary(int group, int number) {
        return hasRun(group, number) ? summaries.get((int) records.handle(group, number) - 1) : null;
    }

    /** How many jobs of each group belong to these folders' shards. */
    public int[] dealt() {
        JobIndex index = new JobIndex(plan);
        Set<Shard> given = Set.copyOf(shards());
        int[] counts = given.stream().mapToInt(Shard::count).distinct().toArray();
        int[] dealt = new int[plan.groups().size()];
        for (int group = 0; group < dealt.length; group++) {
            for (int job = 0; job < plan.groups().get(group).count(); job++) {
                boolean ours = hasRun(group, job + 1);
                for (int k = 0; k < counts.length && !ours; k++) {
                    ours = counts[k] == 1 || given.contains(index.shard(index.first(group) + job, counts[k]));
                }
                dealt[group] += ours ? 1 : 0;
            }
        }
        return dealt;
    }
}
