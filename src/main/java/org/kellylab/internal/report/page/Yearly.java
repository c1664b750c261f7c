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
    /** Portfolios that differ only in the last digits of their weights grow this much apart. */
    public static final double ROUNDING = 1e-10;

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

    /** "grows by 12.3% per year", from the growth per period. */
    public String change(double perPeriod) {
        if (perPeriod <= -1) {
            return "loses everything sooner or later";
        }
        return Math.abs(perPeriod) < ROUNDING
                ? "neither grows nor shrinks"
                : (perPeriod > 0 ? "grows by " : "shrinks by ") + percent(Math.abs(growth(perPeriod))) + " " + unit();
    }

    /** The same with the volatility per period, unless that is 0 or NaN. */
    public String earnings(double growthPerPeriod, double volatility) {
        return change(growthPerPeriod)
                + (volatility > ROUNDING ? ", with a volatility of " + percent(spread(volatility)) + " " + unit() : "");
    }

    private Notation notation() {
        return isKnown() ? Notation.PERCENT : Notation.SMALL_PERCENT;
    }
}
