package org.kellylab.internal.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.kellylab.Csv;
import org.kellylab.Fixtures;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.simulate.PerformanceMeasure;

class MarketTest {
    /** The reference is from mpmath. */
    @Test
    void quadratureAgreesWithTheReference() throws IOException {
        for (Csv row : Fixtures.rows(Fixtures.reference("expected-log-growth"))) {
            assertThat(LognormalMarginal.of(row.number("mu"), row.number("sigma"))
                            .logGrowth(row.number("f")))
                    .as(row.rows().toString())
                    .isCloseTo(row.number("expected_log_growth"), within(1e-12));
        }
    }

    @Test
    void theOrderFollowsTheVolatilityUpToTheStatedLimit() {
        assertThat(LognormalMarginal.of(0.0004, 0.012).outcomes().length).isLessThanOrEqualTo(5);
        assertThat(LognormalMarginal.of(0.1, 2.5).outcomes().length).isGreaterThan(64);
        assertThatThrownBy(() -> LognormalMarginal.of(0.1, 6)).hasMessageContaining("too large");
    }

    @Test
    void drawsHaveTheCovarianceOfTableTwo() {
        Moments moments = Peterson.moments();
        int count = 200_000;
        double[][] draws = Market.lognormal(moments).sample(count, Fixtures.draws(1));
        double squaredErrors = 0;
        for (int i = 0; i < 10; i++) {
            for (int j = 0; j <= i; j++) {
                double[] products = new double[count];
                for (int t = 0; t < count; t++) {
                    products[t] = (draws[i][t] - moments.mean()[i]) * (draws[j][t] - moments.mean()[j]);
                }
                double standardErrors = (Vectors.sum(products) / count - moments.covariance()[i][j])
                        / (PerformanceMeasure.VOLATILITY.of(products) / Math.sqrt(count));
                assertThat(Math.abs(standardErrors)).isLessThan(3.5);
                squaredErrors += standardErrors * standardErrors / 55;
            }
        }
        assertThat(Math.sqrt(squaredErrors))
                .as("a typical error, in standard errors")
                .isLessThan(1.5);
    }

    @Test
    void anIndefiniteLogCovarianceIsClippedAndSaidSo() {
        // Perfect correlation is beyond two lognormals of different volatility.
        Market market = Market.lognormal(new Moments(
                List.of("A", "B"), new double[] {0.1, 0.1}, new double[][] {{0.04, 0.12}, {0.12, 0.36}}));
        assertThat(market.checkLaw().orElseThrow()).contains("eigenvalue");
        assertThat(Arrays.stream(market.scenarios().returns()[1]).average().orElseThrow())
                .isCloseTo(0.1, within(1e-3));
    }

    /** From sklearn.covariance.ledoit_wolf, version 1.2.1. */
    @Test
    void shrinkageAgreesWithScikitLearn() {
        double[][] returns = {
            {.01, -.02, .03, 0, -.01, .02}, {.02, -.03, .05, .01, -.04, .06}, {-.01, .005, 0, .002, .004, -.003}
        };
        Moments shrunk = LedoitWolf.of(new History(List.of("A", "B", "C"), List.of(), returns));
        assertThat(shrunk.covariance()[0][0]).isCloseTo(0.0003302067960407575, within(1e-17));
        assertThat(shrunk.covariance()[0][1]).isCloseTo(0.000508523038476106, within(1e-17));
    }
}
