package org.kellylab.internal.data.cells;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.support.BadInputException;

/** One line of a text file or one row of a sheet. Cells past its end are empty. */
public final class CellRow {
    /** What a cell looks like, before anything is known about its column. */
    public enum Kind {
        MISSING,
        NUMBER,
        DATE,
        TEXT
    }

    private static final BitSet UNTYPED = new BitSet();

    private final int line;
    private final String[] cells;
    private final BitSet typed;
    private final Placement placement;
    private Kind @Nullable [] kinds;

    public CellRow(int line, String[] cells) {
        this(line, cells, UNTYPED);
    }

    /** The typed cells are those that a workbook stores as numbers; they have a decimal point in any locale. */
    public CellRow(int line, String[] cells, BitSet typed) {
        this(line, cells, typed, Placement.UPRIGHT);
    }

    public CellRow(int line, String[] cells, BitSet typed, Placement placement) {
        this.placement = placement;
        this.line = line;
        this.cells = cells;
        this.typed = typed;
    }

    /** The text without the spaces and invisible marks around it, and with accents in their composed form. */
    public static String clean(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isPadding(text.charAt(start))) {
            start++;
        }
        while (start < end && isPadding(text.charAt(end - 1))) {
            end--;
        }
        String trimmed = text.substring(start, end);
        for (int at = start; at < end; at++) {
            if (text.charAt(at) > 0xff) {
                return Normalizer.normalize(trimmed, Normalizer.Form.NFC);
            }
        }
        return trimmed;
    }

    private static boolean isPadding(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }

    public int line() {
        return line;
    }

    public int size() {
        return cells.length;
    }

    /** The size without the empty cells at the end. */
    public int width() {
        int width = cells.length;
        while (width > 0 && cells[width - 1].isEmpty()) {
            width--;
        }
        return width;
    }

    public String cell(int column) {
        return column >= 0 && column < cells.length ? cells[column] : "";
    }

    public List<String> filled() {
        return Stream.of(cells).filter(cell -> !cell.isEmpty()).toList();
    }

    public boolean isTyped(int column) {
        return typed.get(column);
    }

    /** The cell's number, or NaN if it holds none. */
    public double number(int column, DecimalMark mark) {
        return (isTyped(column) ? DecimalMark.POINT : mark).parse(cell(column));
    }

    /** The cell's number, with 12.5% read as 0.125. */
    public double fraction(int column, DecimalMark mark) {
        return number(column, mark) / (cell(column).contains("%") ? 100 : 1);
    }

    /** The cell's number under whichever decimal mark fits. */
    public double number(int column) {
        double number = number(column, DecimalMark.POINT);
        return Double.isNaN(number) ? number(column, DecimalMark.COMMA) : number;
    }

    public Kind kind(int column) {
        if (column < 0 || column >= cells.length) {
            return Kind.MISSING;
        }
        if (kinds == null) {
            kinds = new Kind[cells.length];
        }
        if (kinds[column] == null) {
            kinds[column] = classify(column);
        }
        return kinds[column];
    }

    public IntStream columns(Kind kind) {
        return IntStream.range(0, cells.length).filter(column -> kind(column) == kind);
    }

    public boolean has(Kind kind) {
        return columns(kind).findAny().isPresent();
    }

    /** One date may be that of a note, so it takes two. */
    public static boolean areDated(List<CellRow> rows) {
        return rows.stream().filter(row -> row.has(Kind.DATE)).limit(2).count() == 2;
    }

    /** Whether some cell is a number that could be no name or label. */
    public boolean hasFractions() {
        return columns(Kind.NUMBER).anyMatch(column -> !cells[column].matches("\\d+"));
    }

    /** The row with another text in one cell. */
    public CellRow with(int column, String text) {
        String[] changed = new String[Math.max(cells.length, column + 1)];
        Arrays.setAll(changed, at -> at == column ? text : cell(at));
        return new CellRow(line, changed, typed, placement);
    }

    /** The row moved one column to the right. */
    public CellRow shifted() {
        return new CellRow(line, Stream.concat(Stream.of(""), Stream.of(cells)).toArray(String[]::new));
    }

    public CellRow without(Set<String> marks) {
        return new CellRow(
                line,
                Stream.of(cells).map(cell -> marks.contains(cell) ? "NA" : cell).toArray(String[]::new),
                typed,
                placement);
    }

    /** The line's number and its first words, for messages. */
    public String describe() {
        return placement.unit() + " " + line + " " + Phrases.quote(String.join(" ", filled()));
    }

    public BadInputException refusal(int column, String expected) {
        return new BadInputException(
                placement.of(line, column) + ": found " + Phrases.quote(cell(column)) + "; expected " + expected);
    }

    public void requireNoWiderThan(CellRow header) {
        if (width() > header.width()) {
            throw refusal(width() - 1, "no more cells than the header has");
        }
    }

    public Placement placement() {
        return placement;
    }

    private Kind classify(int column) {
        if (!Double.isNaN(number(column))) {
            return Kind.NUMBER;
        }
        if (MissingMarks.isMark(cells[column])) {
            return Kind.MISSING;
        }
        return DateText.parse(cells[column]) != null ? Kind.DATE : Kind.TEXT;
    }
}
