package org.kellylab.internal.data.bets;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.DecimalMark;
import org.kellylab.internal.data.cells.Keyword;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Names;

/** Finds how a column of odds is written, or asks. */
final class OddsColumn {
    /** Odds are taken to be misread if the usual bet would then return this many times its stake, or that share. */
    private static final double ABSURD_RETURN = 2.5;

    private final List<CellRow> rows;
    private final int column;
    private final String title;
    private final DecimalMark mark;
    private final double[] numbers;

    OddsColumn(CellRow header, int column, List<CellRow> rows, DecimalMark mark) {
        this.rows = rows;
        this.column = column;
        this.mark = mark;
        title = header.cell(column);
        numbers = rows.stream()
                .mapToDouble(row -> OddsFormat.number(row, column, mark))
                .toArray();
    }

    /** As decimal odds, row by row. The probabilities help to tell cents from decimal odds. */
    double[] read(double[] probabilities, Settings options, Notes notes) {
        OddsFormat format = options.find(ReadOptions.ODDS)
                .map(name -> Names.choose("value", name, List.of(OddsFormat.values())))
                .or(() -> OddsFormat.namedIn(title))
                .orElseGet(() -> guess(probabilities));
        boolean inCents = format == OddsFormat.PRICE && isInCents();
        if (!options.has(ReadOptions.ODDS)) {
            notes.assume(
                    format == OddsFormat.PRICE
                            ? "the odds are prices of contracts that pay " + (inCents ? "100" : "1")
                            : "the odds are " + format,
                    ReadOptions.ODDS);
        }
        return rows.stream()
                .mapToDouble(row -> format.decimalOdds(row, column, mark, inCents))
                .toArray();
    }

    private OddsFormat guess(double[] probabilities) {
        if (anyCell(OddsFormat::isFraction)) {
            // Beside fractions a whole number n is n/1, and any other may be decimal odds.
            return anyNumber(number -> number != Math.rint(number))
                    ? ask("fractions and decimals")
                    : OddsFormat.FRACTIONAL;
        }
        if (anyCell(OddsFormat::saysCents)) {
            return OddsFormat.PRICE;
        }
        if (anyNumber(OddsFormat::canBeAmerican)
                && (anyNumber(number -> number < 0) || anyCell(cell -> cell.startsWith("+")))) {
            return OddsFormat.AMERICAN;
        }
        boolean isPrice = Keyword.CONTRACT_PRICE.matches(title);
        if (anyNumber(OddsFormat::canBeAmerican) && !anyNumber(number -> !OddsFormat.canBeAmerican(number))) {
            return ask("only numbers of 100 or more, which may be American odds or decimal ones");
        }
        if (anyNumber(number -> number < 1) && !anyNumber(number -> number > 1)) {
            return isPrice ? OddsFormat.PRICE : ask("no number above 1, so these may be prices or fractional odds");
        }
        if (!isPrice || !anyNumber(number -> number > 1)) {
            return OddsFormat.DECIMAL;
        }
        // Bookmakers call decimal odds a price too.
        return isSensible(probabilities, price -> 100 / price) && !isSensible(probabilities, odds -> odds)
                ? OddsFormat.PRICE
                : ask("numbers that may be decimal odds or prices in cents");
    }

    private boolean isInCents() {
        if (!anyNumber(number -> number > 1)) {
            return title.matches("(?i).*(cents|¢|%).*") && rows.stream().noneMatch(row -> row.isTyped(column));
        }
        for (int k = 0; k < numbers.length; k++) {
            if (numbers[k] > 0
                    && numbers[k] < 1
                    && !OddsFormat.saysCents(rows.get(k).cell(column))) {
                // Most of the column says which unit is meant, and the odd one out is then refused by its row.
                if (isMostly(numbers, number -> number < 1)) {
                    return false;
                }
                throw rows.get(k)
                        .refusal(column, "a price in cents like the others, with a c after it if it is under 1");
            }
        }
        return rows.stream().anyMatch(row -> !OddsFormat.saysCents(row.cell(column)) && row.number(column, mark) > 1);
    }

    private boolean isSensible(double[] probabilities, DoubleUnaryOperator payout) {
        double[] distances = IntStream.range(0, numbers.length)
                .mapToDouble(k -> Math.abs(StrictMath.log(probabilities[k] * payout.applyAsDouble(numbers[k]))))
                .filter(Double::isFinite)
                .toArray();
        return isMostly(distances, distance -> distance < StrictMath.log(ABSURD_RETURN));
    }

    private static boolean isMostly(double[] values, DoublePredicate test) {
        return 2 * Arrays.stream(values).filter(test).count() > values.length;
    }

    private OddsFormat ask(String found) {
        throw new BadInputException("the column " + Phrases.quote(title) + " holds " + found
                + ". Which are they? Expected " + ReadOptions.ODDS.usage());
    }

    private boolean anyCell(Predicate<String> test) {
        return rows.stream().map(row -> row.cell(column)).anyMatch(test);
    }

    private boolean anyNumber(DoublePredicate test) {
        return Arrays.stream(numbers).filter(Double::isFinite).anyMatch(test);
    }
}
