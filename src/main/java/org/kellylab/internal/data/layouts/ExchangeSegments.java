package org.kellylab.internal.data.layouts;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.Keyword;
import org.kellylab.internal.data.cells.Phrases;

/** An exchange lists a symbol once for each segment that it traded in. Only the ordinary one is read. */
final class ExchangeSegments {
    private static final String ORDINARY = "EQ";

    private final int column;
    private final Set<String> others = new TreeSet<>();

    ExchangeSegments(Outline outline, ColumnRoles columns, int assetColumn) {
        column = assetColumn == ColumnRoles.NONE || !columns.isDated()
                ? ColumnRoles.NONE
                : columns.text()
                        .filter(at -> at != assetColumn
                                && Keyword.SEGMENT.matches(outline.header().title(at))
                                && isNeeded(
                                        outline.body(),
                                        at,
                                        assetColumn,
                                        columns.dates().get(0)))
                        .findFirst()
                        .orElse(ColumnRoles.NONE);
    }

    /** In a history, a symbol may move from one segment to another, and then every row counts. */
    private static boolean isNeeded(List<CellRow> rows, int column, int assetColumn, DateColumn dates) {
        boolean repeats = rows.stream()
                        .map(row -> List.of(row.cell(assetColumn), row.cell(dates.column())))
                        .distinct()
                        .count()
                < rows.size();
        return rows.stream().anyMatch(row -> row.cell(column).equals(ORDINARY))
                && (repeats || dates.distinctIn(rows) == 1);
    }

    boolean passesOver(CellRow row) {
        boolean other = column != ColumnRoles.NONE && !row.cell(column).equals(ORDINARY);
        if (other) {
            others.add(row.cell(column));
        }
        return other;
    }

    void explain(Notes notes) {
        if (!others.isEmpty()) {
            notes.drop("the rows of other series than " + ORDINARY + ": " + Phrases.some(others));
        }
    }
}
