package org.kellylab.internal.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.kellylab.internal.numeric.Vectors;

/**
 * Student's paired test of each candidate against the one of the lowest mean cost, two-sided and with no correction for
 * the number of tests.
 *
 * @param scores the mean costs
 */
public record PairedT(double[] scores, double[] pValues, double level) implements Standings {
    /** Stands in for an infinite cost, so that the number of failures still orders candidates. */
    private static final double FAILURE = 1e100;

    /** The costs are by block and candidate. */
    public static PairedT of(List<double[]> costs, double level) {
        double[][] columns = new double[costs.get(0).length][];
        Arrays.setAll(
                columns,
                j -> costs.stream()
                        .mapToDouble(block -> Math.min(FAILURE, block[j]))
                        .toArray());
        double[] means = Arrays.stream(columns).mapToDouble(Vectors::mean).toArray();
        double[] best = columns[Math.max(0, Vectors.lowest(means, means.length, means[0]))];
        return new PairedT(
                means,
                Arrays.stream(columns)
                        .mapToDouble(column -> pValue(column, best))
                        .toArray(),
                level);
    }

    @Override
    public boolean isWorseThanBest(int candidate) {
        return pValues[candidate] < level;
    }

    private static double pValue(double[] costs, double[] best) {
        int n = costs.length;
        double[] differences =
                IntStream.range(0, n).mapToDouble(i -> costs[i] - best[i]).toArray();
        double mean = Vectors.sum(differences) / n;
        if (n < 2 || mean <= 0) {
            return 1;
        }
        Arrays.setAll(differences, i -> differences[i] - mean);
        double error = Math.sqrt(Vectors.dot(differences, differences) / (n - 1) / n);
        return error == 0 ? 0 : Conover.repeatable(2 * TDistribution.of(n - 1).survivalProbability(mean / error));
    }
}
