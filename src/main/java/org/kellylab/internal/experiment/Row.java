package org.kellylab.internal.experiment;

import java.util.LinkedHashMap;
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

    public Row with(String column, double value) {
        return with(column, Numbers.exact(value));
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
