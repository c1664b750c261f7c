package org.kellylab.internal.data.cells;

import org.jspecify.annotations.Nullable;

/**
 * Tells where a cell stands in its file, also when its table was transposed so that the dates run down.
 *
 * @param lineByColumn null for a table as it was written; for a transposed one, the line that each column came from
 */
public record Placement(int @Nullable [] lineByColumn) {
    public static final Placement UPRIGHT = new Placement(null);

    /** What messages call a row of the table. */
    public String unit() {
        return lineByColumn == null ? "line" : "column";
    }

    public String of(int line, int column) {
        return lineByColumn == null
                ? "line " + line + ", column " + (column + 1)
                : "line " + lineByColumn[column] + ", column " + line;
    }
}
