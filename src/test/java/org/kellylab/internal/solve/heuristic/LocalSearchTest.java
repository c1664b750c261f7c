package org.kellylab.internal.solve.heuristic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kellylab.Fixtures;
import org.kellylab.internal.evolution.Stop;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.evolution.variant.PluginMutation;
import org.kellylab.internal.evolution.variant.Variants;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.solve.Algorithm;
import org.kellylab.internal.solve.Answer;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.solve.Solver;
import org.kellylab.model.Model;
import org.kellylab.strategy.Mutation;
import org.kellylab.strategy.MutationProvider;

class LocalSearchTest {
    private static final Map<String, Double> ON = Map.of("local_search", 1.0);
    private static final Market MARKET = Market.lognormal(new Synthetic(20, 3).moments());

    /** A plug-in that changes nothing, and notes the values that it was given. */
    private record Idle(Map<String, Double> parameters, List<Map<String, Double>> given) implements MutationProvider {
        @Override
        public String name() {
            return "idle";
        }

        @Override
        public String description() {
            return "";
        }

        @Override
        public Mutation start(Map<String, Double> values) {
            given.add(values);
            return (generation, target, mutant) -> {};
        }
    }

    static Stream<Algorithm> evolutions() {
        return Stream.concat(
                        Variants.published().stream(),
                        Stream.of(Variants.of(new PluginMutation(new Idle(Map.of(), new ArrayList<>()), "", ""))))
                .map(Algorithm::of);
    }

    private static Answer solve(Solver solver, int holdings, long budget) {
        Problem problem = Fixtures.problem(MARKET, Model.DECOUPLED, 0.1, 0, 1, holdings);
        Optimum optimum = Optimum.of(problem);
        Answer answer = solver.solve(
                problem, optimum, StopRule.after(budget).orAtCost(-optimum.objectiveAt(1e-8)), Fixtures.draws(1));
        assertThat(problem.box().allow(answer.weights())).isTrue();
        assertThat(answer.evaluations()).isLessThanOrEqualTo(budget);
        return answer;
    }

    @ParameterizedTest
    @MethodSource("evolutions")
    void solvesAConcaveProblemOnABudgetThatTheMutationAloneCannot(Algorithm algorithm) {
        for (Handling handling : Handling.values()) {
            assertThat(solve(algorithm.with(ON).under(handling), 0, 1_000).stop())
                    .isEqualTo(Stop.TARGET);
        }
        assertThat(solve(algorithm.withDefaults(), 0, 1_000).stop()).isEqualTo(Stop.BUDGET);
    }

    /** The first search cannot change its holdings, so this needs the searches of later generations. */
    @Test
    void goesOnToOtherHoldings() {
        Algorithm jade = Catalog.BUILT_IN.algorithm("jade");
        Answer polished = solve(jade.with(ON), 5, 30_000);
        Answer once = solve(jade.with(Map.of("local_search", 1000.0)), 5, 30_000);
        assertThat(polished.stop()).isEqualTo(Stop.TARGET);
        assertThat(2 * polished.evaluations()).isLessThan(once.evaluations());
    }

    @Test
    void isInTheKeyOnlyWhenItIsOn() {
        Algorithm jde = Catalog.BUILT_IN.algorithm("jde");
        // As release 1.0.0 spells it.
        String released = "jde  projection 100";
        assertThat(jde.withDefaults().key()).isEqualTo(released);
        assertThat(jde.with(Map.of("local_search", 0.0)).key()).isEqualTo(released);
        assertThat(jde.with(ON).key()).isNotEqualTo(released);
    }

    @Test
    void leavesAPluginItsOwnValues() {
        Idle plain = new Idle(Map.of(), new ArrayList<>());
        solve(Algorithm.of(Variants.of(new PluginMutation(plain, "", ""))).with(ON), 0, 10);
        assertThat(plain.given().get(0)).containsOnlyKeys("population", "f", "dither", "cr");

        Idle namesake = new Idle(Map.of("local_search", 0.0), new ArrayList<>());
        Algorithm algorithm = Algorithm.of(Variants.of(new PluginMutation(namesake, "", "")));
        assertThat(solve(algorithm.with(ON), 0, 1_000).stop()).isEqualTo(Stop.BUDGET);
        assertThat(namesake.given().get(0)).containsAllEntriesOf(ON);
        assertThat(algorithm.withDefaults().key()).isEqualTo("idle  projection 0.9 0 0.5 0 50");
    }
}
