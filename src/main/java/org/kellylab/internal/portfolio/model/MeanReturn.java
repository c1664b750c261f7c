package org.kellylab.internal.portfolio.model;

import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.Kernels;
import org.kellylab.internal.portfolio.term.Expansion;
import org.kellylab.internal.portfolio.term.Term;

/** {@code sum F_i m_i}, equation (16), plus a constant. */
record MeanReturn(double[] mean, double offset) implements Term {
    @Override
    public double value(double[] weights) {
        return Vectors.dot(mean, weights) + offset;
    }

    @Override
    public Expansion expand(double[] weights, int[] among) {
        return Expansion.flat(value(weights), mean, false);
    }

    @Override
    public BatchFunction newBatchFunction() {
        return offset != 0
                ? oneByOne(mean.length)
                : (points, count, values) -> Kernels.active().linear(mean, points, count, values);
    }
}
