package org.kellylab.internal.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.support.Json;
import org.kellylab.internal.support.Numbers;

/** One row of a result table. A column without a cell stays empty. */
public final class Row {
    private final String table;
    private final Map<String, String> cells;
    private final Predicate<Column> declared;

    Row(String table, Map<String, String> cells, Predicate<Column> declared) {
        this.table = table;
        this.cells = cells;
        this.declared = declared;
    }

    /** A row that was written earlier, and takes no more cells. */
    public static Row stored(String table, Map<String, String> cells) {
        return new Row(table, cells, column -> false);
    }

    public String table() {
        return table;
    }

    /** By the columns' names. */
    public Map<String, String> cells() {
        return cells;
    }

    public Row with(Column.Text column, String text) {
        return put(column, text);
    }

    public Row with(Column.Whole column, long value) {
        return put(column, Long.toString(value));
    }

    public Row with(Column.Real column, double value) {
        return put(column, Double.isNaN(value) ? "" : Numbers.exact(value));
    }

    /** To so many significant digits. */
    public Row with(Column.Real column, double value, int digits) {
        return put(column, Double.isNaN(value) ? "" : Numbers.rounded(value, digits));
    }

    public Row with(Column.Reals column, double[] values) {
        return put(column, Numbers.exact(values));
    }

    /** A number that the journal keeps, and that no table shows. */
    public Row withUnlisted(Column.Real column, double value) {
        cells.put(column.name(), Numbers.exact(value));
        return this;
    }

    public Row withUnlisted(Column.Reals column, double[] values) {
        cells.put(column.name(), Numbers.exact(values));
        return this;
    }

    public String text(Column column) {
        return cells.getOrDefault(column.name(), "");
    }

    /** NaN if the cell is empty. */
    public double number(Column.Numeric column) {
        return parse(text(column));
    }

    public double[] numbers(Column.Reals column) {
        String text = text(column);
        return text.isEmpty()
                ? new double[0]
                : Arrays.stream(text.split(" ")).mapToDouble(Numbers::parse).toArray();
    }

    /** The cells by their columns' names. An empty cell is null, and so is a number that JSON cannot hold. */
    public Map<String, @Nullable Object> asJson(Schema schema) {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        for (Column column : schema.columns()) {
            Object value = text(column);
            if (text(column).isEmpty()) {
                value = null;
            } else if (column instanceof Column.Whole) {
                value = Long.valueOf(text(column));
            } else if (column instanceof Column.Real real) {
                value = number(real);
            }
            object.putAll(Json.object(column.name(), value));
        }
        return object;
    }

    static double parse(String cell) {
        return cell.isEmpty() ? Double.NaN : Numbers.parse(cell);
    }

    private Row put(Column column, String cell) {
        if (!declared.test(column)) {
            throw new IllegalStateException(table + ".csv has no column " + column + ", so its cell would be lost");
        }
        cells.put(column.name(), cell);
        return this;
    }
}
