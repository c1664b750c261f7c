package org.kellylab.internal.report.page;

import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;

/**
 * Turns figures for one period into figures for a year. Where the data does not say how long a period is, it leaves
 * them as they are.
 *
 * @param periods those in a year, or NaN
 */
public record Yearly(double periods) {
    public boolean isKnown() {
        return periods > 0;
    }

    /** By compounding. Nothing loses more than everything. */
    public double growth(double perPeriod) {
        double rate = Math.max(-1, perPeriod);
        return isKnown() ? StrictMath.expm1(periods * StrictMath.log1p(rate)) : rate;
    }

    /** By the square root of time, as volatilities and Sharpe ratios go. */
    public double spread(double perPeriod) {
        return isKnown() ? perPeriod * Math.sqrt(periods) : perPeriod;
    }

    /** A column for converted figures, whose heading starts with these words. */
    public Column.Real column(String words) {
        return new Column.Real(words, words + " " + unit(), notation());
    }

    public String unit() {
        return isKnown() ? "per year" : "per period";
    }

    /** A converted figure as a percentage. */
    public String percent(double converted) {
        return Words.number(notation(), converted);
    }

    /** "12.3% per year", from the growth per period. */
    public String rate(double growthPerPeriod) {
        return percent(growth(growthPerPeriod)) + " " + unit();
    }

    private Notation notation() {
        return isKnown() ? Notation.PERCENT : Notation.SMALL_PERCENT;
    }
}
