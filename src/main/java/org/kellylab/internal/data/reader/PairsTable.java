package org.kellylab.internal.data.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.data.SizeLimits;
import org.kellylab.internal.data.cells.AssetNames;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.Keyword;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.data.cells.Vocabulary;
import org.kellylab.internal.data.layouts.Header;
import org.kellylab.internal.data.sources.CellRows;
import org.kellylab.internal.support.BadInputException;

/**
 * The rows of a side file, each with an asset and a value. Only known words make a header, so that the first row of a
 * file without one is never taken for it.
 *
 * @param percent whether the header says that the values are in percent
 * @param title the title of the column of values, or empty
 */
record PairsTable(List<CellRow> rows, int assetColumn, int valueColumn, boolean percent, String title) {
    private static final int MOST_ROWS = 100_000;
    private static final int MOST_TITLES = 20;

    /** The kind of value, such as "weight", is the word to expect in the header. */
    static PairsTable read(CellRows source, String kind) {
        List<CellRow> all = new ArrayList<>();
        for (CellRow row = source.next(); row != null; row = source.next()) {
            if (!isComment(row)) {
                all.add(row);
            }
            SizeLimits.check(all.size(), MOST_ROWS, "rows");
        }
        for (int top = 0; top < Math.min(MOST_TITLES, all.size()); top++) {
            CellRow header = all.get(top);
            boolean first =
                    all.subList(0, top).stream().allMatch(row -> row.filled().size() == 1);
            int value = valueTitle(header, kind);
            int asset = assetTitle(header, value);
            if (value < 0 && first && asset >= 0 && Keyword.ONLY_ASSET.matches(header.cell(asset))) {
                value = onlyOtherWord(header, asset);
            }
            if (value >= 0 && asset >= 0) {
                List<CellRow> body = all.subList(top + 1, all.size());
                return of(body, header, asset, value, kind);
            }
        }
        int left = all.stream()
                .filter(row -> row.filled().size() > 1)
                .flatMapToInt(PairsTable::filledColumns)
                .min()
                .orElse(0);
        return of(all, null, left, left + 1, kind);
    }

    String asset(CellRow row) {
        return AssetNames.of(row.cell(assetColumn));
    }

    private static PairsTable of(List<CellRow> body, @Nullable CellRow header, int asset, int value, String kind) {
        // A lone cell is a title or a footer only if it cannot be an asset that lacks its value.
        int longestName = body.stream()
                .filter(row -> row.filled().size() > 1)
                .mapToInt(row -> words(row.cell(asset)))
                .max()
                .orElse(1);
        List<CellRow> rows = body.stream()
                .filter(row -> row.filled().size() > 1 || words(row.filled().get(0)) <= longestName)
                .filter(row -> header == null || !(row.filled().equals(header.filled()) || Header.holdsUnits(row)))
                .toList();
        int width = header == null ? value + 1 : header.width();
        for (CellRow row : rows) {
            if (row.width() > width) {
                throw row.refusal(
                        row.width() - 1,
                        "only an asset and its " + kind + ", with quotes around any cell that holds the separator");
            }
            if (row.cell(asset).isEmpty()) {
                throw row.refusal(asset, "an asset's name");
            }
            if (row.cell(value).isEmpty()) {
                throw row.refusal(value, "the " + kind + " of " + Phrases.quote(row.cell(asset)));
            }
        }
        if (rows.isEmpty() && header == null) {
            throw new BadInputException("the file has no rows; expected two columns, asset and " + kind);
        }
        return new PairsTable(
                rows,
                asset,
                value,
                header != null && Header.saysPercent(header, value, rows),
                header == null ? "" : header.cell(value));
    }

    private static boolean isComment(CellRow row) {
        return row.cell(0).startsWith("# ")
                || row.cell(0).startsWith("```")
                || (row.line() == 1 && row.cell(0).matches("(?i)sep=.?"));
    }

    private static int words(String cell) {
        return cell.split("\\h+").length;
    }

    private static int valueTitle(CellRow row, String kind) {
        return filledColumns(row)
                .filter(column -> Vocabulary.isTitleOf(kind, row.cell(column)))
                .findFirst()
                .orElse(-1);
    }

    /** The column headed as assets; else the one before the values, if it has no title, as a data frame's index. */
    private static int assetTitle(CellRow row, int valueColumn) {
        IntStream certain = filledColumns(row).filter(column -> Keyword.ONLY_ASSET.matches(row.cell(column)));
        IntStream likely = filledColumns(row)
                .filter(column -> Keyword.ASSET.matches(row.cell(column)) || Keyword.BET.matches(row.cell(column)));
        return IntStream.concat(certain, likely)
                .findFirst()
                .orElse(valueColumn > 0 && row.cell(valueColumn - 1).isEmpty() ? valueColumn - 1 : -1);
    }

    private static int onlyOtherWord(CellRow row, int assetColumn) {
        IntStream words = row.columns(CellRow.Kind.TEXT).filter(column -> column != assetColumn);
        return row.filled().size() == 2 ? words.findFirst().orElse(-1) : -1;
    }

    private static IntStream filledColumns(CellRow row) {
        return IntStream.range(0, row.size()).filter(column -> !row.cell(column).isEmpty());
    }
}
