package org.kellylab.internal.kind.backtest;

import static org.kellylab.internal.kind.backtest.BacktestTables.DATE;
import static org.kellylab.internal.kind.backtest.BacktestTables.POLICY;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.PERIOD;
import static org.kellylab.internal.table.Columns.WEIGHTS;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.kellylab.internal.harness.job.Outcomes;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.portfolio.constraint.Carry;
import org.kellylab.internal.simulate.PerformanceMeasure;
import org.kellylab.internal.table.Row;

/**
 * The accounts of a backtest, made up from the windows' weights as far as every strategy's jobs have run.
 *
 * @param accounts one for each policy, model and P; then those of the benchmarks that need no fit; then the yardsticks
 * @param periods the number and date of each period that was held, which are the same for all
 */
public record Accounts(List<Account> accounts, List<Map<String, String>> periods) {
    /**
     * What an account follows.
     *
     * @param terms those of the policy whose periods and costs the account has
     * @param opening makes the ledger, given the first window
     * @param step takes the account through a window, given that window's number
     */
    private record Course(
            Map<String, String> labels, PolicyTerms terms, Function<HoldingPeriod, Ledger> opening, Step step) {
        /** For an account that starts from the current weights, and pays for its trades. */
        Course(Map<String, String> labels, PolicyTerms terms, Step step) {
            this(
                    labels,
                    terms,
                    first -> new Ledger(
                            Arrays.copyOf(terms.current(), first.assets()), first.cash(), terms.cost(), terms.carry()),
                    step);
        }
    }

    @FunctionalInterface
    private interface Step {
        void take(Account account, int number, HoldingPeriod window);
    }

    public static Accounts of(Outcomes results) {
        return of(results, (account, period) -> {});
    }

    /** The listener hears of each window that an account goes through, with the index of its first period. */
    public static Accounts of(Outcomes results, ObjIntConsumer<Account> listener) {
        Plan plan = results.plan();
        List<Course> courses = courses(results);
        List<Integer> calendars = results.groupsOf(BacktestTables.PERIODS);
        int finished = IntStream.range(0, calendars.size())
                .map(index -> finishedPeriods(results, calendars.get(index), index))
                .min()
                .orElseThrow();
        Map<Integer, Account> accounts = new TreeMap<>();
        List<Map<String, String>> periods = new ArrayList<>();
        for (int calendar : calendars) {
            int[] own = IntStream.range(0, courses.size())
                    .filter(k -> calendars.get(courses.get(k).terms().calendar()) == calendar)
                    .toArray();
            periods.clear();
            boolean cash = termsOf(plan, calendar).cash();
            for (int number = 1; periods.size() < finished; number++) {
                List<Row> rows = results.outcome(calendar, number).orElseThrow().rows();
                rows = rows.subList(0, Math.min(rows.size(), finished - periods.size()));

                HoldingPeriod window = HoldingPeriod.of(rows, cash);
                for (int k : own) {
                    Course course = courses.get(k);
                    Account account = accounts.computeIfAbsent(
                            k,
                            first -> new Account(
                                    course.labels(), course.opening().apply(window)));
                    if (!account.ledger().isRuined()) {
                        course.step().take(account, number, window);
                        listener.accept(account, periods.size());
                    }
                }
                rows.forEach(row -> periods.add(Map.of(PERIOD.name(), row.text(PERIOD), DATE.name(), row.text(DATE))));
            }
        }
        return new Accounts(List.copyOf(accounts.values()), periods);
    }

    /** The periods' dates; empty if the data has none. */
    public List<LocalDate> dates() {
        return periods.stream()
                .map(period -> period.getOrDefault(DATE.name(), ""))
                .filter(date -> !date.isEmpty())
                .map(LocalDate::parse)
                .toList();
    }

    /** What 1 had become after each period. It stays 0 after a ruin. */
    public double[] wealth(Account account) {
        return Arrays.copyOf(PerformanceMeasure.wealth(account.ledger().returns()), periods.size());
    }

    private static List<Course> courses(Outcomes results) {
        Plan plan = results.plan();
        List<Course> courses = new ArrayList<>();
        Set<String> policies = new LinkedHashSet<>();
        for (int group : results.groupsOf(BacktestTables.WINDOWS)) {
            String policy = policyOf(plan, group);
            policies.add(policy);
            courses.add(new Course(
                    plan.groups().get(group).labels(),
                    termsOf(plan, group),
                    (account, number, window) -> account.follow(
                            results.outcome(group, number).flatMap(outcome -> outcome.row(BacktestTables.WINDOWS)),
                            window)));
        }
        Set<String> benchmarks = new HashSet<>();
        for (String policy : policies.isEmpty() ? Set.of("") : policies) {
            PolicyTerms terms = PolicyTerms.read(plan::setting, policy);
            if (benchmarks.add(terms.benchmark())) {
                courses.addAll(passive(benchmarks(plan::setting), terms));
            }
        }
        for (int group : results.groupsOf(BacktestTables.HINDSIGHT)) {
            String name = policyOf(plan, group);
            results.outcome(group, 1)
                    .flatMap(outcome -> outcome.row(BacktestTables.HINDSIGHT))
                    .ifPresent(best -> courses.add(yardstick(best, name, plan)));
        }
        return courses;
    }

    /** The names of a backtest's benchmarks, from its plan. Verdicts refer to the first. */
    static List<String> benchmarks(UnaryOperator<String> settings) {
        List<String> names = IntStream.iterate(1, k -> k + 1)
                .mapToObj(k -> settings.apply(benchmarkKey(k)))
                .takeWhile(name -> !name.isEmpty())
                .toList();
        return names.isEmpty() ? List.of(EqualWeights.NAME) : names;
    }

    /** The setting that names a benchmark, counted from 1. */
    static String benchmarkKey(int number) {
        return "benchmark " + number;
    }

    /** The benchmarks that have no jobs. An index is followed as it is, at no cost. */
    private static List<Course> passive(List<String> benchmarks, PolicyTerms terms) {
        List<Course> courses = new ArrayList<>();
        for (String name : benchmarks) {
            Map<String, String> labels = Map.of(MODEL.name(), name, POLICY.name(), terms.benchmark());
            int index = BacktestMarket.indicesAmong(benchmarks).indexOf(name);
            if (index >= 0) {
                courses.add(new Course(
                        labels,
                        terms,
                        first -> new Ledger(new double[] {1}, Assets.NO_CASH, 0, Carry.NONE),
                        (account, number, window) -> account.track(index, window)));
            } else if (AllocationRule.benchmark(name).orElseThrow() instanceof AllocationRule.Passive rule) {
                courses.add(new Course(labels, terms, (account, number, window) -> follow(rule, account, window)));
            }
        }
        return courses;
    }

    private static void follow(AllocationRule.Passive rule, Account account, HoldingPeriod window) {
        if (account.isInvested() && !rule.rebalances()) {
            account.hold(window);
        } else {
            account.follow(
                    window.weightsBy(rule)
                            .map(weights -> BacktestTables.WINDOWS.row().with(WEIGHTS, weights)),
                    window);
        }
    }

    /** It starts from nothing, and trades for free. */
    private static Course yardstick(Row best, String policy, Plan plan) {
        PolicyTerms terms = PolicyTerms.read(plan::setting, plan.setting(PolicyTerms.key("yardstick", policy)));
        return new Course(
                Map.of(MODEL.name(), BestInHindsight.NAME, POLICY.name(), policy),
                terms,
                first -> new Ledger(new double[first.assets()], first.cash(), 0, terms.carry()),
                (account, number, window) -> account.rebalance(best, window));
    }

    /** How many periods there are before the first window of this calendar that some job has not reached. */
    private static int finishedPeriods(Outcomes results, int calendar, int index) {
        List<Integer> strategies = results.groupsOf(BacktestTables.WINDOWS).stream()
                .filter(group -> termsOf(results.plan(), group).calendar() == index)
                .toList();
        int periods = 0;
        for (int window = 1; window <= results.plan().groups().get(calendar).count(); window++) {
            int number = window;
            int held = results.outcome(calendar, number)
                    .map(outcome -> outcome.rows().size())
                    .orElse(0);
            if (held == 0
                    || strategies.stream()
                            .anyMatch(group -> results.outcome(group, number).isEmpty())) {
                break;
            }
            periods += held;
        }
        return periods;
    }

    private static String policyOf(Plan plan, int group) {
        return plan.groups().get(group).labels().getOrDefault(POLICY.name(), "");
    }

    private static PolicyTerms termsOf(Plan plan, int group) {
        return PolicyTerms.read(plan::setting, policyOf(plan, group));
    }
}
