package org.kellylab.internal.solve;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A run's convergence in bounded space: its first point, a point each time the gap passes one of the levels
 * {@code 10^(2 - k/5)} down to 1e-12, and its last point. So the time to reach each level is exact.
 */
public final class Trace {
    /** COCO's targets, carried on to 1e-12. */
    private static final double[] LEVELS = IntStream.rangeClosed(0, 70)
            .mapToDouble(k -> StrictMath.pow(10, (10 - k) / 5.0))
            .toArray();

    private final LongArrayList evaluations = new LongArrayList();
    private final DoubleArrayList gaps = new DoubleArrayList();
    private int nextLevel;

    /** Evaluations and gaps in turn. */
    private final DoubleArrayList early = new DoubleArrayList();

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
