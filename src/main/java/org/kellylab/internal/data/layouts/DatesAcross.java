package org.kellylab.internal.data.layouts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.SizeLimits;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.Keyword;
import org.kellylab.internal.data.cells.NameOrNumber;
import org.kellylab.internal.data.cells.NumericDates;
import org.kellylab.internal.data.cells.Placement;
import org.kellylab.internal.data.sources.CellRows;
import org.kellylab.internal.option.Settings;

/** A table with a row an asset and a column a date, which is transposed so that it reads like any other. */
final class DatesAcross {
    private static final int LEAST_DATES = 3;

    private final CellRow header;
    private final int[] dateColumns;

    private DatesAcross(CellRow header, int[] dateColumns) {
        this.header = header;
        this.dateColumns = dateColumns;
    }

    /** The table, if dates stand side by side above the first numbers, and the rows below have none of their own. */
    static Optional<DatesAcross> find(List<CellRow> sample) {
        for (int i = 0; i + 1 < sample.size(); i++) {
            CellRow row = sample.get(i);
            boolean numbers = row.has(CellRow.Kind.NUMBER);
            int[] dates = row.columns(numbers ? CellRow.Kind.NUMBER : CellRow.Kind.DATE)
                    .toArray();
            if (dates.length >= LEAST_DATES) {
                Optional<CellRow> below = sample.stream()
                        .skip(i + 1)
                        .filter(next -> IntStream.of(dates).anyMatch(at -> next.kind(at) == CellRow.Kind.NUMBER))
                        .findFirst()
                        .filter(next -> next.kind(0) != CellRow.Kind.DATE);
                if (below.isPresent() && (!numbers || areNumberedPeriods(row, dates, below.get()))) {
                    return Optional.of(new DatesAcross(row, dates));
                }
            }
            if (numbers && row.filled().size() > 2) {
                break;
            }
        }
        return Optional.empty();
    }

    private static boolean areNumberedPeriods(CellRow row, int[] columns, CellRow below) {
        double[] numbers = IntStream.of(columns).mapToDouble(row::number).toArray();
        boolean counting = IntStream.range(1, numbers.length).allMatch(i -> Math.abs(numbers[i] - numbers[i - 1]) == 1);
        return below.has(CellRow.Kind.TEXT)
                && !row.has(CellRow.Kind.DATE)
                && NumericDates.fitting(numbers)
                        .filter(way -> way == NumericDates.YYYYMMDD
                                || (way == NumericDates.YYYYMM && numbers[0] > 180_000 && numbers[0] < 220_000)
                                || (way == NumericDates.YEAR && counting)
                                || (way == NumericDates.SERIAL && DateColumn.areCalendar(numbers)))
                        .isPresent();
    }

    /** The options for the transposed table, which has one header row and its dates in the first column. */
    static Settings remaining(Settings options) {
        Settings turned = options.without(ReadOptions.ASSET_COLUMN)
                .with(ReadOptions.HEADER_ROWS, 1)
                .with(ReadOptions.DATE_COLUMN, "1");
        return options.has(ReadOptions.COLUMN) ? turned : turned.with(ReadOptions.LAYOUT, "wide");
    }

    /** The transposed table: a header of names, then a row for each date. */
    List<CellRow> turn(CellRows rows, Settings options, Notes notes) {
        rows.skipHeader(header, notes);
        List<CellRow> assets = new ArrayList<>();
        for (CellRow row = rows.next(); row != null; row = rows.next()) {
            row.requireNoWiderThan(header);
            if (row.width() > dateColumns[0]
                    && !Keyword.SUMMARY.matches(row.cell(0))
                    && !row.filled().equals(header.filled())) {
                assets.add(row);
                SizeLimits.check((long) assets.size() * row.size(), SizeLimits.VALUES, "values");
                SizeLimits.check(assets.size(), SizeLimits.COLUMNS, "rows under dates across the top");
            } else {
                notes.drop("no values: " + row.describe());
            }
        }
        int names = options.find(ReadOptions.ASSET_COLUMN)
                .map(name ->
                        NameOrNumber.find("asset column", name, new Header(List.of(header), header.width()).titles()))
                .orElseGet(() -> nameColumn(assets, notes));
        Placement placement = new Placement(
                IntStream.concat(IntStream.of(header.line()), assets.stream().mapToInt(CellRow::line))
                        .toArray());
        List<CellRow> turned = new ArrayList<>();
        turned.add(column(names, 0, assets, placement).with(0, "Date"));
        IntStream.of(dateColumns).forEach(column -> turned.add(column(column, column + 1, assets, placement)));
        return turned;
    }

    /** Of the columns before the dates, the text that best tells the rows apart; without text, any that does. */
    private int nameColumn(List<CellRow> assets, Notes notes) {
        int names = IntStream.range(0, dateColumns[0])
                .boxed()
                .max(Comparator.<Integer, Boolean>comparing(column -> 2 * distinct(assets, column) > assets.size())
                        .thenComparing(column -> Keyword.ASSET.matches(header.cell(column))
                                || header.cell(column).toLowerCase(Locale.ROOT).endsWith("name"))
                        .thenComparing(column -> assets.stream().anyMatch(row -> row.kind(column) == CellRow.Kind.TEXT))
                        .thenComparing(column -> distinct(assets, column)))
                .orElse(ColumnRoles.NONE);
        notes.assume(
                "the dates run across the top, with a row an asset"
                        + (names == ColumnRoles.NONE ? "" : ", named in column " + (names + 1)),
                ReadOptions.ASSET_COLUMN);
        return names;
    }

    private static long distinct(List<CellRow> rows, int column) {
        return rows.stream().map(row -> row.cell(column)).distinct().count();
    }

    private CellRow column(int column, int line, List<CellRow> assets, Placement placement) {
        String[] cells = new String[assets.size() + 1];
        BitSet typed = new BitSet();
        for (int at = 0; at < cells.length; at++) {
            CellRow row = at == 0 ? header : assets.get(at - 1);
            cells[at] = row.cell(column);
            typed.set(at, column >= 0 && row.isTyped(column));
        }
        return new CellRow(line, cells, typed, placement);
    }
}
