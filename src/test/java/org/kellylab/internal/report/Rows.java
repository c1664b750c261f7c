package org.kellylab.internal.report;

import java.util.List;
import java.util.stream.Stream;
import org.kellylab.internal.table.Table;

/** Small tables, written as the lines of a CSV file. */
public final class Rows {
    private Rows() {}

    public static Table of(String header, String... rows) {
        return new Table(
                List.of(header.split(",")),
                Stream.of(rows).map(row -> List.of(row.split(",", -1))).toList());
    }
}
