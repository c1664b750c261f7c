package org.kellylab.internal.data.layouts;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kellylab.internal.data.Medians;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.Keyword;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.data.cells.Vocabulary;

/**
 * The header rows of a table, top to bottom; there may be none.
 *
 * @param width how many columns the table has
 */
public record Header(List<CellRow> rows, int width) {
    private static final Pattern UNIT = Pattern.compile("[-–%]|\\[.*]|\\([^']*\\)");

    static Header of(List<CellRow> lines, List<CellRow> body, int usualWidth) {
        List<CellRow> rows = lines.size() > 1 && holdsUnits(lines.get(lines.size() - 1))
                ? lines.subList(0, lines.size() - 1)
                : lines;
        int usualSize = Medians.upper(body.stream().mapToInt(CellRow::size));
        if (rows.isEmpty()) {
            return new Header(rows, usualSize);
        }
        // A separator at the end of the header alone makes no column.
        int size = rows.stream()
                .mapToInt(row -> Math.max(row.width(), Math.min(row.size(), usualSize)))
                .max()
                .orElseThrow();
        // R writes no cell above its row names.
        CellRow first = body.get(0);
        boolean rowNames = first.kind(0) != CellRow.Kind.NUMBER || first.cell(0).matches("1|\\d{6}|\\d{8}");
        CellRow lowest = rows.get(rows.size() - 1);
        boolean indexName = rows.size() > 1 && lowest.size() == 1;
        if (size == usualWidth - 1 && rowNames && (indexName || !Keyword.TIME.matches(lowest.cell(0)))) {
            return new Header(
                    rows.stream()
                            .map(row -> indexName && row.equals(lowest) ? row : row.shifted())
                            .toList(),
                    usualWidth);
        }
        return new Header(rows, size);
    }

    /** A row of units below the titles names nothing. */
    public static boolean holdsUnits(CellRow row) {
        return !row.has(CellRow.Kind.NUMBER)
                && 2 * row.filled().stream().filter(UNIT.asMatchPredicate()).count()
                        > row.filled().size();
    }

    /** Where each asset has its own dates, its name may stand above those rather than above its values. */
    Header withNamesMovedOff(int[] dateColumns) {
        List<CellRow> moved = new ArrayList<>();
        for (CellRow row : rows) {
            CellRow named = row;
            for (int column : dateColumns) {
                String next = row.cell(column + 1);
                if (!row.cell(column).isEmpty()
                        && !Keyword.TIME.matches(row.cell(column))
                        && (next.isEmpty() || (rows.size() == 1 && Vocabulary.isField(next)))) {
                    named = named.with(column + 1, row.cell(column));
                }
            }
            moved.add(named);
        }
        return new Header(moved, width);
    }

    /** The lowest word above each column. */
    List<String> titles() {
        return IntStream.range(0, width).mapToObj(this::title).toList();
    }

    String title(int column) {
        return rows.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .reduce("", (upper, lower) -> lower);
    }

    /** The column's words in quotes, or else its number. */
    String describe(int column) {
        String words = rows.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .collect(Collectors.joining(" "));
        return "column " + (words.isEmpty() ? String.valueOf(column + 1) : Phrases.quote(words));
    }

    boolean repeats(CellRow row) {
        return rows.stream()
                .anyMatch(header -> IntStream.range(0, width)
                        .allMatch(column -> header.cell(column).equals(row.cell(column))));
    }

    /** Whether a title such as "weight (%)" scales its numbers. A workbook stores a cell that shows 50% as 0.5. */
    public static boolean saysPercent(CellRow header, int column, List<CellRow> body) {
        return header.cell(column).contains("%")
                && body.stream()
                        .filter(row -> row.kind(column) == CellRow.Kind.NUMBER)
                        .anyMatch(row -> !row.isTyped(column) || Math.abs(row.number(column)) > 1);
    }
}
