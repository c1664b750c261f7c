package org.kellylab.internal.data.series;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.cells.DateText;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;

/** The dates that the user chose, both ends included. */
public final class DateRange {

    private DateRange() {}

    /** Tests whether a day lies within the range. */
    static IntPredicate chosen(Settings options) {
        int from = options.find(ReadOptions.FROM)
                .map(text -> DateText.bound(text, false))
                .orElse(Integer.MIN_VALUE);
        int to = options.find(ReadOptions.TO)
                .map(text -> DateText.bound(text, true))
                .orElse(Integer.MAX_VALUE);
        return day -> day >= from && day <= to;
    }

    /** Marks every value outside the range as missing, in place. */
    public static void apply(List<AssetSeries> all, Settings options, Notes notes) {
        IntPredicate chosen = chosen(options);
        String range = Stream.of(ReadOptions.FROM, ReadOptions.TO)
                .filter(options::has)
                .map(option -> option.flag() + " " + options.get(option))
                .collect(Collectors.joining(" "));
        if (range.isEmpty()) {
            return;
        }
        if (all.stream().flatMapToInt(AssetSeries::presentDays).noneMatch(chosen)) {
            throw new BadInputException("no date lies within " + range + "; the data is " + Alignment.ranges(all));
        }
        long outside = 0;
        for (AssetSeries series : all) {
            for (int i = 0; i < series.days().length; i++) {
                if (!chosen.test(series.days()[i]) && !Double.isNaN(series.values()[i])) {
                    series.values()[i] = Double.NaN;
                    outside++;
                }
            }
        }
        notes.drop(Phrases.count(outside, "value") + " outside " + range);
    }
}
