package org.kellylab.internal.data.layouts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.SizeLimits;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.DateText;
import org.kellylab.internal.data.cells.NumericDates;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.data.cells.Placement;
import org.kellylab.internal.data.cells.TimeOfDay;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;

/** Collects the dates of a table, and settles the order of day, month and year once all have been seen. */
final class DateColumn {
    private static final List<String> ORDERS = List.of("dmy", "mdy", "ymd");
    private static final List<String> DESCRIPTIONS = List.of("day first", "month first", "year first");
    private static final int MOST_DATES = 1_000_000;
    private static final int LEAST_SERIALS = 8;

    private final int column;
    private final int clockColumn;
    private final boolean clockHasSeconds;
    private final @Nullable NumericDates numericDates;
    private final @Nullable DateParts parts;
    private final Placement placement;
    private final Map<String, Integer> indexByText = new HashMap<>();
    private final List<Entry> entries = new ArrayList<>();
    private @Nullable Timeline timeline;

    /** The day and the time of each date that was seen, by its index. */
    record Timeline(int[] days, int[] millis, boolean zoned) {
        long instant(int index) {
            return days[index] * TimeOfDay.MILLIS_A_DAY + millis[index];
        }
    }

    private record Entry(String text, int line, DateText date) {
        int day(int order) {
            return order == 0 ? date.dmy() : order == 1 ? date.mdy() : date.ymd();
        }
    }

    /** The clock column holds the times of day, or is {@link ColumnRoles#NONE}. */
    DateColumn(Outline outline, int column, int clockColumn, @Nullable NumericDates numericDates) {
        this.column = column;
        this.clockColumn = clockColumn;
        this.clockHasSeconds =
                outline.body().stream().anyMatch(row -> row.cell(clockColumn).length() > "HHMM".length());
        this.numericDates = numericDates;
        this.parts = numericDates == NumericDates.YEAR
                ? DateParts.beside(column, outline).orElse(null)
                : null;
        this.placement = outline.body().get(0).placement();
    }

    int column() {
        return column;
    }

    long distinctIn(List<CellRow> rows) {
        return rows.stream().map(this::text).distinct().count();
    }

    boolean reads(int other) {
        return other == column
                || other == clockColumn
                || (parts != null && (other == parts.month() || other == parts.day()));
    }

    boolean isDate(CellRow row) {
        return indexByText.containsKey(text(row)) || dateOf(row) != null;
    }

    /** The index of the row's date, which it must have, in the {@link #timeline}. */
    int indexOf(CellRow row) {
        return indexByText.computeIfAbsent(text(row), text -> {
            entries.add(new Entry(text, row.line(), Objects.requireNonNull(dateOf(row))));
            SizeLimits.check(entries.size(), MOST_DATES, "dates");
            return entries.size() - 1;
        });
    }

    /** Settles the dates, once the last has been seen. */
    Timeline timeline(Settings options, Notes notes) {
        if (timeline == null) {
            timeline = new Timeline(
                    days(options, notes),
                    entries.stream()
                            .mapToInt(entry -> entry.date().time().millis())
                            .toArray(),
                    entries.stream().anyMatch(entry -> entry.date().time().zoned()));
        }
        return timeline;
    }

    BadInputException refusal(CellRow row) {
        return row.refusal(column, "a date like the others");
    }

    private String text(CellRow row) {
        String date = parts == null ? row.cell(column) : row.cell(column) + " " + parts.text(row);
        return clockColumn == ColumnRoles.NONE ? date : date + " " + row.cell(clockColumn);
    }

    private @Nullable DateText dateOf(CellRow row) {
        DateText date;
        if (parts != null) {
            date = parts.date(row, column);
        } else if (numericDates == null) {
            date = DateText.parse(row.cell(column));
        } else {
            date = Double.isNaN(row.number(column)) ? null : numericDates.date(row.number(column));
        }
        TimeOfDay time =
                clockColumn == ColumnRoles.NONE ? null : TimeOfDay.parseAlone(row.cell(clockColumn), clockHasSeconds);
        return date == null || time == null ? date : date.at(time);
    }

    private int[] days(Settings options, Notes notes) {
        List<Integer> orders = options.find(ReadOptions.DATE_ORDER)
                .map(order -> List.of(ORDERS.indexOf(order)))
                .orElse(List.of(0, 1, 2));
        List<Integer> valid = orders.stream()
                .filter(order -> firstInvalid(order) == entries.size())
                .toList();
        if (valid.isEmpty()) {
            int furthest = orders.stream().mapToInt(this::firstInvalid).max().orElseThrow();
            throw refusal(
                    entries.get(furthest),
                    "a real date, spelled like the others"
                            + (options.has(ReadOptions.DATE_ORDER)
                                    ? " and as " + ReadOptions.DATE_ORDER.flag() + " says"
                                    : ""));
        }
        boolean plain = entries.stream().map(Entry::date).allMatch(DateText::isPlain);
        List<Integer> left = plain ? valid : prefer(prefer(valid, DateColumn::isOrdered), DateColumn::isEvenlySpaced);
        int order = left.get(0);
        for (Entry entry : entries) {
            for (int other : left) {
                if (entry.day(other) != entry.day(order)) {
                    throw refusal(
                            entry,
                            ReadOptions.DATE_ORDER.usage() + ", as this can be " + DateText.iso(entry.day(order))
                                    + " or " + DateText.iso(entry.day(other))
                                    + " and neither order nor spacing settles it");
                }
            }
        }
        if (left.size() < orders.size()) {
            notes.assume("dates are " + DESCRIPTIONS.get(order), ReadOptions.DATE_ORDER);
        }
        return days(order);
    }

    private int[] days(int order) {
        return entries.stream().mapToInt(entry -> entry.day(order)).toArray();
    }

    private int firstInvalid(int order) {
        return (int) entries.stream()
                .takeWhile(entry -> entry.day(order) != DateText.INVALID)
                .count();
    }

    /** The orders that pass the test, or all of them if none does. */
    private List<Integer> prefer(List<Integer> orders, Predicate<int[]> test) {
        List<Integer> passing =
                orders.stream().filter(order -> test.test(days(order))).toList();
        return passing.isEmpty() ? orders : passing;
    }

    /** Whether day numbers without a title step as a calendar does, and as no price would. */
    static boolean areCalendar(double[] serials) {
        int[] days = DoubleStream.of(serials).mapToInt(NumericDates.SERIAL::day).toArray();
        return DoubleStream.of(serials).allMatch(serial -> serial % 1 == 0)
                && IntStream.of(days).distinct().count() >= LEAST_SERIALS
                && isOrdered(days)
                && isEvenlySpaced(days);
    }

    private static boolean isOrdered(int[] days) {
        return IntStream.range(1, days.length).allMatch(i -> days[i] >= days[i - 1])
                || IntStream.range(1, days.length).allMatch(i -> days[i] <= days[i - 1]);
    }

    /** Allows for long weekends and for months of unequal length. */
    private static boolean isEvenlySpaced(int[] days) {
        int[] sorted = IntStream.of(days).sorted().distinct().toArray();
        IntSummaryStatistics gaps = IntStream.range(1, sorted.length)
                .map(i -> sorted[i] - sorted[i - 1])
                .summaryStatistics();
        return gaps.getCount() == 0 || gaps.getMax() <= 1.2 * gaps.getMin() + 4;
    }

    private BadInputException refusal(Entry entry, String expected) {
        return new BadInputException(placement.of(entry.line(), column) + ": found " + Phrases.quote(entry.text())
                + "; expected " + expected);
    }
}
