package org.kellylab.internal.market;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.linalg.Matrices;
import org.kellylab.internal.support.BadInputException;

/**
 * Simple returns with no gaps, oldest first. The arrays are shared and never written.
 *
 * @param dates the end of each period, or empty if the source has no dates
 * @param returns indexed by asset, then by period
 * @param probabilities null for equally likely periods; else each "period" is an outcome with this probability, above 0
 *     and summing to 1, and there is no order in time
 */
public record History(
        List<String> names, List<LocalDate> dates, double[][] returns, double @Nullable [] probabilities) {
    public History(List<String> names, List<LocalDate> dates, double[][] returns) {
        this(names, dates, returns, null);
    }

    public int periods() {
        return returns[0].length;
    }

    /** The periods from the first index up to, but without, the second. */
    public History slice(int from, int to) {
        if (probabilities != null) {
            throw new IllegalStateException("outcomes have no order in time");
        }
        double[][] part = new double[returns.length][];
        Arrays.setAll(part, asset -> Arrays.copyOfRange(returns[asset], from, to));
        return new History(names, dates.isEmpty() ? dates : dates.subList(from, to), part);
    }

    /** Some of the assets, in the given order. */
    public History of(int[] assets) {
        return new History(
                Arrays.stream(assets).mapToObj(names::get).toList(),
                dates,
                Arrays.stream(assets).mapToObj(asset -> returns[asset]).toArray(double[][]::new),
                probabilities);
    }

    /** Every asset's return in each period. */
    public List<double[]> byPeriod() {
        return IntStream.range(0, periods())
                .mapToObj(t ->
                        Arrays.stream(returns).mapToDouble(series -> series[t]).toArray())
                .toList();
    }

    public double[] mean() {
        return Arrays.stream(returns).mapToDouble(this::mean).toArray();
    }

    /** The returns less each asset's mean. */
    public double[][] centred() {
        double[] mean = mean();
        double[][] centred = new double[returns.length][periods()];
        for (int asset = 0; asset < returns.length; asset++) {
            for (int period = 0; period < periods(); period++) {
                centred[asset][period] = returns[asset][period] - mean[asset];
            }
        }
        return centred;
    }

    /** The sample moments, with divisor n - 1; of outcomes, the exact covariance {@code sum p (x - m)(x - m)'}. */
    public Moments moments() {
        double[][] centred = centred();
        if (probabilities == null) {
            return new Moments(names, mean(), Matrices.gram(centred, 1.0 / (periods() - 1)));
        }
        for (double[] series : centred) {
            for (int outcome = 0; outcome < series.length; outcome++) {
                series[outcome] *= Math.sqrt(probabilities[outcome]);
            }
        }
        return new Moments(names, mean(), Matrices.gram(centred, 1));
    }

    /** Kish's count of equally likely periods that would tell as much. */
    double effectivePeriods() {
        return probabilities == null ? periods() : 1 / Vectors.dot(probabilities, probabilities);
    }

    /** Each asset's returns moved by one amount, so that they have the given means. */
    History withMeans(double[] means) {
        double[][] moved = new double[returns.length][];
        Arrays.setAll(moved, asset -> withMean(asset, means[asset]));
        return new History(names, dates, moved, probabilities);
    }

    /**
     * A total loss stays one, and no loss may pass it, so the other returns make up for those. The mean is convex and
     * piecewise linear in the shift, and Newton's method ends once no further return meets the floor.
     */
    private double[] withMean(int asset, double wanted) {
        double[] moved = returns[asset];
        double free = 1;
        while (mean(moved) != wanted) {
            double before = free;
            free = mean(Arrays.stream(moved).map(value -> value > -1 ? 1 : 0).toArray());
            if (free == 0) {
                throw new BadInputException(
                        names.get(asset) + " always loses everything, so it can have no other mean");
            }
            if (free == before && moved != returns[asset]) {
                break;
            }
            double shift = (wanted - mean(moved)) / free;
            moved = Arrays.stream(moved)
                    .map(value -> value > -1 ? Math.max(-1, value + shift) : -1)
                    .toArray();
        }
        return moved;
    }

    /** Summed about the first value, so that a constant series has exactly no variance. */
    private double mean(double[] series) {
        double sum = 0;
        for (int period = 0; period < series.length; period++) {
            sum += (probabilities == null ? 1 : probabilities[period]) * (series[period] - series[0]);
        }
        return series[0] + (probabilities == null ? sum / series.length : sum);
    }
}
