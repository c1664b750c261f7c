package org.kellylab.internal.data.series;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.data.cells.DateText;
import org.kellylab.internal.data.cells.Heading;
import org.kellylab.internal.data.cells.Placement;
import org.kellylab.internal.data.cells.TimeOfDay;
import org.kellylab.internal.data.sources.InputFile;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;

/**
 * One asset's numbers, oldest first. The series of one table share their days and lines.
 *
 * @param days since 1970, as written; in a table without dates, the rows' positions
 * @param instants milliseconds since 1970; null unless there are several values a day
 * @param lines where each value stands in its file
 * @param values NaN where missing
 */
public record AssetSeries(Origin origin, int[] days, long @Nullable [] instants, int[] lines, double[] values) {
    /** What orders the rows of a series. */
    public enum Clock {
        POSITIONS,
        DAYS,
        LOCAL_TIMES,
        ZONED_TIMES
    }

    /**
     * Where a series comes from, and what its file says about it.
     *
     * @param percentSigns whether its cells are written as "1.5%"
     * @param fileOfDay differs from the file only where several were stacked
     */
    public record Origin(
            String name,
            InputFile file,
            Placement placement,
            Heading heading,
            Clock clock,
            boolean percentSigns,
            IntFunction<InputFile> fileOfDay) {
        public Origin(
                String name, InputFile file, Placement placement, Heading heading, Clock clock, boolean percentSigns) {
            this(name, file, placement, heading, clock, percentSigns, day -> file);
        }

        Origin with(String otherName, IntFunction<InputFile> files) {
            return new Origin(otherName, file, placement, heading, clock, percentSigns, files);
        }

        public boolean dated() {
            return clock != Clock.POSITIONS;
        }
    }

    public String name() {
        return origin.name();
    }

    /** The values that are not missing. */
    public DoubleStream present() {
        return DoubleStream.of(values).filter(value -> !Double.isNaN(value));
    }

    /** Whether this series has no gaps and the same times as the other, as the columns of a full table do. */
    boolean isCompleteLike(AssetSeries other) {
        for (double value : values) {
            if (Double.isNaN(value)) {
                return false;
            }
        }
        return Arrays.equals(days, other.days) && Arrays.equals(instants, other.instants);
    }

    boolean isIntraday() {
        return instants != null;
    }

    /** What rows are matched by, in milliseconds. */
    long time(int index) {
        return instants == null ? days[index] * TimeOfDay.MILLIS_A_DAY : instants[index];
    }

    IntStream presentIndices() {
        return IntStream.range(0, days.length).filter(i -> !Double.isNaN(values[i]));
    }

    IntStream presentDays() {
        return presentIndices().map(i -> days[i]);
    }

    LongStream presentTimes() {
        return presentIndices().mapToLong(this::time);
    }

    /** The date, or the row where there is none. */
    String label(int index) {
        return origin.dated() ? DateText.iso(days[index]) : "row " + (days[index] + 1);
    }

    BadInputException refusal(int index, String expected) {
        String date = origin.dated() ? " on " + label(index) : "";
        return new BadInputException(
                        origin.placement().of(lines[index], origin.heading().column()) + " (" + name() + date
                                + "): found " + Numbers.exact(values[index]) + "; expected " + expected)
                .at(origin.fileOfDay().apply(days[index]).toString());
    }
}
