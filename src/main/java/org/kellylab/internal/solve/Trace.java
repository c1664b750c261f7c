package org.kellylab.internal.solve;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kellylab.internal.evolution.Dynamics;

/**
 * A run's convergence in bounded space: its first point, a point each time the gap passes one of the levels
 * {@code 10^(2 - k/5)} down to 1e-12, and its last point. So the time to reach each level is exact.
 */
public final class Trace {
    /** COCO's targets, carried on to 1e-12. */
    private static final double[] LEVELS = IntStream.rangeClosed(0, 70)
            .mapToDouble(k -> StrictMath.pow(10, (10 - k) / 5.0))
            .toArray();

    /** Stands in for a target of 0, which has no logarithm. */
    public static final double LEAST_TARGET = 1e-16;

    /** The logarithm of the gap from which a run earns no area. */
    private static final double HIGHEST = 2;

    private final LongArrayList evaluations = new LongArrayList();
    private final DoubleArrayList gaps = new DoubleArrayList();
    private int nextLevel;

    /** Evaluations and gaps in turn. */
    private final DoubleArrayList early = new DoubleArrayList();

    private final long budget;
    private final double target;
    private final double lowest;
    private final Dynamics dynamics;

    // The area over the convergence curve, summed over the first evaluations, and the best gap at the next one.
    private double area;
    private long summed;
    private double bestGap = Double.POSITIVE_INFINITY;

    /** The target is the gap at which the area over the convergence curve is full. */
    public Trace(long budget, double target, Dynamics dynamics) {
        this.budget = budget;
        this.target = Math.max(LEAST_TARGET, target);
        lowest = StrictMath.log10(this.target);
        this.dynamics = dynamics;
    }

    public static DoubleStream levels() {
        return Arrays.stream(LEVELS);
    }

    void improved(long spent, double gap) {
        int before = nextLevel;
        while (nextLevel < LEVELS.length && gap <= LEVELS[nextLevel]) {
            nextLevel++;
        }
        if (nextLevel > before || gaps.isEmpty()) {
            evaluations.add(spent);
            gaps.add(gap);
        }
    }

    /** Hears of each better gap at its own evaluation, from 1. */
    void gained(long evaluation, double gap) {
        area += (evaluation - 1 - summed) * height(bestGap);
        summed = evaluation - 1;
        dynamics.record(Dynamics.GAP, summed, bestGap);
        bestGap = gap;
    }

    /**
     * The area over the convergence curve (van Stein and Baeck): the mean over the budget's evaluations of how far the
     * best gap has come from 100 to the target, on a logarithmic scale. A run that has stopped keeps its last gap. NaN
     * for a solver that reports no single evaluations.
     */
    public double aocc() {
        return bestGap == Double.POSITIVE_INFINITY ? Double.NaN : (area + (budget - summed) * height(bestGap)) / budget;
    }

    private double height(double gap) {
        if (gap <= target) {
            return 1;
        }
        return gap < 100 ? (HIGHEST - StrictMath.log10(gap)) / (HIGHEST - lowest) : 0;
    }

    public Dynamics dynamics() {
        return dynamics;
    }

    /** Within the first generation, which the trace proper sees only as a whole. */
    void improvedEarly(int spent, double gap) {
        early.add(spent);
        early.add(gap);
    }

    /** Each gain within the first generation: its evaluations and its gap in turn. */
    public double[] early() {
        return early.toDoubleArray();
    }

    void ended(long spent, double gap) {
        if (bestGap < Double.POSITIVE_INFINITY) {
            dynamics.record(Dynamics.GAP, budget, bestGap);
        }
        if (evaluations.isEmpty() || evaluations.getLong(evaluations.size() - 1) < spent) {
            evaluations.add(spent);
            gaps.add(gap);
        }
    }

    public double[] evaluations() {
        return evaluations.longStream().asDoubleStream().toArray();
    }

    public double[] gaps() {
        return gaps.toDoubleArray();
    }
}
