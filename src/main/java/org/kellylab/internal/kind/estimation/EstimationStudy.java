package org.kellylab.internal.kind.estimation;

import static org.kellylab.internal.table.Columns.ASSETS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.kellylab.internal.allocate.Allocation;
import org.kellylab.internal.allocate.Allocator;
import org.kellylab.internal.allocate.Folding;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.definition.Context;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.definition.PolicyReader;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.market.History;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.option.ValueType;
import org.kellylab.internal.portfolio.constraint.Bounds;
import org.kellylab.internal.solve.Algorithms;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Range;
import org.kellylab.internal.table.Row;

/** {@code kind = "estimation"}: a job for each market, each estimate of the means and each simulated history. */
public final class EstimationStudy {
    private static final Option<Integer> SIZE = Option.count("assets", "N", 2, 100, "The number of assets.");
    private static final Option<Double> EDGE = Option.real("sharpe", "S", Range.SHARE, "The best Sharpe ratio.");
    private static final Option<Object> MARKETS = Option.of(
                    "market",
                    "LIST",
                    (name, given) -> given,
                    "Tables such as `{ assets = 10, sharpe = 0.2 }`, with the best Sharpe ratio per period.")
            .taking(Option.Arity.WHOLE);
    private static final Option<Integer> LENGTH = Option.count(
                    "periods", "N", 10, 10_000, "The number of periods in a history.")
            .byDefault(240);
    private static final Option<Integer> COUNT = Option.count(
                    "histories", "N", 2, 100_000, "The histories that are drawn from each market.")
            .byDefault(600);

    public static final List<Option<?>> OPTIONS = List.of(MARKETS, LENGTH, COUNT, PolicyOptions.FOLDS.usually("10"));

    /** No fit comes near these bounds. */
    private static final Section FREE_WEIGHTS = Section.EMPTY
            .with(PolicyOptions.CASH, 0)
            .with(PolicyOptions.BORROW, 0)
            .with(PolicyOptions.MIN_WEIGHT, Bounds.WEIGHTS.least())
            .with(PolicyOptions.MAX_WEIGHT, Bounds.WEIGHTS.most())
            .with(PolicyOptions.FRACTION, PolicyOptions.AUTO);

    private EstimationStudy() {}

    public static void define(Section root, Context context) {
        int periods = root.get(LENGTH);
        int folds = root.get(PolicyOptions.FOLDS);
        root.at(PolicyOptions.FOLDS.key(), () -> new Folding(folds, true).checked("a history", periods));
        JobSetBuilder builder = context.builder();
        builder.tables(EstimationTables.EACH);
        builder.setting("periods", Integer.toString(periods));
        builder.setting("folds", Integer.toString(folds));
        for (NormalMarket market : markets(root, periods - (periods + folds - 1) / folds)) {
            for (String means : List.of(EstimationTables.SAMPLE_MEANS, EstimationTables.SHRUNK_MEANS)) {
                Section options = FREE_WEIGHTS
                        .with(PolicyOptions.FOLDS, folds)
                        .with(PolicyOptions.SHRINK_MEANS, means.equals(EstimationTables.SHRUNK_MEANS));
                Policy policy = PolicyReader.read(
                        options, market.moments().names(), Double.NaN, 1, List.of(Algorithms.EXACT), false);
                // Both estimates meet the same histories.
                String stream = "history " + market.assets() + " " + Numbers.exact(market.sharpe());
                builder.jobs(
                        List.of(
                                stream,
                                periods,
                                context.seed(),
                                policy.key(),
                                Algorithms.EXACT.withDefaults().revision()),
                        root.get(COUNT),
                        EstimationTables.EACH,
                        JobSetBuilder.labels(
                                ASSETS,
                                market.assets(),
                                EstimationTables.SHARPE,
                                market.sharpe(),
                                EstimationTables.MEANS,
                                means),
                        number -> List.of(row(
                                market,
                                market.history(periods, new Draws(RandomStreams.of(context.seed(), stream, number))),
                                policy)));
            }
        }
    }

    /** A fold fits on so many periods. */
    private static List<NormalMarket> markets(Section root, int fitted) {
        String expected = "tables such as { assets = 10, sharpe = 0.2 }";
        if (!root.has(MARKETS)) {
            throw root.refusal("", "market is missing; expected " + expected);
        }
        List<NormalMarket> markets = new ArrayList<>();
        for (Object value : root.values(MARKETS.key())) {
            Section table = root.at(MARKETS.key(), () -> ValueType.cast("market", value, Section.class, expected));
            table.allow(Option.keys(List.of(SIZE, EDGE)));
            if (!table.has(SIZE) || !table.has(EDGE)) {
                throw table.refusal("", "a market lacks a key; expected " + expected);
            }
            if (table.get(SIZE) + 2 >= fitted) {
                throw table.refusal(
                        SIZE.key(),
                        "a fold fits on " + fitted + " periods; expected more than the " + table.get(SIZE)
                                + " assets plus 2");
            }
            markets.add(new NormalMarket(table.get(SIZE), table.get(EDGE)));
        }
        return markets.stream().distinct().toList();
    }

    private static Row row(NormalMarket market, History history, Policy policy) {
        Allocation answer = new Allocator(history.moments(), history, policy).allocate(QuadraticGrowth.MODEL, 1);
        double[] full = Arrays.copyOf(answer.fullBet(), market.assets());
        QuadraticGrowth truth = QuadraticGrowth.of(market.moments());
        return EstimationTables.EACH
                .row()
                .with(EstimationTables.IDEAL, market.ideal())
                .with(EstimationTables.IN_SAMPLE, answer.problem().gain(answer.fullBet()))
                .with(
                        EstimationTables.HELD_OUT,
                        QuadraticGrowth.ofReturns(
                                Objects.requireNonNull(answer.heldOut()).returns(1)))
                .with(EstimationTables.FULL, truth.value(full))
                .with(EstimationTables.HALF, truth.value(Vectors.scaled(0.5, full)))
                .with(EstimationTables.AUTO, truth.value(Vectors.scaled(answer.fraction(), full)))
                .with(EstimationTables.AUTO_FRACTION, answer.fraction());
    }
}
