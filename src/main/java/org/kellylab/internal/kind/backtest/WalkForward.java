package org.kellylab.internal.kind.backtest;

import static org.kellylab.internal.table.Columns.BARRED;
import static org.kellylab.internal.table.Columns.DATE;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.OBJECTIVE;
import static org.kellylab.internal.table.Columns.OPTIMUM;
import static org.kellylab.internal.table.Columns.PERIOD;
import static org.kellylab.internal.table.Columns.RETURNS;
import static org.kellylab.internal.table.Columns.STOPPED;
import static org.kellylab.internal.table.Columns.WARNING;
import static org.kellylab.internal.table.Columns.WEIGHTS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.allocate.Allocation;
import org.kellylab.internal.allocate.Allocator;
import org.kellylab.internal.allocate.InvestableUniverse;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.definition.Request;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.market.Estimation;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Listings;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.portfolio.constraint.Trading;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Tables;
import org.kellylab.model.Model;

/** One policy's way through a backtest: its schedule, and what each of its jobs computes. */
final class WalkForward {
    private final Request request;
    private final Schedule schedule;
    private final History history;
    private final @Nullable Listings listings;

    /** The history with cash, if there is any. */
    private final History traded;

    /** For the first purchase. Its objective has no cost of trading, unless that is asked for. */
    private final Policy policy;

    WalkForward(Section options, Request given, Schedule schedule) {
        this.schedule = schedule;
        history = given.source().data().get().requireHistory();
        listings = given.source().data().get().listings();
        Section chosen = given.policy()
                .options()
                .with(Trading.HOLD, schedule.hold())
                .with(Trading.COST, options.get(BacktestStudy.COST_AWARE) ? options.get(Trading.COST) : 0);
        policy = given.policy().with(chosen, given.policy().position().current());
        request = new Request(given.source(), policy, given.models(), given.riskParameters(), given.notes());
        traded = policy.estimation().withCash(history);
    }

    Request request() {
        return request;
    }

    /** In a changing universe it is for each window to find whether its assets can meet the limits. */
    void checkFeasible() {
        if (listings == null) {
            Policy first = policyFor(Optional.empty());
            Request.checkFeasible(
                    first,
                    () -> first.estimation().market(schedule.past(history, 0).moments(), schedule.past(history, 0)),
                    first.mandate().linear());
        }
    }

    /** Whether a window's weights depend on those before them. */
    boolean remembers() {
        return policy.options().has(Trading.MAX_TURNOVER)
                || !policy.mandate().tradingCost().isZero();
    }

    /** A job for each window. */
    JobSet.Work jobs(Request.Choice choice) {
        return new JobSet.Work() {
            @Override
            public List<Row> compute(int number, List<Outcome> earlier) {
                return remembers() ? follow(choice, earlier) : solve(choice, policy, number - 1);
            }

            @Override
            public Map<String, String> place(int number) {
                return Map.of(DATE.name(), date(history, schedule.trades().get(number - 1) - 1));
            }
        };
    }

    /** Solves the next window from the weights as they have drifted since the last trade. A ruin ends the account. */
    private List<Row> follow(Request.Choice choice, List<Outcome> earlier) {
        int window = earlier.size();
        int last = window - 1;
        while (last >= 0 && earlier.get(last).row(Tables.WINDOWS).isEmpty()) {
            last--;
        }
        double[] bought = last < 0
                ? policy.position().current()
                : earlier.get(last).row(Tables.WINDOWS).orElseThrow().numbers(WEIGHTS);
        Ledger ledger =
                new Ledger(bought, policy.assets().cash(), 0, policy.mandate().carry());
        for (int held = Math.max(0, last); held < window && !ledger.isRuined(); held++) {
            ledger.hold(schedule.held(traded, held).byPeriod());
        }
        boolean invested = last >= 0 || policy.options().has(Trading.CURRENT);
        return ledger.isRuined()
                ? List.of()
                : solve(choice, policyFor(Optional.of(ledger.weights()).filter(weights -> invested)), window);
    }

    /** A first purchase from nothing is free of the limit on turnover, which it could seldom meet. */
    private Policy policyFor(Optional<double[]> held) {
        return held.map(weights -> policy.with(policy.options(), weights))
                .orElseGet(() -> policy.with(
                        policy.options().without(Trading.MAX_TURNOVER),
                        policy.position().current()));
    }

    private List<Row> solve(Request.Choice choice, Policy now, int window) {
        InvestableUniverse offer = new InvestableUniverse(now.position(), offered(window));
        if (offer.offered().length == 0) {
            throw new BadInputException("no asset has a value at both the start and the end of the window");
        }
        History past = schedule.past(history.of(offer.offered()), window);
        Policy narrowed = listings == null ? now : narrowed(now, offer);
        Allocator allocator = new Allocator(past.moments(), past, narrowed);
        Row chosen = Tables.WINDOWS.row();
        double[] weights;
        try {
            Allocation answer = allocator.allocate(choice.model(), choice.riskParameter());
            weights = offer.widen(answer.weights());
            chosen.with(OBJECTIVE, answer.objective())
                    .with(GAP, answer.gap())
                    .with(OPTIMUM, answer.optimum().status())
                    .with(WARNING, String.join("\n", allocator.warningsInWords(answer)));
        } catch (BadInputException outOfReach) {
            weights = offer.widen(TowardsLimits.step(narrowed, past, choice.model(), choice.riskParameter())
                    .orElseThrow(() -> outOfReach));
            chosen.with(WARNING, TowardsLimits.WARNING);
        }
        List<Row> rows = new ArrayList<>(request.weightRows(Tables.WINDOW_WEIGHTS, weights));
        rows.add(chosen.with(WEIGHTS, weights));
        rows.forEach(row -> row.with(DATE, date(past, past.periods() - 1)));
        return rows;
    }

    private static Policy narrowed(Policy now, InvestableUniverse offer) {
        try {
            return now.among(offer);
        } catch (BadInputException e) {
            throw e.at("only " + offer.offered().length + " of "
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
                .mapToObj(t -> Tables.PERIODS
                        .row()
                        .with(PERIOD, schedule.trades().get(window) + t + 1)
                        .with(DATE, date(held, t))
                        .with(RETURNS, returns.get(t)))
                .toList();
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

    /** The cash that a yardstick may hold: only what the user offered. */
    Optional<Double> cashRate() {
        return Optional.ofNullable(policy.estimation().cashRate())
                .filter(rate -> policy.options().has(Estimation.CASH));
    }

    /** Cover's (1991) best constant rebalanced portfolio: the long-only Kelly portfolio of the test's own periods. */
    List<Row> hindsight() {
        History test = (cashRate().isPresent() ? traded : history).slice(schedule.first(), schedule.periods());
        // At P = 1 risk has no weight, so the costly covariances are left out.
        Allocation best = new Allocator(
                        Moments.separate(test.names(), asset -> test.returns()[asset]),
                        test,
                        Policy.usual(test.names()))
                .allocate(ReturnModel.of(Model.COUPLED), 1);
        List<Row> rows = new ArrayList<>(request.weightRows(Tables.HINDSIGHT_WEIGHTS, best.weights()));
        rows.add(Tables.HINDSIGHT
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
