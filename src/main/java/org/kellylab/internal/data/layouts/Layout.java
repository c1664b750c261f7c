package org.kellylab.internal.data.layouts;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.Heading;
import org.kellylab.internal.data.cells.Keyword;
import org.kellylab.internal.data.cells.NameOrNumber;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.data.cells.Vocabulary;
import org.kellylab.internal.data.sources.CellRows;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;

/**
 * Which columns hold the values to read, and whose they are.
 *
 * @param assetColumn the column of names in a long table, or {@link ColumnRoles#NONE}
 * @param headings a heading for each asset; in a long table, one heading for all assets
 */
record Layout(int assetColumn, List<Heading> headings) {
    private static final int MOST_FIELDS = 12;

    static Layout of(Outline outline, ColumnRoles columns, Settings options, Notes notes) {
        int[] dateColumns =
                columns.dates().stream().mapToInt(DateColumn::column).toArray();
        Header header = dateColumns.length > 1 ? outline.header().withNamesMovedOff(dateColumns) : outline.header();
        int assetColumn = assetColumn(outline, columns, options);
        int[] values = columns.values().filter(column -> column != assetColumn).toArray();
        if (values.length == 0) {
            throw new BadInputException(
                    outline.body().get(0).describe() + " has no column of values; expected prices or returns");
        }
        refuseBareMatrix(outline, values);
        boolean wide = options.is(ReadOptions.LAYOUT, "wide");
        List<Heading> grouped = assetColumn == ColumnRoles.NONE ? Headings.grouped(header, values) : List.of();
        List<Heading> bars = header.rows().isEmpty() && !wide ? OhlcBars.fields(outline.body(), values) : List.of();
        List<Heading> fields = bars.isEmpty() ? Headings.fields(header, values) : bars;
        List<Heading> headings;
        String shape;
        if (assetColumn != ColumnRoles.NONE) {
            headings = FieldChoice.of(fields, header, false, columns, options, notes);
            shape = "long, with the assets' names in " + header.describe(assetColumn);
        } else if (!grouped.isEmpty()) {
            headings = FieldChoice.of(grouped, header, false, columns, options, notes);
            shape = "wide, with each asset's fields named in the header";
        } else if (!wide && (options.is(ReadOptions.LAYOUT, "single") || isOneAsset(fields, options))) {
            headings = FieldChoice.of(fields, header, true, columns, options, notes);
            shape = headings.size() > 1 ? "an asset for each column of dates" : "one asset, named after the file";
            if (!bars.isEmpty() && !options.has(ReadOptions.LAYOUT) && !options.has(ReadOptions.COLUMN)) {
                notes.warn("the columns were taken for the open, high, low and close of one asset, and column "
                        + (headings.get(0).column() + 1) + " was read; if each is an asset, give "
                        + ReadOptions.LAYOUT.flag() + " wide");
            }
        } else {
            headings = Headings.assets(header, values);
            shape = "wide, with a column an asset";
            if (!wide && OhlcBars.mayBeIn(outline.body(), values)) {
                notes.warn("each column was read as an asset, but they look like the open, high, low and close of one;"
                        + " if so, give the close's " + (header.rows().isEmpty() ? "number" : "name") + " as "
                        + ReadOptions.COLUMN.flag());
            }
        }
        if (!options.has(ReadOptions.LAYOUT)) {
            notes.assume("the layout is " + shape, ReadOptions.LAYOUT);
        }
        Layout layout = new Layout(assetColumn, headings);
        boolean quotes =
                Vocabulary.hasHighAndLow(fields.stream().map(Heading::field).toList())
                        && !headings.get(0).field().isEmpty();
        layout.noteUnread(header, columns, quotes || !grouped.isEmpty() || assetColumn != ColumnRoles.NONE, notes);
        return layout;
    }

    int[] valueColumns() {
        return headings.stream().mapToInt(Heading::column).toArray();
    }

    private static void refuseBareMatrix(Outline outline, int[] values) {
        Set<String> titles =
                IntStream.of(values).mapToObj(outline.header()::title).collect(Collectors.toSet());
        if (values.length > 1
                && outline.body().stream()
                        .allMatch(row -> row.kind(0) == CellRow.Kind.TEXT && titles.contains(row.cell(0)))) {
            throw new BadInputException("the rows and columns name the same assets, as in a covariance matrix;"
                    + " expected the header asset,mean,<names>, with a column of means");
        }
    }

    private static int assetColumn(Outline outline, ColumnRoles columns, Settings options) {
        Header header = outline.header();
        if (options.has(ReadOptions.ASSET_COLUMN)) {
            return NameOrNumber.find("asset column", options.get(ReadOptions.ASSET_COLUMN), header.titles());
        }
        boolean declared = options.is(ReadOptions.LAYOUT, "long");
        if (options.has(ReadOptions.LAYOUT) && !declared) {
            return ColumnRoles.NONE;
        }
        int rows = outline.body().size();
        boolean dated = columns.isDated();
        boolean datesRepeat = dated && columns.dates().get(0).distinctIn(outline.body()) <= 0.75 * rows;
        boolean oneValue =
                columns.values().count() == 1 || header.titles().stream().anyMatch(Vocabulary::isPrice);
        IntStream named = columns.others()
                .filter(column ->
                        Keyword.ASSET.matches(header.title(column)) && (datesRepeat || outline.distinct(column) < rows))
                .filter(column -> outline.body().stream()
                        .allMatch(row -> row.kind(column) != CellRow.Kind.NUMBER || row.number(column) % 1 == 0));
        IntStream unnamed = columns.text()
                .filter(column ->
                        !Vocabulary.isField(header.title(column)) && !Keyword.TIME.matches(header.title(column)))
                .filter(column -> declared
                        || (datesRepeat && outline.distinct(column) > 1)
                        || (dated && oneValue && isSortedByAsset(outline.body(), column)));
        int column = IntStream.concat(named, unnamed).findFirst().orElse(ColumnRoles.NONE);
        if (declared && column == ColumnRoles.NONE) {
            throw new BadInputException(
                    "no column holds the assets' names; expected " + ReadOptions.ASSET_COLUMN.usage());
        }
        return column;
    }

    /** Each name comes in one long run. The first rows of a large table may show only the first run. */
    private static boolean isSortedByAsset(List<CellRow> body, int column) {
        long runs = 1
                + IntStream.range(1, body.size())
                        .filter(i ->
                                !body.get(i).cell(column).equals(body.get(i - 1).cell(column)))
                        .count();
        boolean oneRunEach =
                runs == body.stream().map(row -> row.cell(column)).distinct().count();
        return oneRunEach && 3 * runs <= body.size() && (runs > 1 || body.size() > CellRows.SAMPLE_ROWS / 2);
    }

    /** "Value" or "Price" beside unknown words may be an asset among others; "Close" is not. */
    private static boolean isOneAsset(List<Heading> fields, Settings options) {
        List<String> titles = fields.stream()
                .map(Heading::field)
                .filter(title -> !title.isEmpty())
                .toList();
        boolean readable = titles.stream().anyMatch(title -> Vocabulary.fieldRank(title) >= 0);
        long known = titles.stream().filter(Vocabulary::isField).count();
        return options.has(ReadOptions.COLUMN)
                || titles.stream().anyMatch(Vocabulary::isClose)
                || (readable && 2 * known > titles.size())
                || (titles.size() <= MOST_FIELDS && Vocabulary.hasHighAndLow(titles) && known > 2);
    }

    /** A column that is not read may be a lost asset, unless it is known to be something else. */
    private void noteUnread(Header header, ColumnRoles columns, boolean assetsAreKnown, Notes notes) {
        Set<Integer> read = headings.stream().map(Heading::column).collect(Collectors.toSet());
        Set<String> harmless = new LinkedHashSet<>();
        Set<String> suspect = new LinkedHashSet<>();
        boolean hasField = !headings.get(0).field().isEmpty();
        columns.others()
                .filter(column -> column != assetColumn && !read.contains(column))
                .forEach(column -> {
                    boolean known = assetsAreKnown
                            || (columns.isLabel(column) && (column == 0 || hasField))
                            || (hasField
                                    && (Vocabulary.isField(header.title(column))
                                            || header.title(column).isEmpty()));
                    (known ? harmless : suspect).add(header.describe(column));
                });
        if (!harmless.isEmpty()) {
            notes.drop("row labels and other fields: " + Phrases.some(harmless));
        }
        if (!suspect.isEmpty()) {
            String reason = hasField
                    ? "as other fields of one asset (" + ReadOptions.LAYOUT.flag() + " wide if each is an asset)"
                    : "as text or parts of dates";
            notes.dropAndWarn("left out " + reason + ": " + Phrases.some(suspect));
        }
    }
}
