package org.kellylab.internal.market;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One integral of equation (21), by the number of nodes. */
@State(Scope.Thread)
public class QuadratureBenchmark {
    @Param({"8", "12", "32", "128"})
    public int nodes;

    public double fraction = 0.4;
    private Marginal marginal;

    @Setup
    public void prepare() {
        marginal = new LognormalMarginal(0.2468, 0.4398, nodes);
    }

    @Benchmark
    public double logGrowth() {
        return marginal.logGrowth(fraction);
    }
}
