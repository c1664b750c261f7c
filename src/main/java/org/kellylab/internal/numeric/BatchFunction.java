package org.kellylab.internal.numeric;

/** A function of many points at once. An instance may hold scratch space, so it serves one thread. */
@FunctionalInterface
public interface BatchFunction {
    /** Evaluates the first points. The values' array has a {@linkplain Batch#padded padded} length. */
    void evaluate(Batch points, int count, double[] values);
}
