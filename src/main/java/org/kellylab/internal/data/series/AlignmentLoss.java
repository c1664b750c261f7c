package org.kellylab.internal.data.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.support.Numbers;

/**
 * What keeping only the common times costs, and which assets are the cause.
 *
 * @param union the times at which some asset has a value
 * @param common the times at which every asset has a value
 */
record AlignmentLoss(List<AssetSeries> all, long[] union, long[] common) {
    private record Dropped(AssetSeries series, int index) {
        double value() {
            return series.values()[index];
        }
    }

    static String unit(List<AssetSeries> all) {
        return all.get(0).isIntraday() ? "time" : all.get(0).origin().dated() ? "date" : "row";
    }

    String describe(ValueKind kind) {
        String unit = unit(all);
        List<String> parts = new ArrayList<>();
        parts.add(
                "keeping only what every asset has cut " + Phrases.count(union.length, unit) + " to " + common.length);
        blame(
                        "late starters",
                        series -> position(series.time(first(series))),
                        series -> "from " + series.label(first(series)))
                .ifPresent(parts::add);
        blame(
                        "early finishers",
                        series -> union.length - 1 - position(series.time(last(series))),
                        series -> "to " + series.label(last(series)))
                .ifPresent(parts::add);
        blame("gaps", this::gaps, series -> Phrases.count(gaps(series), unit)).ifPresent(parts::add);
        // A price's move across a dropped date lands in the next period, but a dropped return is gone.
        if (kind != ValueKind.PRICES) {
            worstLoss(this::isInside).or(() -> worstLoss(time -> true)).ifPresent(parts::add);
        }
        return String.join("; ", parts) + " (" + ReadOptions.ASSETS.flag() + " chooses assets"
                + (Spacing.mismatch(all).isEmpty()
                        ? "; a backtest with " + ChangingUniverse.OPTION + " uses all of it)"
                        : ")");
    }

    /** Names the assets that lack times for one reason, worst first. */
    private Optional<String> blame(
            String reason, ToIntFunction<AssetSeries> lost, Function<AssetSeries, String> detail) {
        int[] losses = all.stream().mapToInt(lost).toArray();
        List<String> culprits = IntStream.range(0, losses.length)
                .filter(i -> losses[i] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(i -> -losses[i]))
                .map(all::get)
                .map(series -> series.name() + " (" + detail.apply(series) + ")")
                .toList();
        return culprits.isEmpty() ? Optional.empty() : Optional.of(reason + ": " + Phrases.some(culprits));
    }

    private Optional<String> worstLoss(LongPredicate within) {
        return all.stream()
                .flatMap(series -> series.presentIndices()
                        .filter(i -> series.values()[i] < 0 && within.test(series.time(i)))
                        .filter(i -> Arrays.binarySearch(common, series.time(i)) < 0)
                        .mapToObj(i -> new Dropped(series, i)))
                .min(Comparator.comparingDouble(Dropped::value))
                .map(worst ->
                        "that drops " + worst.series().name() + "'s loss of " + Numbers.rounded(-100 * worst.value(), 3)
                                + "% (" + worst.series().label(worst.index()) + ")");
    }

    private int gaps(AssetSeries series) {
        int span = position(common[common.length - 1]) - position(common[0]) + 1;
        return span - (int) series.presentTimes().filter(this::isInside).count();
    }

    private boolean isInside(long time) {
        return time >= common[0] && time <= common[common.length - 1];
    }

    private int position(long time) {
        return Arrays.binarySearch(union, time);
    }

    private static int first(AssetSeries series) {
        return series.presentIndices().findFirst().orElseThrow();
    }

    private static int last(AssetSeries series) {
        return series.presentIndices().max().orElseThrow();
    }
}
