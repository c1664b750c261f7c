package org.kellylab.internal.statistics;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.support.Numbers;

/**
 * The test of F-Race (Birattari et al. 2002): Friedman's, corrected for ties, and then Conover's comparison of each
 * candidate with the best.
 *
 * @param scores the rank sums; the lowest cost in a block has rank 1
 * @param pValue of Friedman's test, from the chi-squared distribution; 1 if every block is one tie
 * @param criticalDifference between two rank sums; infinite unless Friedman's test finds a difference
 */
public record Conover(double[] scores, double pValue, double criticalDifference) implements Standings {
    /** The costs are by block and candidate, and may be infinite. */
    public static Conover of(List<double[]> costs, double level) {
        double n = costs.size();
        int k = costs.get(0).length;
        double[] sums = new double[k];
        double squares = 0;
        for (double[] block : costs) {
            double[] ranks = Ranks.of(block);
            Vectors.addScaled(sums, 1, ranks);
            squares += Vectors.dot(ranks, ranks);
        }
        double allTied = n * k * (k + 1) * (k + 1) / 4;
        if (n < 2 || squares == allTied) {
            return new Conover(sums, 1, Double.POSITIVE_INFINITY);
        }
        double between = Vectors.dot(sums, sums);
        double statistic = (k - 1) * (between - n * allTied) / (squares - allTied);
        double p = repeatable(ChiSquaredDistribution.of(k - 1).survivalProbability(statistic));
        if (p >= level) {
            return new Conover(sums, p, Double.POSITIVE_INFINITY);
        }
        double freedom = (n - 1) * (k - 1);
        double t = repeatable(TDistribution.of(freedom).inverseSurvivalProbability(level / 2));
        return new Conover(sums, p, t * Math.sqrt(2 * (n * squares - between) / freedom));
    }

    @Override
    public boolean isWorseThanBest(int candidate) {
        return scores[candidate] - Arrays.stream(scores).min().orElseThrow() > criticalDifference;
    }

    /** Rounds to six digits, since the last digits of the library's distributions may vary by machine. */
    static double repeatable(double value) {
        return Double.parseDouble(Numbers.rounded(value, 6));
    }
}
