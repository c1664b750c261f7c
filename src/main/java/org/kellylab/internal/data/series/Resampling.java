package org.kellylab.internal.data.series;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;

/** Turns a series into calendar days, weeks to Sunday, or months. Each period is dated by its last day. */
public final class Resampling {
    private enum CalendarPeriod {
        DAILY("day", 1, date -> date),
        WEEKLY("week", Spacing.WEEK, date -> date.with(TemporalAdjusters.nextOrSame(DayOfWeek.SUNDAY))),
        MONTHLY("month", Spacing.MONTH, date -> date.with(TemporalAdjusters.lastDayOfMonth()));

        private final String unit;
        private final int days;
        private final UnaryOperator<LocalDate> lastDay;

        CalendarPeriod(String unit, int days, UnaryOperator<LocalDate> lastDay) {
            this.unit = unit;
            this.days = days;
            this.lastDay = lastDay;
        }

        int end(int day) {
            return (int) lastDay.apply(LocalDate.ofEpochDay(day)).toEpochDay();
        }

        String option() {
            return ReadOptions.RESAMPLE.flag() + " " + name().toLowerCase(Locale.ROOT);
        }
    }

    private Resampling() {}

    /** Names the shortest period that holds one of this many days, if there is one. */
    static String advice(double gap) {
        return Stream.of(CalendarPeriod.values())
                .filter(period -> !Spacing.isLonger(gap, period.days))
                .findFirst()
                .map(period -> " (" + period.option() + " brings them to one)")
                .orElse("");
    }

    /** Replaces each series in the list. */
    public static void apply(List<AssetSeries> all, ValueKind kind, Settings options, Notes notes) {
        CalendarPeriod period =
                CalendarPeriod.valueOf(options.get(ReadOptions.RESAMPLE).toUpperCase(Locale.ROOT));
        String unit = period.unit;
        IntPredicate chosen = DateRange.chosen(options);
        // A later price makes up for a missing one, and in a changing universe a value stands across any gap.
        boolean passesGaps = kind == ValueKind.PRICES || ChangingUniverse.isChosen(options);
        List<String> incomplete = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            AssetSeries series = all.get(i);
            if (Spacing.isLonger(Spacing.usualGap(series), period.days)) {
                throw new BadInputException(Spacing.describe(series) + "; expected a value every " + unit
                        + " or more often for " + period.option());
            }
            AssetSeries periods = periods(series, kind, period, chosen, passesGaps);
            long complete = periods.present().count();
            if (complete == 0) {
                throw new BadInputException(series.name() + " lacks a return in every " + unit
                        + "; expected a whole " + unit + " for " + ReadOptions.RESAMPLE.flag()
                        + " (if it has a calendar of its own, give it a file without the empty rows)");
            }
            // Periods wholly without returns are ordinary gaps, which the alignment reports.
            long lost = series.presentDays().map(period::end).distinct().count() - complete;
            if (lost > 0) {
                incomplete.add(series.name() + " (" + Phrases.count(lost, unit) + ")");
            }
            all.set(i, periods);
        }
        if (!incomplete.isEmpty()) {
            notes.dropAndWarn(
                    "left out for lacking some of their returns: " + unit + "s of " + Phrases.some(incomplete));
        }
        notes.assume("periods follow the calendar, so the first and the last may be incomplete", ReadOptions.RESAMPLE);
    }

    /** Keeps the last price of each period, or compounds its returns. */
    private static AssetSeries periods(
            AssetSeries series, ValueKind kind, CalendarPeriod period, IntPredicate chosen, boolean passesGaps) {
        IntArrayList ends = new IntArrayList();
        IntArrayList lines = new IntArrayList();
        DoubleArrayList values = new DoubleArrayList();
        for (int i = 0; i < series.days().length; i++) {
            double value = series.values()[i];
            // A gap that is not passed over is a lost return, whose NaN spreads to the period.
            if (!chosen.test(series.days()[i]) || (passesGaps && Double.isNaN(value))) {
                continue;
            }
            if (ends.isEmpty() || series.days()[i] > ends.topInt()) {
                ends.add(period.end(series.days()[i]));
                lines.add(series.lines()[i]);
                values.add(value);
            } else {
                double before = values.popDouble();
                values.add(kind == ValueKind.PRICES ? value : (1 + before) * (1 + value) - 1);
            }
        }
        return new AssetSeries(series.origin(), ends.toIntArray(), null, lines.toIntArray(), values.toDoubleArray());
    }
}
