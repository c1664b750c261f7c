package org.kellylab.internal.table;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Names;
import org.kellylab.internal.support.Numbers;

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

    /** The rows that have the value in the column. */
    public Table where(String column, String value) {
        return whereText(column, value::equals);
    }

    public Table whereText(String column, Predicate<String> test) {
        int index = indexOf(column);
        return new Table(
                columns, rows.stream().filter(row -> test.test(row.get(index))).toList());
    }

    public Table first(int count) {
        return new Table(columns, rows.subList(0, Math.min(count, rows.size())));
    }

    /** With the rows of a table of the same columns after its own. */
    public Table plus(Table other) {
        return new Table(
                columns, Stream.concat(rows.stream(), other.rows.stream()).toList());
    }

    /** With one more column. */
    public Table with(String column, double[] values) {
        return new Table(
                Stream.concat(columns.stream(), Stream.of(column)).toList(),
                IntStream.range(0, values.length)
                        .mapToObj(i -> Stream.concat(
                                        rows.get(i).stream(),
                                        Stream.of(Double.isNaN(values[i]) ? "" : Numbers.exact(values[i])))
                                .toList())
                        .toList());
    }

    /** The rows whose number in the column passes the test. */
    public Table where(String column, DoublePredicate test) {
        double[] values = numbers(column);
        return new Table(
                columns,
                IntStream.range(0, values.length)
                        .filter(i -> test.test(values[i]))
                        .mapToObj(rows::get)
                        .toList());
    }

    public Table whereLargest(String column) {
        double largest = Arrays.stream(numbers(column)).max().orElse(0);
        return where(column, value -> value == largest);
    }

    /** The rows by their cells in the given columns, in order of first appearance. */
    public Map<List<String>, Table> groups(String... by) {
        List<List<String>> keys = select(by).rows;
        Map<List<String>, Table> groups = new LinkedHashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            groups.computeIfAbsent(keys.get(i), key -> new Table(columns, new ArrayList<>()))
                    .rows
                    .add(rows.get(i));
        }
        return groups;
    }

    public Table select(String... wanted) {
        int[] indices = Arrays.stream(wanted).mapToInt(this::indexOf).toArray();
        return new Table(
                List.of(wanted),
                rows.stream()
                        .map(row -> Arrays.stream(indices).mapToObj(row::get).toList())
                        .toList());
    }

    public boolean isEmpty() {
        return rows.isEmpty();
    }

    /** The first row's cell. */
    public String text(String column) {
        return rows.get(0).get(indexOf(column));
    }

    /** The first row's number. */
    public double number(String column) {
        return numbers(column)[0];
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
