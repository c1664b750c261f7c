package org.kellylab.internal.data;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kellylab.internal.support.Names;

/**
 * The header rows of a table, top to bottom; there may be none.
 *
 * @param width how many columns the table has
 */
record Header(List<Row> rows, int width) {
    static Header of(List<Row> rows, List<Row> body, int usualWidth) {
        int usualSize = body.stream().mapToInt(Row::size).sorted().toArray()[body.size() / 2];
        if (rows.isEmpty()) {
            return new Header(rows, usualSize);
        }
        // A separator at the end of the header alone makes no column.
        int size = rows.stream()
                .mapToInt(row -> Math.max(row.width(), Math.min(row.size(), usualSize)))
                .max()
                .orElseThrow();
        // R writes no cell above its row names.
        Row first = body.get(0);
        boolean rowNames = first.kind(0) != Row.Kind.NUMBER || first.cell(0).matches("1|\\d{6}|\\d{8}");
        if (size == usualWidth - 1
                && rowNames
                && !Vocabulary.isTime(rows.get(rows.size() - 1).cell(0))) {
            return new Header(rows.stream().map(Row::shifted).toList(), usualWidth);
        }
        return new Header(rows, size);
    }

    /** The index of what the user named, or numbered from 1. */
    static int find(String what, String given, List<String> names) {
        int index = names.indexOf(given);
        for (int i = 0; i < names.size() && index < 0; i++) {
            index = names.get(i).equalsIgnoreCase(given) ? i : -1;
        }
        if (index < 0 && given.matches("[1-9]\\d{0,5}") && Integer.parseInt(given) <= names.size()) {
            index = Integer.parseInt(given) - 1;
        }
        if (index < 0) {
            throw Names.unknown(
                    what,
                    given,
                    names.stream().filter(name -> !name.isEmpty()).distinct().toList());
        }
        return index;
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
        return "column " + (words.isEmpty() ? String.valueOf(column + 1) : Notes.quote(words));
    }

    boolean repeats(Row row) {
        return rows.stream()
                .anyMatch(header -> IntStream.range(0, width)
                        .allMatch(column -> header.cell(column).equals(row.cell(column))));
    }
}
