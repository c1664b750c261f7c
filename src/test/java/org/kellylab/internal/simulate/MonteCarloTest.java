package org.kellylab.internal.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.kellylab.Fixtures;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.model.Model;

class MonteCarloTest {
    /** The count of 200 intervals that cover is binomial, with mean 190 and standard deviation 3.1. */
    @ParameterizedTest
    @EnumSource
    void intervalsCoverTheTrueRatioNineteenTimesInTwenty(Model model) {
        Problem problem = Fixtures.paper(model, 0.9);
        double[] weights = Optimum.of(problem).weights();
        double truth = problem.gain(weights) / problem.risk(weights);
        MonteCarlo validation = new MonteCarlo(problem.market(), List.of(new MonteCarlo.Candidate(model, weights)));
        long covered = IntStream.range(0, 200)
                .mapToObj(seed -> validation.estimate(10_000, seed).get(0).interval())
                .filter(interval -> interval.low() <= truth && truth <= interval.high())
                .count();

        assertThat(covered).isBetween(182L, 198L);
    }

    @Test
    void aSureLossCompoundsAlongEveryPath() {
        History history = new History(List.of("A"), List.of(), new double[][] {{-0.1, -0.1}});
        WealthPaths paths = WealthPaths.of(
                Fixtures.problem(Market.of(history.moments(), history, null, 2), Model.COUPLED, 1, 0, 1, 0),
                new double[] {1},
                3,
                1);
        assertThat(paths.wealth()[2][7]).isCloseTo(0.729, within(1e-15));
        assertThat(paths.drawdowns()[7]).isCloseTo(0.271, within(1e-15));
    }

    /** With two blocks, each jackknife value is the other block's ratio, and t is 12.7062047362 (Student's table). */
    @Test
    void theRatioAndItsIntervalAreThoseOfTheDraws() {
        Market market = Fixtures.paper(Model.MEAN_VARIANCE, 0.9).market();
        double[] weights = Vectors.filled(10, 0.1);
        double[][] blocks = new double[2][];
        Arrays.setAll(
                blocks,
                block -> Arrays.stream(Vectors.combine(
                                weights, market.sample(250, new Draws(RandomStreams.of(7, "monte-carlo", block)))))
                        .map(gain -> gain + 0.02)
                        .toArray());
        ToDoubleFunction<double[]> ratio = gains -> {
            double mean = Arrays.stream(gains).average().orElseThrow();
            return mean
                    * (gains.length - 1)
                    / Arrays.stream(gains)
                            .map(gain -> (gain - mean) * (gain - mean))
                            .sum();
        };
        double whole = ratio.applyAsDouble(
                Arrays.stream(blocks).flatMapToDouble(Arrays::stream).toArray());
        double margin = 12.7062047362 * Math.abs(ratio.applyAsDouble(blocks[0]) - ratio.applyAsDouble(blocks[1])) / 2;

        MonteCarlo.Estimate estimate = new MonteCarlo(
                        market, List.of(new MonteCarlo.Candidate(Model.MEAN_VARIANCE, weights, 0.02)))
                .estimate(500, 7)
                .get(0);
        assertThat(estimate.ratio()).isCloseTo(whole, withinPercentage(1e-9));
        assertThat(estimate.interval().high() - whole).isCloseTo(margin, withinPercentage(1e-5));
        assertThat(whole - estimate.interval().low()).isCloseTo(margin, withinPercentage(1e-5));
    }
}
