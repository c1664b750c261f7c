package org.kellylab.internal.kind.suite.analysis;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Schema;
import org.kellylab.internal.table.TableWriter;

/** A table that only some suites have. Without a row there is no file. */
final class OptionalTable implements Closeable {
    private final Path folder;
    private final Schema schema;
    private @Nullable TableWriter table;

    OptionalTable(Path folder, Schema schema) {
        this.folder = folder;
        this.schema = schema;
    }

    void add(List<Row> rows) throws IOException {
        if (!rows.isEmpty()) {
            TableWriter open = table == null ? new TableWriter(folder, schema) : table;
            table = open;
            rows.forEach(open::add);
        }
    }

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
