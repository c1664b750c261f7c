package org.kellylab.internal.data.series;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kellylab.internal.data.Frequency;
import org.kellylab.internal.data.Medians;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.data.cells.TimeOfDay;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;

/** How far apart dates lie. Gaps are in days, of which a gap within a day is a fraction. */
public final class Spacing {
    static final int WEEK = 7;
    static final int MONTH = 31;

    private static final int TRADING_DAYS = 252;
    private static final int MINUTES_A_DAY = 1_440;

    /** The first and the last day may be incomplete, so fewer days do not show how many periods a day has. */
    private static final int LEAST_DAYS = 3;

    /** From a Thursday to the Monday after a holiday. */
    private static final int LONG_WEEKEND = 4;

    /** Months of unequal length and holidays stretch a period by less than this. */
    private static final double MOST_STRETCH = 1.4;

    private Spacing() {}

    /** The median gap between an asset's values, or 0 if it has only one. */
    static double usualGap(AssetSeries series) {
        return Medians.lower(gaps(series.presentTimes().toArray()));
    }

    static DoubleStream gaps(long[] times) {
        return IntStream.range(1, times.length).mapToDouble(i -> inDays(times[i] - times[i - 1]));
    }

    /** Whether a usual gap makes a longer period than another, beyond what the calendar explains. */
    static boolean isLonger(double gap, double other) {
        return (gap > LONG_WEEKEND || other < 1) && gap > MOST_STRETCH * other;
    }

    /** Names two assets whose periods differ in length, if there are any, with the option that would join them. */
    static Optional<String> mismatch(List<AssetSeries> all) {
        return mismatch(all, "");
    }

    private static Optional<String> mismatch(List<AssetSeries> all, String expectation) {
        double[] gaps = all.stream().mapToDouble(Spacing::usualGap).toArray();
        List<Integer> spaced =
                IntStream.range(0, gaps.length).filter(i -> gaps[i] > 0).boxed().toList();
        if (spaced.size() < 2 || !all.get(0).origin().dated()) {
            return Optional.empty();
        }
        int finest = Collections.min(spaced, Comparator.comparingDouble(i -> gaps[i]));
        int coarsest = Collections.max(spaced, Comparator.comparingDouble(i -> gaps[i]));
        return isLonger(gaps[coarsest], gaps[finest])
                ? Optional.of(describe(all.get(finest)) + ", but " + describe(all.get(coarsest)) + expectation
                        + Resampling.advice(gaps[coarsest]))
                : Optional.empty();
    }

    /** A return covers the time since its asset's previous one, so a shared date does not make a shared period. */
    public static void checkReturns(List<AssetSeries> all, Settings options, Notes notes) {
        mismatch(all, "; expected returns of one period").ifPresent(mismatch -> {
            throw new BadInputException(mismatch);
        });
        if (!ChangingUniverse.isChosen(options) && all.stream().allMatch(series -> usualGap(series) <= 1)) {
            warnOfWeekends(all.stream().filter(series -> usualGap(series) > 0).toList(), notes);
        }
    }

    static String describe(AssetSeries series) {
        double gap = usualGap(series);
        String length =
                gap < 1 ? Numbers.rounded(gap * MINUTES_A_DAY, 4) + " minutes" : Phrases.count(Math.round(gap), "day");
        return series.name() + " in " + series.origin().file().name() + " has values " + length + " apart";
    }

    private static void warnOfWeekends(List<AssetSeries> daily, Notes notes) {
        List<String> everyDay = new ArrayList<>();
        List<String> workdays = new ArrayList<>();
        for (AssetSeries series : daily) {
            if (series.presentDays()
                            .map(day -> Math.floorMod(day, WEEK))
                            .distinct()
                            .count()
                    == WEEK) {
                everyDay.add(series.name());
            } else if (series.present().count() >= WEEK) {
                workdays.add(series.name());
            }
        }
        if (!everyDay.isEmpty() && !workdays.isEmpty()) {
            notes.warn("returns come seven days a week for " + Phrases.some(everyDay) + " but not for "
                    + Phrases.some(workdays) + ", so the weekend returns are lost; give prices, or "
                    + ReadOptions.RESAMPLE.flag() + " weekly");
        }
    }

    /** The frequency of dates in ascending order. */
    public static Frequency frequency(List<LocalDate> dates) {
        return frequency(
                dates.stream()
                        .mapToLong(date -> date.toEpochDay() * TimeOfDay.MILLIS_A_DAY)
                        .toArray(),
                dates.stream().mapToInt(date -> (int) date.toEpochDay()).toArray());
    }

    /** The frequency of some times, given the days on which they fall. */
    static Frequency frequency(long[] times, int[] days) {
        double observed = Frequency.observed(times.length - 1, inDays(times[times.length - 1] - times[0]));
        Map<Integer, Long> periodsByDay = IntStream.of(days)
                .boxed()
                .collect(Collectors.groupingBy(day -> day, TreeMap::new, Collectors.counting()));
        int[] distinct = periodsByDay.keySet().stream().mapToInt(day -> day).toArray();
        if (distinct.length == days.length) {
            return new Frequency(observed, customary(days), false);
        }
        int periodsADay = Medians.upper(periodsByDay.values().stream().mapToInt(Long::intValue));
        return new Frequency(
                observed, distinct.length < LEAST_DAYS ? observed : periodsADay * customary(distinct), false);
    }

    /** The customary count for daily, weekly, monthly, quarterly and yearly dates; otherwise the observed one. */
    private static double customary(int[] days) {
        double observed = Frequency.observed(days.length - 1, days[days.length - 1] - days[0]);
        int usual = Medians.lower(IntStream.range(1, days.length).map(i -> days[i] - days[i - 1]));
        if (usual == 1) {
            boolean weekends =
                    IntStream.of(days).anyMatch(day -> LocalDate.ofEpochDay(day).getDayOfWeek() == DayOfWeek.SUNDAY);
            return weekends && observed > 330 ? 365 : TRADING_DAYS;
        }
        return IntStream.of(52, 26, 12, 4, 2, 1)
                .filter(count -> Math.abs(usual * count / Frequency.DAYS_A_YEAR - 1) < 0.1)
                .asDoubleStream()
                .findFirst()
                .orElse(observed);
    }

    private static double inDays(long millis) {
        return (double) millis / TimeOfDay.MILLIS_A_DAY;
    }
}
