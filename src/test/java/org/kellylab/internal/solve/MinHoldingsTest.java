package org.kellylab.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.util.Combinations;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kellylab.Csv;
import org.kellylab.Fixtures;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.data.reader.MarketReader;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.definition.PolicyReader;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.solve.heuristic.Handling;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.model.Law;
import org.kellylab.model.Model;

class MinHoldingsTest {
    /** Every limit at random, a floor on the return among them, against a solve of each set of holdings. */
    @Property(seed = "1", tries = 60)
    void branchAndBoundAgreesWithEnumeration(@ForAll long seed, @ForAll Model model) {
        Problem problem = randomProblem(model, new Random(seed));
        double best = byEnumeration(problem);
        if (best == Double.NEGATIVE_INFINITY) {
            assertThatThrownBy(() -> Optimum.of(problem)).hasMessageContaining("no portfolio within the bounds");
            return;
        }
        Optimum optimum = Optimum.of(problem);
        assertThat(optimum.proven()).isTrue();
        assertThat(optimum.objective()).isCloseTo(best, within(1e-8 * optimum.scale()));
        assertHeldAsAsked(problem.box(), optimum.weights());
    }

    @Property(seed = "1", tries = 6)
    void everySolverKeepsToTheLimitsUnderEveryHandling(@ForAll long seed, @ForAll Model model) {
        Random random = new Random(seed);
        Problem problem;
        do {
            problem = randomProblem(model, random);
        } while (byEnumeration(problem) == Double.NEGATIVE_INFINITY);
        Optimum optimum = Optimum.of(problem);
        for (Algorithm algorithm : Algorithms.BUILT_IN) {
            // The paper's protocol knows no limit beyond the box.
            if (algorithm != PaperProtocol.ALGORITHM
                    || problem.mandate().constraints().isEmpty()) {
                Answer answer = algorithm
                        .withDefaults()
                        .under(Handling.values()[random.nextInt(3)])
                        .solve(problem, optimum, StopRule.after(300), Fixtures.draws(seed));
                assertHeldAsAsked(problem.box(), answer.weights());
                assertThat(answer.objective()).isLessThanOrEqualTo(optimum.bound() + optimum.rounding());
            }
        }
    }

    /** The quadratic tree's bounds know nothing of the minimum. Two assets are left out, so there are 325 sets. */
    @ParameterizedTest
    @CsvSource({"24, 0.02, 0", "24, 0.04, 0.1", "2, 0.3, 0", "2, 0.5, 0.05"})
    void provesAMarketThatIsLargeEnoughForTheQuadraticTree(int holdings, double floor, double p) {
        Market market = Market.lognormal(new Synthetic(26, 5).moments());
        Problem problem = Problem.of(market, Model.MEAN_VARIANCE, p, exactly(market, holdings, floor));
        Optimum optimum = Optimum.of(problem);
        assertThat(optimum.proven()).isTrue();
        assertThat(optimum.objective()).isCloseTo(byEnumeration(problem), within(1e-10 * optimum.scale()));
    }

    /** The reference is a branch and bound over SciPy. */
    @Tag("outside-data")
    @Test
    void exactAndDeReachTheOptimaOfChangsProtocol() throws IOException {
        Market market =
                Market.lognormal(MarketReader.read(List.of(Fixtures.outsideData("orlib/port1.txt")), Settings.NONE)
                        .moments());
        int reached = 0;
        for (Csv row : Fixtures.reference("exactly-ten-port1").each()) {
            Problem problem = Problem.of(market, Model.MEAN_VARIANCE, row.number("p"), exactly(market, 10, 0.01));
            Optimum optimum = Optimum.of(problem);
            assertThat(optimum.proven()).isTrue();
            assertThat(optimum.objective()).isCloseTo(row.number("objective"), within(1e-10 * optimum.scale()));
            StopRule rule = StopRule.after(31_000).orAtCost(-optimum.objectiveAt(1e-8));
            Answer answer = Algorithms.DE.withDefaults().solve(problem, optimum, rule, Fixtures.draws(1));
            reached += optimum.gap(answer.objective()) <= 1e-8 ? 1 : 0;
        }
        assertThat(reached).isGreaterThanOrEqualTo(48);
    }

    private static Box exactly(Market market, int holdings, double floor) {
        return new Box(
                market.moments().names(),
                Vectors.filled(market.size(), floor),
                Vectors.filled(market.size(), 1),
                holdings,
                holdings,
                Assets.NO_CASH);
    }

    private static void assertHeldAsAsked(Box box, double[] weights) {
        int[] held = IntStream.range(0, box.size())
                .filter(j -> weights[j] != 0 && !box.isCash(j))
                .toArray();
        assertThat(held).hasSizeBetween(box.minHoldings(), box.maxHoldings());
        for (int j : held) {
            assertThat(weights[j])
                    .isBetween(box.bounds().lower()[j], box.bounds().upper()[j]);
        }
    }

    private static Problem randomProblem(Model model, Random random) {
        int size = 4 + random.nextInt(3);
        History history = Fixtures.randomHistory(size, random);
        Market plain = Market.of(history.moments(), history, Law.EMPIRICAL, 2);
        List<String> names = history.moments().names();
        int fewest = 1 + random.nextInt(size);
        double floor = (random.nextInt(8) == 0 ? 1 : 0.01 + 0.8 * random.nextDouble()) / fewest;
        Section options = (random.nextInt(3) == 0 ? Section.EMPTY : Fixtures.randomLimits(names, plain, random))
                .with(PolicyOptions.MIN_WEIGHT, floor)
                .with(PolicyOptions.MAX_WEIGHT, Math.min(1, (1 + 2 * random.nextDouble()) / fewest))
                .with(PolicyOptions.MIN_HOLDINGS, fewest);
        if (random.nextBoolean()) {
            options = options.with(PolicyOptions.MAX_HOLDINGS, fewest + random.nextInt(2));
        }
        if (random.nextBoolean()) {
            Section bounds = options.table("bounds").with(names.get(1), List.of(floor / 3, 1.0));
            options = options.with(PolicyOptions.BOUNDS, bounds);
        }
        if (random.nextInt(3) == 0) {
            options = options.with(
                    PolicyOptions.MIN_RETURN, Vectors.sum(history.moments().mean()) / size);
        }
        if (random.nextInt(8) == 0) {
            options = options.with(PolicyOptions.RISK, "var").with(PolicyOptions.LEVEL, 0.9);
        }
        Policy policy = PolicyReader.read(options, names, Double.NaN, 1, Algorithms.BUILT_IN, false);
        return Problem.of(
                policy.estimation().market(history.moments(), history),
                ReturnModel.of(model),
                random.nextInt(5) / 4.0,
                policy.mandate(),
                Evaluation.TABLE);
    }

    /** Minus infinity if no set meets the limits. */
    private static double byEnumeration(Problem problem) {
        Box box = problem.box();
        int risky = (int) problem.mandate().assets().risky().count();
        double best = Double.NEGATIVE_INFINITY;
        for (int count = box.minHoldings(); count <= box.maxHoldings(); count++) {
            for (int[] set : new Combinations(risky, count)) {
                double[] lower = new double[box.size()];
                double[] upper = new double[box.size()];
                IntStream.concat(Arrays.stream(set), IntStream.range(risky, box.size()))
                        .forEach(j -> {
                            lower[j] = box.bounds().lower()[j];
                            upper[j] = box.bounds().upper()[j];
                        });
                try {
                    Problem fixed = problem.within(
                            box.with(lower, upper), problem.mandate().constraints());
                    best = Math.max(best, Optimum.of(fixed).objective());
                } catch (BadInputException infeasible) {
                    // This set has no portfolio.
                }
            }
        }
        return best;
    }
}
