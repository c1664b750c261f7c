package org.kellylab.internal.portfolio;

import org.kellylab.Workloads;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One portfolio's objective, and its return term alone, as part of a population. */
@State(Scope.Thread)
public class ObjectiveBenchmark {
    @Param({"mean-variance", "decoupled", "direct", "coupled"})
    public String method;

    @Param({"paper", "10", "100", "225"})
    public String market;

    private final double[] values = new double[Workloads.POPULATION];
    private BatchFunction objective;
    private BatchFunction returns;
    private Batch points;

    @Setup
    public void prepare() {
        Problem problem = method.equals("direct")
                ? Workloads.problem(market, "decoupled", 0.5, Evaluation.DIRECT)
                : Workloads.problem(market, method, 0.5, Evaluation.TABLE);
        objective = problem.newCostFunction();
        returns = problem.terms().returns().newBatchFunction();
        points = Workloads.portfolios(problem);
    }

    @Benchmark
    @OperationsPerInvocation(Workloads.POPULATION)
    public double[] objective() {
        objective.evaluate(points, Workloads.POPULATION, values);
        return values;
    }

    @Benchmark
    @OperationsPerInvocation(Workloads.POPULATION)
    public double[] returnTerm() {
        returns.evaluate(points, Workloads.POPULATION, values);
        return values;
    }
}
