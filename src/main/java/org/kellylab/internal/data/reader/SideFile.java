package org.kellylab.internal.data.reader;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.cells.AssetNames;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.DecimalMark;
import org.kellylab.internal.data.cells.Keyword;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.data.sources.CellRows;
import org.kellylab.internal.data.sources.Content;
import org.kellylab.internal.data.sources.Encoding;
import org.kellylab.internal.data.sources.InputFile;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;

/**
 * Reads files of two columns that say something about each asset, such as its weight or its group. The argument
 * {@code what} is that word, and {@code known} has the names that the file may use, which tell its code page if it is
 * not in Unicode. Whatever cannot be read is refused with a {@link BadInputException}.
 */
public final class SideFile {
    /** Printed weights that sum to a line of totals do so within this. */
    private static final double ROUNDING = 0.01;

    private static final String WEIGHT = "weight";

    /** Titles of what a broker lists in place of weights. */
    private static final Pattern COUNTS =
            Pattern.compile("(?i)(quantity|qty|shares|units|lots|contracts|volume|nominal|(number|no\\.?) of"
                    + " .*|(market|current) value|amount)\\b[^%]*");

    private static final Pattern AMOUNT = Pattern.compile("\\p{Sc}|\\p{L}{2}");

    /**
     * One row of a side file.
     *
     * @param place for messages, such as "groups.csv, line 4"
     */
    public record Entry<T>(String asset, T value, String place) {}

    private SideFile() {}

    /** Reads one number for each asset. Numbers may be negative, and 12.5% is 0.125. */
    public static List<Entry<Double>> numbers(Path file, String what, Set<String> known) {
        List<Entry<Double>> entries = withoutTotal(read(file, what, known, (table, row) -> number(table, row, what)));
        Map<String, Entry<Double>> byAsset = new HashMap<>();
        for (Entry<Double> entry : entries) {
            Entry<Double> earlier = byAsset.put(entry.asset(), entry);
            if (earlier != null) {
                throw new BadInputException("found " + Phrases.quote(entry.asset()) + " again, after " + earlier.place()
                                + "; expected one " + what + " for each asset")
                        .at(entry.place());
            }
        }
        return entries;
    }

    /** Shares of wealth. Numbers that sum to 100 are percent. */
    public static List<Entry<Double>> weights(Path file, Set<String> known) {
        List<Entry<Double>> given = numbers(file, WEIGHT, known);
        double sum = given.stream().mapToDouble(Entry::value).reduce(0, Double::sum);
        return Math.abs(sum / 100 - 1) < ROUNDING
                ? given.stream()
                        .map(entry -> new Entry<>(
                                entry.asset(),
                                BigDecimal.valueOf(entry.value())
                                        .movePointLeft(2)
                                        .doubleValue(),
                                entry.place()))
                        .toList()
                : given;
    }

    /** A text in each row. An asset may have several rows. */
    public static List<Entry<String>> texts(Path file, String what, Set<String> known) {
        return read(file, what, known, (table, row) -> AssetNames.of(row.cell(table.valueColumn())));
    }

    private static <T> List<Entry<T>> read(
            Path file, String what, Set<String> known, BiFunction<PairsTable, CellRow, T> value) {
        try {
            if (!Files.isRegularFile(file)) {
                throw new BadInputException("no such file; expected a file with two columns, asset and " + what);
            }
            List<Charset> pages = Encoding.candidates(InputFile.of(file));
            List<List<Entry<T>>> readings = new ArrayList<>();
            for (Charset page : pages) {
                try {
                    readings.add(entries(file, what, Settings.NONE.with(ReadOptions.ENCODING, page), value));
                } catch (BadInputException otherPage) {
                    // If none reads the file, the plain reading below says why.
                }
            }
            return readings.isEmpty() ? entries(file, what, Settings.NONE, value) : fitting(readings, known);
        } catch (BadInputException e) {
            throw e.at(file.toString());
        }
    }

    private static <T> List<Entry<T>> entries(
            Path file, String what, Settings options, BiFunction<PairsTable, CellRow, T> value) {
        PairsTable table = CellRows.read(
                InputFile.of(file), Content.PAIRS, options, new Notes(), rows -> PairsTable.read(rows, what));
        return table.rows().stream()
                .map(row -> new Entry<>(
                        table.asset(row), value.apply(table, row), file.getFileName() + ", line " + row.line()))
                .toList();
    }

    /** Of a file's readings in several code pages, the one that has the most known names, and then the fewest rows. */
    private static <T> List<Entry<T>> fitting(List<List<Entry<T>>> readings, Set<String> known) {
        Comparator<List<Entry<T>>> byFit = Comparator.comparingLong(
                        (List<Entry<T>> entries) -> knownIn(entries, known).size())
                .thenComparingInt(entries -> -entries.size());
        List<Entry<T>> best = Collections.max(readings, byFit);
        for (List<Entry<T>> other : readings) {
            if (byFit.compare(other, best) == 0 && !knownIn(other, known).equals(knownIn(best, known))) {
                throw new BadInputException(
                        "the text is not UTF-8, and names other assets or groups in one code page than in"
                                + " another; save the file as UTF-8");
            }
        }
        for (Entry<T> entry : best) {
            if (!known.contains(entry.asset())
                    && !StandardCharsets.US_ASCII.newEncoder().canEncode(entry.asset())) {
                throw new BadInputException(
                                "the text is not UTF-8, and in no code page is " + Phrases.quote(entry.asset())
                                        + " an asset; check the name, and save the file as UTF-8")
                        .at(entry.place());
            }
        }
        return best;
    }

    private static <T> List<String> knownIn(List<Entry<T>> entries, Set<String> known) {
        return entries.stream()
                .flatMap(entry -> Stream.of(entry.asset(), String.valueOf(entry.value())))
                .filter(known::contains)
                .toList();
    }

    /** Weights and means never reach thousands, so a comma is a decimal mark. */
    private static double number(PairsTable table, CellRow row, String what) {
        if (what.equals(WEIGHT)
                && COUNTS.matcher(table.title()).matches()
                && !row.cell(table.valueColumn()).contains("%")
                && table.rows().stream()
                        .anyMatch(one -> one.cell(table.valueColumn()).matches("-?([1-9]\\d|[2-9]).*"))) {
            throw new BadInputException("the column " + Phrases.quote(table.title())
                    + " holds share counts or amounts; expected each asset's share of wealth, such as 0.125 or 12.5%");
        }
        int column = table.valueColumn();
        String cell = row.cell(column);
        double number = row.fraction(column, cell.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT);
        if (Double.isNaN(number) || AMOUNT.matcher(cell).find()) {
            boolean mayBeHeader = row.equals(table.rows().get(0));
            throw row.refusal(
                    column,
                    "a " + what + " such as 0.125 or 12.5%" + (mayBeHeader ? ", or the header asset," + what : ""));
        }
        return table.percent() && !cell.contains("%") ? number / 100 : number;
    }

    /** A last row "Total" is an asset, unless it holds the sum of the other rows and that sum is 1 or 100. */
    private static List<Entry<Double>> withoutTotal(List<Entry<Double>> entries) {
        if (entries.size() < 2) {
            return entries;
        }
        List<Entry<Double>> others = entries.subList(0, entries.size() - 1);
        Entry<Double> last = entries.get(others.size());
        double sum = others.stream().mapToDouble(Entry::value).reduce(0, Double::sum);
        boolean total = Keyword.SUMMARY.matches(last.asset())
                && Math.abs(last.value() / sum - 1) < ROUNDING
                && (Math.abs(sum - 1) < ROUNDING || Math.abs(sum / 100 - 1) < ROUNDING);
        return total ? others : entries;
    }
}
