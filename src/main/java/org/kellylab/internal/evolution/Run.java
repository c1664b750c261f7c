package org.kellylab.internal.evolution;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.Simd;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Cancellation;

/** One search's account: every evaluation goes through here, so no strategy can overspend or lose its best point. */
public final class Run {
    /** What it costs to breed, repair and evaluate one coordinate, in multiply-adds. */
    public static final double WORK_A_COORDINATE = 60;

    /** Hears of each better answer. */
    @FunctionalInterface
    public interface Listener {
        void improved(long evaluations, double cost);

        /** Hears the costs of the first points, which count as evaluated in their order. */
        default void began(double[] costs, int count) {}

        /**
         * Hears of every better answer at its own evaluation, from 1, where {@link #improved} hears of a batch's best.
         */
        default void gained(long evaluation, double cost) {}

        default Dynamics dynamics() {
            return Dynamics.OFF;
        }
    }

    private final Landscape landscape;
    private final StopRule rule;
    private final Draws draws;
    private final Listener listener;
    private final Dynamics dynamics;
    private final long startNanos = System.nanoTime();
    private final double[] best;
    private final double[] candidate;
    private double bestCost = Double.POSITIVE_INFINITY;
    private double lowestSeen = Double.POSITIVE_INFINITY;
    private long evaluations;
    private long lastGain;
    private @Nullable Stop stop;

    public Run(Landscape landscape, StopRule rule, Draws draws, Listener listener) {
        this.landscape = landscape;
        this.rule = rule;
        this.draws = draws;
        this.listener = listener;
        dynamics = listener.dynamics();
        best = new double[landscape.dimension()];
        candidate = new double[best.length];
    }

    /** Evaluates as many of the first points as the budget allows. The rest cost NaN, which never wins. */
    public void evaluate(Batch points, int count, double[] costs) {
        Cancellation.check();
        int allowed = finished() ? 0 : (int) Math.min(count, rule.budget() - evaluations);
        if (allowed > 0) {
            Simd.expect(WORK_A_COORDINATE * allowed * best.length);
            landscape.evaluate(points, allowed, costs);
            if (evaluations == 0) {
                points.read(0, best);
                listener.began(costs, allowed);
            }
            evaluations += allowed;
            keepBest(points, allowed, costs);
            stop = reasonToStop();
        }
        Arrays.fill(costs, allowed, Batch.padded(count), Double.NaN);
    }

    public boolean finished() {
        return stop != null;
    }

    public Stop stop() {
        return stop == null ? Stop.DONE : stop;
    }

    public Landscape landscape() {
        return landscape;
    }

    public Draws draws() {
        return draws;
    }

    public Dynamics dynamics() {
        return dynamics;
    }

    /** Adds to a series of the run's dynamics, if those are kept. */
    public void record(String series, double value) {
        if (series.equals(Dynamics.GAP)) {
            throw new BadInputException(
                    "a plug-in records the series \"gap\", which is kellylab's own; expected another name");
        }
        dynamics.record(series, evaluations, value);
    }

    public long evaluations() {
        return evaluations;
    }

    public long budget() {
        return rule.budget();
    }

    /** The share of the budget spent. */
    public double progress() {
        return (double) evaluations / rule.budget();
    }

    public double[] best() {
        return best;
    }

    public double bestCost() {
        return bestCost;
    }

    private void keepBest(Batch points, int count, double[] costs) {
        int lead = Vectors.lowest(costs, count, lowestSeen);
        if (lead < 0) {
            return;
        }
        long before = evaluations - count;
        for (int i = 0, end = landscape.settles() ? 0 : lead; i < end; i++) {
            if (costs[i] < lowestSeen) {
                lowestSeen = costs[i];
                listener.gained(before + i + 1, lowestSeen);
            }
        }
        lowestSeen = costs[lead];
        lastGain = evaluations;
        points.read(lead, candidate);
        double cost = landscape.settle(candidate, costs[lead]);
        if (cost < bestCost) {
            bestCost = cost;
            System.arraycopy(candidate, 0, best, 0, best.length);
            listener.gained(before + lead + 1, cost);
            listener.improved(evaluations, cost);
        }
    }

    private @Nullable Stop reasonToStop() {
        if (bestCost <= rule.targetCost()) {
            return Stop.TARGET;
        }
        if (evaluations >= rule.budget()) {
            return Stop.BUDGET;
        }
        if (evaluations - lastGain >= rule.stall()) {
            return Stop.STALL;
        }
        boolean late = Double.isFinite(rule.seconds()) && System.nanoTime() - startNanos > rule.seconds() * 1e9;
        return late ? Stop.TIME : null;
    }
}
