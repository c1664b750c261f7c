package org.kellylab.internal.table;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Names;

/** A result table small enough to hold in memory. */
public record Table(List<String> columns, List<List<String>> rows) {
    public static Table read(Path path) throws IOException {
        try (CsvReader<CsvRecord> csv = CsvReader.builder().ofCsvRecord(path)) {
            List<List<String>> lines = csv.stream()
                    .map(line -> line.getFields().stream()
                            .map(SpreadsheetText::unguard)
                            .toList())
                    .toList();
            if (lines.isEmpty()) {
                throw new BadInputException(path + " is empty; expected a table with a header");
            }
            return new Table(lines.get(0), lines.subList(1, lines.size()));
        }
    }

    public void write(Path path) throws IOException {
        try (TableWriter writer = new TableWriter(path, columns)) {
            rows.forEach(writer::add);
            writer.commit();
        }
    }

    /** The rows that have the value in the column. */
    public Table where(String column, String value) {
        int index = indexOf(column);
        return new Table(
                columns,
                rows.stream().filter(row -> row.get(index).equals(value)).toList());
    }

    public List<String> texts(String column) {
        int index = indexOf(column);
        return rows.stream().map(row -> row.get(index)).toList();
    }

    /** The column's values, with NaN for an empty cell. */
    public double[] numbers(String column) {
        return texts(column).stream()
                .mapToDouble(text -> text.isEmpty() ? Double.NaN : Double.parseDouble(text))
                .toArray();
    }

    private int indexOf(String column) {
        int index = columns.indexOf(column);
        if (index < 0) {
            throw Names.unknown("column", column, columns);
        }
        return index;
    }
}
