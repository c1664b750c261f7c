package org.kellylab.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SignedRankTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    /** From scipy.stats.wilcoxon of SciPy 1.10.1. */
    @Test
    void isExactWithoutTies() {
        assertThat(SignedRank.of(
                        new double[] {1, 2, 3, 4, 5, 6, 7, 8}, new double[] {2.5, 1.2, 7, 9, 5.3, 12, 14.5, 17}))
                .isEqualTo(new SignedRank(0.0234375, 34, 2));
    }

    /** From scipy.stats.permutation_test over all signs of the ranks of -1, -1, 1, -2, -2, -3 and minus infinity. */
    @Test
    void isExactWithTiesAndFailures() {
        assertThat(SignedRank.of(
                        new double[] {0, 0, 1, 0, 0, 0, 0, 0, INF}, new double[] {1, 1, 0, 2, 0, 2, 3, INF, INF}))
                .isEqualTo(new SignedRank(0.0625, 26, 2));
    }

    /** From scipy.stats.wilcoxon(method="approx"). */
    @Test
    void isNormalForManyPairs() {
        SignedRank test = SignedRank.of(
                IntStream.range(0, 70).mapToDouble(i -> i * 7 % 11 - 6).toArray(), new double[70]);
        assertThat(test.above()).isEqualTo(673);
        assertThat(test.pValue()).isCloseTo(0.013722202501732042, within(1e-12));
    }

    @Test
    void tinySamplesShowNothing() {
        assertThat(SignedRank.of(new double[0], new double[0]).pValue()).isEqualTo(1);
        assertThat(SignedRank.of(new double[] {1}, new double[] {2}).pValue()).isEqualTo(1);
        assertThat(SignedRank.fewestPairs(1, 0.05)).isEqualTo(6);
        assertThat(SignedRank.fewestPairs(21, 0.05)).isEqualTo(10);
    }
}
