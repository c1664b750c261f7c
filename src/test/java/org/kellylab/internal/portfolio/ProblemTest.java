package org.kellylab.internal.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.Csv;
import org.kellylab.Fixtures;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.Estimation;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.Peterson;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.term.Expansion;
import org.kellylab.internal.support.Names;
import org.kellylab.model.Model;

class ProblemTest {
    private static double batchObjective(Problem problem, double[] weights) {
        Batch points = new Batch(weights.length, 20);
        points.write(19, weights);
        double[] costs = new double[Batch.padded(20)];
        problem.newCostFunction().evaluate(points, 20, costs);
        return -costs[19];
    }

    /** The reference is from SciPy. */
    @Test
    void publishedPortfoliosHaveTheReferenceFigures() throws IOException {
        for (Csv row : Fixtures.rows(Fixtures.reference("paper-portfolios").where("source", "published"))) {
            Model model = Names.choose("model", row.text("model"), List.of(Model.values()));
            Problem problem = Fixtures.paper(model, row.number("p"));
            double[] weights = Peterson.published(model, row.number("p")).orElseThrow();
            assertThat(problem.gain(weights)).isCloseTo(row.number("return"), within(1e-12));
            assertThat(problem.risk(weights)).isCloseTo(row.number("risk"), within(1e-12));
        }
    }

    @Property(seed = "1", tries = 150)
    void theTunedPathAgreesWithTheDefinition(@ForAll long seed, @ForAll Model model) {
        Random random = new Random(seed);
        int size = 1 + random.nextInt(20);
        Box box = Fixtures.randomBounds(size, 0, random);
        Problem problem = Problem.of(Fixtures.anyMarket(size, random), model, random.nextDouble(), box);
        for (double[] weights : List.of(
                Fixtures.randomPortfolio(box, random),
                box.bounds().furthest(random.doubles(size).toArray()))) {
            assertThat(batchObjective(problem, weights)).isCloseTo(problem.objective(weights), within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 2})
    void theTableHoldsWhereOnePolynomialCannot(double sigma) {
        double variance = Math.expm1(sigma * sigma);
        Market market =
                Market.lognormal(new Moments(List.of("A", "B"), new double[2], new double[][] {{variance, 0}, {0, 0}}));
        Problem problem = Fixtures.problem(market, Model.DECOUPLED, 1, 0, 1, 0);
        for (int k = 0; k <= 400; k++) {
            double weight = Math.pow(Math.sin(Math.PI * k / 800), 4);
            double[] weights = {weight, 1 - weight};
            assertThat(batchObjective(problem, weights)).isCloseTo(problem.objective(weights), within(1e-12));
        }
    }

    @Property(seed = "1", tries = 90)
    void derivativesAgreeWithDifferences(@ForAll long seed, @ForAll Model model) {
        Random random = new Random(seed);
        Problem problem = Fixtures.problem(Fixtures.randomMarket(4, random), model, random.nextDouble(), 0, 1, 0);
        double[] weights = random.doubles(4, 0.05, 0.25).toArray();
        double[] up = weights.clone();
        double[] down = weights.clone();
        up[1] += 1e-5;
        down[1] -= 1e-5;
        Expansion here = problem.expand(weights);
        assertThat(here.gradient()[1])
                .isCloseTo((problem.objective(up) - problem.objective(down)) / 2e-5, within(1e-8));
        double[][] curvature = here.curvature().apply(new int[] {1, 3});
        for (int k = 0; k < 2; k++) {
            double fall = problem.expand(down).gradient()[1 + 2 * k]
                    - problem.expand(up).gradient()[1 + 2 * k];
            assertThat(curvature[0][k]).isCloseTo(fall / 2e-5, within(1e-7));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"DECOUPLED", "COUPLED"})
    void ruinIsTheWorstValueAndNeverNaN(Model model) {
        History history = new History(List.of("A", "B"), List.of(), new double[][] {{-1, 2, 2}, {0, 0.01, 0}});
        Problem problem = Fixtures.problem(Estimation.DEFAULT.market(history.moments(), history), model, 1, 0, 1, 0);
        assertThat(problem.objective(new double[] {1, 0})).isEqualTo(-1);
        assertThat(batchObjective(problem, new double[] {1, 0})).isEqualTo(-1);
    }

    @Test
    void roundingCannotEscapeRuin() {
        double[][] returns = {new double[250], new double[250]};
        returns[0][9] = -1;
        returns[1][9] = -1;
        History history = new History(List.of("A", "B"), List.of(), returns);
        Problem problem =
                Fixtures.problem(Estimation.DEFAULT.market(history.moments(), history), Model.COUPLED, 1, 0, 1, 0);
        double[] weights = {0.5, 0.5 - 1e-15};
        assertThat(List.of(problem.objective(weights), batchObjective(problem, weights)))
                .containsOnly(-1.0);
    }

    @Test
    void holdingsThatCannotSumToOneAreRefused() {
        List<String> names = List.of("A", "B", "C");
        assertThatThrownBy(() -> Box.uniform(names, 0, 0.4, 2)).hasMessageContaining("2 x 0.4 < 1");
        assertThatThrownBy(() -> Box.uniform(names, 0.4, 0.45, 3)).hasMessageContaining("found no set");
        // Only the two smaller assets fit together.
        Box tight = new Box(names, new double[] {0.9, 0.5, 0.5}, new double[] {0.9, 0.5, 0.5}, 2, Assets.NO_CASH);
        assertThat(tight.someHoldings()).containsExactly(1, 2);
    }
}
