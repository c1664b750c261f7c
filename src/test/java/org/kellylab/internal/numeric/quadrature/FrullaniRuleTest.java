package org.kellylab.internal.numeric.quadrature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrullaniRuleTest {
    /** Against the closed forms. The tolerance is rounding's, which grows with the size of the logarithms. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-4, 0.5, 1, 6.5, 100, 20_000})
    void givesTheUtilityAndItsDerivativesOverTheWholeRange(double k) {
        FrullaniRule rule = FrullaniRule.of(k, 1e-15, 1e3);
        for (double w : new double[] {1e-15, 3e-9, 0.01, 0.7, 1, 1.001, 42, 1e3}) {
            double utility = 0;
            double slope = 0;
            double bend = 0;
            for (int n = 0; n < rule.nodes().length; n++) {
                double t = rule.nodes()[n];
                double log = rule.logWeights()[n];
                utility += Math.exp(log - t) - Math.exp(log - t * w);
                slope += Math.exp(log - t * w + k * Math.log(w)) * t * w;
                bend += Math.exp(log - t * w + k * Math.log(w)) * t * w * t * w;
            }
            double rounding = 4e-15 * (1 + k * (4 + Math.abs(Math.log(w))));
            assertThat(slope).isCloseTo(1, within(rounding));
            assertThat(bend / (k + 1)).isCloseTo(1, within(rounding + 1e-12));
            double expected = k == 0 ? Math.log(w) : -Math.expm1(-k * Math.log(w)) / k;
            if (Double.isFinite(expected)) {
                assertThat(utility).isCloseTo(expected, within(rounding * (1 + Math.abs(expected))));
            }
        }
    }
}
