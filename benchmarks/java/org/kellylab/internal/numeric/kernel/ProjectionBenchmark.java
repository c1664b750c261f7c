package org.kellylab.internal.numeric.kernel;

import java.util.Arrays;
import org.kellylab.Workloads;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Scratch;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.portfolio.Problem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Projecting one mutant. The time includes making it from a base, since a projected point needs no work. */
@State(Scope.Thread)
public class ProjectionBenchmark {
    @Param({"paper", "100"})
    public String market;

    private final Scratch scratch = new Scratch();
    private BudgetSet bounds;
    private Batch mutants;
    private Batch points;
    private double[] spare;

    @Setup
    public void prepare() {
        Problem problem = Workloads.decoupled(market, 0.5);
        bounds = problem.box().bounds();
        mutants = Workloads.portfolios(problem);
        Draws draws = Workloads.draws();
        Arrays.setAll(mutants.data, i -> mutants.data[i] + 0.5 * draws.normal() / problem.size());
        points = Workloads.portfolios(problem);
        spare = new double[problem.size()];
    }

    @Benchmark
    @OperationsPerInvocation(Workloads.POPULATION)
    public Batch project() {
        System.arraycopy(mutants.data, 0, points.data, 0, points.data.length);
        bounds.project(points, Workloads.POPULATION, scratch, spare);
        return points;
    }
}
