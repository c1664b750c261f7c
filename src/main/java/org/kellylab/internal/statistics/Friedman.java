package org.kellylab.internal.statistics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.FDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.kellylab.internal.numeric.Vectors;

/** Friedman's test of whether solvers rank alike over problems, and the comparisons that follow it. */
public final class Friedman {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private final int problems;
    private final double[] meanRanks;
    private final double tieCorrection;

    /** The ranks are by problem and solver; tied solvers share their mean rank. */
    public Friedman(List<double[]> ranks) {
        problems = ranks.size();
        int k = ranks.get(0).length;
        meanRanks = new double[k];
        double squares = 0;
        for (double[] row : ranks) {
            Vectors.addScaled(meanRanks, 1, row);
            squares += Vectors.dot(row, row) - k * (k + 1.0) * (k + 1) / 4;
        }
        Arrays.setAll(meanRanks, j -> meanRanks[j] / problems);
        tieCorrection = squares / (problems * k * ((double) k * k - 1) / 12);
    }

    /** Ranks from 1 in the given order, with equal items sharing their mean rank. */
    public static <T> double[] rank(List<T> items, Comparator<T> order) {
        List<Integer> sorted = IntStream.range(0, items.size())
                .boxed()
                .sorted(Comparator.comparing(items::get, order))
                .toList();
        double[] ranks = new double[items.size()];
        int from = 0;
        for (int to = 1; to <= ranks.length; to++) {
            if (to == ranks.length || order.compare(items.get(sorted.get(from)), items.get(sorted.get(to))) != 0) {
                for (int index : sorted.subList(from, to)) {
                    ranks[index] = (from + 1 + to) / 2.0;
                }
                from = to;
            }
        }
        return ranks;
    }

    public double[] meanRanks() {
        return meanRanks;
    }

    public double chiSquared() {
        double k = meanRanks.length;
        return 12 * problems / (k * (k + 1)) * (Vectors.dot(meanRanks, meanRanks) - k * (k + 1) * (k + 1) / 4);
    }

    /** As SciPy reports it. */
    public double tieCorrectedChiSquared() {
        return chiSquared() / tieCorrection;
    }

    /** Iman and Davenport's F, which is infinite if every problem ranks the solvers alike. */
    public double imanDavenport() {
        double disagreement = problems * (meanRanks.length - 1.0) - chiSquared();
        return (problems - 1) * chiSquared() / (disagreement < 1e-9 ? 0 : disagreement);
    }

    /** The p-value of F; NaN for a single problem. */
    public double pValue() {
        double freedom = meanRanks.length - 1.0;
        return problems < 2
                ? Double.NaN
                : FDistribution.of(freedom, freedom * (problems - 1)).survivalProbability(imanDavenport());
    }

    /** The two-sided p-value of the difference between two mean ranks, before any correction. */
    public double pValue(int a, int b) {
        return 2 * NORMAL.survivalProbability(Math.abs(meanRanks[a] - meanRanks[b]) / standardError());
    }

    /** Nemenyi's critical difference of mean ranks at the 5% level. */
    public double criticalDifference() {
        double range = new BrentSolver(1e-9).solve(100, width -> rangeProbability(width) - 0.95, 0, 12);
        return range / Math.sqrt(2) * standardError();
    }

    private double standardError() {
        return Math.sqrt(meanRanks.length * (meanRanks.length + 1.0) / (6 * problems));
    }

    /** That as many standard normals as there are solvers all lie within the width. */
    private double rangeProbability(double width) {
        double step = 0.02;
        double sum = 0;
        for (int i = -400; i <= 400; i++) {
            double z = i * step;
            sum += NORMAL.density(z) * StrictMath.pow(NORMAL.probability(z - width, z), meanRanks.length - 1);
        }
        return meanRanks.length * sum * step;
    }
}
