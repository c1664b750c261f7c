package org.kellylab;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.definition.Request;
import org.kellylab.internal.harness.job.InMemory;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.kind.backtest.Account;
import org.kellylab.internal.kind.backtest.Accounts;
import org.kellylab.internal.kind.backtest.BacktestStudy;
import org.kellylab.internal.kind.backtest.Schedule;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.plugin.Catalog;

/** A walk-forward test: fit on the past, hold, and fit again. Windows are solved in parallel. */
public final class Backtest {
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
     * {@return how an optimizer's portfolios fared}
     *
     * @param optimizer what chooses the weights
     * @param data a market with a history
     */
    public Performance run(Optimizer optimizer, MarketData data) {
        return optimizer.withRequest(data, request -> walk(request, false));
    }

    /**
     * {@return how equal weights fared, traded on the same dates}
     *
     * @param data a market with a history
     */
    public Performance equalWeights(MarketData data) {
        return walk(withoutModels(data), false);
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
        return optimizer.withRequest(data, request -> walk(withoutModels(request), false));
    }

    /**
     * {@return how the best constant rebalanced portfolio fared: a yardstick, chosen with knowledge of the whole test}
     *
     * @param data a market with a history
     */
    public Performance bestInHindsight(MarketData data) {
        return walk(withoutModels(data), true);
    }

    /**
     * {@return the same yardstick with an optimizer's cash and holding period, as the command has it}
     *
     * @param optimizer what chooses the strategy's weights
     * @param data a market with a history
     */
    public Performance bestInHindsight(Optimizer optimizer, MarketData data) {
        return optimizer.withRequest(data, request -> walk(withoutModels(request), true));
    }

    private static Request withoutModels(MarketData data) {
        return withoutModels(Request.of(Section.EMPTY, data.source, Catalog.BUILT_IN));
    }

    private static Request withoutModels(Request request) {
        return new Request(request.options(), request.source(), request.policy(), List.of(), List.of(), List.of());
    }

    /** The jobs and the accounts are those of the command, without its folder. */
    private Performance walk(Request request, boolean yardstick) {
        JobSetBuilder jobs = new JobSetBuilder("backtest", "");
        List<String> warnings = BacktestStudy.add(jobs, options.orElse(request.options()), request, yardstick);
        Map<Account, SortedMap<Integer, double[]>> trades = new HashMap<>();
        Accounts walk = Accounts.of(
                InMemory.run(jobs.build("")).orThrow(),
                (account, period) -> trades.computeIfAbsent(account, first -> new TreeMap<>())
                        .put(period, account.bought()));
        Account account = walk.accounts().stream()
                .filter(one -> yardstick ? one.isYardstick() : one.isStrategy() || one.isEqualWeights())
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
