package org.kellylab.internal.kind.backtest;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.data.Frequency;
import org.kellylab.internal.market.CalendarUnit;
import org.kellylab.internal.market.History;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.support.BadInputException;

/**
 * The windows of a walk-forward test, counted from 0. Each fits on the periods before it and then holds.
 *
 * @param window the periods fitted on; with growing windows, those of the first
 * @param hold the periods from one trade to the next; by the calendar, their usual number
 * @param trades the first period that each window holds
 */
public record Schedule(int periods, int window, int hold, boolean growing, List<Integer> trades) {
    public static final Option<Integer> WINDOW = Option.count(
                    "window", "N", 2, Integer.MAX_VALUE, "The number of periods that each fit uses.")
            .usually("three years, or half the history if that is less");

    public static final Option<Boolean> GROWING =
            Option.onOff("growing", "Fits on all earlier periods, not on a rolling window.");

    private static final int USUAL_YEARS = 3;

    public Schedule {
        if (periods < 4) {
            throw new BadInputException("the history has " + periods + " periods; a backtest needs at least 4");
        }
        if (window < 2 || window > periods - 2) {
            throw new BadInputException("window is " + window + " and the history has " + periods
                    + " periods; expected from 2 to " + (periods - 2) + ", which leaves two to test on");
        }
        if (hold < 1 || hold > periods) {
            throw new BadInputException(
                    "hold is " + hold + "; expected from 1 to the history's " + periods + " periods");
        }
    }

    /** With a trade as soon as the first window is full, and then one in so many periods. */
    public Schedule(int periods, int window, int hold, boolean growing) {
        this(periods, window, hold, growing, every(hold, window, periods));
    }

    private static List<Integer> every(int hold, int first, int periods) {
        return LongStream.iterate(first, period -> period < periods, period -> period + hold)
                .mapToObj(period -> (int) period)
                .toList();
    }

    /** With the first trade put off until the given period. */
    public Schedule from(int first) {
        return new Schedule(periods, window, hold, growing, every(hold, first, periods));
    }

    /** With a trade after the last period of each month, quarter or year, and none before the first one's time. */
    public Schedule by(CalendarUnit unit, List<LocalDate> dates) {
        if (dates.isEmpty()) {
            throw new BadInputException(
                    "hold is " + unit + ", and the data has no dates; expected a number of periods");
        }
        List<Integer> ends = IntStream.range(first(), periods)
                .filter(period -> unit.separates(dates.get(period - 1), dates.get(period)))
                .boxed()
                .toList();
        if (ends.isEmpty() || ends.get(0) > periods - 2) {
            throw new BadInputException("hold is " + unit + ", and no such trade after " + dates.get(first() - 1)
                    + " leaves two periods to test on; expected a shorter window or hold");
        }
        return new Schedule(periods, window, hold, growing, ends);
    }

    /** By default three years, but at most half the history, and a trade a month; without dates, ten trades. */
    public static Schedule of(
            int periods, Frequency frequency, @Nullable Integer window, @Nullable Integer hold, boolean growing) {
        double periodsPerYear = frequency.customary();
        boolean dated = periodsPerYear > 0;
        long usualWindow = dated ? Math.min(periods / 2, Math.round(USUAL_YEARS * periodsPerYear)) : periods / 2;

        return new Schedule(
                periods,
                window != null ? window : (int) Math.max(2, usualWindow),
                hold != null ? hold : frequency.usualHold(periods),
                growing);
    }

    public int windows() {
        return trades.size();
    }

    /** The first period of the test. */
    public int first() {
        return trades.get(0);
    }

    /** The first period that a window fits on. */
    public int fitFrom(int index) {
        return growing ? 0 : trades.get(index) - window;
    }

    /** The period after the last that a window holds. */
    public int heldUntil(int index) {
        return index + 1 < windows() ? trades.get(index + 1) : periods;
    }

    /** All that a window's weights may depend on. */
    public History past(History history, int index) {
        return history.slice(fitFrom(index), trades.get(index));
    }

    public History held(History history, int index) {
        return history.slice(trades.get(index), heldUntil(index));
    }
}
