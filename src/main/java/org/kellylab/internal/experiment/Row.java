package org.kellylab.internal.experiment;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kellylab.internal.support.Numbers;

/** One row that a job adds to a table: cells by column name. A column without a cell stays empty. */
public record Row(String table, Map<String, String> cells) {
    public static Row of(String table) {
        return new Row(table, new LinkedHashMap<>());
    }

    public Row with(String column, String text) {
        cells.put(column, text);
        return this;
    }

    public Row with(String column, long value) {
        return with(column, Long.toString(value));
    }

    /** NaN leaves the cell empty. */
    public Row with(String column, double value) {
        return with(column, Double.isNaN(value) ? "" : Numbers.exact(value));
    }

    /** A list in one cell, with spaces between its numbers. */
    public Row with(String column, double[] values) {
        return with(column, Numbers.exact(values));
    }

    public Row with(Map<String, String> more) {
        cells.putAll(more);
        return this;
    }

    public double[] numbers(String column) {
        return Arrays.stream(text(column).split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** The cells in the order of the given columns. */
    public List<String> inOrder(List<String> columns) {
        return columns.stream().map(this::text).toList();
    }

    public String text(String column) {
        return cells.getOrDefault(column, "");
    }

    /** The cell as a number, or NaN if it is empty. */
    public double number(String column) {
        String text = text(column);
        return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
    }
}
