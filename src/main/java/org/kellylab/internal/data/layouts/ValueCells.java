package org.kellylab.internal.data.layouts;

import java.util.Set;
import java.util.TreeSet;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.DecimalMark;
import org.kellylab.internal.data.cells.Keyword;
import org.kellylab.internal.data.cells.MissingMarks;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;

/** Reads the cells of a table's one field as numbers, with NaN for those that are missing. */
final class ValueCells {
    private final DecimalMark mark;
    private final MissingMarks missing;
    private final boolean codedReturns;
    private final boolean tradedPrices;
    private final Set<Double> missingNumbers = new TreeSet<>();
    private final Set<String> codes = new TreeSet<>();
    private boolean midpoints;

    ValueCells(String field, DecimalMark mark, Settings options) {
        this.mark = mark;
        this.missing = new MissingMarks(options.get(ReadOptions.MISSING));
        this.codedReturns = Keyword.CODED_RETURN.matches(field);
        this.tradedPrices = Keyword.TRADED_PRICE.matches(field);
    }

    double read(CellRow row, int column) {
        double value = row.number(column, mark);
        if (codedReturns && !(value >= -1) && MissingMarks.isReturnCode(row.cell(column))) {
            codes.add(row.cell(column));
            return Double.NaN;
        }
        if (Double.isNaN(value) && !MissingMarks.isMark(row.cell(column))) {
            throw refusal(row, column);
        }
        if (missing.includes(value)) {
            missingNumbers.add(value);
            return Double.NaN;
        }
        midpoints |= tradedPrices && value < 0;
        return tradedPrices ? Math.abs(value) : value;
    }

    /** Blames the decimal mark if the cell is a number, and suggests {@code --missing} if it is a word. */
    BadInputException refusal(CellRow row, int column) {
        return row.refusal(
                column,
                row.kind(column) == CellRow.Kind.NUMBER
                        ? DecimalGuess.expectation(mark)
                        : "a number (" + ReadOptions.MISSING.flag() + " " + Phrases.quote(row.cell(column))
                                + " if it marks a gap)");
    }

    void explain(Settings options, Notes notes) {
        if (!options.has(ReadOptions.MISSING)) {
            missingNumbers.forEach(
                    number -> notes.assume(Numbers.exact(number) + " marks a missing value", ReadOptions.MISSING));
        }
        if (!codes.isEmpty()) {
            notes.drop("codes for a missing return: " + Phrases.some(codes));
        }
        if (midpoints) {
            notes.drop("the minus signs that mark a price as the mean of bid and ask");
        }
    }
}
