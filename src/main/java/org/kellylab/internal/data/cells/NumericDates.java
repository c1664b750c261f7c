package org.kellylab.internal.data.cells;

import java.time.Year;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The ways in which a plain number stands for a date, in the order in which they are tried. */
public enum NumericDates {
    YYYYMMDD("YYYYMMDD", x -> whole(x, 1e7, 3e7) ? DateText.unpack((int) x) : DateText.INVALID),
    YYYYMM("YYYYMM", x -> whole(x, 1e5, 3e5) ? DateText.monthEnd((int) x / 100, (int) x % 100) : DateText.INVALID),
    YEAR("years", x -> whole(x, 1600, 2200) ? DateText.monthEnd((int) x, 12) : DateText.INVALID),
    YEAR_DOT_MONTH(
            "YYYY.MM",
            x -> isYear(x) && isNearWhole(x * 100, 1e-6)
                    ? DateText.monthEnd((int) x, (int) (Math.round(x * 100) % 100))
                    : DateText.INVALID),
    TWELFTHS(
            "months as fractions of years",
            x -> isYear(x) && isNearWhole(x * 12, 0.01)
                    ? DateText.monthEnd((int) (Math.round(x * 12) / 12), (int) (Math.round(x * 12) % 12) + 1)
                    : DateText.INVALID),
    DECIMAL_YEAR(
            "fractions of years",
            x -> isYear(x)
                    ? DateText.day((int) x, 1, 1)
                            + (int) (x % 1 * Year.of((int) x).length() + 0.01)
                    : DateText.INVALID),
    SERIAL(
            "spreadsheet day numbers",
            x -> x >= 10_000 && x < 80_000 ? (int) x - NumericDates.SERIAL_OF_1970 : DateText.INVALID),
    SECONDS("seconds since 1970", 1),
    MILLISECONDS("milliseconds since 1970", 1e3),
    MICROSECONDS("microseconds since 1970", 1e6),
    NANOSECONDS("nanoseconds since 1970", 1e9);

    public static final int SERIAL_OF_1970 = 25_569;

    public static final int SECONDS_A_DAY = 86_400;

    /** The years 1811 to 2128. */
    private static final double MOST_SECONDS = 5e9;

    /** Three years from 1970, within which a count of seconds could be any other number. */
    private static final double CERTAIN_SECONDS = 1e8;

    private final String description;
    private final double unitsASecond;
    private final DoubleToIntFunction toDay;

    NumericDates(String description, DoubleToIntFunction toDay) {
        this.description = description;
        this.toDay = toDay;
        this.unitsASecond = 0;
    }

    NumericDates(String description, double unitsASecond) {
        this.description = description;
        this.toDay = x -> whole(x, -MOST_SECONDS * unitsASecond, MOST_SECONDS * unitsASecond)
                ? (int) Math.floor(x / (SECONDS_A_DAY * unitsASecond))
                : DateText.INVALID;
        this.unitsASecond = unitsASecond;
    }

    /** The first way that fits every number. */
    public static Optional<NumericDates> fitting(double[] numbers) {
        return Stream.of(values())
                .filter(way -> DoubleStream.of(numbers).allMatch(number -> way.day(number) != DateText.INVALID))
                .filter(way -> !way.countsFrom1970() || way.areTimes(numbers))
                .findFirst();
    }

    public boolean countsFrom1970() {
        return unitsASecond > 0;
    }

    public DateText date(double number) {
        int day = day(number);
        if (countsFrom1970()) {
            double seconds = number / unitsASecond - (double) day * SECONDS_A_DAY;
            return DateText.of(day).at(new TimeOfDay((int) Math.round(1000 * seconds), true));
        }
        int seconds = this == SERIAL ? (int) Math.round(number % 1 * SECONDS_A_DAY) : 0;
        return DateText.of(day).at(new TimeOfDay(1000 * seconds, false));
    }

    /** Close to 1970, only whole minutes that span more than a day pass for times. */
    private boolean areTimes(double[] numbers) {
        double furthest = DoubleStream.of(numbers).map(Math::abs).max().orElse(0) / unitsASecond;
        return furthest >= CERTAIN_SECONDS
                || (furthest > SECONDS_A_DAY && DoubleStream.of(numbers).allMatch(x -> x % (60 * unitsASecond) == 0));
    }

    public int day(double number) {
        return toDay.applyAsInt(number);
    }

    @Override
    public String toString() {
        return description;
    }

    private static boolean whole(double x, double low, double high) {
        return x >= low && x < high && x == Math.rint(x);
    }

    private static boolean isYear(double x) {
        return x >= 1600 && x < 2200;
    }

    private static boolean isNearWhole(double x, double tolerance) {
        return Math.abs(x - Math.rint(x)) < tolerance;
    }
}
