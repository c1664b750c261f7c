package org.kellylab.internal.data.bets;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.DecimalMark;

/** The ways to write what a bet pays. */
enum OddsFormat {
    DECIMAL("decimal|european|\\beu\\b", "decimal odds, such as 2.50"),
    FRACTIONAL("fraction|british|\\buk\\b", "fractional odds, such as 3/2 or evens"),
    AMERICAN("american|money ?line|\\bus\\b", "American odds, such as +150 or -200"),
    PRICE("contract|cents|¢|share", "a contract's price, such as 0.40 or 40 cents");

    private static final Pattern RATIO =
            Pattern.compile("(?i)['=\"]*(\\d+(?:[.,]\\d+)?)\\h*(?:[/:⁄-]|to)\\h*(\\d+)\"?");
    private static final Pattern EVENS = Pattern.compile("(?i)evens?|evs?|even money");
    private static final Pattern CENTS = Pattern.compile("(?i)\\h*(?:¢|c|cents?|%)$");
    private static final double LEAST_AMERICAN = 100;

    private final Pattern heading;
    private final String example;

    OddsFormat(String heading, String example) {
        this.heading = Pattern.compile("(?i)" + heading);
        this.example = example;
    }

    /** The format that a heading names, as "Odds (US)" does. */
    static Optional<OddsFormat> namedIn(String title) {
        return Arrays.stream(values())
                .filter(format -> format.heading.matcher(title).find())
                .findFirst();
    }

    static boolean isFraction(String cell) {
        return RATIO.matcher(cell).matches();
    }

    static boolean isEvens(String cell) {
        return EVENS.matcher(cell).matches();
    }

    static boolean saysCents(String cell) {
        return CENTS.matcher(cell).find();
    }

    /** The cell's number without a mark of cents, or NaN. */
    static double number(CellRow row, int column, DecimalMark mark) {
        return row.with(column, CENTS.matcher(row.cell(column)).replaceFirst(""))
                .number(column, mark);
    }

    static boolean canBeAmerican(double number) {
        return Math.abs(number) >= LEAST_AMERICAN;
    }

    /**
     * What a stake of 1 returns if it wins.
     *
     * @param inCents whether a bare price is one in cents
     */
    double decimalOdds(CellRow row, int column, DecimalMark mark, boolean inCents) {
        String cell = row.cell(column);
        double number = this == PRICE ? number(row, column, mark) : row.number(column, mark);
        Matcher ratio = RATIO.matcher(cell);
        double odds = isEvens(cell)
                ? 2
                : switch (this) {
                    case DECIMAL -> number;
                    case FRACTIONAL ->
                        ratio.matches()
                                ? 1
                                        + Double.parseDouble(ratio.group(1).replace(',', '.'))
                                                / Double.parseDouble(ratio.group(2))
                                : 1 + number;
                    case AMERICAN ->
                        !canBeAmerican(number) ? Double.NaN : 1 + (number > 0 ? number / 100 : -100 / number);
                    case PRICE -> (inCents || saysCents(cell) ? 100 : 1) / number;
                };
        if (!Double.isFinite(odds)) {
            throw row.refusal(
                    column,
                    example
                            + (row.kind(column) == CellRow.Kind.DATE
                                    ? ". A spreadsheet may have turned a fraction into a date; store the column as text"
                                    : ""));
        }
        return odds;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
