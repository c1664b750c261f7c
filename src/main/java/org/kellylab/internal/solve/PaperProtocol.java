package org.kellylab.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.kellylab.internal.evolution.Parameters;
import org.kellylab.internal.evolution.Parts;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.evolution.de.DifferentialEvolution;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.solve.heuristic.PaperLandscape;

/** Peterson's search: a chain of DE/rand/1/bin runs with noise, each starting from the last one's answer. */
public final class PaperProtocol {
    public static final String NAME = "paper-de";

    public static final List<Option<?>> PARAMETERS = List.of(
            Parameters.population(50, 4),
            Parameters.real("f", Double.NaN, 0, 2, "scale factor: half the mean width of the bounds"),
            Parameters.real("cr", 0.75, 0, 1, "crossover rate"),
            Parameters.real("noise", 0.01, 0, 1, "standard deviation added to each mutant coordinate"),
            Parameters.whole("chain", 20, 1, 10_000, "runs in the chain"),
            Parameters.whole("patience", 100, 1, 1e9, "generations without a gain that end a run"),
            Parameters.real("patience_seconds", 0, 0, 1e6, "if not 0, seconds in place of patience; not repeatable"));

    public static final Algorithm ALGORITHM = new Algorithm(
            NAME,
            "the paper's protocol: chained runs of noisy rand/1/bin, with the budget held to 0.01",
            PARAMETERS,
            Parts.NONE,
            "",
            "",
            Algorithm.EVOLUTION_REVISION,
            (values, problem, optimum, rule, draws, trace) -> Answer.measured(
                    problem,
                    optimum,
                    trace,
                    listener -> new PaperProtocol(values).chain(problem, rule, draws, listener, weights -> {})));

    private final Settings values;

    public PaperProtocol(Settings values) {
        this.values = values;
    }

    /** The weights after each run of the chain, as the search left them: they may miss the budget by 0.01. */
    public List<double[]> links(Problem problem, Draws draws) {
        List<double[]> links = new ArrayList<>();
        chain(problem, StopRule.after(Long.MAX_VALUE), draws, (evaluations, cost) -> {}, links::add);
        return links;
    }

    private Run chain(Problem problem, StopRule rule, Draws draws, Run.Listener listener, Consumer<double[]> links) {
        int size = values.whole("population");
        double noise = values.number("noise");
        BudgetSet bounds = problem.box().bounds();
        double halfWidth = (Vectors.sum(bounds.upper()) - Vectors.sum(bounds.lower())) / (2 * problem.size());
        PaperLandscape landscape = new PaperLandscape(problem, size, noise, draws);
        Run run = new Run(landscape, rule, draws, listener);
        DifferentialEvolution engine =
                DifferentialEvolution.noisy(run, size, values.numberOr("f", halfWidth), values.number("cr"), noise);
        for (int link = 0; link < values.whole("chain") && !run.finished(); link++) {
            engine.start();
            evolveUntilStalled(engine, run);
            engine.readLeader(landscape.start);
            double[] weights = landscape.start.clone();
            landscape.toWeights(weights);
            links.accept(weights);
        }
        return run;
    }

    private void evolveUntilStalled(DifferentialEvolution engine, Run run) {
        double seconds = values.number("patience_seconds");
        double patience = seconds > 0 ? seconds * 1e9 : values.number("patience");
        double lowest = engine.leaderCost();
        long now = seconds > 0 ? System.nanoTime() : 0;
        long lastGain = now;
        while (!run.finished() && now - lastGain < patience) {
            engine.step();
            now = seconds > 0 ? System.nanoTime() : now + 1;
            if (engine.leaderCost() < lowest) {
                lowest = engine.leaderCost();
                lastGain = now;
            }
        }
    }
}
