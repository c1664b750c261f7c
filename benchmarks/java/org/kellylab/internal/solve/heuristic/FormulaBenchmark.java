package org.kellylab.internal.solve.heuristic;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.kellylab.Workloads;
import org.kellylab.internal.evolution.Dynamics;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.solve.Solver;
import org.kellylab.internal.solve.Trace;
import org.kellylab.internal.statistics.Quantiles;

/**
 * Formulas and diagnostics, in nanoseconds a trial. The runs take turns in one process, since the differences
 * are far smaller than a shared machine's swings from one minute to the next.
 */
public final class FormulaBenchmark {
    private static final Problem PROBLEM = Workloads.decoupled("paper", 0.1);
    private static final Optimum OPTIMUM = Optimum.of(PROBLEM);
    private static final Draws DRAWS = Workloads.draws();

    private FormulaBenchmark() {}

    /** The argument is the seconds to measure for, after as many of warm-up. */
    public static void main(String[] arguments) {
        Solver classic = solver("rand/1/bin", Map.of());
        Solver spelled = solver("jde", Map.of("adaptation", "none", "mutation", "r2 + F*(r3 - r1)"));
        Solver own = solver("jde", Map.of("adaptation", "none", "mutation", GenerationBenchmark.FORMULA));
        Map<String, DoubleSupplier> runs = new LinkedHashMap<>();
        runs.put("built-in", () -> time(classic, 100 * Workloads.POPULATION, false));
        runs.put("rand1", () -> time(spelled, 100 * Workloads.POPULATION, false));
        runs.put("own", () -> time(own, 100 * Workloads.POPULATION, false));
        for (int budget : new int[] {10_000, 100_000}) {
            runs.put("plain " + budget, () -> time(classic, budget, false));
            runs.put("diagnosed " + budget, () -> time(classic, budget, true));
        }
        Map<String, DoubleArrayList> times = new LinkedHashMap<>();
        List<String> order = new ArrayList<>(runs.keySet());
        Random random = new Random(1);
        for (int pass = 0; pass < 2; pass++) {
            times.clear();
            long end = System.nanoTime() + (long) (1e9 * Double.parseDouble(arguments[0]));
            do {
                // A run is slower after a long one, which has pushed its data out of the caches.
                Collections.shuffle(order, random);
                order.forEach(name -> times.computeIfAbsent(name, first -> new DoubleArrayList())
                        .add(runs.get(name).getAsDouble()));
            } while (System.nanoTime() < end);
        }
        times.forEach((name, each) -> System.out.println(name + "," + new Quantiles(each.toDoubleArray()).at(0.5)));
    }

    private static Solver solver(String strategy, Map<String, Object> parts) {
        Map<String, Object> values = new HashMap<>(parts);
        values.putAll(Map.of("population", Workloads.POPULATION, "f", 0.8, "cr", 0.9));
        return Catalog.BUILT_IN.algorithm(strategy).with(values);
    }

    private static double time(Solver solver, int budget, boolean diagnostics) {
        long start = System.nanoTime();
        solver.solve(
                PROBLEM,
                OPTIMUM,
                StopRule.after(budget),
                DRAWS,
                new Trace(budget, 1e-8, diagnostics ? Dynamics.over(budget) : Dynamics.OFF));
        return (double) (System.nanoTime() - start) / budget;
    }
}
