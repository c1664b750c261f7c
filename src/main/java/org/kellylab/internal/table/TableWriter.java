package org.kellylab.internal.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Writes a CSV table row by row. Any earlier file stays until {@link #commit}. */
public final class TableWriter implements Closeable {
    private final AtomicFile file;
    private final CsvWriter csv;
    private final List<String> columns;

    public TableWriter(Path path, List<String> columns) throws IOException {
        this.columns = columns;
        file = new AtomicFile(path);
        csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .build(new OutputStreamWriter(file.stream(), StandardCharsets.UTF_8));
        add(columns);
    }

    public TableWriter(Path folder, Schema schema) throws IOException {
        this(schema.in(folder), schema.header());
    }

    /** Writes a whole table at once. */
    public static void write(Path folder, Schema schema, List<Row> rows) throws IOException {
        try (TableWriter writer = new TableWriter(folder, schema)) {
            rows.forEach(writer::add);
            writer.commit();
        }
    }

    public void add(Row row) {
        if (!columns.containsAll(row.cells().keySet())) {
            throw new IllegalStateException("a row of " + row.table() + " has cells that " + columns + " would drop");
        }
        add(columns.stream().map(column -> row.cells().getOrDefault(column, "")).toList());
    }

    public void add(List<String> cells) {
        CsvWriter.CsvWriterRecord row = csv.writeRecord();
        for (String cell : cells) {
            row.writeField(SpreadsheetText.guard(cell));
        }
        row.endRecord();
    }

    public void commit() throws IOException {
        csv.flush();
        file.commit();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
