package org.kellylab.internal.data.layouts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.data.Medians;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.DateText;
import org.kellylab.internal.data.cells.Keyword;
import org.kellylab.internal.data.cells.NumericDates;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;

/**
 * Where the first table of a file starts: below its title lines and header rows.
 *
 * @param body the first rows of data
 * @param kinds what most rows of the body hold in each column
 */
record Outline(Header header, List<CellRow> body, List<CellRow.Kind> kinds) {
    private static final int MOST_HEADER_ROWS = 4;

    static Outline of(List<CellRow> sample, Settings options, Notes notes) {
        Optional<Integer> given = options.find(ReadOptions.HEADER_ROWS);
        int start = given.orElseGet(() -> start(sample));
        if (start >= sample.size()) {
            throw noTable(sample);
        }
        List<CellRow> body = firstTable(sample.subList(start, sample.size()));
        int width = Medians.lower(body.stream().mapToInt(CellRow::width));
        int top = given.isPresent() ? 0 : headerTop(sample, start, width);
        if (top > 0) {
            notes.drop(
                    Phrases.count(top, "title line") + ", from " + sample.get(0).describe());
            notes.assume("the table starts on line " + sample.get(top).line(), ReadOptions.SKIP_LINES);
        }
        if (given.isEmpty()) {
            notes.assume("the table has " + Phrases.count(start - top, "header row"), ReadOptions.HEADER_ROWS);
            sample.subList(top, start).forEach(Outline::refuseDamagedData);
        }
        Header header = Header.of(sample.subList(top, start), body, width);
        return new Outline(
                header,
                body,
                IntStream.range(0, header.width())
                        .mapToObj(column -> usualKind(body, column))
                        .toList());
    }

    IntStream columns() {
        return IntStream.range(0, kinds.size());
    }

    /** Columns past the last are empty. */
    boolean holds(int column, CellRow.Kind kind) {
        return (column < kinds.size() ? kinds.get(column) : CellRow.Kind.MISSING) == kind;
    }

    double[] numbers(int column) {
        return body.stream()
                .filter(row -> row.kind(column) == CellRow.Kind.NUMBER)
                .mapToDouble(row -> row.number(column))
                .toArray();
    }

    /** How many different cells the column has in the first rows. */
    long distinct(int column) {
        return body.stream().map(row -> row.cell(column)).distinct().count();
    }

    /** Numbers win a tie, so that a bad cell among them is refused rather than its column passed over. */
    private static CellRow.Kind usualKind(List<CellRow> body, int column) {
        int[] counts = new int[CellRow.Kind.values().length];
        body.forEach(row -> counts[row.kind(column).ordinal()]++);
        return Stream.of(CellRow.Kind.NUMBER, CellRow.Kind.DATE, CellRow.Kind.TEXT)
                .filter(kind -> counts[kind.ordinal()] > 0)
                .max(Comparator.comparingInt(kind -> counts[kind.ordinal()]))
                .orElse(CellRow.Kind.MISSING);
    }

    private static boolean isData(CellRow row) {
        return !row.cell(0).startsWith("# ")
                && (row.has(CellRow.Kind.NUMBER) || (row.has(CellRow.Kind.DATE) && !row.has(CellRow.Kind.TEXT)));
    }

    /** The first row that resembles the middle one of the longest run of data. */
    private static int start(List<CellRow> sample) {
        int middle = -1;
        int longest = 0;
        int run = 0;
        for (int i = 0; i < sample.size(); i++) {
            run = isData(sample.get(i)) ? run + 1 : 0;
            if (run > longest) {
                longest = run;
                middle = i - (run - 1) / 2;
            }
        }
        if (middle < 0) {
            throw noTable(sample);
        }
        CellRow typical = sample.get(middle);
        int last = middle;
        return IntStream.range(0, last)
                .filter(i -> resembles(sample.get(i), sample.get(i + 1), typical) || isDatedData(sample, i, typical))
                .findFirst()
                .orElse(last);
    }

    /** A row with words for its values is data all the same, unless its date may be the corner of a header. */
    private static boolean isDatedData(List<CellRow> sample, int index, CellRow typical) {
        CellRow row = sample.get(index);
        boolean belowHeader = index > 0 && sample.get(index - 1).width() >= row.width();
        return (belowHeader || typical.has(CellRow.Kind.TEXT))
                && isDatedLike(row, typical)
                && isDatedLike(sample.get(index + 1), typical);
    }

    private static boolean isDatedLike(CellRow row, CellRow typical) {
        return row.width() > 1
                && IntStream.range(0, typical.size())
                        .filter(column -> isDate(typical, column))
                        .limit(1)
                        .anyMatch(column -> isDate(row, column));
    }

    private static boolean isDate(CellRow row, int column) {
        return row.kind(column) == CellRow.Kind.DATE
                || (row.kind(column) == CellRow.Kind.NUMBER
                        && NumericDates.YYYYMMDD.day(row.number(column)) != DateText.INVALID);
    }

    private static boolean resembles(CellRow row, CellRow next, CellRow typical) {
        if (!isData(row) || (row.filled().size() == 1 && typical.width() > 1 && !isData(next))) {
            return false;
        }
        if (typical.has(CellRow.Kind.DATE)) {
            return row.kind(typical.columns(CellRow.Kind.DATE).findFirst().orElseThrow()) == CellRow.Kind.DATE;
        }
        // Names can be whole numbers: tickers in Tokyo, or the 0, 1, 2 of a data frame.
        boolean textAboveNumbers =
                typical.columns(CellRow.Kind.NUMBER).anyMatch(column -> row.kind(column) == CellRow.Kind.TEXT);
        boolean names = !row.hasFractions() && (textAboveNumbers || (countsColumns(row) && typical.hasFractions()));
        return !names && (isData(next) || row.size() == typical.size());
    }

    private static boolean countsColumns(CellRow row) {
        List<String> cells = row.filled();
        int first = cells.get(0).equals("0") ? 0 : 1;
        return cells.size() > 1
                && IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(String.valueOf(first + i)));
    }

    /** The rows of data down to the next header, so that a later table does not sway the guesses. */
    private static List<CellRow> firstTable(List<CellRow> rows) {
        CellRow first = rows.get(0);
        List<CellRow> body = new ArrayList<>(List.of(first));
        for (CellRow row : rows.subList(1, rows.size())) {
            if ((isData(row) || isDatedLike(row, first)) && !Keyword.SUMMARY.matches(row.cell(0))) {
                body.add(row);
            } else if (body.size() > 1 && row.filled().size() > 1) {
                break;
            }
        }
        return body;
    }

    /** A header row reaches across the table. Only pandas' line for the index's name, just above the data, need not. */
    private static int headerTop(List<CellRow> sample, int start, int width) {
        if (start == 0) {
            return 0;
        }
        CellRow lowest = sample.get(start - 1);
        int top = start - 1;
        if (top > 0 && Header.holdsUnits(lowest) && !Header.holdsUnits(sample.get(top - 1))) {
            return headerTop(sample, top, width);
        }
        if (lowest.width() == 1 && width > 1) {
            // Between spaces, the empty cell above the index cannot be seen.
            int unseen = lowest.size() == 1 && (width > 2 || Keyword.TIME.matches(lowest.cell(0))) ? 1 : 0;
            boolean indexName = start > 1
                    && sample.get(top - 1).width() >= width - unseen
                    && sample.get(top - 1).line() == lowest.line() - 1;
            if (!indexName) {
                return width == 2 && lowest.size() == 1 ? top : start;
            }
            top--;
        }
        while (top > 0
                && start - top < MOST_HEADER_ROWS
                && sample.get(top - 1).line() == sample.get(top).line() - 1
                && sample.get(top - 1).width() > Math.max(1, width / 2)) {
            top--;
        }
        return top;
    }

    private static void refuseDamagedData(CellRow header) {
        if (header.columns(CellRow.Kind.NUMBER).count() >= header.filled().size() - 1 && header.hasFractions()) {
            throw header.refusal(
                    0,
                    "a date or a number as in the rows below; if this row is a header, give "
                            + ReadOptions.HEADER_ROWS.usage());
        }
    }

    private static BadInputException noTable(List<CellRow> sample) {
        return new BadInputException(
                sample.isEmpty()
                        ? "the file is empty; expected a table of prices, returns or moments"
                        : "no row of numbers from " + sample.get(0).describe()
                                + " on; expected a table of prices, returns or moments (" + ReadOptions.SEPARATOR.flag()
                                + ", " + ReadOptions.SKIP_LINES.flag() + ")");
    }
}
