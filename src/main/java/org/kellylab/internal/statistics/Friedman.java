package org.kellylab.internal.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.apache.commons.statistics.distribution.FDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Gamma;
import org.kellylab.internal.numeric.Vectors;

/** Friedman's test of whether solvers rank alike over problems, and the comparisons that follow it. */
public final class Friedman {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private final int problems;
    private final double[] meanRanks;
    private final double tieCorrection;
    private final Method method;
    private final double permutationP;

    /** The chance of each doubled distance between two rank sums; empty where the normal approximation serves. */
    private final double[] distances;

    /** How the p-value is found. */
    public enum Method {
        EXACT,
        PERMUTATION,
        IMAN_DAVENPORT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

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
        RankPermutations permutations = new RankPermutations(ranks);
        OptionalDouble exact = permutations.exact();
        boolean small = problems < 5 ? k <= 200 : problems < 10 && k < 10;
        method = exact.isPresent() ? Method.EXACT : small ? Method.PERMUTATION : Method.IMAN_DAVENPORT;
        permutationP = exact.orElseGet(() -> small ? permutations.sampled() : Double.NaN);
        distances = method == Method.IMAN_DAVENPORT ? new double[0] : permutations.distances();
    }

    public Method method() {
        return method;
    }

    public double[] meanRanks() {
        return meanRanks;
    }

    public double chiSquared() {
        double k = meanRanks.length;
        return 12 * problems / (k * (k + 1)) * (Vectors.dot(meanRanks, meanRanks) - k * (k + 1) * (k + 1) / 4);
    }

    /** Friedman's statistic corrected for ties, as SciPy reports it. */
    public double tieCorrectedChiSquared() {
        return chiSquared() / tieCorrection;
    }

    /** Iman and Davenport's F, which is infinite if every problem ranks the solvers alike. */
    public double imanDavenport() {
        double disagreement = problems * (meanRanks.length - 1.0) - chiSquared();
        return (problems - 1) * chiSquared() / (disagreement < 1e-9 ? 0 : disagreement);
    }

    /** NaN for a single problem, and never 0, since even full agreement can come by chance. */
    public double pValue() {
        if (problems < 2) {
            return Double.NaN;
        }
        if (method != Method.IMAN_DAVENPORT) {
            return Math.max(Double.MIN_NORMAL, permutationP);
        }
        double freedom = meanRanks.length - 1.0;
        double fullAgreement = StrictMath.exp((1 - problems) * Gamma.logGamma(freedom + 2));
        return Math.max(
                Math.max(Double.MIN_NORMAL, fullAgreement),
                FDistribution.of(freedom, freedom * (problems - 1)).survivalProbability(imanDavenport()));
    }

    /** The two-sided p-value of the difference between two mean ranks, before any correction. */
    public double pValueOfDistance(double distance) {
        return method == Method.IMAN_DAVENPORT
                ? 2 * NORMAL.survivalProbability(distance / standardError())
                : Math.min(
                        1,
                        Arrays.stream(distances)
                                .skip(Math.round(2 * problems * distance))
                                .sum());
    }

    /** Nemenyi's critical difference of mean ranks at the 5% level. */
    public double criticalDifference() {
        double range = new BrentSolver(1e-9).solve(100, width -> rangeProbability(width) - 0.95, 0, 12);
        return range / Math.sqrt(2) * standardError();
    }

    private double standardError() {
        return Math.sqrt(meanRanks.length * (meanRanks.length + 1.0) / (6 * problems));
    }

    /** The chance that as many standard normals as there are solvers all lie within the width. */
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
