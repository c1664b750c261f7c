package org.kellylab.internal.harness.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.harness.job.Outcomes;
import org.kellylab.internal.harness.job.Plan;

/** What a journal holds of a plan's jobs. Only offsets stay in memory; outcomes are read when asked for. */
public final class StoredOutcomes implements Outcomes, Closeable {
    private final Plan plan;
    private final Journal journal;
    private final List<Long> damage;

    /** By group and job: 0 if it has not run, its record's offset, or minus that if it failed. */
    private final long[][] offsets;

    private int unplanned;

    public StoredOutcomes(Plan plan, Path journalFile, boolean writable) throws IOException {
        this.plan = plan;
        // Groups with one key compute the same thing, so they share their records.
        Map<String, long[]> byKey = new HashMap<>();
        plan.groups()
                .forEach(group ->
                        byKey.merge(group.key(), new long[group.count()], (a, b) -> a.length >= b.length ? a : b));
        offsets = plan.groups().stream().map(group -> byKey.get(group.key())).toArray(long[][]::new);
        Set<String> sequences = plan.groups().stream()
                .filter(JobGroup::sequence)
                .map(JobGroup::key)
                .collect(Collectors.toSet());
        journal = new Journal(journalFile, writable);
        try {
            damage = journal.scan((key, number, offset, payload) -> {
                long[] known = byKey.get(key);
                if (known == null || number < 1 || number > known.length) {
                    unplanned += Outcome.failed(payload) ? 0 : 1;
                } else if (sequences.contains(key) || known[number - 1] <= 0) {
                    store(known, sequences.contains(key), number, Outcome.failed(payload) ? -offset : offset);
                }
            });
        } catch (IOException | RuntimeException e) {
            journal.close();
            throw e;
        }
    }

    @Override
    public Plan plan() {
        return plan;
    }

    @Override
    public synchronized Optional<Outcome> outcome(int group, int number) {
        try {
            return hasRun(group, number) ? Optional.of(Outcome.decode(read(group, number))) : Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public int missing() {
        return tally().missing();
    }

    public Manifest.Tally tally() {
        int done = 0;
        int failed = 0;
        for (int group = 0; group < offsets.length; group++) {
            for (int job = 0; job < plan.groups().get(group).count(); job++) {
                done += offsets[group][job] > 0 ? 1 : 0;
                failed += offsets[group][job] < 0 ? 1 : 0;
            }
        }
        return new Manifest.Tally(plan.jobs(), done, failed);
    }

    @Override
    public boolean hasRun(int group, int number) {
        return offsets[group][number - 1] != 0;
    }

    @Override
    public boolean succeeded(int group, int number) {
        return offsets[group][number - 1] > 0;
    }

    public void add(int group, int number, Outcome outcome) throws IOException {
        long offset = journal.append(plan.groups().get(group).key(), number, outcome.encode());
        store(offsets[group], plan.groups().get(group).sequence(), number, outcome.error() == null ? offset : -offset);
    }

    /** In a sequence, whatever was built on an earlier outcome of this job is void. */
    private static void store(long[] known, boolean sequence, int number, long signedOffset) {
        known[number - 1] = signedOffset;
        if (sequence) {
            Arrays.fill(known, number, known.length, 0);
        }
    }

    public Journal journal() {
        return journal;
    }

    /** Where each damaged stretch of the journal begins. */
    public List<Long> damage() {
        return damage;
    }

    /** How many stored results this plan does not ask for. */
    public int unplanned() {
        return unplanned;
    }

    private ByteBuffer read(int group, int number) throws IOException {
        return journal.read(Math.abs(offsets[group][number - 1]));
    }

    @Override
    public void close() throws IOException {
        journal.close();
    }
}
