package org.kellylab.internal.data.series;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kellylab.internal.data.Medians;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.cells.Vocabulary;

/** Tells gross returns, such as 1.01 for a rise of 1%, from prices that happen to lie near 1. */
final class GrossReturns {
    private static final double MOST_DISTANCE_FROM_ONE = 0.2;
    private static final int LEAST_PRICES = 3;
    private static final int ENOUGH_ROWS = 10;
    private static final int ENOUGH_VALUES = 30;

    /** Von Neumann's ratio is about 2 for values without memory, and falls towards 0 for a wandering price. */
    private static final double LEAST_RATIO = 1.3;

    private static final double DOUBTFUL_RATIO = 1;

    /** A pegged currency scatters about 1 too, but by less than any market's returns. */
    private static final double LEAST_SCATTER = 0.003;

    private static final String ADVICE =
            "like gross returns, with 1.01 for 1%; if they are, give " + ReadOptions.VALUES.flag() + " gross";

    private GrossReturns() {}

    /** Whether the file holds gross returns. Where it only may, a warning says so. */
    static boolean areIn(List<AssetSeries> file, Notes notes) {
        if (!lieNearOne(List.of(ValueGuess.sample(file.get(0))))) {
            return false;
        }
        List<double[]> samples = file.stream().map(ValueGuess::sample).toList();
        boolean rebased = samples.stream().allMatch(values -> values[0] == 1);
        if (!lieNearOne(samples) || rebased) {
            return false;
        }
        if (file.stream()
                .allMatch(
                        series -> Vocabulary.saysGross(series.origin().heading().title()))) {
            return true;
        }
        double ratio = samples.stream()
                .mapToDouble(GrossReturns::vonNeumannRatio)
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        int rows = samples.stream().mapToInt(values -> values.length).max().orElseThrow();
        boolean priced = file.stream()
                .anyMatch(series -> Vocabulary.isPrice(series.origin().heading().field()));
        double scatter = samples.stream()
                .flatMapToDouble(DoubleStream::of)
                .map(value -> Math.abs(value - 1))
                .average()
                .orElseThrow();
        boolean enough = rows >= ENOUGH_ROWS && rows * samples.size() >= ENOUGH_VALUES;
        boolean scattered = enough && ratio > LEAST_RATIO && scatter > LEAST_SCATTER;
        if (!priced && (scattered || rows < LEAST_PRICES)) {
            notes.warn("the values scatter about 1, and were taken for gross returns, with 1.01 for 1%;"
                    + " if they are prices, give " + ReadOptions.VALUES.flag() + " prices");
            return true;
        }
        if (rows < ENOUGH_VALUES ? !priced : ratio > DOUBTFUL_RATIO) {
            notes.warn("the values were taken for prices, but lie near 1 " + ADVICE);
        }
        return false;
    }

    /** Warns of gross returns that were declared simple or log, and would so double wealth in every period. */
    static void checkDeclared(ValueKind kind, List<AssetSeries> file, Notes notes) {
        if ((kind == ValueKind.RETURNS || kind == ValueKind.LOG)
                && file.stream().noneMatch(series -> series.origin().percentSigns())
                && lieNearOne(file.stream().map(ValueGuess::sample).toList())) {
            notes.warn("the values lie near 1 " + ADVICE);
        }
    }

    private static boolean lieNearOne(List<double[]> samples) {
        return samples.stream()
                .allMatch(values -> Math.abs(Medians.lower(DoubleStream.of(values)) - 1) < MOST_DISTANCE_FROM_ONE
                        && DoubleStream.of(values).allMatch(value -> value >= 0));
    }

    /** The squared steps between neighbours over the squared distances from the mean. */
    private static double vonNeumannRatio(double[] values) {
        double mean = DoubleStream.of(values).average().orElse(0);
        double spread = DoubleStream.of(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        double steps = IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .map(step -> step * step)
                .sum();
        return steps / spread;
    }
}
