package org.kellylab.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.kellylab.internal.support.BadInputException;

/** Reads result tables, which a user may have edited or saved from a spreadsheet. */
public final class TableReader {
    private TableReader() {}

    /**
     * Visits each row, with every cell checked against its column. Any refusal, the visitor's too, gets the file and
     * line.
     *
     * @param optional the columns that an earlier release did not write
     */
    public static void forEach(Path folder, Schema schema, Set<Column> optional, Consumer<Row> visitor)
            throws IOException {
        Path file = schema.in(folder);
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(file + " is missing; expected every table that kellylab wrote");
        }
        scan(
                file,
                header -> checkHeader(header, schema, optional),
                (header, cells) -> visitor.accept(row(schema, header, cells)));
    }

    /** Visits the header, and then the header with each row that is not blank. Returns the header, or none. */
    static List<String> scan(Path file, Consumer<List<String>> onHeader, BiConsumer<List<String>, List<String>> onRow)
            throws IOException {
        List<String> header = List.of();
        try (CsvReader<CsvRecord> csv = CsvReader.builder()
                .detectBomHeader(true)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .ofCsvRecord(file)) {
            for (CsvRecord line : csv) {
                List<String> cells =
                        line.getFields().stream().map(SpreadsheetText::unguard).toList();
                try {
                    if (header.isEmpty()) {
                        header = cells;
                        onHeader.accept(header);
                    } else if (!cells.stream().allMatch(String::isBlank)) {
                        if (cells.size() != header.size()) {
                            throw new BadInputException("found " + cells.size() + " cells; expected " + header.size());
                        }
                        onRow.accept(header, cells);
                    }
                } catch (BadInputException e) {
                    throw e.at(file + ", line " + line.getStartingLineNumber());
                }
            }
        } catch (CsvParseException e) {
            throw new BadInputException(file + " is damaged: " + e.getMessage());
        }
        return header;
    }

    private static void checkHeader(List<String> header, Schema schema, Set<Column> optional) {
        for (Column column : schema.columns()) {
            if (!header.contains(column.name()) && !optional.contains(column)) {
                throw new BadInputException("there is no column \"" + column.name()
                        + "\"; expected the table as kellylab wrote it, with commas between its cells");
            }
        }
    }

    private static Row row(Schema schema, List<String> header, List<String> cells) {
        Row row = Row.stored(schema.name(), new LinkedHashMap<>());
        for (Column column : schema.columns()) {
            int at = header.indexOf(column.name());
            if (at >= 0 && !cells.get(at).isEmpty()) {
                row.cells().put(column.name(), cells.get(at));
                check(row, column);
            }
        }
        return row;
    }

    private static void check(Row row, Column column) {
        try {
            if (column instanceof Column.Whole) {
                Long.parseLong(row.text(column));
            } else if (column instanceof Column.Real real) {
                row.number(real);
            } else if (column instanceof Column.Reals reals) {
                row.numbers(reals);
            }
        } catch (NumberFormatException e) {
            throw new BadInputException("the column \"" + column.name() + "\" is not a number as kellylab writes it ("
                    + e.getMessage() + ")");
        }
    }
}
