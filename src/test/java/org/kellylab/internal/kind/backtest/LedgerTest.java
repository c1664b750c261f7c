package org.kellylab.internal.kind.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.kellylab.internal.data.Frequency;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.History;
import org.kellylab.internal.portfolio.constraint.Carry;
import org.kellylab.internal.simulate.PerformanceMeasure;

/** Each figure is worked out by hand from the definitions in the manual. */
class LedgerTest {
    @Test
    void weightsDriftAndCashMovesFreely() {
        Ledger ledger = new Ledger(new double[2], 1, 0.01, Carry.NONE);
        ledger.tradeTo(new double[] {0.5, 0.5});
        ledger.hold(List.of(new double[] {1, 0}, new double[] {0.3, 0}));
        // The asset is now 1.3 of 1.8.
        ledger.tradeTo(new double[] {0.5, 0.5});
        ledger.hold(List.of(new double[] {0, 0}));
        double sold = 1.3 / 1.8 - 0.5;
        assertThat(ledger.returns()).containsExactly(new double[] {0.995 * 1.5 - 1, 0.2, -0.01 * sold}, within(1e-15));
        assertThat(ledger.turnover()).isCloseTo((0.5 + sold) / 2, within(1e-15));
        assertThat(new EqualWeights().weights(3, new int[] {0, 1})).containsExactly(0.5, 0.5, 0);
    }

    @Test
    void roundingDoesNotSaveAnAccountFromRuin() {
        Ledger ledger = new Ledger(new double[2], Assets.NO_CASH, 0.25, Carry.NONE);
        ledger.tradeTo(new double[] {0.5, 0.5 - 1e-15});
        ledger.hold(List.of(new double[] {-1, -1}, new double[] {9, 9}));
        assertThat(ledger.isRuined()).isTrue();
        assertThat(ledger.returns()).containsExactly(-1);
    }

    @Test
    void measures() {
        double[] returns = {0.25, -0.2, -0.5, 1.5};
        assertThat(PerformanceMeasure.wealth(returns)).containsExactly(1.25, 1, 0.5, 1.25);
        assertThat(PerformanceMeasure.GROWTH.of(returns)).isCloseTo(Math.pow(1.25, 0.25) - 1, within(1e-15));
        assertThat(PerformanceMeasure.DRAWDOWN.of(returns)).isCloseTo(0.6, within(1e-15));
        assertThat(PerformanceMeasure.VOLATILITY.of(new double[] {1, 2, 6})).isCloseTo(Math.sqrt(7), within(1e-15));
    }

    @Test
    void windowsCoverTheHistoryAfterTheFirstFit() {
        History history = new History(List.of("A"), List.of(), new double[][] {{0, 1, 2, 3, 4, 5, 6}});
        Schedule rolling = new Schedule(7, 2, 3, false);
        assertThat(rolling.windows()).isEqualTo(2);
        assertThat(rolling.past(history, 1).returns()[0]).containsExactly(3, 4);
        assertThat(rolling.held(history, 0).returns()[0]).containsExactly(2, 3, 4);
        assertThat(rolling.held(history, 1).returns()[0]).containsExactly(5, 6);
        assertThat(new Schedule(7, 2, 3, true).past(history, 1).returns()[0]).containsExactly(0, 1, 2, 3, 4);
        assertThat(new Schedule(4, 2, 4, false).windows()).isEqualTo(1);
        assertThat(new Schedule(8, 2, 1, false).windows()).isEqualTo(6);
        assertThatThrownBy(() -> new Schedule(7, 6, 1, false)).hasMessageContaining("from 2 to 5");
    }

    /** These are the first release's defaults. */
    @Test
    void theDefaultsAreThreeYearsAndAMonth() {
        assertThat(Schedule.of(5_000, new Frequency(252, 252, false), null, null, false))
                .isEqualTo(new Schedule(5_000, 756, 21, false));
        assertThat(Schedule.of(200, new Frequency(52, 52, false), null, null, false))
                .isEqualTo(new Schedule(200, 100, 4, false));
        assertThat(Schedule.of(100, Frequency.UNKNOWN, null, null, true)).isEqualTo(new Schedule(100, 50, 5, true));
        assertThat(Schedule.of(100, new Frequency(1, 1, false), 9, 7, false)).isEqualTo(new Schedule(100, 9, 7, false));
    }

    /** Three times wealth in an asset that stands still: a loan of 2 at 10% becomes one of 2.2, on a wealth of 0.8. */
    @Test
    void interestIsAddedToTheLoan() {
        Ledger ledger = new Ledger(new double[2], 1, 0, new Carry(0.1, 0));
        ledger.tradeTo(new double[] {3, -2});
        ledger.hold(List.of(new double[] {0, 0}));
        assertThat(ledger.returns()).containsExactly(new double[] {-0.2}, within(1e-15));
        assertThat(ledger.weights()).containsExactly(new double[] {3 / 0.8, -2.2 / 0.8}, within(1e-15));
    }
}
