package org.kellylab.internal.data;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kellylab.internal.support.BadInputException;

/** The dates that the user chose, both ends included. */
final class DateRange {
    private static final Pattern BOUND = Pattern.compile("(\\d{4})(?:-(\\d{2})(?:-(\\d{2}))?)?");

    private DateRange() {}

    /** The first or the last day of a year, month or day. */
    static int bound(String text, boolean last) {
        Matcher parts = BOUND.matcher(text);
        int day = DateText.INVALID;
        if (parts.matches()) {
            int year = Integer.parseInt(parts.group(1));
            int month = parts.group(2) != null ? Integer.parseInt(parts.group(2)) : last ? 12 : 1;
            day = parts.group(3) != null
                    ? DateText.day(year, month, Integer.parseInt(parts.group(3)))
                    : last ? DateText.monthEnd(year, month) : DateText.day(year, month, 1);
        }
        if (day == DateText.INVALID) {
            throw new BadInputException(
                    "found " + Notes.quote(text) + "; expected a date as 2020-01-31, 2020-01 or 2020");
        }
        return day;
    }

    /** Tells the days within the range. */
    static IntPredicate chosen(ReadOptions options) {
        int from = options.get(ReadOption.FROM).map(text -> bound(text, false)).orElse(Integer.MIN_VALUE);
        int to = options.get(ReadOption.TO).map(text -> bound(text, true)).orElse(Integer.MAX_VALUE);
        return day -> day >= from && day <= to;
    }

    /** Marks every value outside the range as missing, in place. */
    static void apply(List<Series> all, ReadOptions options, Notes notes) {
        IntPredicate chosen = chosen(options);
        String range = Stream.of(ReadOption.FROM, ReadOption.TO)
                .filter(options::has)
                .map(option -> option.flag() + " " + options.get(option).orElseThrow())
                .collect(Collectors.joining(" "));
        if (range.isEmpty()) {
            return;
        }
        if (all.stream().flatMapToInt(Series::presentDays).noneMatch(chosen)) {
            throw new BadInputException("no date lies within " + range + "; the data is " + Alignment.ranges(all));
        }
        long outside = 0;
        for (Series series : all) {
            for (int i = 0; i < series.days().length; i++) {
                if (!chosen.test(series.days()[i]) && !Double.isNaN(series.values()[i])) {
                    series.values()[i] = Double.NaN;
                    outside++;
                }
            }
        }
        notes.drop(Notes.count(outside, "value") + " outside " + range);
    }
}
