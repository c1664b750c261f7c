package org.kellylab.internal.kind.cost;

import static org.kellylab.internal.kind.cost.CostTables.CORRELATION;
import static org.kellylab.internal.kind.cost.CostTables.MEDIAN_NS;
import static org.kellylab.internal.kind.cost.CostTables.P99_NS;
import static org.kellylab.internal.kind.cost.CostTables.POINTS;
import static org.kellylab.internal.table.Columns.ASSETS;
import static org.kellylab.internal.table.Columns.BASIS;
import static org.kellylab.internal.table.Columns.METHOD;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.VOLATILITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.definition.Context;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.definition.Markets;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.market.Estimation;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.solve.Algorithms;
import org.kellylab.internal.support.Lazy;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Range;
import org.kellylab.internal.support.Revision;
import org.kellylab.internal.table.Row;
import org.kellylab.model.Law;
import org.kellylab.model.Model;

/** {@code kind = "cost"}: what an evaluation costs under each model and method, how exact it is, and what is lost. */
public final class CostStudy {
    private static final Option<Integer> SIZES =
            counts("sizes", 1, Moments.MAX_ASSETS, "Numbers of assets.").usually("ten from 2 to 500");
    private static final Option<Integer> SCENARIOS = counts(
                    "points", 2, Market.MAX_SCENARIO_CELLS, "Numbers of Monte Carlo and Sobol scenarios.")
            .usually("1024, 4096, 16384");
    private static final Option<Integer> LENGTHS = counts(
                    "periods",
                    2,
                    Market.MAX_SCENARIO_CELLS,
                    "Lengths of history. For your own history: a sixteenth, a quarter and all of it.")
            .usually("250, 1000, 4000");
    private static final Option<Double> TENSOR_POINTS = Option.real(
                    "tensor_points",
                    "N",
                    Range.real(0, 1 << 22),
                    "The most points of a tensor quadrature rule, up to 4,194,304. Larger rules' times are"
                            + " extrapolated.")
            .byDefault(0x1p20);
    private static final Option<Double> SECONDS = Option.real(
                    "seconds", "S", Range.real(0.001, 60), "The time for each measurement, after its warm-up.")
            .byDefault(0.2);
    private static final Option<Double> SOLVED_AT = Option.real(
                    "p",
                    "P",
                    Range.SHARE,
                    "The risk parameter of the timed solves. The growth given up is always measured at 1.")
            .byDefault(0.5);
    private static final Option<Double> VOLATILITIES = Option.real(
                    "volatility", "X", Range.real(0, 100), "Multiples of the market's standard deviations.")
            .usually("0.5, 1, 2, 3, 4")
            .taking(Option.Arity.LIST);
    private static final Option<Double> CORRELATIONS = Option.real(
                    "correlation", "R", Range.SHARE, "Common correlations to try, beside the market's own.")
            .usually("0, 0.4, 0.8")
            .taking(Option.Arity.LIST);

    /** The options beside the market's. */
    public static final List<Option<?>> OWN_OPTIONS =
            List.of(SIZES, SCENARIOS, LENGTHS, TENSOR_POINTS, SECONDS, SOLVED_AT, VOLATILITIES, CORRELATIONS);

    public static final List<Option<?>> OPTIONS = Option.join(OWN_OPTIONS, Markets.OPTIONS);

    private static final int LOSS_ASSETS = 10;

    private final Context context;
    private final JobSetBuilder builder;
    private final Stopwatch stopwatch;

    /** The user's market, or null for a synthetic one of each size. */
    private final @Nullable MarketSource own;

    private CostStudy(Section root, Context context) {
        this.context = context;
        builder = context.builder();
        stopwatch = new Stopwatch(root.get(SECONDS));
        own = root.has(Markets.MARKET) ? Markets.one(root, context) : null;
    }

    public static void define(Section root, Context context) {
        CostStudy study = new CostStudy(root, context);
        JobSetBuilder builder = context.builder();
        builder.runAlone();
        builder.tables(CostTables.COST, CostTables.SOLVE, CostTables.LOSS);
        study.addTimings(root);
        study.addLosses(root);
    }

    private void addTimings(Section root) {
        int most = own == null ? Moments.MAX_ASSETS : own.assets().size();
        List<Integer> usualSizes = IntStream.of(2, 3, 5, 7, 10, 20, 50, 100, 225, 500, own == null ? 2 : most)
                .filter(size -> size <= most)
                .distinct()
                .sorted()
                .boxed()
                .toList();
        List<Integer> sizes =
                countsUpTo(root, SIZES, usualSizes, most).stream().sorted().toList();
        long mostPoints = Market.MAX_SCENARIO_CELLS / sizes.get(sizes.size() - 1);
        // Outcomes have no order to take the latest of, so they get samples like any moments.
        History history = Optional.ofNullable(own)
                .map(source -> source.data().get().history())
                .filter(past -> past.probabilities() == null)
                .orElse(null);
        List<Integer> points = countsUpTo(root, SCENARIOS, List.of(1_024, 4_096, 16_384), mostPoints);
        List<Integer> periods = history == null
                ? countsUpTo(root, LENGTHS, List.of(250, 1_000, 4_000), mostPoints)
                : countsUpTo(root, LENGTHS, quarters(history.periods()), history.periods());
        double tensorPoints = root.get(TENSOR_POINTS);
        double p = root.get(SOLVED_AT);
        Plan.checkSize((double) sizes.size() * (7 + 2 * points.size() + periods.size()), 0);
        if (own != null) {
            context.checkedMarket(root, own, new Estimation(Law.LOGNORMAL, 2, false, null));
        }
        builder.setting("p", Numbers.exact(p));
        int largestTensor = 0;
        for (int size : sizes) {
            Lazy<CostBench> bench =
                    Lazy.soft(() -> new CostBench(Market.lognormal(moments(size)), stopwatch, context.seed()));
            timed(size, "risk", "quadratic-form", 0, () -> List.of(bench.get().risk()));
            timed(
                    size,
                    Model.MEAN_VARIANCE,
                    "linear",
                    0,
                    () -> List.of(bench.get().mean()));
            timed(size, Model.DECOUPLED, "direct", 0, () -> bench.get().decoupled());
            if (StrictMath.pow(CostBench.TENSOR_ORDER, size) <= tensorPoints) {
                largestTensor = size;
                timed(
                        size,
                        Model.COUPLED,
                        "tensor",
                        0,
                        () -> List.of(bench.get().tensor()));
            }
            for (int count : points) {
                timed(
                        size,
                        Model.COUPLED,
                        "monte-carlo",
                        count,
                        () -> List.of(bench.get().sampled(false, count)));
                timed(
                        size,
                        Model.COUPLED,
                        "sobol",
                        count,
                        () -> List.of(bench.get().sampled(true, count)));
            }
            for (int length : periods) {
                timed(
                        size,
                        Model.DECOUPLED,
                        "empirical-direct",
                        length,
                        () -> bench.get()
                                .empirical(
                                        history == null
                                                ? bench.get().sampleHistory(length)
                                                : latest(history, size, length)));
            }
            for (ReturnModel model : context.catalog().models()) {
                if (model.published().isEmpty()) {
                    timed(size, model, "plug-in", 0, () -> List.of(bench.get().plugIn(model)));
                }
                builder.job(
                        key(size, model, p, new Revision("de", Algorithms.DE.revision())),
                        CostTables.SOLVE,
                        JobSetBuilder.labels(MODEL, model, ASSETS, size),
                        () -> bench.get().solve(model, p));
            }
        }
        addProjection(largestTensor, sizes);
    }

    /** Carries the largest tensor rule's cost per point over to the sizes that cannot be run. */
    private void addProjection(int measured, List<Integer> sizes) {
        List<Integer> beyond = sizes.stream().filter(size -> size > measured).toList();
        if (measured == 0 || beyond.isEmpty()) {
            return;
        }
        builder.job(
                key(measured, beyond),
                CostTables.COST,
                JobSetBuilder.labels(MODEL, Model.COUPLED, METHOD, "tensor"),
                () -> {
                    Row base = new CostBench(Market.lognormal(moments(measured)), stopwatch, context.seed()).tensor();
                    return beyond.stream()
                            .map(size -> {
                                double points = StrictMath.pow(CostBench.TENSOR_ORDER, size);
                                double factor = points / base.number(POINTS);
                                return CostTables.COST
                                        .row()
                                        .with(ASSETS, size)
                                        .with(POINTS, points)
                                        .with(MEDIAN_NS, factor * base.number(MEDIAN_NS), 2)
                                        .with(P99_NS, factor * base.number(P99_NS), 2)
                                        .with(BASIS, "projected");
                            })
                            .toList();
                });
    }

    private void addLosses(Section root) {
        int size = own == null ? LOSS_ASSETS : own.assets().size();
        List<Double> volatilities = root.each(VOLATILITIES, List.of(0.5, 1.0, 2.0, 3.0, 4.0));
        List<Double> correlations = new ArrayList<>(root.each(CORRELATIONS, List.of(0.0, 0.4, 0.8)));
        correlations.add(Double.NaN);
        Plan.checkSize((double) volatilities.size() * correlations.size(), 0);
        builder.setting("loss_assets", Integer.toString(size));
        for (double correlation : correlations) {
            for (double volatility : volatilities) {
                Map<String, String> labels = JobSetBuilder.labels(
                        VOLATILITY,
                        volatility,
                        CORRELATION,
                        Double.isNaN(correlation) ? "own" : Numbers.exact(correlation));
                builder.job(
                        key(size, labels),
                        CostTables.LOSS,
                        labels,
                        () -> DecouplingLoss.rows(context.catalog().models(), moments(size), volatility, correlation));
            }
        }
    }

    private void timed(int size, Object model, String method, int points, Supplier<List<Row>> rows) {
        builder.job(
                key(size, model, method, points),
                CostTables.COST,
                JobSetBuilder.labels(MODEL, model, METHOD, method, ASSETS, size, POINTS, points, BASIS, "measured"),
                rows);
    }

    /** Every job names every model's revision: jobs are quick, and times from different days do not belong together. */
    private List<?> key(Object... parts) {
        return Stream.of(
                        Stream.of(own == null ? "synthetic" : own.key(), context.seed(), stopwatch.seconds()),
                        Stream.of(parts),
                        Stream.ofNullable(own).map(MarketSource::revision),
                        context.catalog().models().stream().map(ReturnModel::revision))
                .flatMap(some -> some)
                .toList();
    }

    /** A user's market gives its first assets. */
    private Moments moments(int size) {
        if (own == null) {
            return new Synthetic(size, context.seed()).moments();
        }
        Moments all = own.data().get().moments();
        return new Moments(
                all.names().subList(0, size),
                Arrays.copyOf(all.mean(), size),
                Arrays.stream(all.covariance(), 0, size)
                        .map(row -> Arrays.copyOf(row, size))
                        .toArray(double[][]::new));
    }

    private static History latest(History history, int size, int length) {
        return new History(history.names().subList(0, size), history.dates(), Arrays.copyOf(history.returns(), size))
                .slice(history.periods() - length, history.periods());
    }

    private static List<Integer> quarters(int periods) {
        return IntStream.of(periods / 16, periods / 4, periods)
                .filter(length -> length >= 2)
                .boxed()
                .toList();
    }

    private static Option<Integer> counts(String key, int least, long most, String help) {
        return Option.count(key, "N", least, (int) most, help).taking(Option.Arity.LIST);
    }

    /** The option's values. Their upper limit depends on the market, so the option cannot declare it. */
    private static List<Integer> countsUpTo(Section root, Option<Integer> option, List<Integer> fallback, long most) {
        List<Integer> values = root.each(option, fallback);
        if (root.has(option)) {
            root.at(option.key(), () -> Range.whole(1, most).checked(option.key(), Collections.max(values)));
        }
        return values;
    }
}
