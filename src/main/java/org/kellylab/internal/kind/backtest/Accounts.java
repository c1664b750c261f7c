package org.kellylab.internal.kind.backtest;

import static org.kellylab.internal.table.Columns.DATE;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.PERIOD;
import static org.kellylab.internal.table.Columns.POLICY;
import static org.kellylab.internal.table.Columns.WEIGHTS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.kellylab.internal.harness.job.Outcomes;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.portfolio.constraint.Carry;
import org.kellylab.internal.simulate.PerformanceMeasure;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Tables;

/**
 * The accounts of a backtest, made up from the windows' weights as far as every strategy's jobs have run.
 *
 * @param accounts one for each policy, model and P; then those of equal weights; then the yardsticks
 * @param periods the number and date of each period that was held, which are the same for all
 */
public record Accounts(List<Account> accounts, List<Map<String, String>> periods) {
    /**
     * What an account follows.
     *
     * @param policy the one whose settings it has
     * @param step takes it through a window, given that window's number
     */
    private record Course(Map<String, String> labels, String policy, double cost, Step step) {}

    @FunctionalInterface
    private interface Step {
        void take(Account account, int number, HoldingPeriod window);
    }

    /** The name of a policy's own setting in the plan. A lone policy has no name. */
    public static String settingKey(String setting, String policy) {
        return policy.isEmpty() ? setting : setting + " of " + policy;
    }

    public static Accounts of(Outcomes results) {
        Plan plan = results.plan();
        List<Course> courses = courses(results);
        List<Integer> calendars = results.groupsOf(Tables.PERIODS);
        int finished = IntStream.range(0, calendars.size())
                .map(index -> finishedPeriods(results, calendars.get(index), index))
                .min()
                .orElseThrow();
        Map<Integer, Account> accounts = new TreeMap<>();
        List<Map<String, String>> periods = new ArrayList<>();
        for (int calendar : calendars) {
            int[] own = IntStream.range(0, courses.size())
                    .filter(k -> calendars.get(calendarOf(plan, courses.get(k).policy())) == calendar)
                    .toArray();
            periods.clear();
            for (int number = 1; periods.size() < finished; number++) {
                List<Row> rows = results.outcome(calendar, number).orElseThrow().rows();
                rows = rows.subList(0, Math.min(rows.size(), finished - periods.size()));
                boolean cash = Boolean.parseBoolean(plan.setting(settingKey("cash", policyOf(plan, calendar))));
                HoldingPeriod window = HoldingPeriod.of(rows, cash);
                for (int k : own) {
                    Course course = courses.get(k);
                    course.step()
                            .take(accounts.computeIfAbsent(k, first -> open(plan, course, window)), number, window);
                }
                rows.forEach(row -> periods.add(Map.of(PERIOD.name(), row.text(PERIOD), DATE.name(), row.text(DATE))));
            }
        }
        return new Accounts(List.copyOf(accounts.values()), periods);
    }

    /** What 1 had become after each period. It stays 0 after a ruin. */
    public double[] wealth(Account account) {
        return Arrays.copyOf(PerformanceMeasure.wealth(account.ledger().returns()), periods.size());
    }

    private static List<Course> courses(Outcomes results) {
        Plan plan = results.plan();
        List<Course> courses = new ArrayList<>();
        Set<String> policies = new LinkedHashSet<>();
        for (int group : results.groupsOf(Tables.WINDOWS)) {
            String policy = policyOf(plan, group);
            policies.add(policy);
            courses.add(new Course(
                    plan.groups().get(group).labels(),
                    policy,
                    cost(plan, policy),
                    (account, number, window) -> account.follow(
                            results.outcome(group, number).flatMap(outcome -> outcome.row(Tables.WINDOWS)), window)));
        }
        Set<String> benchmarks = new HashSet<>();
        for (String policy : policies.isEmpty() ? Set.of("") : policies) {
            if (benchmarks.add(benchmarkOf(plan, policy))) {
                courses.add(new Course(
                        Map.of(MODEL.name(), Account.EQUAL_WEIGHTS, POLICY.name(), benchmarkOf(plan, policy)),
                        policy,
                        cost(plan, policy),
                        (account, number, window) -> account.follow(
                                window.equalWeights()
                                        .map(weights -> Tables.WINDOWS.row().with(WEIGHTS, weights)),
                                window)));
            }
        }
        for (int group : results.groupsOf(Tables.HINDSIGHT)) {
            String name = policyOf(plan, group);
            results.outcome(group, 1)
                    .flatMap(outcome -> outcome.row(Tables.HINDSIGHT))
                    .ifPresent(best -> courses.add(new Course(
                            Map.of(MODEL.name(), Account.HINDSIGHT, POLICY.name(), name),
                            plan.setting(settingKey("yardstick", name)),
                            0,
                            (account, number, window) -> account.rebalance(best, window))));
        }
        return courses;
    }

    /** The name of the equal weights that a policy is compared with. */
    static String benchmarkOf(Plan plan, String policy) {
        return plan.setting(settingKey("benchmark", policy));
    }

    /** How many periods there are before the first window of this calendar that some job has not reached. */
    private static int finishedPeriods(Outcomes results, int calendar, int index) {
        List<Integer> strategies = results.groupsOf(Tables.WINDOWS).stream()
                .filter(group -> calendarOf(results.plan(), policyOf(results.plan(), group)) == index)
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

    /** Which of the groups of periods is the policy's. */
    private static int calendarOf(Plan plan, String policy) {
        String index = plan.setting(settingKey("calendar", policy));
        return index.isEmpty() ? 0 : Integer.parseInt(index);
    }

    private static double cost(Plan plan, String policy) {
        return Double.parseDouble(plan.setting(settingKey("cost", policy)));
    }

    /** Settings that are at their defaults are absent. A yardstick starts from nothing. */
    private static Account open(Plan plan, Course course, HoldingPeriod first) {
        Row settings = Row.stored("", plan.settings());
        double[] carry = Arrays.copyOf(settings.numbers(new Column.Reals(settingKey("carry", course.policy()))), 2);
        double[] start = Account.HINDSIGHT.equals(course.labels().get(MODEL.name()))
                ? new double[0]
                : settings.numbers(new Column.Reals(settingKey("current", course.policy())));
        return new Account(
                course.labels(),
                new Ledger(
                        Arrays.copyOf(start, first.assets()),
                        first.cash(),
                        course.cost(),
                        new Carry(carry[0], carry[1])),
                first.cashRate());
    }
}
