package org.kellylab.internal.analysis;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.kellylab.internal.experiment.Row;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.TableWriter;

/** A derived table that takes rows by column name. */
final class Sheet implements Closeable {
    private final List<String> columns;
    private final TableWriter writer;

    /** The columns are separated by commas. */
    Sheet(Path folder, String name, String columns) throws IOException {
        this.columns = List.of(columns.split(","));
        writer = new TableWriter(folder.resolve(name + ".csv"), this.columns);
    }

    static Row row(Map<String, String> labels) {
        return Row.of("").with(labels);
    }

    /** For figures from a library whose last digits may differ between machines. */
    static String sixDigits(double value) {
        return Double.isNaN(value) ? "" : Numbers.rounded(value, 6);
    }

    void add(Row row) {
        writer.add(row.inOrder(columns));
    }

    void commit() throws IOException {
        writer.commit();
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
