package org.kellylab.internal.harness;

import java.io.Closeable;
import java.io.IOException;
import org.kellylab.internal.harness.store.Heartbeat;
import org.kellylab.internal.harness.store.JsonFiles;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.harness.store.StoredOutcomes;
import org.kellylab.internal.harness.store.SummaryIndex;

/** Syncs the journal to disk during a run, and updates the files that {@code kelly status} reads meanwhile. */
final class Checkpoints implements Closeable {
    private final ResultFolder folder;
    private final StoredOutcomes results;
    private final SummaryIndex index;
    private Heartbeat heartbeat;

    Checkpoints(ResultFolder folder, StoredOutcomes results, int threads) throws IOException {
        this.folder = folder;
        this.results = results;
        heartbeat = Heartbeat.first(threads);
        JsonFiles.write(folder.heartbeatFile(), heartbeat);
        index = folder.summaries();
    }

    /** Called every few seconds while jobs run, and once after them, on the thread that started them. */
    void reached(int done, boolean last) throws IOException {
        // Counted first, so that the manifest never claims more than the disk holds.
        Manifest.Tally tally = results.tally();
        results.journal().sync();
        heartbeat = heartbeat.after(done, last);
        JsonFiles.write(folder.heartbeatFile(), heartbeat);
        index.extend();
        if (!last && tally.missing() > 0) {
            folder.recount(tally);
        }
    }

    @Override
    public void close() throws IOException {
        index.close();
    }
}
