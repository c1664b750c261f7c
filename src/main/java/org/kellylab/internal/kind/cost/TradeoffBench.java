package org.kellylab.internal.kind.cost;

import static org.kellylab.internal.kind.cost.CostTables.EVALUATION_NS;
import static org.kellylab.internal.kind.cost.CostTables.GIVEN_UP;
import static org.kellylab.internal.kind.cost.CostTables.LEAST_GIVEN_UP;
import static org.kellylab.internal.kind.cost.CostTables.MEAN_SD;
import static org.kellylab.internal.kind.cost.CostTables.MOST_GIVEN_UP;
import static org.kellylab.internal.kind.cost.CostTables.REFERENCE;
import static org.kellylab.internal.kind.cost.CostTables.REFERENCE_ERROR;
import static org.kellylab.internal.kind.cost.CostTables.SECONDS;
import static org.kellylab.internal.kind.cost.CostTables.SEEDS;
import static org.kellylab.internal.kind.cost.CostTables.VALUE_ERROR;
import static org.kellylab.internal.table.Columns.BASIS;
import static org.kellylab.internal.table.Columns.SOLVER;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.Sampling;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.kernel.Simd;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.solve.Algorithm;
import org.kellylab.internal.solve.Algorithms;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.solve.Solver;
import org.kellylab.internal.statistics.Quantiles;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.table.Row;

/** Measures on one market how long each rival takes to a portfolio, and how much true growth that gives up. */
final class TradeoffBench {
    /** Sampled rivals are many and share their compiled code, so each gets only this share of the time. */
    private static final double SHARE_FOR_A_SAMPLE = 0.1;

    private final Moments moments;
    private final @Nullable History history;
    private final Stopwatch stopwatch;
    private final long[] seeds;
    private final GrowthReference reference;
    private final Probes probes;
    private final double[] trueGrowth;

    TradeoffBench(Moments moments, @Nullable History history, Stopwatch stopwatch, long seed, int seedCount) {
        this.moments = moments;
        this.history = history;
        this.stopwatch = stopwatch;
        seeds = IntStream.range(0, seedCount)
                .mapToLong(k -> RandomStreams.of(seed, "tradeoff", k).nextLong())
                .toArray();
        Simd.useBest();
        reference = GrowthReference.of(moments, history, seed);
        probes = new Probes(moments, seed);
        trueGrowth = probes.values(reference::growth);
    }

    /** A row for the exact solver, and one for DE if that is wanted. */
    List<Row> rows(Rival rival, boolean byEvolution) {
        List<Optimum> optima = new ArrayList<>();
        double[] errors = new double[seeds.length];
        double[] nanos = new double[seeds.length];
        Stopwatch.Timing evaluation = null;
        for (int k = 0; k < seeds.length; k++) {
            long start = System.nanoTime();
            Problem problem = rival.problem(moments, history, seeds[k]);
            try {
                optima.add(Optimum.of(problem));
            } catch (BadInputException e) {
                if (rival.sampling() != Sampling.Method.MATCHED) {
                    throw e;
                }
                // Too few scenarios for this volatility. That is a finding, and no failure.
                return List.of(row(Algorithms.EXACT).with(BASIS, "refused"));
            }
            nanos[k] = System.nanoTime() - start;
            boolean isNew = k == 0 || rival.sampling() != null;
            BatchFunction returns = problem.terms().returns().newBatchFunction();
            errors[k] = isNew ? probes.error(returns, trueGrowth) : errors[0];
            if (k == 0) {
                evaluation = rival == Rival.INTEGRAL
                        ? probes.time(stopwatch, returns, 1)
                        : probes.time(clockFor(rival), returns);
            }
        }
        List<Row> rows = new ArrayList<>(List.of(measured(
                rival,
                Algorithms.EXACT,
                optima.stream().map(Optimum::weights).toList(),
                nanos,
                k -> Optimum.of(rival.problem(moments, history, seeds[k])).weights())));
        if (byEvolution) {
            rows.add(evolved(rival, optima));
        }
        for (Row row : rows) {
            row.with(VALUE_ERROR, Probes.rootMeanSquare(errors))
                    .with(EVALUATION_NS, Objects.requireNonNull(evaluation).median(), 4);
        }
        return rows;
    }

    /** The DE stops near the optimum of its own model, which it is given for nothing. */
    private Row evolved(Rival rival, List<Optimum> optima) {
        Solver de = Algorithms.DE.withDefaults();
        IntFunction<double[]> run = k -> de.solve(
                        rival.problem(moments, history, seeds[k]),
                        optima.get(k),
                        CostBench.ruleFor(optima.get(k)),
                        new Draws(RandomStreams.of(seeds[k], "solve", 0)))
                .weights();
        List<double[]> answers = new ArrayList<>();
        double[] nanos = new double[seeds.length];
        for (int k = 0; k < seeds.length; k++) {
            long start = System.nanoTime();
            answers.add(run.apply(k));
            nanos[k] = System.nanoTime() - start;
        }
        return measured(rival, Algorithms.DE, answers, nanos, run);
    }

    /** Runs that were too short to be timed once each are timed again, warm, with the seeds in turn. */
    private Row measured(
            Rival rival, Algorithm solver, List<double[]> answers, double[] firstNanos, IntFunction<double[]> run) {
        double nanos = new Quantiles(firstNanos).at(0.5);
        Stopwatch clock = clockFor(rival);
        if (nanos < 1e9 * clock.seconds()) {
            int[] calls = {0};
            double[] sink = new double[1];
            nanos = clock.time(1, () -> sink[0] = run.apply(calls[0]++ % seeds.length)[0])
                    .median();
        }
        List<GrowthReference.Estimate> losses =
                answers.stream().map(reference::givenUp).toList();
        Quantiles spread = new Quantiles(
                losses.stream().mapToDouble(GrowthReference.Estimate::value).toArray());
        return row(solver)
                .with(SECONDS, nanos / 1e9, 3)
                .with(GIVEN_UP, spread.at(0.5))
                .with(LEAST_GIVEN_UP, spread.at(0))
                .with(MOST_GIVEN_UP, spread.at(1))
                .with(
                        REFERENCE_ERROR,
                        losses.stream()
                                .mapToDouble(GrowthReference.Estimate::error)
                                .max()
                                .orElseThrow());
    }

    private Stopwatch clockFor(Rival rival) {
        return rival.sampling() == null ? stopwatch : new Stopwatch(stopwatch.seconds() * SHARE_FOR_A_SAMPLE);
    }

    private Row row(Algorithm solver) {
        return CostTables.TRADEOFF
                .row()
                .with(SOLVER, solver.name())
                .with(SEEDS, seeds.length)
                .with(MEAN_SD, DecouplingLoss.meanDeviation(moments))
                .with(REFERENCE, reference.name());
    }
}
