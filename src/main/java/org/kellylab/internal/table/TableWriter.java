package org.kellylab.internal.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Writes a CSV table row by row. The old table stays until {@link #commit}. */
public final class TableWriter implements Closeable {
    private final AtomicFile file;
    private final CsvWriter csv;

    public TableWriter(Path path, List<String> columns) throws IOException {
        file = new AtomicFile(path);
        csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .build(new OutputStreamWriter(file.stream(), StandardCharsets.UTF_8));
        add(columns);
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
