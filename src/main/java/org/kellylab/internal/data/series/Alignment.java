package org.kellylab.internal.data.series;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.time.LocalDate;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.kellylab.internal.data.Frequency;
import org.kellylab.internal.data.Medians;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.cells.DateText;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.market.History;
import org.kellylab.internal.support.BadInputException;

/** The times that every asset has, and the returns between them. Nothing is filled in. */
public final class Alignment {
    static final int LEAST_PERIODS = 2;

    private final List<AssetSeries> all;
    private final ValueKind kind;
    private final boolean dated;

    /** The times at which some asset has a value, and those at which all have. */
    private final long[] union;

    private final long[] common;
    private final int[] commonDays;

    public Alignment(List<AssetSeries> all, ValueKind kind) {
        this.all = all;
        this.kind = kind;
        AssetSeries first = all.get(0);
        dated = first.origin().dated();
        if (all.stream().allMatch(series -> series.isCompleteLike(first))) {
            union = first.presentTimes().toArray();
            common = union;
        } else {
            Long2IntOpenHashMap assetsByTime = new Long2IntOpenHashMap();
            all.forEach(series -> series.presentTimes().forEach(time -> assetsByTime.addTo(time, 1)));
            union = assetsByTime.keySet().longStream().sorted().toArray();
            common = LongStream.of(union)
                    .filter(time -> assetsByTime.get(time) == all.size())
                    .toArray();
        }
        commonDays =
                IntStream.of(commonIndices(first)).map(i -> first.days()[i]).toArray();
    }

    /** Without dates, rows can be matched only by position, which is safe only in tables of one length. */
    public static void checkMatchable(List<AssetSeries> all) {
        AssetSeries first = all.get(0);
        for (AssetSeries other : all) {
            if (other.origin().dated() != first.origin().dated()
                    || (!first.origin().dated() && other.days().length != first.days().length)) {
                throw new BadInputException(extent(first) + ", but " + extent(other)
                        + "; expected dates for all assets, or equally many rows");
            }
        }
    }

    /** Each file's range of dates; of a single file, each asset's. */
    static String ranges(List<AssetSeries> all) {
        boolean oneFile =
                all.stream().map(series -> series.origin().file()).distinct().count() == 1;
        Map<String, IntSummaryStatistics> ranges = new LinkedHashMap<>();
        for (AssetSeries series : all) {
            ranges.computeIfAbsent(
                            oneFile ? series.name() : series.origin().file().toString(),
                            key -> new IntSummaryStatistics())
                    .combine(series.presentDays().summaryStatistics());
        }
        return Phrases.some(ranges.entrySet().stream()
                .filter(range -> range.getValue().getCount() > 0)
                .map(range -> range.getKey() + " from "
                        + DateText.iso(range.getValue().getMin()) + " to "
                        + DateText.iso(range.getValue().getMax()))
                .toList());
    }

    private static String extent(AssetSeries series) {
        return series.name() + " has "
                + (series.origin().dated() ? "dates" : Phrases.count(series.days().length, "row") + " without dates");
    }

    public History history(Notes notes) {
        checkClocks(all, notes);
        int skipped = kind == ValueKind.PRICES ? 1 : 0;
        if (common.length - skipped < LEAST_PERIODS) {
            String unit = AlignmentLoss.unit(all);
            boolean daysMayMatch = all.size() > 1 && all.get(0).isIntraday();
            throw new BadInputException("the assets have "
                    + (common.length == 0 ? "no " + unit : "only " + Phrases.count(common.length, unit)) + " in common"
                    + (dated ? " (" + ranges(all) + ")" : "") + "; expected at least " + (LEAST_PERIODS + skipped)
                    + " for " + kind.key()
                    + (followOneAnother()
                            ? " (a backtest takes them with " + ChangingUniverse.OPTION + ")"
                            : daysMayMatch && common.length == 0 ? Resampling.advice(1) : ""));
        }
        if (common.length < union.length) {
            notes.dropAndWarn(new AlignmentLoss(all, union, common).describe(kind));
        }
        if (dated && kind == ValueKind.PRICES) {
            warnOfLongPeriod(common, commonDays, notes);
        }
        List<LocalDate> dates = dated
                ? IntStream.of(commonDays)
                        .skip(skipped)
                        .mapToObj(LocalDate::ofEpochDay)
                        .toList()
                : List.of();
        return new History(
                all.stream().map(AssetSeries::name).toList(),
                dates,
                all.stream().map(this::returns).toArray(double[][]::new));
    }

    /** Whether the assets lack common times because some end as others begin, and not because calendars differ. */
    private boolean followOneAnother() {
        long lastStart = all.stream()
                .mapToLong(series -> series.presentTimes().min().orElseThrow())
                .max()
                .orElseThrow();
        long firstEnd = all.stream()
                .mapToLong(series -> series.presentTimes().max().orElseThrow())
                .min()
                .orElseThrow();
        long shared = LongStream.of(union)
                .filter(time -> time >= lastStart && time <= firstEnd)
                .count();
        return shared <= LEAST_PERIODS
                && union.length > 2 * LEAST_PERIODS
                && Spacing.mismatch(all).isEmpty();
    }

    public Frequency frequency() {
        return dated ? Spacing.frequency(common, commonDays) : Frequency.UNKNOWN;
    }

    static void checkClocks(List<AssetSeries> all, Notes notes) {
        AssetSeries first = all.get(0);
        for (AssetSeries other : all) {
            if (other.isIntraday() != first.isIntraday()) {
                throw new BadInputException(Spacing.describe(first) + ", but " + Spacing.describe(other)
                        + "; expected times of day for all assets or for none"
                        + Resampling.advice(Math.max(Spacing.usualGap(first), Spacing.usualGap(other))));
            }
        }
        if (first.isIntraday()
                && all.stream()
                        .anyMatch(other ->
                                other.origin().clock() != first.origin().clock())) {
            notes.warn("only some assets' times have a zone; the others were taken to be in UTC");
        }
    }

    private int[] commonIndices(AssetSeries series) {
        int[] indices = new int[common.length];
        int at = 0;
        for (int i = 0; i < common.length; i++) {
            while (series.time(at) < common[i]) {
                at++;
            }
            indices[i] = at;
        }
        return indices;
    }

    private double[] returns(AssetSeries series) {
        double[] values = series.values();
        if (values.length > common.length) {
            values = IntStream.of(commonIndices(series))
                    .mapToDouble(i -> series.values()[i])
                    .toArray();
        }
        if (kind != ValueKind.PRICES) {
            return values;
        }
        double[] returns = new double[values.length - 1];
        for (int i = 0; i < returns.length; i++) {
            returns[i] = values[i + 1] / values[i] - 1;
        }
        return returns;
    }

    static void warnOfLongPeriod(long[] times, int[] days, Notes notes) {
        double[] gaps = Spacing.gaps(times).toArray();
        int longest = IntStream.range(0, gaps.length).reduce(0, (best, i) -> gaps[i] > gaps[best] ? i : best);
        if (gaps[longest] > 3 * Medians.lower(DoubleStream.of(gaps)) + 14) {
            notes.warn("the " + Math.round(gaps[longest]) + " days from " + DateText.iso(days[longest]) + " to "
                    + DateText.iso(days[longest + 1]) + " count as one period");
        }
    }
}
