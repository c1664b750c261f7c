package org.kellylab.internal.data;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;

/** Turns a series into calendar weeks, which end on Sunday, or months. Each period is dated by its last day. */
final class Resampling {
    private Resampling() {}

    /** Keeps the last price of each period, or compounds its returns. */
    static Series apply(Series series, ValueKind kind, boolean weekly) {
        IntArrayList ends = new IntArrayList();
        IntArrayList lines = new IntArrayList();
        DoubleArrayList values = new DoubleArrayList();
        for (int i = 0; i < series.days().length; i++) {
            double value = series.values()[i];
            if (Double.isNaN(value)) {
                continue;
            }
            if (ends.isEmpty() || series.days()[i] > ends.topInt()) {
                ends.add(end(series.days()[i], weekly));
                lines.add(series.lines()[i]);
                values.add(value);
            } else {
                double before = values.popDouble();
                values.add(kind == ValueKind.PRICES ? value : (1 + before) * (1 + value) - 1);
            }
        }
        return new Series(series.origin(), ends.toIntArray(), lines.toIntArray(), values.toDoubleArray());
    }

    private static int end(int day, boolean weekly) {
        return (int) LocalDate.ofEpochDay(day)
                .with(weekly ? TemporalAdjusters.nextOrSame(DayOfWeek.SUNDAY) : TemporalAdjusters.lastDayOfMonth())
                .toEpochDay();
    }
}
