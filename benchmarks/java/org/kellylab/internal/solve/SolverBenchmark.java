package org.kellylab.internal.solve;

import org.kellylab.Workloads;
import org.kellylab.internal.evolution.Stop;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.portfolio.Problem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Whole solves of the decoupled model, from a market whose quadrature and table are ready. */
@State(Scope.Thread)
public class SolverBenchmark {
    /** A market and P. */
    @Param({"paper-0.1", "paper-0.9", "225-0.5"})
    public String problem;

    private final Solver de = Algorithms.DE.withDefaults();
    private final Draws draws = Workloads.draws();
    private Problem solved;
    private Optimum optimum;
    private StopRule rule;

    @Setup
    public void prepare() {
        solved = Workloads.decoupled(problem.split("-")[0], Double.parseDouble(problem.split("-")[1]));
        optimum = Optimum.of(solved);
        rule = StopRule.after(1_000_000).orAtCost(-optimum.objectiveAt(1e-8));
    }

    @Benchmark
    public Optimum exact() {
        return Optimum.of(solved);
    }

    /** Every run is a new one, and has to succeed. */
    @Benchmark
    public Answer deToTarget() {
        Answer answer = de.solve(solved, optimum, rule, draws);
        if (answer.stop() != Stop.TARGET) {
            throw new IllegalStateException("a run missed its target");
        }
        return answer;
    }
}
