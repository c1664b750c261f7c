package org.kellylab;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.kellylab.internal.market.Estimation;
import org.kellylab.internal.market.History;
import org.kellylab.internal.simulate.Ledger;
import org.kellylab.internal.simulate.Schedule;
import org.kellylab.internal.solve.Allocator;

/** A walk-forward test: fit on the past, hold, and fit again. Windows are solved in parallel. */
public final class Backtest {
    private final int window;
    private final int hold;
    private final boolean growing;
    private final double costRate;

    private Backtest(int window, int hold, boolean growing, double costRate) {
        this.window = window;
        this.hold = hold;
        this.growing = growing;
        this.costRate = Ledger.checkedCost(costRate);
    }

    /**
     * {@return a test whose window keeps its length}
     *
     * @param window the periods to fit on
     * @param hold the periods between trades
     */
    public static Backtest rolling(int window, int hold) {
        return new Backtest(window, hold, false, 0);
    }

    /**
     * {@return a test that fits on all earlier periods}
     *
     * @param window the periods of the first fit
     * @param hold the periods between trades
     */
    public static Backtest growing(int window, int hold) {
        return new Backtest(window, hold, true, 0);
    }

    /**
     * {@return a copy with trading costs}
     *
     * @param rate the share of each amount bought or sold that is lost
     */
    public Backtest cost(double rate) {
        return new Backtest(window, hold, growing, rate);
    }

    /**
     * {@return how an optimizer's portfolios fared}
     *
     * @param optimizer what chooses the weights
     * @param data a market with a history
     */
    public Performance run(Optimizer optimizer, MarketData data) {
        return walk(
                data,
                optimizer.policy.estimationWithCash(),
                past -> new Allocator(past.moments(), past, optimizer.policy)
                        .allocate(optimizer.model, optimizer.riskParameter)
                        .weights());
    }

    /**
     * {@return how equal weights fared, traded on the same dates}
     *
     * @param data a market with a history
     */
    public Performance equalWeights(MarketData data) {
        return walk(
                data,
                Estimation.DEFAULT,
                past -> Ledger.equalWeights(past.names().size(), false));
    }

    private Performance walk(MarketData data, Estimation estimation, Function<History, double[]> chooser) {
        History history = data.reading.requireHistory();
        Schedule schedule = new Schedule(history.periods(), window, hold, growing);
        List<double[]> targets = IntStream.range(0, schedule.windows())
                .parallel()
                .mapToObj(index -> chooser.apply(schedule.past(history, index)))
                .toList();
        History traded = estimation.withCash(history);
        Ledger ledger = new Ledger(traded.names().size(), estimation.cashRate() != null, costRate);
        for (int index = 0; index < targets.size(); index++) {
            ledger.tradeTo(targets.get(index));
            ledger.hold(schedule.held(traded, index).byPeriod());
        }
        return new Performance(ledger.returns(), ledger.turnover());
    }
}
