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

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.definition.Context;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.definition.Markets;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.harness.job.Outcomes;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.market.Estimation;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.OneFactor;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.solve.Algorithms;
import org.kellylab.internal.support.Lazy;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Revision;
import org.kellylab.internal.table.Row;
import org.kellylab.model.Law;
import org.kellylab.model.Model;

/** {@code kind = "cost"}: what an evaluation costs under each model and method, how exact it is, and what is lost. */
public final class CostStudy {
    public static final List<Option<?>> OPTIONS = Option.join(CostOptions.OWN_OPTIONS, Markets.OPTIONS);

    private static final int LOSS_ASSETS = 10;

    private final Context context;
    private final JobSetBuilder builder;
    private final Stopwatch stopwatch;

    /** The user's market, or null for a synthetic one of each size. */
    private final @Nullable MarketSource own;

    private final CostMarkets markets;
    private final List<Integer> sizes;
    private final List<Integer> points;
    private final List<Double> volatilities;

    private CostStudy(Section root, Context context) {
        this.context = context;
        builder = context.builder();
        stopwatch = new Stopwatch(root.get(CostOptions.DURATION));
        own = root.has(Markets.MARKET) ? Markets.one(root, context) : null;
        if (own != null) {
            own.data().get().refuseBets("the cost experiment");
        }
        markets = new CostMarkets(own, context.seed());
        int most = markets.mostAssets();
        List<Integer> usualSizes = IntStream.of(2, 3, 5, 7, 10, 20, 50, 100, 225, 500, own == null ? 2 : most)
                .filter(size -> size <= most)
                .distinct()
                .boxed()
                .toList();
        sizes = CostOptions.countsUpTo(root, CostOptions.SIZES, usualSizes, most);
        points = CostOptions.countsUpTo(
                root, CostOptions.SCENARIOS, List.of(1_024, 4_096, 16_384), CostOptions.mostPoints(sizes));
        volatilities = root.each(CostOptions.VOLATILITIES, List.of(0.5, 1.0, 2.0, 3.0, 4.0));
    }

    public static void define(Section root, Context context) {
        CostStudy study = new CostStudy(root, context);
        JobSetBuilder builder = context.builder();
        builder.runAlone();
        builder.tables(CostTables.COST, CostTables.SOLVE, CostTables.LOSS, CostTables.TRADEOFF);
        builder.setting("seconds", Numbers.exact(study.stopwatch.seconds()));
        study.addTimings(root);
        study.addLosses(root);
        new TradeoffJobs(context, study.markets, study.stopwatch, parts -> study.key(parts.toArray()))
                .add(root, study.sizes, study.points, study.volatilities);
    }

    /** Writes the tables that follow from the measurements. */
    public static void analyse(Outcomes results, Path folder) throws IOException {
        String seconds = results.plan().settings().get("seconds");
        CostGrowth.write(folder, seconds == null ? Double.NaN : Double.parseDouble(seconds));
        Tradeoff.writeCheapest(folder);
    }

    private void addTimings(Section root) {
        // Outcomes have no order to take the latest of, so they get samples like any moments.
        History history = Optional.ofNullable(own)
                .map(source -> source.data().get().history())
                .filter(past -> past.probabilities() == null)
                .orElse(null);
        List<Integer> periods = history == null
                ? CostOptions.countsUpTo(
                        root, CostOptions.LENGTHS, List.of(250, 1_000, 4_000), CostOptions.mostPoints(sizes))
                : CostOptions.countsUpTo(root, CostOptions.LENGTHS, quarters(history.periods()), history.periods());
        double tensorPoints = root.get(CostOptions.TENSOR_POINTS);
        double p = root.get(CostOptions.SOLVED_AT);
        Plan.checkSize((double) sizes.size() * (11 + 2 * points.size() + periods.size()), 0);
        if (own != null) {
            context.checkedMarket(root, own, new Estimation(Law.LOGNORMAL, 2, false, null));
        }
        builder.setting("p", Numbers.exact(p));
        int largestTensor = 0;
        for (int size : sizes) {
            Lazy<CostBench> bench =
                    Lazy.soft(() -> new CostBench(Market.lognormal(markets.moments(size)), stopwatch, context.seed()));
            timed(size, "risk", "quadratic-form", 0, () -> List.of(bench.get().risk()));
            for (ReturnModel model : context.catalog().models()) {
                if (!model.is(Model.DECOUPLED) && !model.is(Model.COUPLED)) {
                    timed(
                            size,
                            model,
                            Rival.methodOf(model),
                            0,
                            () -> List.of(bench.get().byDefinition(model)));
                }
            }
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
            addIntegrals(size, bench, tensorPoints);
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
                                .empirical(history == null ? bench.get().sampleHistory(length) : latest(size, length)));
            }
            for (ReturnModel model : context.catalog().models()) {
                builder.job(
                        key(size, model, p, new Revision("de", Algorithms.DE.revision())),
                        CostTables.SOLVE,
                        JobSetBuilder.labels(MODEL, model, ASSETS, size),
                        () -> bench.get().solve(model, p));
            }
        }
        addProjection(largestTensor, sizes);
    }

    /** With the market's assets made independent, and with its factor if it has just one. */
    private void addIntegrals(int size, Lazy<CostBench> bench, double tensorPoints) {
        Function<Moments, List<Row>> rows = moments -> List.of(
                bench.get().integral(OneFactor.of(Market.lognormal(moments)).orElseThrow(), tensorPoints));
        timed(
                size,
                Model.COUPLED,
                CostBench.INDEPENDENT,
                0,
                () -> rows.apply(DecouplingLoss.changed(markets.moments(size), 1, 0)));
        if (markets.hasOneFactor(size, 1)) {
            timed(size, Model.COUPLED, Rival.FRULLANI, 0, () -> rows.apply(markets.lognormal(size, 1)));
        }
    }

    /** Carries the largest tensor rule's cost per point over to the sizes that cannot be run. */
    private void addProjection(int measured, List<Integer> sizes) {
        List<Integer> beyond = sizes.stream().filter(size -> size > measured).toList();
        if (measured == 0 || beyond.isEmpty()) {
            return;
        }
        builder.job(
                key(measured, beyond, new Revision("overflow", Collections.max(beyond) > 500 ? 2 : 1)),
                CostTables.COST,
                JobSetBuilder.labels(MODEL, Model.COUPLED, METHOD, "tensor"),
                () -> {
                    Row base = new CostBench(Market.lognormal(markets.moments(measured)), stopwatch, context.seed())
                            .tensor();
                    return beyond.stream()
                            .map(size -> {
                                double points = StrictMath.pow(CostBench.TENSOR_ORDER, size);
                                double factor = points / base.number(POINTS);
                                return CostTables.COST
                                        .row()
                                        .with(ASSETS, size)
                                        .with(POINTS, finite(points))
                                        .with(MEDIAN_NS, finite(factor * base.number(MEDIAN_NS)), 2)
                                        .with(P99_NS, finite(factor * base.number(P99_NS)), 2)
                                        .with(BASIS, "projected");
                            })
                            .toList();
                });
    }

    private void addLosses(Section root) {
        int size = own == null ? LOSS_ASSETS : own.assets().size();
        List<Double> correlations = new ArrayList<>(root.each(CostOptions.CORRELATIONS, List.of(0.0, 0.4, 0.8)));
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
                        () -> DecouplingLoss.rows(
                                context.catalog().models(), markets.moments(size), volatility, correlation));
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

    private History latest(int size, int length) {
        History history = Objects.requireNonNull(markets.history(size));
        return history.slice(history.periods() - length, history.periods());
    }

    /** A figure that overflows leaves its cell empty. */
    private static double finite(double figure) {
        return Double.isFinite(figure) ? figure : Double.NaN;
    }

    private static List<Integer> quarters(int periods) {
        return IntStream.of(periods / 16, periods / 4, periods)
                .filter(length -> length >= 2)
                .boxed()
                .toList();
    }
}
