package org.kellylab.internal.data.sources;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.Keyword;
import org.kellylab.internal.data.cells.NameOrNumber;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.data.cells.Separator;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;

/** The rows of one sheet of a workbook. */
final class SheetRows implements CellRows.Source {
    private static final int ROWS_SEARCHED = 100;
    private static final int LEAST_UNDATED_ROWS = 12;

    private final Workbook workbook;
    private final Callable<@Nullable CellRow> rows;

    private SheetRows(Workbook workbook, int sheet) {
        this.workbook = workbook;
        this.rows = guarded(() -> workbook.rows(sheet));
    }

    static SheetRows open(Callable<Workbook> opener, Content content, Settings options, Notes notes)
            throws IOException {
        Workbook workbook = guarded(opener);
        try {
            List<Workbook.Sheet> sheets = guarded(workbook::sheets);
            int sheet = options.find(ReadOptions.SHEET)
                    .map(name -> NameOrNumber.find(
                            "sheet",
                            name,
                            sheets.stream().map(Workbook.Sheet::name).toList()))
                    .orElseGet(() -> firstTable(workbook, sheets, content, notes));
            return new SheetRows(workbook, sheet);
        } catch (BadInputException e) {
            workbook.close();
            throw e;
        }
    }

    @Override
    public @Nullable CellRow next() {
        return guarded(rows);
    }

    @Override
    public Optional<Separator> separator() {
        return Optional.empty();
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }

    private static int firstTable(Workbook workbook, List<Workbook.Sheet> sheets, Content content, Notes notes) {
        int first = IntStream.range(0, sheets.size())
                .filter(sheet ->
                        sheets.get(sheet).visible() && content.isIn(new SheetRows(workbook, sheet).firstRows()))
                .findFirst()
                .orElseThrow(() -> new BadInputException("no visible sheet starts with a table; expected one"
                        + (content == Content.MARKET ? ", or " + ReadOptions.SHEET.usage() : "")));
        int chosen = first;
        if (content == Content.MARKET
                && isScrap(new SheetRows(workbook, first).firstRows().toList())) {
            chosen = IntStream.range(first + 1, sheets.size())
                    .filter(sheet -> sheets.get(sheet).visible()
                            && isDated(
                                    new SheetRows(workbook, sheet).firstRows().toList()))
                    .findFirst()
                    .orElse(first);
        }
        List<String> names =
                sheets.stream().map(sheet -> Phrases.quote(sheet.name())).collect(Collectors.toList());
        notes.assume("the data is on the sheet " + names.remove(chosen), ReadOptions.SHEET);
        if (!names.isEmpty()) {
            notes.drop("the other sheets: " + Phrases.some(names));
        }
        return chosen;
    }

    /** A few numbers without dates that are no moments or outcomes, such as a chart's settings. */
    private static boolean isScrap(List<CellRow> rows) {
        return rows.stream().filter(row -> row.has(CellRow.Kind.NUMBER)).count() < LEAST_UNDATED_ROWS
                && !isDated(rows)
                && rows.stream()
                        .flatMap(row -> row.filled().stream())
                        .noneMatch(cell -> Keyword.MEAN.matches(cell) || Keyword.PROBABILITY.matches(cell));
    }

    private static boolean isDated(List<CellRow> rows) {
        return rows.stream().filter(row -> row.has(CellRow.Kind.NUMBER)).count() > 2
                && (rows.stream()
                                        .mapToLong(row ->
                                                row.columns(CellRow.Kind.DATE).count())
                                        .sum()
                                > 2
                        || rows.stream()
                                .anyMatch(row -> !row.has(CellRow.Kind.NUMBER)
                                        && row.filled().size() > 1
                                        && row.filled().stream().anyMatch(Keyword.TIME::matches)));
    }

    private Stream<CellRow> firstRows() {
        return Stream.generate(this::next).limit(ROWS_SEARCHED).takeWhile(Objects::nonNull);
    }

    private static <T> T guarded(Callable<T> step) {
        try {
            return step.call();
        } catch (BadInputException e) {
            throw e;
        } catch (Exception e) {
            throw new BadInputException(
                    "the file is a damaged workbook or another kind of document; expected " + FileFormat.READABLE);
        }
    }
}
