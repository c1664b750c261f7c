package org.kellylab.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.RandomStreams;

/** Expected values are from SciPy 1.10.1 and NumPy, unless a test says otherwise. */
class StatisticsTest {
    private static final double[] FIRST = {12, 15, 15, 18, 20, 20, 20, 25, 31, 31, 40};
    private static final double[] SECOND = {15, 19, 20, 26, 26, 31, 33, 38, 40, 40, 44, 52};

    private static Friedman friedman(int[]... scores) {
        return new Friedman(Arrays.stream(scores)
                .map(row -> Ranks.of(Arrays.stream(row).asDoubleStream().toArray()))
                .toList());
    }

    @Test
    void mannWhitneyWithTiesAndWithout() {
        assertThat(RankSum.of(FIRST, SECOND).pValue()).isCloseTo(0.04108722452782128, within(1e-14));
        assertThat(RankSum.of(FIRST, SECOND).a12()).isCloseTo(32.5 / 132, within(1e-15));
        assertThat(RankSum.of(new double[] {1, 2, 4, 7, 9}, new double[] {3, 8, 10, 11, 12, 15})
                        .pValue())
                .isCloseTo(0.05194805194805195, within(1e-14));
        // Small samples with ties are from scipy.stats.permutation_test over every split.
        assertThat(RankSum.of(new double[] {1, 2, 2, 7}, new double[] {2, 7, 10, 11})
                        .pValue())
                .isCloseTo(0.2, within(1e-14));
        assertThat(RankSum.of(new double[] {2, 2, 2}, new double[] {1, 1, 1}).pValue())
                .isCloseTo(0.1, within(1e-14));
        assertThat(RankSum.of(new double[] {3, 8, 10, 11, 12, 15}, new double[] {1, 2, 4, 7, 9})
                        .pValue())
                .isCloseTo(0.05194805194805195, within(1e-14));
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

    /** Of the 216 orders of the last three rows, 14 lie as far apart, as counted with Python's itertools. */
    @Test
    void aSmallTableGetsTheExactTest() {
        Friedman test = friedman(new int[] {1, 2, 3}, new int[] {1, 3, 2}, new int[] {1, 2, 3}, new int[] {1, 1, 3});
        assertThat(new double[] {test.chiSquared(), test.tieCorrectedChiSquared(), test.imanDavenport(), test.pValue()})
                .containsExactly(new double[] {5.375, 5.7333, 6.1429, 14.0 / 216}, within(5e-5));
        assertThat(friedman(new int[] {1, 2, 3}, new int[] {1, 2, 3}).pValue()).isCloseTo(1.0 / 6, within(1e-15));
        assertThat(friedman(new int[] {1, 1}, new int[] {2, 2}).pValue()).isEqualTo(1);
        assertThat(friedman(new int[] {1, 2}).pValue()).isNaN();
    }

    /** With two solvers both tests are the sign test: 2 (1 + 7) / 2^7 for six wins in seven. */
    @Test
    void twoSolversMeetTheSignTest() {
        int[] win = {1, 2};
        Friedman test = friedman(win, win, win, win, win, win, new int[] {2, 1});
        assertThat(test.pValue()).isCloseTo(0.125, within(1e-15));
        assertThat(test.pValueOfDistance(5.0 / 7)).isCloseTo(0.125, within(1e-15));
        assertThat(test.pValueOfDistance(0)).isCloseTo(1, within(1e-15));
    }

    /** Nine solvers tie and one wins. That the same one wins all three problems has the chance 1 in 100. */
    @Test
    void aTableTooWideToCountIsShuffled() {
        int[] row = {0, 1, 1, 1, 1, 1, 1, 1, 1, 1};
        Friedman test = friedman(row, row, row);
        assertThat(test.method()).hasToString("permutation");
        assertThat(test.pValue()).isCloseTo(0.01, within(3 * Math.sqrt(0.01 / 100_000)));
    }

    @Test
    void aLargeTableGetsImanAndDavenportsTestWhichIsNeverZero() {
        int[][] scores = new int[12][10];
        for (int i = 0; i < 12; i++) {
            for (int j = 0; j < 10; j++) {
                scores[i][j] = (j * 7 + i * i * 3 + i * j * j) % 11 * 100 + j * 35;
            }
        }
        Friedman test = friedman(scores);
        assertThat(test.method()).hasToString("iman-davenport");
        assertThat(test.pValue()).isCloseTo(0.14727099691836293, within(1e-12));
        // The standard error is the root of 10 x 11 / (6 x 12).
        assertThat(test.pValueOfDistance(1.959964 * Math.sqrt(110.0 / 72))).isCloseTo(0.05, within(1e-7));
        Arrays.fill(scores, IntStream.range(0, 10).toArray());
        assertThat(friedman(scores).pValue()).isCloseTo(Math.pow(3_628_800, -11), withinPercentage(1e-8));
    }

    @Test
    void tinySamplesGetNoInterval() {
        UniformRandomProvider stream = RandomStreams.of(1, "", 0);
        assertThat(new RunningTime(new double[] {5, 9}, BitSet.valueOf(new long[] {3})).interval(stream))
                .isEqualTo(Interval.NONE);
        assertThat(BlockBootstrap.difference(new double[23], new double[23], Vectors::sum, stream))
                .isEqualTo(Interval.NONE);
        assertThat(BlockBootstrap.difference(Vectors.filled(24, 3), Vectors.filled(24, 1), Vectors::sum, stream))
                .isEqualTo(new Interval(48, 48));
    }

    /** A series that alternates has the same sum over any circular block of four, so blocks must keep their order. */
    @Test
    void theBlockBootstrapResamplesWholeBlocks() {
        double[] alternating = IntStream.range(0, 32).mapToDouble(t -> t % 2).toArray();
        assertThat(BlockBootstrap.difference(alternating, new double[32], Vectors::sum, RandomStreams.of(1, "", 0)))
                .isEqualTo(new Interval(16, 16));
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
        double never = Double.POSITIVE_INFINITY;
        assertThat(DoubleStream.of(0, 0.25, 0.5, 0.75, 1)
                        .map(new Quantiles(new double[] {never, 1, never, 3})::at)
                        .toArray())
                .containsExactly(1, 2.5, never, never, never);
        assertThat(new Quantiles(new double[] {0, 0, never}).at(0.5)).isZero();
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

    /** The sizes are those that the manual gives, on each side of each edge. */
    @ParameterizedTest
    @CsvSource({
        "3, 3, EXACT",
        "4, 10, PERMUTATION",
        "5, 10, IMAN_DAVENPORT",
        "9, 9, PERMUTATION",
        "10, 9, IMAN_DAVENPORT",
        "2, 201, IMAN_DAVENPORT"
    })
    void friedmansTestIsChosenByTheTablesSize(int problems, int solvers, Friedman.Method method) {
        Random random = new Random(1);
        List<double[]> ranks = Stream.generate(
                        () -> Ranks.of(random.doubles(solvers).toArray()))
                .limit(problems)
                .toList();
        assertThat(new Friedman(ranks).method()).isEqualTo(method);
    }
}
