package org.kellylab.internal.kind.cost;

import static org.kellylab.internal.kind.cost.CostTables.MARKET;
import static org.kellylab.internal.kind.cost.CostTables.POINTS;
import static org.kellylab.internal.table.Columns.ASSETS;
import static org.kellylab.internal.table.Columns.BASIS;
import static org.kellylab.internal.table.Columns.METHOD;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.VOLATILITY;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.definition.Context;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.solve.Algorithms;
import org.kellylab.internal.support.Lazy;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Revision;

/**
 * Plans a job for each market and {@link Rival}.
 *
 * @param key makes a job's key of its own parts
 */
record TradeoffJobs(Context context, CostMarkets markets, Stopwatch stopwatch, Function<List<?>, List<?>> key) {
    /** Past this a DE on the integral takes minutes, since each evaluation takes a millisecond. */
    private static final int MOST_ASSETS_TO_EVOLVE_ON_THE_INTEGRAL = 12;

    /** The largest mean volatility per period. Past it the quadrature needs hundreds of nodes, and then fails. */
    private static final double WILDEST = 1;

    /** A history is taken as it is, since scaling it would give losses of more than everything. */
    void add(Section root, List<Integer> sizes, List<Integer> points, List<Double> volatilities) {
        List<Integer> usualSizes = IntStream.of(
                        markets.own() == null ? new int[] {10, 100} : new int[] {Moments.MAX_ASSETS})
                .map(most -> sizes.stream().filter(size -> size <= most).reduce(sizes.get(0), Math::max))
                .distinct()
                .boxed()
                .toList();
        List<Integer> chosen =
                CostOptions.countsUpTo(root, CostOptions.TRADEOFF_SIZES, usualSizes, markets.mostAssets());
        List<Integer> samples = CostOptions.countsUpTo(
                root,
                CostOptions.TRADEOFF_SCENARIOS,
                Stream.concat(Stream.of(64, 256), points.stream()).distinct().toList(),
                CostOptions.mostPoints(chosen));
        int seeds = root.get(CostOptions.SEED_COUNT);
        Plan.checkSize((double) chosen.size() * volatilities.size() * (6 + 3 * samples.size()), 0);
        for (int size : chosen) {
            for (double volatility : markets.history(size) == null ? volatilities : List.of(1.0)) {
                addRivals(size, volatility, samples, seeds);
            }
        }
    }

    private void addRivals(int size, double volatility, List<Integer> samples, int seeds) {
        History history = markets.history(size);
        if (history == null && !(DecouplingLoss.meanDeviation(markets.lognormal(size, volatility)) <= WILDEST)) {
            context.warn()
                    .accept("at volatility = " + Numbers.exact(volatility) + " the market of " + size
                            + " assets is too wild to measure its growth well, and is left out of the trade-off");
            return;
        }
        Lazy<TradeoffBench> bench = Lazy.soft(() ->
                new TradeoffBench(markets.lognormal(size, volatility), history, stopwatch, context.seed(), seeds));
        List<Rival> rivals =
                Rival.all(context.catalog().models(), size, history == null ? 0 : history.periods(), samples);
        if (markets.hasOneFactor(size, volatility)) {
            rivals.add(Rival.INTEGRAL);
        }
        for (Rival rival : rivals) {
            Map<String, String> labels = JobSetBuilder.labels(
                    ASSETS,
                    size,
                    VOLATILITY,
                    volatility,
                    MODEL,
                    rival.model(),
                    METHOD,
                    rival.method(),
                    POINTS,
                    rival.points(),
                    BASIS,
                    "measured");
            boolean byEvolution = rival != Rival.INTEGRAL || size <= MOST_ASSETS_TO_EVOLVE_ON_THE_INTEGRAL;
            context.builder()
                    .job(
                            key.apply(List.of(labels, seeds, new Revision("de", Algorithms.DE.revision()))),
                            CostTables.TRADEOFF,
                            labels,
                            () -> bench.get().rows(rival, byEvolution).stream()
                                    .map(row -> row.with(MARKET, markets.label()))
                                    .toList());
        }
    }
}
