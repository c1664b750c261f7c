package org.kellylab.internal.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Names;
import org.kellylab.internal.support.Numbers;

/** A result table small enough to hold in memory. */
public record Table(List<String> columns, List<List<String>> rows) {
    public static Table read(Path path) throws IOException {
        return read(path, row -> true);
    }

    /** Only the rows that pass, so that a large table need not fit in memory. */
    public static Table read(Path path, Predicate<Row> wanted) throws IOException {
        List<List<String>> rows = new ArrayList<>();
        List<String> columns = TableReader.scan(path, header -> {}, (header, cells) -> {
            if (wanted.test(row(header, cells))) {
                rows.add(cells);
            }
        });
        if (columns.isEmpty()) {
            throw new BadInputException(path + " is empty; expected a table with a header");
        }
        return new Table(columns, rows);
    }

    public List<Row> eachRow() {
        return rows.stream().map(cells -> row(columns, cells)).toList();
    }

    /** With empty cells for the columns that the release which wrote this table did not have. */
    public Table widenedTo(Schema schema) {
        Table wide = this;
        for (Column column : schema.columns()) {
            if (!columns.contains(column.name())) {
                wide = wide.with(column, row -> Double.NaN);
            }
        }
        return wide;
    }

    /** The rows that have the value in the column. */
    public Table where(Column column, String value) {
        return whereText(column, value::equals);
    }

    public Table whereText(Column column, Predicate<String> test) {
        int index = indexOf(column);
        return new Table(
                columns, rows.stream().filter(row -> test.test(row.get(index))).toList());
    }

    public Table where(Predicate<Row> test) {
        return new Table(
                columns,
                rows.stream().filter(cells -> test.test(row(columns, cells))).toList());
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
    public Table with(Column column, ToDoubleFunction<Row> figure) {
        List<List<String>> longer = new ArrayList<>();
        for (List<String> cells : rows) {
            double value = figure.applyAsDouble(row(columns, cells));
            longer.add(Stream.concat(cells.stream(), Stream.of(Double.isNaN(value) ? "" : Numbers.exact(value)))
                    .toList());
        }
        return new Table(
                Stream.concat(columns.stream(), Stream.of(column.name())).toList(), longer);
    }

    /** The rows whose number in the column passes the test. */
    public Table where(Column.Numeric column, DoublePredicate test) {
        double[] values = numbers(column);
        return new Table(
                columns,
                IntStream.range(0, values.length)
                        .filter(i -> test.test(values[i]))
                        .mapToObj(rows::get)
                        .toList());
    }

    public Table whereLargest(Column.Numeric column) {
        double largest = Arrays.stream(numbers(column)).max().orElse(0);
        return where(column, value -> value == largest);
    }

    /** The rows by their cells in the given columns, in order of first appearance. */
    public Map<List<String>, Table> groups(Column... by) {
        List<List<String>> keys = select(by).rows;
        Map<List<String>, Table> groups = new LinkedHashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            groups.computeIfAbsent(keys.get(i), key -> new Table(columns, new ArrayList<>()))
                    .rows
                    .add(rows.get(i));
        }
        return groups;
    }

    public Table select(Column... wanted) {
        int[] indices = Arrays.stream(wanted).mapToInt(this::indexOf).toArray();
        return new Table(
                Arrays.stream(wanted).map(Column::name).toList(),
                rows.stream()
                        .map(row -> Arrays.stream(indices).mapToObj(row::get).toList())
                        .toList());
    }

    public boolean isEmpty() {
        return rows.isEmpty();
    }

    /** The first row's cell. */
    public String text(Column column) {
        return rows.get(0).get(indexOf(column));
    }

    /** The first row's number. */
    public double number(Column.Numeric column) {
        return numbers(column)[0];
    }

    public List<String> texts(Column column) {
        int index = indexOf(column);
        return rows.stream().map(row -> row.get(index)).toList();
    }

    /** The column's values, with NaN for an empty cell. */
    public double[] numbers(Column.Numeric column) {
        return texts(column).stream().mapToDouble(Row::parse).toArray();
    }

    public double total(Column.Numeric column) {
        return Arrays.stream(numbers(column)).reduce(0, Double::sum);
    }

    private int indexOf(Column column) {
        int index = columns.indexOf(column.name());
        if (index < 0) {
            throw Names.unknown("column", column.name(), columns);
        }
        return index;
    }

    private static Row row(List<String> columns, List<String> cells) {
        Map<String, String> named = new HashMap<>();
        for (int c = 0; c < cells.size(); c++) {
            named.put(columns.get(c), cells.get(c));
        }
        return Row.stored("", named);
    }
}
