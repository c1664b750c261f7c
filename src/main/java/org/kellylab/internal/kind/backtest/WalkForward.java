package org.kellylab.internal.kind.backtest;

import static org.kellylab.internal.kind.backtest.BacktestTables.BARRED;
import static org.kellylab.internal.kind.backtest.BacktestTables.DATE;
import static org.kellylab.internal.kind.backtest.BacktestTables.RETURNS;
import static org.kellylab.internal.kind.backtest.BacktestTables.STOPPED;
import static org.kellylab.internal.kind.backtest.BacktestTables.WARNING;
import static org.kellylab.internal.table.Columns.FRACTION;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.OBJECTIVE;
import static org.kellylab.internal.table.Columns.OPTIMUM;
import static org.kellylab.internal.table.Columns.PERIOD;
import static org.kellylab.internal.table.Columns.WEIGHTS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.allocate.Allocation;
import org.kellylab.internal.allocate.InvestableUniverse;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.definition.Request;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Listings;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.portfolio.constraint.Trading;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.table.Row;

/** One policy's way through a backtest: its schedule, and what each of its jobs computes. */
final class WalkForward {
    private final Request request;
    private final BacktestMarket market;
    private final Schedule schedule;
    private final History history;
    private final @Nullable Listings listings;

    /** The history with cash, if there is any. */
    private final History traded;

    /** For the first purchase. Its objective has no cost of trading, unless that is asked for. */
    private final Policy policy;

    /** The cost is the rate that each window's objective counts. */
    WalkForward(Request given, BacktestMarket market, Schedule schedule, double cost) {
        this.market = market;
        this.schedule = schedule;
        history = given.source().data().get().requireHistory();
        listings = given.source().data().get().listings();
        policy = given.policy()
                .foldingOnlyToChoose()
                .with(
                        new Trading(
                                cost, schedule.hold(), given.policy().trading().maxTurnover()),
                        given.policy().position().current());
        request = given.with(policy);
        traded = policy.estimation().withCash(history);
        double[] rates = market.cash();
        if (rates != null) {
            traded.returns()[policy.assets().cash()] = rates;
        }
    }

    /** The same walk for a benchmark, which heeds none of the strategies' limits. */
    WalkForward plain() {
        return new WalkForward(request.with(policy.plain()), market, schedule, 0);
    }

    Request request() {
        return request;
    }

    /** In a changing universe it is for each window to find whether its assets can meet the limits. */
    void checkFeasible() {
        if (policy.folding().isOn()) {
            Section options = request.options();
            options.at(
                    options.firstOf(PolicyOptions.FOLDS.key(), PolicyOptions.FRACTION.key()),
                    () -> policy.folding().checked("the window", schedule.window()));
        }
        if (listings == null) {
            Policy first = policyFor(Optional.empty());
            request.checkFeasible(
                    first.mandate(),
                    () -> first.estimation().market(schedule.past(history, 0).moments(), schedule.past(history, 0)),
                    first.mandate().linear());
        }
    }

    /** Whether a window's weights depend on those before them. */
    boolean remembers() {
        return policy.trading().maxTurnover() != null
                || !policy.mandate().tradingCost().isZero();
    }

    /** A job for each window. */
    JobSet.Work jobs(AllocationRule.Fitted rule) {
        return new JobSet.Work() {
            @Override
            public List<Row> compute(int number, List<Outcome> earlier) {
                return remembers() ? follow(rule, earlier) : solve(rule, policy, number - 1);
            }

            @Override
            public Map<String, String> place(int number) {
                return Map.of(DATE.name(), date(history, schedule.trades().get(number - 1) - 1));
            }
        };
    }

    /** Solves the next window from the weights as they have drifted since the last trade. A ruin ends the account. */
    private List<Row> follow(AllocationRule.Fitted rule, List<Outcome> earlier) {
        int window = earlier.size();
        int last = window - 1;
        while (last >= 0 && earlier.get(last).row(BacktestTables.WINDOWS).isEmpty()) {
            last--;
        }
        double[] bought = last < 0
                ? policy.position().current()
                : earlier.get(last).row(BacktestTables.WINDOWS).orElseThrow().numbers(WEIGHTS);
        Ledger ledger =
                new Ledger(bought, policy.assets().cash(), 0, policy.mandate().carry());
        for (int held = Math.max(0, last); held < window && !ledger.isRuined(); held++) {
            ledger.hold(schedule.held(traded, held).byPeriod());
        }
        boolean invested = last >= 0 || policy.position().stated();
        return ledger.isRuined()
                ? List.of()
                : solve(rule, policyFor(Optional.of(ledger.weights()).filter(weights -> invested)), window);
    }

    /** A first purchase from nothing is free of the limit on turnover, which it could seldom meet. */
    private Policy policyFor(Optional<double[]> held) {
        return held.map(weights -> policy.with(policy.trading(), weights))
                .orElseGet(() -> policy.with(
                        policy.trading().withMaxTurnover(null),
                        policy.position().current()));
    }

    private List<Row> solve(AllocationRule.Fitted rule, Policy now, int window) {
        InvestableUniverse universe = new InvestableUniverse(now.position(), offered(window));
        if (universe.offered().length == 0) {
            throw new BadInputException("no asset has a value at both the start and the end of the window");
        }
        History past = schedule.past(history.of(universe.offered()), window);
        Policy known = withLastRate(listings == null ? now : narrowed(now, universe), window);
        AllocationRule.Decision decision = rule.choose(past, known);
        double[] weights = universe.widen(decision.weights());
        Row chosen = BacktestTables.WINDOWS.row();
        Allocation solved = decision.solved();
        if (solved != null) {
            chosen.with(OBJECTIVE, solved.objective())
                    .with(GAP, solved.gap())
                    .with(OPTIMUM, solved.optimum().status());
        }
        chosen.with(WARNING, String.join("\n", decision.warnings()));
        List<Row> rows = new ArrayList<>(request.weightRows(BacktestTables.WINDOW_WEIGHTS, weights));
        rows.add(chosen.with(WEIGHTS, weights));
        if (policy.folding().choosesFraction()) {
            rows.add(BacktestTables.FRACTIONS.row().with(FRACTION, decision.fraction()));
        }
        rows.forEach(row -> row.with(DATE, date(past, past.periods() - 1)));
        return rows;
    }

    /** Under a column of cash, a fit expects the rate of the last period before its trade. */
    private Policy withLastRate(Policy now, int window) {
        double[] rates = market.cash();
        return rates == null ? now : now.withCashAt(rates[schedule.trades().get(window) - 1]);
    }

    private static Policy narrowed(Policy now, InvestableUniverse universe) {
        try {
            return now.among(universe);
        } catch (BadInputException e) {
            throw e.at("only " + universe.offered().length + " of "
                    + now.assets().risky().count() + " assets may be bought");
        }
    }

    private int[] offered(int window) {
        return listings == null
                ? policy.assets().risky().toArray()
                : listings.spanning(schedule.fitFrom(window), schedule.trades().get(window));
    }

    /** What the assets did in a window, kept so that the accounts can be made up without the data. */
    List<Row> periods(int window) {
        History held = schedule.held(traded, window);
        List<double[]> returns = held.byPeriod();
        List<Row> rows = IntStream.range(0, held.periods())
                .mapToObj(t -> BacktestTables.PERIODS
                        .row()
                        .with(PERIOD, schedule.trades().get(window) + t + 1)
                        .with(DATE, date(held, t))
                        .with(RETURNS, returns.get(t)))
                .toList();
        for (int t = 0; t < rows.size() && !market.indices().isEmpty(); t++) {
            int period = schedule.trades().get(window) + t;
            rows.get(t)
                    .with(
                            BacktestTables.INDICES,
                            market.indices().stream()
                                    .mapToDouble(index -> index[period])
                                    .toArray());
        }
        Listings changing = listings;
        if (changing != null) {
            int[] offered = offered(window);
            rows.get(0)
                    .with(BARRED, assets(asset -> Arrays.binarySearch(offered, asset) < 0))
                    .with(STOPPED, assets(asset -> !changing.trades(asset, schedule.heldUntil(window) - 1)));
        }
        return rows;
    }

    private double[] assets(IntPredicate test) {
        return policy.assets().risky().filter(test).asDoubleStream().toArray();
    }

    /** The yardstick may hold only the cash that the user offered. */
    List<Row> hindsight() {
        History test =
                (policy.offeredCashRate().isPresent() ? traded : history).slice(schedule.first(), schedule.periods());
        Allocation best = Objects.requireNonNull(
                new BestInHindsight().choose(test, Policy.usual(test.names())).solved());
        List<Row> rows = new ArrayList<>(request.weightRows(BacktestTables.HINDSIGHT_WEIGHTS, best.weights()));
        rows.add(BacktestTables.HINDSIGHT
                .row()
                .with(GROWTH, best.growth())
                .with(GAP, best.gap())
                .with(OPTIMUM, best.optimum().status())
                .with(WEIGHTS, best.weights()));
        return rows;
    }

    private static String date(History history, int period) {
        return history.dates().isEmpty() ? "" : history.dates().get(period).toString();
    }
}
