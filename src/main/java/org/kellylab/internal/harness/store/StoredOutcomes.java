package org.kellylab.internal.harness.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.harness.job.Outcomes;
import org.kellylab.internal.harness.job.Plan;

/** What a journal holds of a plan's jobs. Only offsets stay in memory; outcomes are read when asked for. */
public final class StoredOutcomes implements Outcomes, Closeable {
    private final Plan plan;
    private final Journal journal;
    private final List<Long> damage;

    private final LatestRecords latest;

    private int unplanned;

    public StoredOutcomes(Plan plan, Path journalFile, boolean writable) throws IOException {
        this.plan = plan;
        latest = new LatestRecords(plan);
        journal = new Journal(journalFile, writable);
        try {
            damage = journal.scan(0, (key, number, offset, payload) -> {
                boolean failed = Outcome.failed(payload);
                if (!latest.replay(key, number, offset, failed) && !failed) {
                    unplanned++;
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
            return hasRun(group, number)
                    ? Optional.of(Outcome.decode(journal.read(latest.handle(group, number))))
                    : Optional.empty();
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
        for (int group = 0; group < plan.groups().size(); group++) {
            for (int number = 1; number <= plan.groups().get(group).count(); number++) {
                done += succeeded(group, number) ? 1 : 0;
                failed += hasRun(group, number) && !succeeded(group, number) ? 1 : 0;
            }
        }
        return new Manifest.Tally(plan.jobs(), done, failed);
    }

    @Override
    public boolean hasRun(int group, int number) {
        return latest.handle(group, number) != 0;
    }

    @Override
    public boolean succeeded(int group, int number) {
        return latest.succeeded(group, number);
    }

    public void add(int group, int number, Outcome outcome) throws IOException {
        String key = plan.groups().get(group).key();
        latest.put(key, number, journal.append(key, number, outcome.encode()), outcome.error() != null);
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

    @Override
    public void close() throws IOException {
        journal.close();
    }
}
