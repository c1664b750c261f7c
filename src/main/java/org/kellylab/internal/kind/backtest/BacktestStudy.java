package org.kellylab.internal.kind.backtest;

import static org.kellylab.internal.kind.backtest.BacktestTables.POLICY;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.Reading;
import org.kellylab.internal.definition.Context;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.definition.Markets;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.definition.Request;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.market.CalendarUnit;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Listings;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.solve.Algorithms;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Revision;
import org.kellylab.model.Law;
import org.kellylab.model.Model;

/** {@code kind = "backtest"} and {@code kelly backtest}: a job for each policy, model, P and window. */
public final class BacktestStudy {
    public static final Option<Boolean> COST_AWARE =
            Option.onOff("cost_aware", "Counts the cost of trading from the held weights in each window's objective.");

    /** The options that a backtest has beside a request's. */
    public static final List<Option<?>> OWN_OPTIONS =
            List.of(Schedule.WINDOW, Schedule.GROWING, COST_AWARE, BacktestMarket.BENCHMARK, ReadOptions.CASH_COLUMN);

    public static final List<Option<?>> OPTIONS = Option.join(Markets.OPTIONS, Request.OPTIONS, OWN_OPTIONS);

    private static final int MOST_POLICIES = 1_000;

    /** The keys for which a list makes a grid, in the order that labels show them. */
    private static final List<String> GRID_KEYS =
            Option.keys(Option.join(List.of(Schedule.WINDOW, Schedule.GROWING, COST_AWARE), PolicyOptions.ALL));

    /** The keys that change what a benchmark without a fit does. */
    private static final List<String> BENCHMARK_KEYS =
            Option.keys(List.of(PolicyOptions.CASH, PolicyOptions.CURRENT, PolicyOptions.COST, PolicyOptions.HOLD));

    private final JobSetBuilder builder;
    private final BacktestMarket market;
    private final Reading reading;
    private final List<String> varying;

    /** What tells apart the tables of periods so far, and the yardsticks. Policies share them where they can. */
    private final List<String> calendars = new ArrayList<>();

    private final Set<Optional<Double>> yardsticks = new HashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    private BacktestStudy(JobSetBuilder builder, BacktestMarket market, List<String> varying) {
        this.market = market;
        this.builder = builder;
        this.varying = varying;
        reading = market.source().data().get();
        warnings.addAll(market.warnings());
        List<String> benchmarks = market.benchmarks();
        if (!benchmarks.equals(List.of(EqualWeights.NAME))) {
            IntStream.range(0, benchmarks.size())
                    .forEach(k -> builder.setting(Accounts.benchmarkKey(k + 1), benchmarks.get(k)));
        }
        if (market.cash() != null) {
            builder.setting("cash_column", "true");
        }
        builder.tables(BacktestTables.PERIODS, BacktestTables.WINDOWS, BacktestTables.WINDOW_WEIGHTS);
        builder.setting("periods_per_year", Numbers.exact(reading.periodsPerYear()));
        if (reading.frequency().given()) {
            builder.setting("periods_per_year_given", "true");
        }
        if (reading.listings() != null) {
            builder.setting("universe", "changing");
        }
    }

    public static void define(Section root, Context context) {
        if (root.gridSize(GRID_KEYS) > MOST_POLICIES) {
            throw root.refusal(
                    root.varying(GRID_KEYS).get(0),
                    "the grid has " + Numbers.rounded(root.gridSize(GRID_KEYS), 9) + " policies; the limit is "
                            + MOST_POLICIES);
        }
        BacktestMarket market = BacktestMarket.of(root, Markets.one(BacktestMarket.keepingColumns(root), context));
        MarketSource source = market.source();
        BacktestStudy study = new BacktestStudy(context.builder(), market, root.varying(GRID_KEYS));
        for (String key : study.varying) {
            if (root.values(key).stream().map(Option::plain).distinct().count()
                    < root.values(key).size()) {
                throw root.refusal(key, key + " lists a value twice; expected each once");
            }
        }
        List<Section> grid = BacktestMarket.offeringCash(root).grid(GRID_KEYS);
        if (root.has(PolicyOptions.FOLDS)
                && grid.stream()
                        .noneMatch(one -> one.get(PolicyOptions.FRACTION).equals(PolicyOptions.AUTO))) {
            study.warnings.add("a backtest is out of sample already, so it uses folds only for --fraction auto");
        }
        // All policies are tested on the same periods. The second pass finds a date that suits every calendar.
        int first = study.latestStart(grid, study.latestStart(grid, 0));
        for (Section one : grid) {
            study.addPolicy(Request.of(one, source, context.policy(one, source), context.catalog()), first, true);
        }
        study.warnings.forEach(context.warn());
    }

    /**
     * Adds the jobs of a request, which may have no models: the benchmarks and the yardstick need none.
     *
     * @return the warnings that are known before any job runs
     */
    public static List<String> add(JobSetBuilder builder, BacktestMarket market, Request request, boolean yardstick) {
        BacktestStudy study = new BacktestStudy(builder, market, List.of());
        study.addPolicy(request, 0, yardstick);
        return List.copyOf(study.warnings);
    }

    private int latestStart(List<Section> grid, int earliest) {
        return grid.stream()
                .mapToInt(one -> schedule(one, earliest).first())
                .max()
                .orElseThrow();
    }

    private Schedule schedule(Section options, int earliest) {
        History history = reading.requireHistory();
        double perYear = reading.frequency().customary();
        Object hold = options.find(PolicyOptions.HOLD).orElse(null);
        Integer periods = hold instanceof CalendarUnit unit
                ? Integer.valueOf(Math.min(history.periods(), unit.periods(perYear)))
                : (Integer) hold;
        Integer window = options.find(Schedule.WINDOW).orElse(null);
        boolean growing = options.get(Schedule.GROWING);
        return options.at(
                options.firstOf(Schedule.WINDOW.key(), PolicyOptions.HOLD.key(), Markets.MARKET.key()), () -> {
                    Schedule usual = Schedule.of(history.periods(), reading.frequency(), window, periods, growing);
                    Schedule delayed = usual.from(Math.max(earliest, usual.first()));
                    return hold instanceof CalendarUnit unit ? delayed.by(unit, history.dates()) : delayed;
                });
    }

    private void addPolicy(Request given, int earliest, boolean yardstick) {
        Section options = given.options();
        Schedule schedule = schedule(options, earliest);
        WalkForward walk =
                new WalkForward(given, market, schedule, options.get(COST_AWARE) ? options.get(PolicyOptions.COST) : 0);
        walk.checkFeasible();
        market.checkNames(given);
        Request request = walk.request();
        warn(request, schedule);
        String name = label(options, varying);
        Optional<String> unit = options.find(PolicyOptions.HOLD)
                .filter(CalendarUnit.class::isInstance)
                .map(Object::toString);
        String dates = schedule.window() + " " + schedule.hold() + " " + schedule.growing()
                + unit.map(word -> " " + word).orElse("")
                + (schedule.first() == schedule.window() ? "" : " from " + schedule.first());
        String calendar = dates + " " + request.policy().estimation().cashRate();
        if (!calendars.contains(calendar)) {
            calendars.add(calendar);
            builder.jobs(
                    List.of(request.key() + " " + dates),
                    schedule.windows(),
                    BacktestTables.PERIODS,
                    labelled(Map.of(), name),
                    window -> walk.periods(window - 1));
        }
        Policy policy = request.policy();
        new PolicyTerms(
                        schedule.window(),
                        unit.orElse(Integer.toString(schedule.hold())),
                        schedule.growing(),
                        options.get(PolicyOptions.COST),
                        policy.assets().hasCash(),
                        policy.mandate().carry(),
                        policy.position().stated() ? policy.position().current() : new double[0],
                        calendars.indexOf(calendar),
                        label(
                                options,
                                varying.stream().filter(this::movesBenchmark).toList()))
                .write(builder, name);
        builder.setting("seed", Long.toString(policy.search().seed()));
        if (!name.isEmpty()) {
            builder.setting("grid", String.join(", ", varying));
        }
        if (policy.folding().choosesFraction()) {
            builder.tables(BacktestTables.FRACTIONS);
        }
        request.choices().forEach(choice -> addWindows(walk, new ModelRule(choice), dates, name, schedule.windows()));
        for (String benchmark : market.benchmarks()) {
            if (AllocationRule.benchmark(benchmark).orElse(null) instanceof AllocationRule.Fitted rule) {
                addWindows(walk.plain(), rule, dates, name, schedule.windows());
            }
        }
        if (yardstick && yardsticks.add(policy.offeredCashRate())) {
            String cash = label(
                    options,
                    varying.stream().filter(PolicyOptions.CASH.key()::equals).toList());
            builder.tables(BacktestTables.HINDSIGHT, BacktestTables.HINDSIGHT_WEIGHTS);
            if (!name.isEmpty()) {
                builder.setting(PolicyTerms.key("yardstick", cash), name);
            }
            builder.job(
                    List.of(
                            request.source().key(),
                            schedule.first(),
                            policy.offeredCashRate().map(Numbers::exact).orElse(""),
                            ReturnModel.of(Model.COUPLED).revision(),
                            Algorithms.EXACT.withDefaults().revision()),
                    BacktestTables.HINDSIGHT,
                    labelled(Map.of(), cash),
                    walk::hindsight);
        }
    }

    /** In a changing universe the window decides which assets equal weights are over. */
    private boolean movesBenchmark(String key) {
        return BENCHMARK_KEYS.contains(key)
                || (reading.listings() != null
                        && List.of(Schedule.WINDOW.key(), Schedule.GROWING.key())
                                .contains(key));
    }

    private void warn(Request request, Schedule schedule) {
        warnings.addAll(market.checkGaps(request.options(), schedule));
        warnings.addAll(request.warnings());
        if (!request.policy().estimation().forecast().means().isEmpty()) {
            warnings.add("the given means hold in every window, so whatever hindsight is in them flatters the test");
        }
        Listings listings = reading.listings();
        if (listings != null && schedule.growing()) {
            long late = listings.quoted().stream().filter(rows -> !rows.get(0)).count();
            if (late > 0) {
                warnings.add("growing windows all start where the data does, so the " + late + " of "
                        + listings.quoted().size() + " assets without a value there are never bought");
            }
        }
        builder.setting("warnings", String.join("\n", warnings));
    }

    private void addWindows(WalkForward walk, AllocationRule.Fitted rule, String dates, String name, int windows) {
        Request request = walk.request();
        Policy policy = request.policy();
        String key = request.key() + " " + dates;
        Map<String, String> labels = labelled(rule.labels(), name);
        if (walk.remembers()) {
            builder.sequence(
                    request.key(rule.models(), key, labels, policy.position().stated()),
                    windows,
                    BacktestTables.WINDOWS,
                    labels,
                    walk.jobs(rule));
            return;
        }
        // Revision 1 kept no warnings, which only these options and a total loss can bring.
        Revision revision = new Revision(
                "warnings", policy.fraction() < 1 || policy.estimation().law() == Law.LOGNORMAL ? 2 : 1);
        builder.jobs(
                request.key(rule.models(), key, rule.labels(), revision),
                windows,
                BacktestTables.WINDOWS,
                labels,
                walk.jobs(rule));
    }

    private static String label(Section options, List<String> keys) {
        return options.describe(keys).strip();
    }

    /** A lone policy has no name. */
    private static Map<String, String> labelled(Map<String, String> labels, String policy) {
        Map<String, String> more = new LinkedHashMap<>(labels);
        if (!policy.isEmpty()) {
            more.put(POLICY.name(), policy);
        }
        return more;
    }
}
