package org.kellylab.internal.data.layouts;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.Keyword;
import org.kellylab.internal.data.cells.Vocabulary;
import org.kellylab.internal.option.Settings;

/** Sorts the columns of a table into its dates, its row labels, its numbers and its text. */
final class ColumnRoles {
    static final int NONE = -1;

    private final Outline outline;
    private final Header header;
    private final List<DateColumn> dates;

    ColumnRoles(Outline outline, Settings options, Notes notes) {
        this.outline = outline;
        this.header = outline.header();
        this.dates = DateSearch.find(outline, options, notes);
    }

    boolean isDated() {
        return !dates.isEmpty();
    }

    /** The table's own column of dates, if it has one, and then the columns that date single assets. */
    List<DateColumn> dates() {
        return dates;
    }

    /** The nearest dates to the left of the column, or else the table's own. */
    DateColumn datesBefore(int column) {
        return dates.stream()
                .filter(date -> date.column() < column)
                .max(Comparator.comparingInt(DateColumn::column))
                .orElse(dates.get(0));
    }

    /** The columns of numbers, and the columns that the first rows leave empty. */
    IntStream values() {
        return others().filter(column -> (outline.holds(column, CellRow.Kind.NUMBER) && !isLabel(column))
                || outline.holds(column, CellRow.Kind.MISSING));
    }

    IntStream text() {
        return others().filter(column -> outline.holds(column, CellRow.Kind.TEXT));
    }

    /** All columns but the dates and their times. */
    IntStream others() {
        return outline.columns().filter(column -> dates.stream().noneMatch(date -> date.reads(column)));
    }

    /** Whether the column numbers or names the rows, or repeats part of the date. */
    boolean isLabel(int column) {
        String title = header.title(column);
        if (!outline.holds(column, CellRow.Kind.NUMBER)) {
            return outline.holds(column, CellRow.Kind.DATE)
                    || (outline.holds(column, CellRow.Kind.TEXT) && column == 0 && !isDated());
        }
        boolean time = Keyword.TIME.matches(title);
        if (header.width() == 1 || !(time || (column == 0 && Vocabulary.isCounter(title)))) {
            return false;
        }
        double[] numbers = outline.numbers(column);
        boolean whole = DoubleStream.of(numbers).allMatch(number -> number == Math.rint(number));
        boolean rising = IntStream.range(1, numbers.length).allMatch(i -> numbers[i] > numbers[i - 1]);
        if (time) {
            return !isDated() ? column == 0 && rising : whole;
        }
        boolean counts = whole
                && Math.abs(numbers[numbers.length - 1] - numbers[0]) == numbers.length - 1
                && DoubleStream.of(numbers).distinct().count() == numbers.length;
        boolean unnamed = title.isEmpty() || title.equalsIgnoreCase("rownames") || title.startsWith("Unnamed");
        return !header.rows().isEmpty() && unnamed
                ? whole
                : counts && DoubleStream.of(numbers).min().orElse(0) <= 1;
    }
}
