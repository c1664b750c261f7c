package org.kellylab.internal.harness.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.table.Row;

/** Rows that wait in a temporary file, so that they can be read in any order and take no memory. */
public final class RowSpool implements Closeable {
    private static final String NO_KEY = "00".repeat(JobGroup.KEY_BYTES);

    private final Path file = Files.createTempFile("kelly", ".rows");
    private final Journal journal = new Journal(file, true);

    public RowSpool() throws IOException {
        journal.prepareToAppend();
    }

    /** Returns the row's place, which is never 0. */
    public long add(Row row) {
        try {
            return journal.append(NO_KEY, 1, new Outcome(List.of(row), null, 0).encode());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Row at(long place) {
        try {
            return Outcome.decode(journal.read(place)).rows().get(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        journal.close();
        Files.delete(file);
    }
}
