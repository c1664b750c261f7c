package org.kellylab.internal.data.layouts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.support.BadInputException;

/** Judges the rows that are no data: remarks, repeated headers, footers, and the start of another table. */
final class NonDataRows {
    private static final int MOST_PENDING = 1_000;
    private static final Pattern SWALLOWED_ROW = Pattern.compile("[\\r\\n][^\\r\\n]{0,200}\\d[,;\\t.]\\d");

    private final Header header;
    private final int[] valueColumns;
    private final Notes notes;
    private final Function<CellRow, BadInputException> refusal;
    private final List<CellRow> pending = new ArrayList<>();
    private int lastDataLine;
    private int remarks;
    private String firstRemark = "";

    /** The function says what is wrong with a row that has values and yet is no data. */
    NonDataRows(Header header, int[] valueColumns, Notes notes, Function<CellRow, BadInputException> refusal) {
        this.header = header;
        this.valueColumns = valueColumns;
        this.notes = notes;
        this.refusal = refusal;
    }

    void add(CellRow row) {
        for (int column = 0; column < row.size(); column++) {
            if (SWALLOWED_ROW.matcher(row.cell(column)).find()) {
                throw row.refusal(column, "a closing quote on the same line");
            }
        }
        pending.add(row);
        if (pending.size() > MOST_PENDING) {
            throw refusal.apply(pending.get(0));
        }
    }

    /** Whether this row of data belongs to the table, rather than to one below it. */
    boolean continuesWith(CellRow data) {
        if (!pending.isEmpty()) {
            if (startsAnotherTable()) {
                notes.dropAndWarn("only the first table was read; another starts at "
                        + pending.get(0).describe() + " (" + ReadOptions.SKIP_LINES.flag() + " "
                        + (pending.get(0).line() - 1) + " reads it)");
                pending.clear();
                return false;
            }
            for (CellRow row : pending) {
                if (hasValues(row) && !header.repeats(row) && !row.cell(0).startsWith("#")) {
                    throw refusal.apply(row);
                }
                firstRemark = remarks++ == 0 ? row.describe() : firstRemark;
            }
            pending.clear();
        }
        lastDataLine = data.line();
        return true;
    }

    void finish() {
        if (remarks > 0) {
            notes.drop(Phrases.count(remarks, "line") + " without data inside the table, from " + firstRemark);
        }
        if (!pending.isEmpty()) {
            String footer = Phrases.count(pending.size(), "footer line") + ", from "
                    + pending.get(0).describe();
            notes.drop(footer);
            if (pending.stream()
                    .anyMatch(
                            row -> hasValues(row) && (row.has(CellRow.Kind.NUMBER) || row.width() == header.width()))) {
                notes.warn("left out as no data: " + footer);
            }
        }
    }

    /** A header after a title or a blank line. The same header again alone is what joining two files leaves. */
    private boolean startsAnotherTable() {
        CellRow last = pending.get(pending.size() - 1);
        boolean setOff = pending.size() > 1 || last.line() > lastDataLine + 1;
        return setOff
                && hasValues(last)
                && !last.has(CellRow.Kind.NUMBER)
                && !pending.stream().allMatch(header::repeats)
                && !last.cell(0).startsWith("#");
    }

    private boolean hasValues(CellRow row) {
        return IntStream.of(valueColumns).anyMatch(column -> row.kind(column) != CellRow.Kind.MISSING);
    }
}
