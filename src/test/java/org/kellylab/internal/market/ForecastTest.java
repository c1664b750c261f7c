package org.kellylab.internal.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.definition.PolicyReader;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.option.Section;

/** The expected figures come from the formulas written out in NumPy, with np.linalg.inv and np.cov(aweights). */
class ForecastTest {
    private static final List<String> NAMES = List.of("A", "B", "C");
    private static final History HISTORY = new History(NAMES, List.of(), new double[][] {
        {.10, .02, -.10, .04, .03, .01, .07, .12, -.03, .06},
        {.00, .01, .05, .02, -.02, .06, .01, -.01, .03, .02},
        {.01, -.03, .02, -.01, .00, -.04, .02, -.02, .01, -.05}
    });
    private static final Section SHRUNK = Section.EMPTY.with(PolicyOptions.SHRINK_MEANS, true);

    private static Market market(Section options, History history) {
        return PolicyReader.estimation(options, Double.NaN).market(history.moments(), history);
    }

    /** Mean-variance reads the moments, the coupled model the scenarios, and the decoupled one the marginals. */
    private static void assertMeans(Market market, double... expected) {
        for (int asset = 0; asset < expected.length; asset++) {
            assertThat(new double[] {
                        market.moments().mean()[asset],
                        market.scenarios().mean(market.scenarios().returns()[asset]),
                        market.marginals().get(asset).slopeAndBend(0)[0]
                    })
                    .containsExactly(Vectors.filled(3, expected[asset]), within(1e-15));
        }
    }

    @Test
    void shrinkageMatchesJorionsFormulaAndLeavesCashAndTheCovariance() {
        Market market = market(SHRUNK.with(PolicyOptions.CASH, 0.001), HISTORY);
        assertMeans(market, new double[] {0.020927126157427214, 0.014018222739486882, 0.0020427901483902992});
        assertThat(market.moments().mean()[3]).isEqualTo(0.001);
        assertThat(market.moments().covariance()[0])
                .startsWith(HISTORY.moments().covariance()[0]);
    }

    @Test
    void weightsDecayWithAgeAloneAndUnderBothShrinkages() {
        Section decayed = Section.EMPTY.with(PolicyOptions.HALF_LIFE, 6);
        assertMeans(
                market(decayed, HISTORY),
                new double[] {0.03502265579653671, 0.017308380733778096, -0.011544063505906947});
        assertThat(market(decayed, HISTORY).moments().covariance()[0])
                .containsExactly(
                        new double[] {0.003781145258077415, -0.0009979719203191378, -0.0005142310075338424},
                        within(1e-16));
        assertMeans(
                market(decayed.orElse(SHRUNK), HISTORY),
                new double[] {0.02205661920540402, 0.014273428897189093, 0.0015964176405028037});
        Market both = market(decayed.orElse(SHRUNK).with(PolicyOptions.SHRINK, true), HISTORY);
        assertThat(both.moments().covariance()[0])
                .containsExactly(
                        new double[] {0.002481610855334538, -0.00046589138396287925, -0.00024006266198347},
                        within(1e-16));
        assertMeans(both, new double[] {0.024750762022843358, 0.014713361622216009, -0.0016352348822685197});
    }

    @Test
    void tooFewPeriodsAreRefusedWithAdviceThatWorks() {
        History brief = HISTORY.slice(0, 5);
        assertThatThrownBy(() -> market(SHRUNK, brief)).hasMessageContainingAll("more than 5 periods", "--shrink");
        assertThat(market(SHRUNK.with(PolicyOptions.SHRINK, true), brief)
                        .moments()
                        .mean()[0])
                .isLessThan(brief.mean()[0]);
        assertThatThrownBy(() -> PolicyReader.estimation(SHRUNK, Double.NaN).market(HISTORY.moments(), null))
                .hasMessageContaining("needs a history");
    }

    /** To reach -0.3 the second return meets the floor, and the last two fall by 0.4 each. */
    @Test
    void aShiftKeepsTotalLossesAndMakesNoLossLarger() {
        History risky = new History(List.of("A"), List.of(), new double[][] {{-1, -0.9, 0.6, 1}});
        Section options = Section.EMPTY.with(PolicyOptions.MEANS, Section.EMPTY.with("A", -0.3));
        assertThat(market(options, risky).scenarios().returns()[0])
                .containsExactly(new double[] {-1, -1, 0.2, 0.6}, within(1e-15));
    }
}
