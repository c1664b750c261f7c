package org.kellylab.internal.kind.suite.analysis;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.table.Columns;
import org.kellylab.internal.table.TableWriter;
import org.kellylab.internal.table.Tables;

/** The gains within first generations that outlast the first fixed budget, so that the tables hold all that counts. */
final class FirstGenerations implements Closeable {
    private final Path folder;
    private @Nullable TableWriter table;

    FirstGenerations(Path folder) {
        this.folder = folder;
    }

    void add(RunSet runs) throws IOException {
        for (RunTrace curve : runs.curves()) {
            if (curve.early().length > 0) {
                TableWriter open = table == null ? new TableWriter(folder, Tables.FIRST_GENERATION) : table;
                table = open;
                open.add(Tables.FIRST_GENERATION
                        .row(runs.group().labels())
                        .with(Columns.RUN, curve.run())
                        .with(Columns.EARLY_GAINS, curve.early()));
            }
        }
    }

    /** Most suites have no such run, and then no file. */
    void commit() throws IOException {
        if (table != null) {
            table.commit();
        }
    }

    @Override
    public void close() throws IOException {
        if (table != null) {
            table.close();
        }
    }
}
