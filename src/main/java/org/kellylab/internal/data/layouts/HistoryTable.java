package org.kellylab.internal.data.layouts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.DecimalMark;
import org.kellylab.internal.data.cells.Heading;
import org.kellylab.internal.data.cells.Keyword;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.data.cells.Separator;
import org.kellylab.internal.data.series.AssetSeries;
import org.kellylab.internal.data.series.Roster;
import org.kellylab.internal.data.sources.CellRows;
import org.kellylab.internal.data.sources.InputFile;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;

/** Streams the rows of a table into series. The only text that is kept is one copy of each date and name. */
public final class HistoryTable {
    private final InputFile file;
    private final Settings options;
    private final Notes notes;
    private final Roster roster;
    private final Outline outline;
    private final Header header;
    private final ColumnRoles columns;
    private final Layout layout;
    private final int[] valueColumns;
    private final ValueCells cells;
    private final ExchangeSegments usualSeries;
    private final List<DateColumn> dates;

    /** By the name in a long table's rows; a wide table has one entry, with a block for each column of dates. */
    private final Map<String, List<SeriesBlock>> blocks = new LinkedHashMap<>();

    private final IntArrayList shortLines = new IntArrayList();

    private HistoryTable(InputFile file, CellRows rows, Settings options, Roster roster, Notes notes) {
        this.file = file;
        this.options = options;
        this.notes = notes;
        this.roster = roster;
        outline = Outline.of(rows.sample(), options, notes);
        rows.skipTo(outline.body().get(0).line());
        header = outline.header();
        columns = new ColumnRoles(outline, options, notes);
        layout = Layout.of(outline, columns, options, notes);
        valueColumns = layout.valueColumns();
        usualSeries = new ExchangeSegments(outline, columns, layout.assetColumn());
        refuseUnseenHeader();
        DecimalMark mark = DecimalGuess.of(outline.body(), valueColumns, rows.suggestsDecimalComma(), options, notes);
        cells = new ValueCells(layout.headings().get(0).field(), mark, options);
        dates = layout.headings().stream()
                .map(this::datesOf)
                .flatMap(Optional::stream)
                .distinct()
                .toList();
        if (dates.size() > 1) {
            notes.assume("each asset has the nearest dates to its left", ReadOptions.DATE_COLUMN);
        }
    }

    public static List<AssetSeries> read(InputFile file, CellRows rows, Settings options, Roster roster, Notes notes) {
        Optional<DatesAcross> across = DatesAcross.find(rows.sample());
        across.ifPresent(table -> rows.replaceWith(table.turn(rows, options, notes)));
        HistoryTable body = new HistoryTable(
                file, rows, across.isPresent() ? DatesAcross.remaining(options) : options, roster, notes);
        body.consume(rows);
        return body.series();
    }

    /** A header that holds a number passes for data. Its names must not be reported as unknown marks of gaps. */
    private void refuseUnseenHeader() {
        CellRow first = outline.body().get(0);
        for (int column : valueColumns) {
            if (header.rows().isEmpty() && !columns.isDated() && first.kind(column) == CellRow.Kind.TEXT) {
                throw first.refusal(
                        column, "a number; if this row is a header, give " + ReadOptions.HEADER_ROWS.flag() + " 1");
            }
        }
    }

    /** Only assets side by side can have dates of their own. */
    private Optional<DateColumn> datesOf(Heading heading) {
        if (!columns.isDated()) {
            return Optional.empty();
        }
        return Optional.of(
                layout.headings().size() > 1
                        ? columns.datesBefore(heading.column())
                        : columns.dates().get(0));
    }

    private void consume(CellRows rows) {
        Optional<Separator> separator = rows.separator();
        NonDataRows interruptions = new NonDataRows(header, valueColumns, notes, this::whyNoData);
        for (CellRow row = rows.next(); row != null; row = rows.next()) {
            if (!isData(row)) {
                interruptions.add(row);
            } else if (interruptions.continuesWith(row)) {
                checkWidth(row, separator);
                add(row);
            } else {
                break;
            }
        }
        interruptions.finish();
    }

    private boolean isData(CellRow row) {
        for (DateColumn column : dates) {
            if (column.isDate(row)) {
                return true;
            }
        }
        if (columns.isDated() || (row.kind(0) == CellRow.Kind.TEXT && Keyword.SUMMARY.matches(row.cell(0)))) {
            return false;
        }
        boolean numbers = IntStream.of(valueColumns).anyMatch(column -> row.kind(column) == CellRow.Kind.NUMBER);
        return numbers ? !header.repeats(row) : !row.has(CellRow.Kind.TEXT);
    }

    private BadInputException whyNoData(CellRow row) {
        return columns.isDated()
                ? dates.get(0).refusal(row)
                : cells.refusal(row, row.columns(CellRow.Kind.TEXT).findFirst().orElse(0));
    }

    /**
     * A sheet's cells have addresses, so its rows may have any length. A short row of text has at worst lost its end,
     * unless spaces separate the cells: then nobody can tell which cell it lacks.
     */
    private void checkWidth(CellRow row, Optional<Separator> separator) {
        boolean tooLong = row.width() > header.width();
        if (separator.isEmpty()) {
            if (tooLong) {
                notes.dropAndWarn("left out for lack of a header: the cells to the right of column " + header.width());
            }
        } else if (tooLong || (separator.get().is(Separator.SPACE) && row.size() < header.width())) {
            throw new BadInputException(row.describe() + " has " + Phrases.count(row.width(), "cell") + "; expected "
                    + header.width() + ", with quotes around any cell that holds the separator ("
                    + ReadOptions.SEPARATOR.flag() + ")");
        } else if (row.size() < header.width()) {
            shortLines.add(row.line());
        }
    }

    private void add(CellRow row) {
        if (usualSeries.passesOver(row)) {
            return;
        }
        String asset = row.cell(layout.assetColumn());
        if (layout.assetColumn() != ColumnRoles.NONE && asset.isEmpty()) {
            throw row.refusal(layout.assetColumn(), "an asset's name (" + ReadOptions.ASSET_COLUMN.flag() + ")");
        }
        for (SeriesBlock block : blocks.computeIfAbsent(asset, this::newBlocks)) {
            roster.countValues(block.add(row, cells));
        }
    }

    private List<SeriesBlock> newBlocks(String asset) {
        Map<Optional<DateColumn>, SeriesBlock> byDates = new LinkedHashMap<>();
        for (Heading heading : layout.headings()) {
            roster.admit(asset.isEmpty() ? name(heading) : asset)
                    .ifPresent(name -> byDates.computeIfAbsent(
                                    datesOf(heading), column -> new SeriesBlock(column.orElse(null)))
                            .addTrack(name, heading));
        }
        return List.copyOf(byDates.values());
    }

    /** Columns without names are numbered from 1, unless there is only one, which takes the file's name. */
    private String name(Heading heading) {
        if (!heading.asset().isEmpty()) {
            return heading.asset();
        }
        return valueColumns.length == 1
                ? file.stem()
                : String.valueOf(Arrays.binarySearch(valueColumns, heading.column()) + 1);
    }

    private List<AssetSeries> series() {
        if (blocks.isEmpty()) {
            throw new BadInputException(
                    "no row holds data; expected a date and numbers in each (" + ReadOptions.DATE_COLUMN.flag() + ")");
        }
        cells.explain(options, notes);
        usualSeries.explain(notes);
        if (!columns.isDated() && !options.has(ReadOptions.ROW_ORDER)) {
            notes.assume("the rows are oldest first", ReadOptions.ROW_ORDER);
        }
        if (!shortLines.isEmpty()) {
            notes.warn(Phrases.count(shortLines.size(), "row") + " with too few cells, first on line "
                    + shortLines.getInt(0) + "; the last columns were taken to be missing");
        }
        SeriesBlock.Context table =
                new SeriesBlock.Context(file, outline.body().get(0).placement(), mayBeLong());
        return blocks.values().stream()
                .flatMap(List::stream)
                .flatMap(block -> block.finish(table, options, notes).stream())
                .toList();
    }

    /** Whether some column that was not taken for names could hold them. */
    private boolean mayBeLong() {
        return layout.assetColumn() == ColumnRoles.NONE
                && columns.others().count() > 1
                && columns.others()
                        .anyMatch(column -> outline.distinct(column) > 1
                                && outline.body().stream()
                                        .allMatch(row -> row.kind(column) == CellRow.Kind.TEXT
                                                || row.cell(column).matches("\\d+")));
    }
}
