package org.kellylab.internal.harness;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.kellylab.internal.harness.job.JobIndex;
import org.kellylab.internal.harness.job.Monitor;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.harness.job.Shard;
import org.kellylab.internal.harness.store.FolderLock;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.harness.store.StoredOutcomes;
import org.kellylab.internal.harness.store.SummaryIndex;
import org.kellylab.internal.support.BadInputException;

/** Joins the shards of one experiment into a folder like that of an undisturbed run. */
public final class Merge {
    private static final int MOST_NAMED = 50;

    private final List<ResultFolder> sources;
    private final List<Manifest> manifests;
    private final Plan plan;
    private final JobIndex index;

    /** Refuses foreign and missing shards, and unfinished ones unless {@code partial}. Nothing is written yet. */
    public Merge(List<ResultFolder> folders, boolean partial) throws IOException {
        sources = folders.stream().filter(ResultFolder::hasStarted).toList();
        List<String> empty = folders.stream()
                .filter(folder -> !folder.hasStarted())
                .map(folder -> folder.path().toString())
                .toList();
        String emptyNote = empty.isEmpty() ? "" : "no results in " + abridged(empty);
        if (sources.isEmpty()) {
            throw new BadInputException("every shard is missing: " + emptyNote);
        }
        manifests = manifestsOf(sources);
        plan = sources.get(0).plan();
        index = new JobIndex(plan);
        Set<Shard> given = manifests.stream().map(Manifest::shard).collect(Collectors.toSet());
        Map<Shard, Integer> lacking = jobsLacking();
        if (partial) {
            lacking.keySet().removeAll(given);
        }
        List<String> faults = new ArrayList<>();
        lacking.forEach((shard, jobs) -> faults.add(
                "shard " + shard + (given.contains(shard) ? " is unfinished by " + jobs + " jobs" : " is missing")));
        if (!empty.isEmpty()) {
            faults.add(emptyNote);
        }
        if (!faults.isEmpty()) {
            boolean onlyUnfinished = empty.isEmpty() && given.containsAll(lacking.keySet());
            throw new BadInputException("cannot merge: " + abridged(faults)
                    + (onlyUnfinished ? ". With --partial, what has run is joined" : ""));
        }
    }

    /** Refuses folders that are not all of one experiment. */
    static List<Manifest> manifestsOf(List<ResultFolder> folders) throws IOException {
        List<Manifest> manifests = new ArrayList<>();
        for (ResultFolder folder : folders) {
            manifests.add(folder.manifest());
            if (!manifests
                    .get(manifests.size() - 1)
                    .plan()
                    .equals(manifests.get(0).plan())) {
                throw new BadInputException(folder.path() + " is foreign: it was not run from the same definition, data"
                        + " and release as " + folders.get(0).path());
            }
        }
        return manifests;
    }

    public Manifest into(ResultFolder target, Monitor monitor, ResultFolder.Finisher finisher) throws IOException {
        try (FolderLock lock = target.lock(plan, monitor)) {
            target.keepWhatTheJournalLacks(monitor);
            return append(target, monitor, finisher);
        }
    }

    private Manifest append(ResultFolder target, Monitor monitor, ResultFolder.Finisher finisher) throws IOException {
        try (StoredOutcomes merged = target.openToAppend(plan, monitor)) {
            Manifest manifest = manifests
                    .get(0)
                    .mergedFrom(manifests.stream()
                            .flatMap(each -> each.environments().stream())
                            .distinct()
                            .toList());
            target.record(merged, manifest);
            for (ResultFolder source : sources) {
                copy(source, merged);
            }
            merged.journal().sync();
            try (SummaryIndex summaries = target.summaries()) {
                summaries.extend();
            }
            return target.tabulate(merged, manifest, finisher);
        }
    }

    private void copy(ResultFolder source, StoredOutcomes merged) throws IOException {
        try (StoredOutcomes results = source.openToRead(plan)) {
            for (int job : jobsRun(results).stream().toArray()) {
                int group = index.group(job);
                int number = index.number(job);
                if (!merged.succeeded(group, number)) {
                    merged.add(group, number, results.outcome(group, number).orElseThrow());
                }
            }
        }
    }

    /** By shard, how many jobs no source has run. */
    private Map<Shard, Integer> jobsLacking() throws IOException {
        BitSet present = new BitSet();
        for (ResultFolder source : sources) {
            try (StoredOutcomes results = source.openToRead(plan)) {
                present.or(jobsRun(results));
            }
        }
        int count = manifests.get(0).shard().count();
        Map<Shard, Integer> lacking = new TreeMap<>(Comparator.comparingInt(Shard::index));
        for (int job = present.nextClearBit(0); job < index.size(); job = present.nextClearBit(job + 1)) {
            lacking.merge(index.shard(job, count), 1, Integer::sum);
        }
        return lacking;
    }

    private BitSet jobsRun(StoredOutcomes results) {
        BitSet run = new BitSet();
        int job = 0;
        for (int group = 0; group < plan.groups().size(); group++) {
            for (int number = 1; number <= plan.groups().get(group).count(); number++, job++) {
                if (results.hasRun(group, number)) {
                    run.set(job);
                }
            }
        }
        return run;
    }

    private static String abridged(List<String> items) {
        String more = items.size() > MOST_NAMED ? "; and " + (items.size() - MOST_NAMED) + " more" : "";
        return String.join("; ", items.subList(0, Math.min(items.size(), MOST_NAMED))) + more;
    }
}
