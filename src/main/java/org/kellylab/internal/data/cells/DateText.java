package org.kellylab.internal.data.cells;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.support.BadInputException;

/**
 * What a cell means under each order of day, month and year, in days since 1970. Most spellings mean the same under
 * all three. A month, quarter or year stands for its last day.
 */
public record DateText(int dmy, int mdy, int ymd, TimeOfDay time) {
    public static final int INVALID = Integer.MIN_VALUE;

    private static final int LONGEST = 60;
    private static final int LONGEST_WITHOUT_TIME = 10;
    private static final int FIRST_SHORT_YEAR = 1950;

    private static final Pattern BOUND = Pattern.compile("(\\d{4})(?:-(\\d{2})(?:-(\\d{2}))?)?");
    private static final Pattern TIME = Pattern.compile("(?:T|,?\\h+)(\\d{1,2}:\\d{2}.*)$|(?<=^\\d{8})[T ](\\d{6})$");
    private static final Pattern CHARACTERS = Pattern.compile("[\\p{L}\\d][-\\p{L}\\p{M}\\d/.,'\\h]*");
    private static final Pattern TOKEN = Pattern.compile("\\d+|[\\p{L}\\p{M}]+");
    private static final Pattern QUARTER = Pattern.compile("(?i)(\\d{4})[- ]?Q([1-4])|Q([1-4])[- /]?(\\d{4})");
    private static final Pattern YEAR_MONTH = Pattern.compile("(\\d{4})[-/M年](\\d{1,2})月?|(\\d{1,2})[-/](\\d{4})");

    /** The first or the last day of a year, month or day. */
    public static int bound(String text, boolean last) {
        Matcher parts = BOUND.matcher(text);
        int day = INVALID;
        if (parts.matches()) {
            int year = Integer.parseInt(parts.group(1));
            int month = parts.group(2) != null ? Integer.parseInt(parts.group(2)) : last ? 12 : 1;
            day = parts.group(3) != null
                    ? day(year, month, Integer.parseInt(parts.group(3)))
                    : last ? monthEnd(year, month) : day(year, month, 1);
        }
        if (day == INVALID) {
            throw new BadInputException(
                    "found " + Phrases.quote(text) + "; expected a date as 2020-01-31, 2020-01 or 2020");
        }
        return day;
    }

    public static DateText of(int day) {
        return new DateText(day, day, day, TimeOfDay.MIDNIGHT);
    }

    public DateText at(TimeOfDay other) {
        return new DateText(dmy, mdy, ymd, other);
    }

    /** Whether the order of day, month and year makes no difference. */
    public boolean isPlain() {
        return dmy == ymd && mdy == ymd;
    }

    /** Null if the text has not the shape of a date; a date such as 30 February is invalid under every order. */
    public static @Nullable DateText parse(String cell) {
        if (cell.length() > LONGEST) {
            return null;
        }
        Matcher clock = cell.length() > LONGEST_WITHOUT_TIME ? TIME.matcher(cell) : null;
        if (clock == null || !clock.find()) {
            return parseDay(cell, false);
        }
        DateText date = parseDay(cell.substring(0, clock.start()), true);
        TimeOfDay time = TimeOfDay.parseAlone(Objects.requireNonNullElse(clock.group(1), clock.group(2)), true);
        return date == null || time == null ? date : date.at(time);
    }

    private static @Nullable DateText parseDay(String text, boolean timed) {
        // By far the commonest spelling, and a folder of long histories has millions of them.
        int iso = packedIso(text);
        if (iso >= 0) {
            return of(unpack(iso));
        }
        if (!CHARACTERS.matcher(text).matches()) {
            return null;
        }
        List<String> numbers = new ArrayList<>();
        int month = 0;
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            String word = token.group();
            if (word.charAt(0) <= '9') {
                numbers.add(word);
            } else if (Vocabulary.month(word) > 0) {
                month = Vocabulary.month(word);
            } else if (!Keyword.DATE_FILLER.matches(word)) {
                return period(text);
            }
        }
        if (month == 0 && numbers.size() == 1 && timed && text.matches("\\d{8}")) {
            return of(unpack(Integer.parseInt(text)));
        }
        if (numbers.stream().anyMatch(number -> number.length() == 3 || number.length() > 4)) {
            return null;
        }
        if (month > 0) {
            return named(month, numbers);
        }
        return numbers.size() == 3 ? numeric(numbers.get(0), numbers.get(1), numbers.get(2)) : period(text);
    }

    /** 2020-01-31 as 20200131, and any other shape as -1. */
    private static int packedIso(String text) {
        int packed = text.length() == LONGEST_WITHOUT_TIME ? 0 : -1;
        for (int at = 0; at < text.length() && packed >= 0; at++) {
            char c = text.charAt(at);
            packed = at == 4 || at == 7 ? (c == '-' ? packed : -1) : c >= '0' && c <= '9' ? 10 * packed + c - '0' : -1;
        }
        return packed;
    }

    public static int day(int year, int month, int day) {
        boolean valid = year >= 1000
                && year <= 9999
                && month >= 1
                && month <= 12
                && day >= 1
                && (day <= 28 || YearMonth.of(year, month).isValidDay(day));
        return valid ? (int) LocalDate.of(year, month, day).toEpochDay() : INVALID;
    }

    /** The day that a number such as 20200131 stands for. */
    static int unpack(int packed) {
        return day(packed / 10_000, packed / 100 % 100, packed % 100);
    }

    public static int monthEnd(int year, int month) {
        int first = day(year, month, 1);
        return first == INVALID ? INVALID : first + YearMonth.of(year, month).lengthOfMonth() - 1;
    }

    public static String iso(int day) {
        return LocalDate.ofEpochDay(day).toString();
    }

    private static @Nullable DateText period(String text) {
        Matcher quarter = QUARTER.matcher(text);
        if (quarter.matches()) {
            return of(monthEnd(either(quarter, 1, 4), 3 * either(quarter, 2, 3)));
        }
        Matcher month = YEAR_MONTH.matcher(text);
        return month.matches() ? of(monthEnd(either(month, 1, 4), either(month, 2, 3))) : null;
    }

    private static int either(Matcher matcher, int group, int otherGroup) {
        return Integer.parseInt(matcher.group(matcher.group(group) != null ? group : otherGroup));
    }

    private static @Nullable DateText named(int month, List<String> numbers) {
        if (numbers.size() == 1) {
            return numbers.get(0).length() == 1 ? null : of(monthEnd(year(numbers.get(0)), month));
        }
        if (numbers.size() != 2) {
            return null;
        }
        int yearAt = numbers.get(0).length() == 4 ? 0 : 1;
        return of(day(year(numbers.get(yearAt)), month, Integer.parseInt(numbers.get(1 - yearAt))));
    }

    private static DateText numeric(String first, String second, String third) {
        int middle = Integer.parseInt(second);
        int yearFirst = day(year(first), middle, Integer.parseInt(third));
        if (first.length() == 4) {
            return of(yearFirst);
        }
        int start = Integer.parseInt(first);
        return new DateText(
                day(year(third), middle, start), day(year(third), start, middle), yearFirst, TimeOfDay.MIDNIGHT);
    }

    private static int year(String digits) {
        int year = Integer.parseInt(digits);
        return digits.length() == 2 ? FIRST_SHORT_YEAR + Math.floorMod(year - FIRST_SHORT_YEAR, 100) : year;
    }
}
