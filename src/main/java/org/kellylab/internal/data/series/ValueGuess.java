package org.kellylab.internal.data.series;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kellylab.internal.data.Medians;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.cells.Heading;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.data.cells.Vocabulary;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;

/** Tells prices from returns, and returns from percent returns, by how the numbers of one file behave. */
final class ValueGuess {
    /** Enough values of each series to judge by, so that a long history costs no more. */
    private static final int SAMPLE_VALUES = 2_000;

    private static final int ENOUGH_FOR_SMALL_LEVELS = 30;
    private static final int ENOUGH_FOR_SPACING = 12;
    private static final int TOO_MANY_FOR_ERRORS = 10;
    private static final String HINT = "; if not, give " + ReadOptions.VALUES.usage();

    private enum Look {
        /** Positive and moving in small steps, but for a few bad cells. */
        LEVELS,
        /** On both sides of zero. */
        CHANGES,
        /** Small and positive: a cheap share, or a deposit's returns. */
        EITHER
    }

    private ValueGuess() {}

    static ValueKind of(List<AssetSeries> file, Notes notes) {
        ValueKind kind = byNumbers(file, notes);
        if (kind != ValueKind.RETURNS && kind != ValueKind.PERCENT) {
            return kind;
        }
        List<String> logs = file.stream()
                .filter(series -> Vocabulary.saysLog(series.origin().heading().title()))
                .map(AssetSeries::name)
                .toList();
        boolean barePercent = kind == ValueKind.PERCENT && !file.get(0).origin().percentSigns();
        if (logs.size() == file.size() && !barePercent) {
            return ValueKind.LOG;
        }
        if (!logs.isEmpty() || Vocabulary.saysLog(file.get(0).origin().file().stem())) {
            notes.warn("the values were taken for simple returns, but the name of "
                    + (logs.isEmpty() ? "the file" : Phrases.some(logs)) + " speaks of log returns; if all are, "
                    + (barePercent ? "divide them by 100 and " : "") + "give " + ReadOptions.VALUES.flag() + " log");
        }
        return kind;
    }

    private static ValueKind byNumbers(List<AssetSeries> file, Notes notes) {
        if (file.stream().allMatch(series -> series.origin().percentSigns())) {
            return ValueKind.PERCENT;
        }
        if (GrossReturns.areIn(file, notes)) {
            return ValueKind.GROSS;
        }
        Map<Look, List<AssetSeries>> looks = file.stream().collect(Collectors.groupingBy(ValueGuess::look));
        List<AssetSeries> levels = looks.getOrDefault(Look.LEVELS, List.of());
        int changes = looks.getOrDefault(Look.CHANGES, List.of()).size();
        if (levels.isEmpty() && changes == 0) {
            boolean smooth = file.stream().allMatch(series -> usualStep(sample(series)) < 1.1);
            notes.warn("all values lie between 0 and 1, and were taken for " + (smooth ? "prices" : "returns") + HINT);
            return smooth ? ValueKind.PRICES : ValueKind.RETURNS;
        }
        if (levels.size() >= changes) {
            return ValueKind.PRICES;
        }
        ValueKind kind = scale(
                file.stream().filter(series -> !series.origin().percentSigns()).toList(), notes);
        for (AssetSeries series : levels) {
            // An interest rate in percent looks like a low price.
            if (Medians.lower(series.present()) > (kind == ValueKind.PERCENT ? 20 : 1)) {
                throw new BadInputException(series.name()
                                + " looks like prices, but other columns like returns; expected one kind ("
                                + ReadOptions.VALUES.flag() + ", " + ReadOptions.ASSETS.flag() + ")")
                        .at(series.origin().file().toString());
            }
        }
        return kind;
    }

    private static Look look(AssetSeries series) {
        double[] values = sample(series);
        DoubleArrayList above = new DoubleArrayList(values.length);
        int negative = 0;
        for (double value : values) {
            if (value > 0) {
                above.add(value);
            }
            negative += value < 0 ? 1 : 0;
        }
        double[] positive = above.toDoubleArray();
        Heading heading = series.origin().heading();
        boolean titled = Vocabulary.isReturn(heading.field()) || Vocabulary.saysLog(heading.title());
        if (series.origin().percentSigns()
                || positive.length == 0
                || (titled && Medians.lower(DoubleStream.of(values)) < 0.5)) {
            return Look.CHANGES;
        }
        boolean priced = Vocabulary.isPrice(heading.field());
        if (positive.length == values.length) {
            return priced || DoubleStream.of(values).anyMatch(value -> value > 1) ? Look.LEVELS : Look.EITHER;
        }
        boolean large = priced || Medians.lower(DoubleStream.of(positive)) > 1;
        boolean fewBad = negative <= Math.max(1, values.length / 10) && negative < positive.length;
        double step = usualStep(positive);
        return fewBad && (large ? step < 1.5 : positive.length >= ENOUGH_FOR_SMALL_LEVELS && step < 1.03)
                ? Look.LEVELS
                : Look.CHANGES;
    }

    /** No fraction lies below -1, and percent returns often do. A stray one among small values is an error. */
    private static ValueKind scale(List<AssetSeries> file, Notes notes) {
        double[] values = moves(file);
        long ruinous = DoubleStream.of(values).filter(value -> value < -1).count();
        long large =
                DoubleStream.of(values).filter(value -> Math.abs(value) > 1).count();
        boolean wideMoves = file.stream()
                .anyMatch(
                        series -> Medians.lower(DoubleStream.of(sample(series)).map(Math::abs)) >= 0.1);
        boolean often = ruinous >= 0.01 * values.length;
        if (wideMoves && large >= 2 && (often || ruinous >= TOO_MANY_FOR_ERRORS)) {
            if (!often) {
                notes.warn("the values were taken for percent only because a few lie below -1" + HINT);
            }
            return ValueKind.PERCENT;
        }
        warnIfLarge(file, notes);
        return ValueKind.RETURNS;
    }

    /** Judges by the median, which a crash or one wild asset among many does not move. */
    private static void warnIfLarge(List<AssetSeries> file, Notes notes) {
        double[] values = moves(file);
        double size = Medians.lower(DoubleStream.of(values).map(Math::abs));
        // A handful of returns may all come from one wild week.
        boolean bySpacing =
                values.length >= ENOUGH_FOR_SPACING && file.get(0).origin().dated();
        double gap =
                bySpacing ? file.stream().mapToDouble(Spacing::usualGap).max().orElseThrow() : Integer.MAX_VALUE;
        if (size > largestUsualReturn(gap)) {
            notes.warn("the usual return is as large as " + Numbers.rounded(100 * size, 3)
                    + "%; if the values are in percent, give " + ReadOptions.VALUES.flag() + " percent");
        }
    }

    /** For normal daily, weekly and monthly returns, these are volatilities of about 120%, 110% and 80% a year. */
    private static double largestUsualReturn(double gap) {
        if (!Spacing.isLonger(gap, 1)) {
            return 0.05;
        }
        if (!Spacing.isLonger(gap, Spacing.WEEK)) {
            return 0.1;
        }
        return Spacing.isLonger(gap, Spacing.MONTH) ? 0.2 : 0.15;
    }

    private static double[] moves(List<AssetSeries> file) {
        return file.stream()
                .flatMapToDouble(series -> DoubleStream.of(sample(series)))
                .filter(value -> value != 0)
                .toArray();
    }

    /** The median ratio of the larger to the smaller of two neighbours. */
    private static double usualStep(double[] positive) {
        return Medians.lower(IntStream.range(1, positive.length)
                .mapToDouble(i -> Math.max(positive[i] / positive[i - 1], positive[i - 1] / positive[i])));
    }

    static double[] sample(AssetSeries series) {
        DoubleArrayList sample = new DoubleArrayList();
        for (int i = 0; i < series.values().length && sample.size() < SAMPLE_VALUES; i++) {
            if (!Double.isNaN(series.values()[i])) {
                sample.add(series.values()[i]);
            }
        }
        return sample.toDoubleArray();
    }
}
