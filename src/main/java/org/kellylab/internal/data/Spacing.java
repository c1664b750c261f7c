package org.kellylab.internal.data;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.stream.IntStream;

/** How far apart dates lie. */
final class Spacing {
    private static final double DAYS_A_YEAR = 365.25;
    private static final int TRADING_DAYS = 252;

    private Spacing() {}

    /** The days between neighbours, shortest first. */
    static int[] sortedGaps(int[] days) {
        return IntStream.range(1, days.length)
                .map(i -> days[i] - days[i - 1])
                .sorted()
                .toArray();
    }

    /** The customary count for daily, weekly, monthly, quarterly and yearly dates; otherwise the observed one. */
    static double periodsPerYear(int[] days) {
        int[] gaps = sortedGaps(days);
        int usual = gaps[(gaps.length - 1) / 2];
        double observed = DAYS_A_YEAR * gaps.length / (days[days.length - 1] - days[0]);
        if (usual == 1) {
            boolean weekends =
                    IntStream.of(days).anyMatch(day -> LocalDate.ofEpochDay(day).getDayOfWeek() == DayOfWeek.SUNDAY);
            return weekends && observed > 330 ? 365 : TRADING_DAYS;
        }
        return IntStream.of(52, 26, 12, 4, 2, 1)
                .filter(count -> Math.abs(usual * count / DAYS_A_YEAR - 1) < 0.1)
                .asDoubleStream()
                .findFirst()
                .orElse(observed);
    }
}
