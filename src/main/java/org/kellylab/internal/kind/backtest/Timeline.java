package org.kellylab.internal.kind.backtest;

import static org.kellylab.internal.kind.backtest.BacktestTables.DATE;
import static org.kellylab.internal.table.Columns.PERIOD;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.kellylab.internal.data.Frequency;
import org.kellylab.internal.report.figure.Axis;
import org.kellylab.internal.report.page.Yearly;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Table;

/**
 * When a backtest's first trade was, and when each period after it ended.
 *
 * @param labels dates, or else the periods' numbers in the data
 * @param dated whether the labels are dates, which they are only if each period ends on a day of its own
 */
record Timeline(List<String> labels, boolean dated) {
    /** From one account's rows of wealth, and the date of the first trade, which may be empty. */
    static Timeline of(Table wealth, String start) {
        List<String> dates = new ArrayList<>(List.of(start));
        dates.addAll(wealth.texts(DATE));
        if (!wealth.isEmpty() && !dates.contains("") && Set.copyOf(dates).size() == dates.size()) {
            return new Timeline(dates, true);
        }
        List<String> numbers = new ArrayList<>(wealth.texts(PERIOD));
        numbers.add(0, wealth.isEmpty() ? "0" : Numbers.exact(wealth.number(PERIOD) - 1));
        return new Timeline(numbers, false);
    }

    int periods() {
        return labels.size() - 1;
    }

    double at(int place) {
        return dated ? LocalDate.parse(labels.get(place)).toEpochDay() : Double.parseDouble(labels.get(place));
    }

    double[] places() {
        return IntStream.range(0, labels.size()).mapToDouble(this::at).toArray();
    }

    Axis axis() {
        return dated ? Axis.dates("Date") : Axis.whole("Period of the data");
    }

    /** The periods a year, by the time that passed. It must be dated. */
    Yearly observed() {
        return new Yearly(Frequency.observed(periods(), at(periods()) - at(0)));
    }
}
