package org.kellylab.internal.solve;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.kellylab.internal.evolution.Parts;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.Stop;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.evolution.baseline.CmaEs;
import org.kellylab.internal.evolution.baseline.NelderMead;
import org.kellylab.internal.evolution.baseline.RandomSearch;
import org.kellylab.internal.evolution.variant.Variants;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.portfolio.Mandate;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.solve.heuristic.CuttingPlanes;
import org.kellylab.internal.solve.heuristic.Handling;
import org.kellylab.internal.solve.heuristic.NonsmoothSearch;
import org.kellylab.internal.solve.heuristic.PortfolioLandscape;
import org.kellylab.internal.solve.heuristic.TransferSearch;

/** The built-in algorithms. */
public final class Algorithms {
    private static final long EVALUATIONS_AN_ASSET = 10_000;

    public static final Algorithm EXACT = new Algorithm(
            "exact",
            "Newton's method with a certificate; branch and bound under a holdings limit",
            List.of(),
            Parts.NONE,
            "",
            "",
            1,
            (values, problem, optimum, rule, draws, trace) -> exact(optimum, rule, trace));

    public static final Algorithm DE = Algorithm.onWeights(
            "de",
            "the default evolutionary solver: transfer, or for tail risk a memetic DE with cutting planes",
            TransferSearch.PARAMETERS,
            Algorithms::searchAsDe);

    public static final List<Algorithm> BUILT_IN = Stream.of(
                    Stream.of(
                            EXACT,
                            DE,
                            Algorithm.onWeights(
                                    "transfer",
                                    "memetic DE for portfolios: swaps holdings, with a quasi-Newton local search",
                                    TransferSearch.PARAMETERS,
                                    (values, mandate, run) -> new TransferSearch(mandate.box(), values, run).search()),
                            Algorithm.of(Variants.kellyDe()).handledBy(Handling.RESCALE),
                            PaperProtocol.ALGORITHM),
                    Variants.published().stream().map(Algorithm::of),
                    Stream.of(
                            Algorithm.onWeights(
                                    "cma-es",
                                    "CMA-ES, restarted with a growing population (Auger and Hansen 2005)",
                                    CmaEs.PARAMETERS,
                                    (values, mandate, run) -> CmaEs.search(values, run)),
                            Algorithm.onWeights(
                                    "nelder-mead",
                                    "a baseline: the simplex search of Nelder and Mead (1965), with restarts",
                                    NelderMead.PARAMETERS,
                                    (values, mandate, run) -> NelderMead.search(values, run)),
                            Algorithm.onWeights(
                                    "random-search",
                                    "a baseline: the best of random portfolios",
                                    RandomSearch.PARAMETERS,
                                    (values, mandate, run) -> RandomSearch.search(values, run))))
            .flatMap(group -> group)
            .toList();

    private Algorithms() {}

    /** A run of the default {@code de} for the exact solver's own use, before there is an optimum to measure it by. */
    static Run runDe(Problem problem, Supplier<double[]> feasible, StopRule rule, Draws draws) {
        Run run = new Run(
                new PortfolioLandscape(problem, Handling.PROJECTION, feasible), rule, draws, (spent, cost) -> {});
        searchAsDe(DE.withDefaults().values(), problem.mandate(), run);
        return run;
    }

    /** Both local searches know of no limits but the box. */
    private static void searchAsDe(Settings values, Mandate mandate, Run run) {
        if (mandate.isPlain()) {
            new TransferSearch(mandate.box(), values, run).search();
        } else if (!mandate.risk().isVariance()
                && mandate.constraints().isEmpty()
                && CuttingPlanes.weightsToMove(mandate.box()) <= CuttingPlanes.MOST_WEIGHTS) {
            new NonsmoothSearch(mandate.box(), values, run).search();
        } else {
            Variants.restarting(values.whole("population"), run);
        }
    }

    private static Answer exact(Optimum optimum, StopRule rule, Trace trace) {
        trace.ended(optimum.evaluations(), optimum.shortfall(optimum.objective()));
        Stop stop = -optimum.objective() <= rule.targetCost() ? Stop.TARGET : Stop.DONE;
        return new Answer(optimum.weights(), optimum.objective(), optimum.evaluations(), stop, trace);
    }

    /** For a search that someone is waiting for. */
    public static StopRule patientRule(Problem problem) {
        return StopRule.after(EVALUATIONS_AN_ASSET * problem.size()).orStalledFor(20_000 + 100L * problem.size());
    }
}
