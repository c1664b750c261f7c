package org.kellylab.internal.data.layouts;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.DateText;
import org.kellylab.internal.data.cells.Keyword;
import org.kellylab.internal.data.cells.NameOrNumber;
import org.kellylab.internal.data.cells.NumericDates;
import org.kellylab.internal.data.cells.TimeOfDay;
import org.kellylab.internal.option.Settings;

/** Finds the columns of a table that date its rows. */
final class DateSearch {
    /** The share of the rows that a column of dates fills; one of events, such as dividends, fills fewer. */
    private static final double LEAST_FILLED_SHARE = 0.5;

    private static final int LEAST_TIMESTAMPS = 3;
    private static final int FIRST_TIMESTAMP = DateText.day(1980, 1, 1);

    private final Outline outline;
    private final Header header;
    private final List<CellRow> body;

    private DateSearch(Outline outline) {
        this.outline = outline;
        this.header = outline.header();
        this.body = outline.body();
    }

    /** The table's own column of dates first, then any that date only the columns to their right. */
    static List<DateColumn> find(Outline outline, Settings options, Notes notes) {
        DateSearch search = new DateSearch(outline);
        int main = options.is(ReadOptions.DATE_COLUMN, "none")
                ? ColumnRoles.NONE
                : options.find(ReadOptions.DATE_COLUMN)
                        .map(name -> NameOrNumber.find(
                                "date column", name, outline.header().titles()))
                        .orElseGet(() -> search.guess(notes));
        if (main == ColumnRoles.NONE) {
            return List.of();
        }
        IntStream further = outline.columns()
                .filter(column -> column != main && column != main + 1 && search.datesItsNeighbour(column));
        return IntStream.concat(IntStream.of(main), further)
                .mapToObj(column -> search.open(column, notes))
                .toList();
    }

    private int guess(Notes notes) {
        int[] text = outline.columns()
                .filter(column -> outline.holds(column, CellRow.Kind.DATE))
                .toArray();
        int[] numeric = outline.columns().filter(this::holdsNumericDates).toArray();
        IntStream titled = IntStream.of(text).filter(this::isTitled);
        IntStream packed = IntStream.of(numeric)
                .filter(column -> isTitled(column) && way(column).orElseThrow() == NumericDates.YYYYMMDD);
        int[] byPreference = Stream.of(
                        titled, IntStream.concat(IntStream.of(text), packed).sorted(), IntStream.of(numeric))
                .flatMapToInt(columns -> columns)
                .toArray();
        int date = IntStream.concat(IntStream.of(byPreference).filter(this::isDense), IntStream.of(byPreference))
                .findFirst()
                .orElse(ColumnRoles.NONE);
        if (date == ColumnRoles.NONE) {
            outline.columns().filter(this::isTitled).forEach(this::refuseUnreadableDates);
        }
        notes.assume(
                date == ColumnRoles.NONE ? "the rows have no dates" : "the dates are in " + header.describe(date),
                ReadOptions.DATE_COLUMN);
        return date;
    }

    private DateColumn open(int column, Notes notes) {
        NumericDates numeric = null;
        if (outline.holds(column, CellRow.Kind.NUMBER)) {
            numeric = way(column).orElseThrow(() -> body.get(0).refusal(column, "a column of dates"));
            notes.assume("the dates are " + numeric, ReadOptions.DATE_COLUMN);
        }
        return new DateColumn(outline, column, isClock(column + 1) ? column + 1 : ColumnRoles.NONE, numeric);
    }

    /** Times of day, which as bare digits need a title that says so. */
    private boolean isClock(int column) {
        boolean digits = outline.holds(column, CellRow.Kind.NUMBER) && Keyword.CLOCK.matches(header.title(column));
        return (digits || outline.holds(column, CellRow.Kind.TEXT))
                && filled(column).allMatch(row -> TimeOfDay.parseAlone(row.cell(column), true) != null);
    }

    /** Whether each value in the next column has a date of its own in this one. */
    private boolean datesItsNeighbour(int column) {
        boolean days = outline.holds(column, CellRow.Kind.DATE)
                || (holdsNumericDates(column)
                        && way(column)
                                .filter(way -> way == NumericDates.SERIAL
                                        || way == NumericDates.YYYYMMDD
                                        || way.countsFrom1970())
                                .isPresent());
        if (!days) {
            return false;
        }
        int next = isClock(column + 1) ? column + 2 : column + 1;
        long dates = filled(next)
                .filter(row -> row.kind(column) != CellRow.Kind.MISSING)
                .map(row -> row.cell(column) + row.cell(next - 1))
                .distinct()
                .count();
        return outline.holds(next, CellRow.Kind.NUMBER)
                && dates > LEAST_FILLED_SHARE * filled(next).count();
    }

    private boolean isDense(int column) {
        return filled(column).count() > LEAST_FILLED_SHARE * body.size();
    }

    private Stream<CellRow> filled(int column) {
        return body.stream().filter(row -> row.kind(column) != CellRow.Kind.MISSING);
    }

    private boolean isTitled(int column) {
        return Keyword.TIME.matches(header.title(column));
    }

    private Optional<NumericDates> way(int column) {
        return NumericDates.fitting(outline.numbers(column));
    }

    /** Without a header that says so, only the first column counts, in spellings that no price would keep to. */
    private boolean holdsNumericDates(int column) {
        if (!outline.holds(column, CellRow.Kind.NUMBER) || header.width() == 1 || !(column == 0 || isTitled(column))) {
            return false;
        }
        double[] numbers = outline.numbers(column);
        boolean unnamed = header.title(column).isEmpty();
        return way(column)
                .filter(way -> isTitled(column)
                        || switch (way) {
                            case YYYYMMDD -> true;
                            case YYYYMM -> unnamed || numbers.length > 12;
                            case YEAR ->
                                unnamed
                                        && IntStream.range(1, numbers.length)
                                                .allMatch(i -> Math.abs(numbers[i] - numbers[i - 1]) == 1);
                            case SERIAL -> unnamed && (!header.rows().isEmpty() || DateColumn.areCalendar(numbers));
                            default -> (unnamed && !header.rows().isEmpty()) || areTimestamps(way, numbers);
                        })
                .isPresent();
    }

    /** Bars start on whole minutes, as large prices do not. */
    private static boolean areTimestamps(NumericDates way, double[] numbers) {
        return way.countsFrom1970()
                && DoubleStream.of(numbers).distinct().count() >= LEAST_TIMESTAMPS
                && DoubleStream.of(numbers)
                        .mapToObj(way::date)
                        .allMatch(date ->
                                date.ymd() > FIRST_TIMESTAMP && date.time().millis() % 60_000 == 0);
    }

    private void refuseUnreadableDates(int column) {
        boolean large = outline.holds(column, CellRow.Kind.NUMBER) && outline.numbers(column)[0] > 100_000;
        if (outline.holds(column, CellRow.Kind.TEXT) || large) {
            CellRow culprit = body.stream()
                    .filter(row -> !large
                            || NumericDates.fitting(new double[] {row.number(column)})
                                    .isEmpty())
                    .findFirst()
                    .orElse(body.get(0));
            throw culprit.refusal(
                    column,
                    "a date such as 2020-01-31; to read the rows in order without dates, give "
                            + ReadOptions.DATE_COLUMN.flag() + " none");
        }
    }
}
