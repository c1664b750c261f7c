package org.kellylab.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kellylab.internal.numeric.RandomStreams;
import org.kellylab.internal.numeric.Vectors;

/** Expected values are from SciPy 1.10.1 and NumPy, unless a test says otherwise. */
class StatisticsTest {
    private static final double[] FIRST = {12, 15, 15, 18, 20, 20, 20, 25, 31, 31, 40};
    private static final double[] SECOND = {15, 19, 20, 26, 26, 31, 33, 38, 40, 40, 44, 52};

    private static Friedman friedman(int[]... scores) {
        return new Friedman(Arrays.stream(scores)
                .map(row -> Friedman.rank(Arrays.stream(row).boxed().toList(), Comparator.naturalOrder()))
                .toList());
    }

    @Test
    void mannWhitneyWithTiesAndWithout() {
        assertThat(RankSum.of(FIRST, SECOND).pValue()).isCloseTo(0.04108722452782128, within(1e-14));
        assertThat(RankSum.of(FIRST, SECOND).a12()).isCloseTo(32.5 / 132, within(1e-15));
        assertThat(RankSum.of(new double[] {1, 2, 4, 7, 9}, new double[] {3, 8, 10, 11, 12, 15})
                        .pValue())
                .isCloseTo(0.05194805194805195, within(1e-14));
        assertThat(RankSum.of(new double[] {1, 2, 2, 7}, new double[] {2, 7, 10, 11})
                        .pValue())
                .isCloseTo(0.1366582477381475, within(1e-14));
        assertThat(RankSum.of(new double[20], new double[20])).isEqualTo(new RankSum(1, 0.5));
    }

    @Test
    void friedmanWithTies() {
        Friedman test = friedman(
                new int[] {3, 1, 2, 2},
                new int[] {4, 4, 1, 2},
                new int[] {5, 2, 2, 2},
                new int[] {9, 3, 7, 1},
                new int[] {6, 6, 5, 4});
        assertThat(test.meanRanks()).containsExactly(new double[] {3.8, 2.4, 2.1, 1.7}, within(1e-15));
        assertThat(test.tieCorrectedChiSquared()).isCloseTo(8.720930232558139, within(1e-12));
    }

    @Test
    void imanDavenport() {
        Friedman test = friedman(new int[] {1, 2, 3}, new int[] {1, 3, 2}, new int[] {1, 2, 3}, new int[] {1, 1, 3});
        assertThat(new double[] {test.chiSquared(), test.tieCorrectedChiSquared(), test.imanDavenport(), test.pValue()})
                .containsExactly(new double[] {5.375, 5.7333, 6.1429, 0.03533}, within(5e-5));
        // The rank difference is 1.625, and its standard error the root of a half.
        assertThat(test.pValue(0, 2)).isCloseTo(0.021556, within(1e-6));
        assertThat(friedman(new int[] {1, 2, 3}, new int[] {1, 2, 3}).pValue()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"2, 1.960", "5, 2.728", "10, 3.164", "22, 3.593"})
    void nemenyi(int solvers, double quantile) {
        assertThat(friedman(new int[solvers]).criticalDifference() / Math.sqrt(solvers * (solvers + 1) / 6.0))
                .isCloseTo(quantile, within(6e-4));
    }

    /** Worked out from the definition. */
    @Test
    void holm() {
        assertThat(Holm.adjust(new double[] {0.01, 0.04, 0.03, 0.005, 0.6}))
                .containsExactly(new double[] {0.04, 0.09, 0.09, 0.025, 0.6}, within(1e-15));
    }

    @Test
    void quantiles() {
        assertThat(DoubleStream.of(0.025, 0.25, 0.83)
                        .map(new Quantiles(FIRST)::at)
                        .toArray())
                .containsExactly(12.75, 16.5, 31);
    }

    /** COCO's definition: (100 + 300 + 1000) / 2. */
    @Test
    void expectedRunningTimeCountsFailedRuns() {
        RunningTime time = new RunningTime(new double[] {100, 300, 1000}, BitSet.valueOf(new long[] {0b011}));
        assertThat(time.expected()).isEqualTo(700);
        // One resample in 27 is all the fastest run, and one in 27 has no success.
        assertThat(time.interval(RandomStreams.of(1, "", 0))).isEqualTo(new Interval(100, Double.POSITIVE_INFINITY));
    }

    @Test
    void theBlockBootstrapHasTheWidthOfTheNormalInterval() {
        double[] noise =
                DoubleStream.generate(new Random(1)::nextGaussian).limit(2500).toArray();
        Interval interval = BlockBootstrap.difference(
                noise, new double[2500], series -> Vectors.sum(series) / 2500, RandomStreams.of(1, "", 0));
        assertThat(interval.high() - interval.low()).isCloseTo(2 * 1.96 / 50, withinPercentage(15));
    }
}
