package org.kellylab.internal.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.kellylab.internal.evolution.Parameter;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.Settings;
import org.kellylab.internal.evolution.Stop;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.evolution.Strategies;
import org.kellylab.internal.evolution.Strategy;
import org.kellylab.internal.numeric.Draws;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Names;
import org.kellylab.strategy.MutationProvider;

/** Every solver by name: the built-in ones, and any from plugins. */
public record Solvers(List<SolverType> all) {
    public static final String EXACT = "exact";
    public static final String DEFAULT_DE = "de";

    public static Solvers builtIn() {
        List<SolverType> all = new ArrayList<>();
        all.add(new SolverType(
                EXACT,
                "Newton's method with a certificate; branch and bound under a holdings limit",
                List.of(),
                false,
                "",
                (settings, handling) -> Solvers::exact));
        all.add(transfer(DEFAULT_DE, "the default evolutionary solver, which is transfer"));
        all.add(transfer("transfer", "memetic DE for portfolios: swaps holdings, and climbs by weight transfers"));
        all.add(new SolverType(
                PaperProtocol.NAME,
                "the paper's protocol: chained runs of noisy rand/1/bin, with the budget held to 0.01",
                PaperProtocol.PARAMETERS,
                false,
                "",
                (settings, handling) -> measured(new PaperProtocol(settings))));
        Strategies.published().forEach(strategy -> all.add(of(strategy, "")));
        return new Solvers(all);
    }

    public Solvers with(MutationProvider provider, String version) {
        if (all.stream().anyMatch(type -> type.name().equals(provider.name()))) {
            throw new BadInputException("the strategy name \"" + provider.name() + "\" is taken; expected a new one");
        }
        return new Solvers(Stream.concat(all.stream(), Stream.of(of(Strategies.of(provider), version)))
                .toList());
    }

    /** Every parameter that some solver takes. */
    public List<String> parameterNames() {
        return all.stream()
                .flatMap(type -> type.parameters().stream())
                .map(Parameter::name)
                .distinct()
                .toList();
    }

    public SolverType named(String name) {
        return Names.choose("strategy", name, all);
    }

    private static Answer exact(Problem problem, Optimum optimum, StopRule rule, Draws draws) {
        Trace trace = new Trace();
        trace.ended(optimum.evaluations(), optimum.shortfall(optimum.objective()));
        Stop stop = -optimum.objective() <= rule.targetCost() ? Stop.TARGET : Stop.DONE;
        return new Answer(optimum.weights(), optimum.objective(), optimum.evaluations(), stop, trace);
    }

    private static SolverType transfer(String name, String description) {
        return onWeights(
                name,
                description,
                TransferSearch.PARAMETERS,
                "",
                settings -> (problem, run) -> new TransferSearch(problem.constraints(), settings, run).search());
    }

    private static SolverType of(Strategy strategy, String version) {
        return onWeights(
                strategy.name(),
                strategy.description(),
                strategy.parameters(),
                version,
                settings ->
                        (problem, run) -> strategy.engine().apply(settings, run).search());
    }

    private static SolverType onWeights(
            String name,
            String description,
            List<Parameter> parameters,
            String version,
            Function<Settings, BiConsumer<Problem, Run>> searcher) {
        return new SolverType(
                name,
                description,
                parameters,
                true,
                version,
                (settings, handling) -> measured((problem, rule, draws, listener) -> {
                    Run run = new Run(new PortfolioLandscape(problem, handling), rule, draws, listener);
                    searcher.apply(settings).accept(problem, run);
                    return run;
                }));
    }

    private static Solver measured(Search search) {
        return (problem, optimum, rule, draws) -> {
            Trace trace = new Trace();
            Run run =
                    search.run(problem, rule, draws, (spent, cost) -> trace.improved(spent, optimum.shortfall(-cost)));
            trace.ended(run.evaluations(), optimum.shortfall(-run.bestCost()));
            double[] weights = problem.constraints().checked(run.best());
            return new Answer(weights, -run.bestCost(), run.evaluations(), run.stop(), trace);
        };
    }
}
