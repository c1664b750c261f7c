package org.kellylab.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.kellylab.Fixtures;
import org.kellylab.internal.evolution.Landscape;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.Stop;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.evolution.baseline.CmaEs;
import org.kellylab.internal.evolution.baseline.NelderMead;
import org.kellylab.internal.evolution.baseline.RandomSearch;
import org.kellylab.internal.evolution.de.DifferentialEvolution;
import org.kellylab.internal.evolution.variant.Variants;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.solve.heuristic.Handling;
import org.kellylab.internal.solve.heuristic.PortfolioLandscape;
import org.kellylab.internal.solve.heuristic.TransferSearch;
import org.kellylab.model.Model;

/** The contract that every solver keeps. */
class SolversTest {
    private static final Market MARKET = Market.of(new Synthetic(9, 4).moments(), null, null, 64);

    static List<Algorithm> solvers() {
        return Algorithms.BUILT_IN;
    }

    static long successes(Problem problem, int runs) {
        Optimum optimum = Optimum.of(problem);
        Solver de = Algorithms.DE.withDefaults();
        StopRule rule = StopRule.after(100_000).orAtCost(-optimum.objectiveAt(1e-8));
        return IntStream.range(0, runs)
                .mapToObj(run -> de.solve(problem, optimum, rule, Fixtures.draws(run)))
                .filter(answer -> optimum.gap(problem.objective(answer.weights())) <= 1e-8)
                .count();
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void isFeasibleWithinBudgetAndRepeatableAtEveryLegalSize(Algorithm type) {
        Random random = new Random(1);
        double least = type.parameters().stream()
                .filter(one -> one.key().equals("population"))
                .mapToDouble(one -> one.range().orElseThrow().least())
                .sum();
        for (double size : new double[] {least, least + 1, 16, 17, 33, 70}) {
            for (Handling handling : Handling.values()) {
                int holdings = random.nextBoolean() ? 0 : 1 + random.nextInt(9);
                Problem problem = Problem.of(
                        MARKET, Model.values()[random.nextInt(3)], 0.3, Fixtures.randomBounds(9, holdings, random));
                Optimum optimum = Optimum.of(problem);
                Solver solver = type.with(least > 0 ? Map.of("population", size) : Map.of())
                        .under(handling);
                StopRule rule = StopRule.after(random.nextInt(4) == 0 ? 1 + random.nextInt(20) : 1_501);
                Answer answer = solver.solve(problem, optimum, rule, Fixtures.draws(7));
                assertThat(problem.box().allow(answer.weights())).isTrue();
                assertThat(answer.objective()).isCloseTo(problem.objective(answer.weights()), within(1e-14));
                assertThat(answer.objective()).isLessThanOrEqualTo(optimum.bound() + 1e-11 * optimum.scale());
                if (!type.name().equals(Algorithms.EXACT.name())) {
                    assertThat(answer.evaluations()).isEqualTo(rule.budget());
                }
                assertThat(solver.solve(problem, optimum, rule, Fixtures.draws(7))
                                .weights())
                        .isEqualTo(answer.weights());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void findsTheOnlyFeasibleAnswer(Algorithm type) {
        for (int size : new int[] {1, 20}) {
            Problem problem = Fixtures.problem(
                    Market.lognormal(new Synthetic(size, 1).moments()), Model.DECOUPLED, 0.5, 1.0 / size, 1, 0);
            Answer answer =
                    type.withDefaults().solve(problem, Optimum.of(problem), StopRule.after(600), Fixtures.draws(1));
            assertThat(answer.weights()).containsExactly(Vectors.filled(size, 1.0 / size), within(1e-15));
        }
    }

    /** One evaluation in five, and every one in part of the space, is NaN. */
    @ParameterizedTest
    @MethodSource("searches")
    void isUnharmedByNaN(String name) {
        Problem problem = Fixtures.problem(MARKET, Model.MEAN_VARIANCE, 0.2, 0, 1, 0);
        Optimum optimum = Optimum.of(problem);
        int unwanted = Vectors.descending(optimum.weights())[8];
        Landscape sound = new PortfolioLandscape(problem, Handling.PROJECTION);
        Random faults = new Random(1);
        Landscape faulty = new Landscape() {
            @Override
            public int dimension() {
                return sound.dimension();
            }

            @Override
            public void sample(Batch points, int count, Draws draws) {
                sound.sample(points, count, draws);
            }

            @Override
            public void repair(Batch trials, Batch parents, int count, Draws draws) {
                sound.repair(trials, parents, count, draws);
            }

            @Override
            public void evaluate(Batch points, int count, double[] costs) {
                sound.evaluate(points, count, costs);
                for (int i = 0; i < count; i++) {
                    costs[i] = faults.nextInt(5) == 0 || points.get(i, unwanted) > 0.2 ? Double.NaN : costs[i];
                }
            }
        };
        Run run = new Run(faulty, StopRule.after(20_000), Fixtures.draws(1), (spent, cost) -> {});
        Settings settings = Settings.of(Catalog.BUILT_IN.algorithm(name).parameters(), Map.of());
        Stream.concat(Variants.published().stream(), Stream.of(Variants.kellyDe()))
                .filter(strategy -> strategy.name().equals(name))
                .findFirst()
                .ifPresentOrElse(
                        strategy -> strategy.engine().apply(settings, run).search(), () -> {
                            switch (name) {
                                case PaperProtocol.NAME ->
                                    DifferentialEvolution.noisy(run, 50, 0.45, 0.75, 0.01)
                                            .search();
                                case "cma-es" -> CmaEs.search(settings, run);
                                case "nelder-mead" -> NelderMead.search(settings, run);
                                case "random-search" -> RandomSearch.search(settings, run);
                                default -> new TransferSearch(problem.box(), settings, run).search();
                            }
                        });
        assertThat(-run.bestCost()).isCloseTo(problem.objective(run.best()), within(1e-15));
        assertThat(optimum.gap(-run.bestCost())).isLessThan(0.05);
    }

    static Stream<String> searches() {
        return solvers().stream().map(Algorithm::name).filter(name -> !name.equals(Algorithms.EXACT.name()));
    }

    @ParameterizedTest
    @EnumSource
    void deSolvesThePapersProblemsInEveryRun(Model model) {
        Problem problem = Fixtures.paper(model, 0);
        for (double p : new double[] {0.1, 0.3, 0.5, 0.7, 0.9}) {
            assertThat(successes(problem.at(p), 51)).isEqualTo(51);
        }
    }

    @Property(seed = "1", tries = 200)
    void deSolvesConcaveProblemsOfAnyScale(@ForAll long seed, @ForAll Model model) {
        Random random = new Random(seed);
        int size = 2 + random.nextInt(20);
        Box box = Fixtures.randomBounds(size, 0, random);
        assertThat(successes(Problem.of(Fixtures.randomMarket(size, random), model, random.nextDouble(), box), 2))
                .isEqualTo(2);
    }

    @Test
    void stopsByStallAndByTime() {
        Problem problem = Fixtures.paper(Model.MEAN_VARIANCE, 0.9);
        Solver solver = Catalog.BUILT_IN.algorithm("jade").withDefaults();
        StopRule endless = StopRule.after(Long.MAX_VALUE);
        assertThat(solver.solve(problem, Optimum.of(problem), endless.orStalledFor(500), Fixtures.draws(1))
                        .stop())
                .isEqualTo(Stop.STALL);
        StopRule timed = new StopRule(endless.budget(), endless.targetCost(), endless.stall(), 0.01);
        assertThat(solver.solve(problem, Optimum.of(problem), timed, Fixtures.draws(1))
                        .stop())
                .isEqualTo(Stop.TIME);
    }

    @Test
    void thePapersProtocolOverspendsUpToItsTolerance() {
        Problem problem = Fixtures.paper(Model.DECOUPLED, 0.9);
        List<double[]> links = new PaperProtocol(Settings.of(PaperProtocol.PARAMETERS, Map.of("chain", 3.0)))
                .links(problem, Fixtures.draws(1));
        assertThat(links).hasSize(3);
        assertThat(Vectors.sum(links.get(2))).isBetween(1.005, 1.01 + 1e-12);
        assertThat(links.stream().map(problem::objective).toList())
                .isSorted()
                .last()
                .matches(last -> last > Optimum.of(problem).bound());
    }

    @Property(seed = "1", tries = 600)
    void noSolverPassesTheBoundOnAnAwkwardMarket(@ForAll long seed, @ForAll Model model, @ForAll Handling handling) {
        Random random = new Random(seed);
        int size = 2 + random.nextInt(5);
        Market market = Fixtures.awkwardMarket(size, random);
        Box box = new Box(
                market.moments().names(),
                new double[size],
                Vectors.filled(size, 1),
                random.nextInt(3),
                random.nextBoolean() ? size - 1 : Assets.NO_CASH);
        Problem problem = Problem.of(market, model, random.nextBoolean() ? 1 : random.nextDouble(), box);
        Optimum optimum = Optimum.of(problem);
        Algorithm type = solvers().get(random.nextInt(solvers().size()));
        Answer answer = type.withDefaults()
                .under(handling)
                .solve(problem, optimum, StopRule.after(1_000), Fixtures.draws(seed));
        assertThat(optimum.proven()).isTrue();
        assertThat(Math.max(answer.objective(), problem.objective(answer.weights())))
                .isLessThanOrEqualTo(optimum.bound() + 1e-9 * optimum.scale() + 1e-15);
    }
}
