package org.kellylab.internal.data.series;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.kellylab.internal.data.Frequency;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.Reading;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Listings;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;

/** Puts assets that come and go on the times that any of them has. A price's move across a gap lands at its end. */
public final class ChangingUniverse {
    /** The option as messages advise it. */
    static final String OPTION = ReadOptions.UNIVERSE.flag() + " changing";

    private ChangingUniverse() {}

    public static boolean isChosen(Settings options) {
        return options.is(ReadOptions.UNIVERSE, "changing");
    }

    public static Reading read(List<AssetSeries> all, ValueKind kind, Settings options, Notes notes) {
        Alignment.checkClocks(all, notes);
        Spacing.mismatch(all)
                .ifPresent(mismatch -> notes.warn(mismatch + "; a price stands still between its values, and can be"
                        + " bought only on their dates"));
        Long2IntOpenHashMap dayByTime = new Long2IntOpenHashMap();
        all.forEach(series ->
                series.presentIndices().forEach(i -> dayByTime.putIfAbsent(series.time(i), series.days()[i])));
        long[] times = dayByTime.keySet().longStream().sorted().toArray();
        int[] days = IntStream.range(0, times.length)
                .map(row -> dayByTime.get(times[row]))
                .toArray();
        int lead = kind == ValueKind.PRICES ? 1 : 0;
        if (times.length - lead < Alignment.LEAST_PERIODS) {
            throw new BadInputException("the assets have only " + Phrases.count(times.length, AlignmentLoss.unit(all))
                    + "; expected at least " + (Alignment.LEAST_PERIODS + lead) + " for " + kind.key());
        }
        List<BitSet> quoted = new ArrayList<>();
        double[][] returns = new double[all.size()][];
        for (int asset = 0; asset < returns.length; asset++) {
            quoted.add(new BitSet());
            returns[asset] = place(all.get(asset), times, lead, quoted.get(asset));
        }
        boolean dated = all.get(0).origin().dated();
        if (dated && lead > 0) {
            Alignment.warnOfLongPeriod(times, days, notes);
        }
        History history = new History(
                all.stream().map(AssetSeries::name).toList(),
                dated
                        ? IntStream.of(days)
                                .skip(lead)
                                .mapToObj(LocalDate::ofEpochDay)
                                .toList()
                        : List.of(),
                returns);
        Frequency frequency = dated ? Spacing.frequency(times, days) : Frequency.UNKNOWN;
        return Reading.ofChanging(
                history, new Listings(quoted, lead), kind.key(), frequency.overriddenBy(options), notes);
    }

    /** The series' return in each period, or NaN. It also marks the rows in which the series has a value. */
    private static double[] place(AssetSeries series, long[] times, int lead, BitSet quoted) {
        double[] returns = Vectors.filled(times.length - lead, Double.NaN);
        double last = Double.NaN;
        int row = 0;
        for (int i : series.presentIndices().toArray()) {
            while (times[row] < series.time(i)) {
                row++;
            }
            quoted.set(row);
            double value = series.values()[i];
            if (row >= lead) {
                returns[row - lead] = lead == 0 ? value : value / last - 1;
            }
            last = value;
        }
        return returns;
    }
}
