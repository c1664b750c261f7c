package org.kellylab.internal.data.layouts;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.DateText;
import org.kellylab.internal.data.cells.Keyword;
import org.kellylab.internal.data.cells.Vocabulary;

/**
 * The columns that complete a column of years.
 *
 * @param month the column of months or of quarters
 * @param months the months in one step of that column: 1 or 3
 * @param day the column of days, or {@link ColumnRoles#NONE}
 */
record DateParts(int month, int months, int day) {
    static Optional<DateParts> beside(int years, Outline outline) {
        if (titled(Keyword.YEAR, outline) != years) {
            return Optional.empty();
        }
        int month = titled(Keyword.MONTH, outline);
        DateParts parts = month == ColumnRoles.NONE
                ? new DateParts(titled(Keyword.QUARTER, outline), 3, ColumnRoles.NONE)
                : new DateParts(month, 1, titled(Keyword.DAY, outline));
        return Optional.of(parts)
                .filter(any -> parts.month != ColumnRoles.NONE
                        && parts.date(outline.body().get(0), years) != null);
    }

    private static int titled(Keyword part, Outline outline) {
        return outline.columns()
                .filter(column -> part.matches(outline.header().title(column)))
                .findFirst()
                .orElse(ColumnRoles.NONE);
    }

    String text(CellRow row) {
        return row.cell(month) + (day == ColumnRoles.NONE ? "" : " " + row.cell(day));
    }

    /** Without a day, the end of the month. Null if the cells are no date. */
    @Nullable
    DateText date(CellRow row, int years) {
        String step = row.cell(month).replaceFirst("^[QqM]", "");
        double last = months
                * (step.matches("\\d{1,2}(\\.0)?") ? Double.parseDouble(step) : Vocabulary.month(row.cell(month)));
        double year = row.number(years);
        double dayOfMonth = day == ColumnRoles.NONE ? 1 : row.number(day);
        if (!(year % 1 == 0 && year >= 1600 && year < 2200 && last >= 1 && last <= 12 && dayOfMonth % 1 == 0)) {
            return null;
        }
        return DateText.of(
                day == ColumnRoles.NONE
                        ? DateText.monthEnd((int) year, (int) last)
                        : DateText.day((int) year, (int) last, (int) dayOfMonth));
    }
}
