package org.kellylab.internal.solve.heuristic;

import java.util.Map;
import org.kellylab.Workloads;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.evolution.de.Evolution;
import org.kellylab.internal.evolution.variant.Variants;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.solve.Answer;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.solve.Solver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Differential evolution on the paper's decoupled problem at P = 0.1. */
@State(Scope.Thread)
public class GenerationBenchmark {
    private static final int TRIALS = 100 * Workloads.POPULATION;

    /** No built-in mutation spells this one. */
    static final String FORMULA = "x + F*(best - x) + F*(1 - t)*(r1 - r2) + 0.1*U*(mean - worst)";

    private final Problem problem = Workloads.decoupled("paper", 0.1);
    private final Optimum optimum = Optimum.of(problem);
    private final Draws draws = Workloads.draws();
    private Solver classic;
    private Solver selfAdapting;

    /** A search that goes on for ever. */
    @State(Scope.Thread)
    public static class Endless {
        @Param({"rand/1/bin", "sade", "jade", "jso", "transfer", FORMULA})
        public String strategy;

        private Runnable step;

        @Setup
        public void prepare() {
            Problem problem = Workloads.decoupled("paper", 0.1);
            Run run = new Run(
                    new PortfolioLandscape(problem, Handling.PROJECTION),
                    StopRule.after(Long.MAX_VALUE),
                    Workloads.draws(),
                    (spent, cost) -> {});
            String name = strategy.equals(FORMULA) ? "lshade" : strategy;
            Settings settings = Catalog.BUILT_IN
                    .algorithm(name)
                    .with(name.equals(strategy) ? Map.of() : Map.of("mutation", FORMULA))
                    .values();
            if (strategy.equals("transfer")) {
                step = new TransferSearch(problem.box(), settings, run)::step;
                return;
            }
            Evolution engine = Variants.published().stream()
                    .filter(one -> one.name().equals(name))
                    .findFirst()
                    .orElseThrow()
                    .engine()
                    .apply(settings, run);
            engine.start();
            step = engine::step;
        }
    }

    @Setup
    public void prepare() {
        classic = Catalog.BUILT_IN
                .algorithm("rand/1/bin")
                .with(Map.of("population", (double) Workloads.POPULATION, "f", 0.8, "cr", 0.9));

        selfAdapting = Catalog.BUILT_IN.algorithm("jde").with(Map.of("population", (double) Workloads.POPULATION));
    }

    /** One trial, over whole runs from fresh populations: a converged one would make projection too easy. */
    @Benchmark
    @OperationsPerInvocation(TRIALS)
    public Answer trial() {
        return classic.solve(problem, optimum, StopRule.after(TRIALS), draws);
    }

    @Benchmark
    @OperationsPerInvocation(TRIALS)
    public Answer jde() {
        return selfAdapting.solve(problem, optimum, StopRule.after(TRIALS), draws);
    }

    /** For the allocation profiler. */
    @Benchmark
    public void generation(Endless search) {
        search.step.run();
    }
}
