package org.kellylab.internal.statistics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.kellylab.internal.numeric.Vectors;

/**
 * Wilcoxon's two-sided signed-rank test. Equal pairs are left out, and two infinite values are equal.
 *
 * @param below the sum of the ranks of the pairs in which the first value is the lower
 * @param above that of the others
 */
public record SignedRank(double pValue, double below, double above) {
    private static final int MOST_EXACT = 50;

    /** Exact for up to 50 unequal pairs, given their ties; otherwise normal, corrected for ties. */
    public static SignedRank of(double[] first, double[] second) {
        double[] differences = IntStream.range(0, first.length)
                .filter(i -> first[i] != second[i])
                .mapToDouble(i -> first[i] - second[i])
                .toArray();
        if (differences.length == 0) {
            return new SignedRank(1, 0, 0);
        }
        double[] ranks = Ranks.of(Arrays.stream(differences).map(Math::abs).toArray());
        double below = IntStream.range(0, ranks.length)
                .filter(i -> differences[i] < 0)
                .mapToDouble(i -> ranks[i])
                .sum();
        double above = Vectors.sum(ranks) - below;
        double tail = ranks.length <= MOST_EXACT
                ? exactTail(Ranks.doubled(ranks), (int) (2 * Math.min(below, above)))
                : NormalDistribution.of(0, Math.sqrt(Vectors.dot(ranks, ranks)))
                        .survivalProbability(Math.abs(above - below));
        return new SignedRank(Math.min(1, 2 * tail), below, above);
    }

    /** With fewer pairs, none of so many tests can pass Holm's correction at the level, whatever the values. */
    public static int fewestPairs(int tests, double level) {
        int pairs = 1;
        while (Math.scalb((double) tests, 1 - pairs) >= level) {
            pairs++;
        }
        return pairs;
    }

    /** The chance that a random subset of the ranks sums to no more than this. The library has none for ties. */
    private static double exactTail(int[] ranks, int most) {
        double[] ways = new double[most + 1];
        ways[0] = 1;
        for (int rank : ranks) {
            for (int sum = most; sum >= rank; sum--) {
                ways[sum] += ways[sum - rank];
            }
        }
        return Math.scalb(Vectors.sum(ways), -ranks.length);
    }
}
