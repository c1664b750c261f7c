package org.kellylab.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.Fixtures;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.definition.PolicyReader;
import org.kellylab.internal.evolution.Stop;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.solve.heuristic.Handling;
import org.kellylab.internal.solve.heuristic.LocalSearch;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.model.Model;

/** The recent strategies and the baselines on portfolios. */
class RivalsTest {
    private static final List<String> NAMES = List.of("l-srtde", "rdex", "cma-es", "nelder-mead", "random-search");

    @ParameterizedTest
    @ValueSource(strings = {"l-srtde", "rdex", "cma-es", "nelder-mead"})
    void reachesTheProvenOptimumUnderEveryHandling(String name) {
        for (int[] shape : new int[][] {{2, 0}, {8, 0}, {8, 3}}) {
            Problem problem = Fixtures.problem(
                    Market.lognormal(new Synthetic(shape[0], 3).moments()), Model.DECOUPLED, 0.1, 0, 1, shape[1]);
            Optimum optimum = Optimum.of(problem);
            StopRule rule = StopRule.after(50_000).orAtCost(-optimum.objectiveAt(1e-6));
            for (Handling handling : Handling.values()) {
                Solver solver = Catalog.BUILT_IN.algorithm(name).withDefaults().under(handling);
                assertThat(solver.solve(problem, optimum, rule, Fixtures.draws(1))
                                .stop())
                        .as("%s, %d assets, %d held", handling, shape[0], shape[1])
                        .isEqualTo(Stop.TARGET);
            }
        }
    }

    /** A tuner may try any value in a parameter's range, and the ends are where a search would hang or fail. */
    @Property(seed = "1", tries = 300)
    void spendsExactlyItsBudgetAtAnySetting(@ForAll long seed, @ForAll Model model, @ForAll Handling handling) {
        Random random = new Random(seed);
        Algorithm algorithm = Catalog.BUILT_IN.algorithm(NAMES.get(random.nextInt(NAMES.size())));
        Map<String, Double> values = new HashMap<>();
        for (Option<?> parameter : algorithm.parameters()) {
            if (parameter.range().isPresent() && random.nextBoolean()) {
                double most = Math.min(parameter.range().orElseThrow().most(), 1000);
                values.put(
                        parameter.key(),
                        random.nextBoolean() ? parameter.range().orElseThrow().least() : most);
            }
        }
        int size = 1 + random.nextInt(7);
        Problem problem = Problem.of(
                Fixtures.anyMarket(size, random),
                model,
                random.nextDouble(),
                Fixtures.randomBounds(size, random.nextInt(size + 1), random));
        StopRule rule = StopRule.after(1 + random.nextInt(random.nextBoolean() ? 20 : 3_000));
        Answer answer =
                algorithm.with(values).under(handling).solve(problem, Optimum.of(problem), rule, Fixtures.draws(seed));
        assertThat(answer.evaluations()).isEqualTo(rule.budget());
        assertThat(problem.box().allow(answer.weights())).isTrue();
    }

    /** With leverage or shorts many portfolios are a ruin, and under other limits many are infeasible. */
    @Property(seed = "1", tries = 100)
    void answersWithinFurtherLimits(@ForAll long seed, @ForAll Handling handling) {
        Random random = new Random(seed);
        History history = Fixtures.randomHistory(2 + random.nextInt(5), random);
        history.returns()[0][0] = -1;
        Market market = Market.of(history.moments(), history, null, 64);
        Section limits = Fixtures.randomLimits(history.names(), market, random);
        Policy policy = PolicyReader.read(limits, history.names(), Double.NaN, 1, List.of(Algorithms.EXACT), false);
        Problem problem = Problem.of(
                policy.estimation().market(history.moments(), history),
                ReturnModel.of(Model.COUPLED),
                0.9,
                policy.mandate(),
                Evaluation.TABLE);
        Optimum optimum;
        try {
            optimum = Optimum.of(problem);
        } catch (BadInputException conflict) {
            assertThat(conflict).hasMessageContaining("no portfolio within the bounds");
            return;
        }
        for (String name : NAMES) {
            Algorithm algorithm = Catalog.BUILT_IN.algorithm(name);
            boolean polished = algorithm.parameters().contains(LocalSearch.PARAMETER) && random.nextBoolean();
            Answer answer = algorithm
                    .with(polished ? Map.of("local_search", 1.0) : Map.of())
                    .under(handling)
                    .solve(problem, optimum, StopRule.after(500), Fixtures.draws(seed));
            assertThat(answer.evaluations()).isEqualTo(500);
            assertThat(problem.allows(answer.weights(), 1e-9)).as(name).isTrue();
            assertThat(answer.objective()).as(name).isBetween(-1e50, optimum.bound() + optimum.rounding());
        }
    }
}
