package org.kellylab.internal.data;

import org.kellylab.internal.option.Settings;

/**
 * How many periods make a year. Both counts are NaN for data without dates, unless the user gives the first.
 *
 * @param perYear what yearly figures use: the periods over the years that passed, or the user's count
 * @param customary the round count of the nearest usual calendar, such as 252, which sets a backtest's defaults
 * @param given whether the user set {@code perYear}
 */
public record Frequency(double perYear, double customary, boolean given) {
    public static final Frequency UNKNOWN = new Frequency(Double.NaN, Double.NaN, false);

    public static final double DAYS_A_YEAR = 365.25;

    /** The periods a year, given a number of periods and the days that they span. */
    public static double observed(int periods, double days) {
        return DAYS_A_YEAR * periods / days;
    }

    public Frequency overriddenBy(Settings options) {
        return options.find(ReadOptions.PERIODS_PER_YEAR)
                .map(count -> new Frequency(count, customary, true))
                .orElse(this);
    }

    /** The default number of periods between trades: a month, or without dates a twentieth of the history. */
    public int usualHold(int periods) {
        return (int) Math.max(1, customary > 0 ? Math.min(periods, Math.round(customary / 12)) : periods / 20);
    }
}
