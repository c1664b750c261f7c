package org.kellylab;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.definition.Request;
import org.kellylab.internal.harness.job.InMemory;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.kind.backtest.Account;
import org.kellylab.internal.kind.backtest.Accounts;
import org.kellylab.internal.kind.backtest.BacktestMarket;
import org.kellylab.internal.kind.backtest.BacktestStudy;
import org.kellylab.internal.kind.backtest.BestInHindsight;
import org.kellylab.internal.kind.backtest.EqualWeights;
import org.kellylab.internal.kind.backtest.Schedule;
import org.kellylab.internal.option.Section;
import org.kellylab.model.Model;

/** A walk-forward test: fit on the past, hold, and fit again. Windows are solved in parallel. */
public final class Backtest {
    private static final Optimizer PLAIN = Optimizer.of(Model.COUPLED, 1);

    private final Section options;

    private Backtest(Section options) {
        this.options = options;
    }

    /**
     * {@return a test whose window keeps its length}
     *
     * @param window the periods to fit on
     * @param hold the periods between trades
     */
    public static Backtest rolling(int window, int hold) {
        return new Backtest(Section.EMPTY.with(Schedule.WINDOW.key(), window).with(PolicyOptions.HOLD.key(), hold));
    }

    /**
     * {@return the same with trades by the calendar}
     *
     * @param window the periods to fit on
     * @param hold {@code "monthly"}, {@code "quarterly"} or {@code "yearly"}
     */
    public static Backtest rolling(int window, String hold) {
        return new Backtest(Section.EMPTY.with(Schedule.WINDOW.key(), window)).hold(hold);
    }

    /**
     * {@return a test that fits on all earlier periods}
     *
     * @param window the periods of the first fit
     * @param hold the periods between trades
     */
    public static Backtest growing(int window, int hold) {
        return rolling(window, hold).growing();
    }

    /** {@return a test with the window and the holding period that {@code kelly backtest} takes by default} */
    public static Backtest usual() {
        return new Backtest(Section.EMPTY);
    }

    /**
     * {@return a copy that trades at the end of each month, quarter or year}
     *
     * @param unit {@code "monthly"}, {@code "quarterly"} or {@code "yearly"}
     */
    public Backtest hold(String unit) {
        return new Backtest(options.with(PolicyOptions.HOLD, unit));
    }

    /** {@return a copy that fits on all earlier periods} */
    public Backtest growing() {
        return new Backtest(options.with(Schedule.GROWING, true));
    }

    /**
     * {@return a copy with trading costs}
     *
     * @param rate the share of each amount bought or sold that is lost
     */
    public Backtest cost(double rate) {
        return new Backtest(options.with(PolicyOptions.COST, rate));
    }

    /**
     * {@return a copy in which each window weighs the cost of trading from the weights that it holds}
     */
    public Backtest costAware() {
        return new Backtest(options.with(BacktestStudy.COST_AWARE, true));
    }

    /**
     * {@return a copy in which cash earns each period's return from a column, and a loan costs a spread above that}
     *
     * @param name the column's; beside prices, one of rates must also be read under the option {@code "cash_column"}
     */
    public Backtest cashColumn(String name) {
        return new Backtest(options.with(ReadOptions.CASH_COLUMN, name));
    }

    /**
     * {@return a copy in which some columns of the data are indices, which no strategy buys}
     *
     * @param names those columns, whose results {@link #benchmark} gives
     */
    public Backtest indices(String... names) {
        return new Backtest(options.with(BacktestMarket.BENCHMARK, List.of(names)));
    }

    /**
     * {@return how an optimizer's portfolios fared}
     *
     * @param optimizer what chooses the weights
     * @param data a market with a history
     */
    public Performance run(Optimizer optimizer, MarketData data) {
        return walk(optimizer, data, null);
    }

    /**
     * {@return how a benchmark fared, as the command would compare an optimizer with it}
     *
     * @param name {@code "equal-weights"}, {@code "buy-and-hold"}, {@code "minimum-variance"} or a column of the data
     * @param optimizer what chooses the strategy's weights
     * @param data a market with a history
     */
    public Performance benchmark(String name, Optimizer optimizer, MarketData data) {
        List<String> names = Stream.concat(options.each(BacktestMarket.BENCHMARK, List.of()).stream(), Stream.of(name))
                .distinct()
                .toList();
        return new Backtest(options.with(BacktestMarket.BENCHMARK, names)).walk(optimizer, data, name);
    }

    /**
     * {@return how equal weights fared, traded on the same dates}
     *
     * @param data a market with a history
     */
    public Performance equalWeights(MarketData data) {
        return equalWeights(PLAIN, data);
    }

    /**
     * {@return the equal weights that the command would compare an optimizer with} They have the optimizer's cash,
     * current
     * weights, cost and holding period, wherever this test does not set its own.
     *
     * @param optimizer what chooses the strategy's weights
     * @param data a market with a history
     */
    public Performance equalWeights(Optimizer optimizer, MarketData data) {
        return benchmark(EqualWeights.NAME, optimizer, data);
    }

    /**
     * {@return how the best constant rebalanced portfolio fared: a yardstick, chosen with knowledge of the whole test}
     *
     * @param data a market with a history
     */
    public Performance bestInHindsight(MarketData data) {
        return bestInHindsight(PLAIN, data);
    }

    /**
     * {@return the same yardstick with an optimizer's cash and holding period, as the command has it}
     *
     * @param optimizer what chooses the strategy's weights
     * @param data a market with a history
     */
    public Performance bestInHindsight(Optimizer optimizer, MarketData data) {
        return walk(optimizer, data, BestInHindsight.NAME);
    }

    /** The account is that of a benchmark or the yardstick by its name, or else the optimizer's own. */
    private Performance walk(Optimizer optimizer, MarketData data, @Nullable String other) {
        Section all = BacktestMarket.offeringCash(options.orElse(optimizer.options));
        BacktestMarket market = BacktestMarket.of(all, data.source);
        return optimizer.withRequest(
                all, market.source(), request -> walk(other == null ? request : withoutModels(request), market, other));
    }

    private static Request withoutModels(Request request) {
        return new Request(request.options(), request.source(), request.policy(), List.of(), List.of(), List.of());
    }

    /** The jobs and the accounts are those of the command, without its folder. */
    private static Performance walk(Request request, BacktestMarket market, @Nullable String other) {
        JobSetBuilder jobs = new JobSetBuilder("backtest", "");
        List<String> warnings = BacktestStudy.add(jobs, market, request, BestInHindsight.NAME.equals(other));
        Map<Account, SortedMap<Integer, double[]>> trades = new HashMap<>();
        Accounts walk = Accounts.of(
                InMemory.run(jobs.build("")).orThrow(),
                (account, period) -> trades.computeIfAbsent(account, first -> new TreeMap<>())
                        .put(period, account.bought()));
        Account account = walk.accounts().stream()
                .filter(one -> other == null ? one.isStrategy() : one.is(other))
                .findFirst()
                .orElseThrow();
        return new Performance(
                walk,
                account,
                request.assets(),
                Objects.requireNonNull(trades.get(account)),
                JavaTerms.of(Stream.concat(warnings.stream(), account.warnings().stream())));
    }
}
