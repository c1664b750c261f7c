package org.kellylab.internal.data.layouts;

import java.util.List;
import java.util.stream.IntStream;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.DecimalMark;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.Numbers;

/** Finds the decimal mark of a table. */
public final class DecimalGuess {
    private DecimalGuess() {}

    /** The mark that the cells of these columns allow; where they fit both, the other columns decide. */
    public static DecimalMark of(
            List<CellRow> sample, int[] columns, boolean commaIsLikely, Settings options, Notes notes) {
        if (options.has(ReadOptions.DECIMAL)) {
            return options.get(ReadOptions.DECIMAL);
        }
        int votes = sample.stream()
                .mapToInt(row -> votesForPoint(row, IntStream.of(columns)))
                .sum();
        if (votes == 0) {
            votes = sample.stream()
                    .mapToInt(row -> votesForPoint(row, IntStream.range(0, row.size())))
                    .sum();
        }
        if (votes == 0) {
            sample.forEach(row -> refuseAmbiguous(row, columns, commaIsLikely));
        }
        DecimalMark mark = votes < 0 ? DecimalMark.COMMA : DecimalMark.POINT;
        notes.assume("numbers have a decimal " + mark, ReadOptions.DECIMAL);
        return mark;
    }

    /** What a refusal of a cell says was expected. */
    public static String expectation(DecimalMark mark) {
        return "a number with a decimal " + mark + ", like the others";
    }

    private static int votesForPoint(CellRow row, IntStream columns) {
        return columns.filter(column -> !row.isTyped(column) && row.kind(column) == CellRow.Kind.NUMBER)
                .mapToObj(row::cell)
                .mapToInt(cell -> Boolean.compare(
                        Double.isNaN(DecimalMark.COMMA.parse(cell)), Double.isNaN(DecimalMark.POINT.parse(cell))))
                .sum();
    }

    private static void refuseAmbiguous(CellRow row, int[] columns, boolean commaIsLikely) {
        for (int column : columns) {
            double point = row.number(column, DecimalMark.POINT);
            double comma = row.number(column, DecimalMark.COMMA);
            if (Math.abs(point - comma) > 0
                    && (commaIsLikely || row.cell(column).contains(","))) {
                throw row.refusal(
                        column,
                        ReadOptions.DECIMAL.usage() + ", as this can be " + Numbers.exact(point) + " or "
                                + Numbers.exact(comma) + " and no other cell settles it");
            }
        }
    }
}
