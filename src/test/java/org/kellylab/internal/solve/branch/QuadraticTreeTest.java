package org.kellylab.internal.solve.branch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kellylab.Fixtures;
import org.kellylab.MarketData;
import org.kellylab.Optimizer;
import org.kellylab.Portfolio;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.constraint.ReturnFloor;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.solve.convex.Relaxation;
import org.kellylab.internal.solve.convex.Solution;
import org.kellylab.model.Law;
import org.kellylab.model.Model;

class QuadraticTreeTest {
    /** The tree alone, from a poor start, against a convex solve of every set of holdings. */
    @Property(seed = "1", tries = 150)
    void agreesWithBruteForceAndBracketsItWhenCutShort(@ForAll long seed, @ForAll Model model) {
        Random random = new Random(seed);
        int size = 6 + random.nextInt(4);
        int holdings = 2 + random.nextInt(4);
        Market market = random.nextBoolean()
                ? Fixtures.anyMarket(size, random)
                : Market.lognormal(new Synthetic(size, seed).moments());
        Box box = random.nextBoolean()
                ? Fixtures.randomBounds(size, holdings, random)
                : Box.uniform(market.moments().names(), 0.05 * random.nextInt(3), 1, holdings);
        Problem problem = Problem.of(market, model, random.nextInt(3) * 0.12, box);
        Relaxation solver = Relaxation.of(problem);
        double best = everySet(box)
                .mapToDouble(set -> solver.solve(set).value())
                .max()
                .orElseThrow();
        Solution root = solver.solve(box.hull());
        Solution start = solver.solve(everySet(box).findFirst().orElseThrow()).boundedBy(root.bound());
        double slack = 1e-10 * problem.scale(root.weights());

        Solution cut = QuadraticTree.improve(problem, solver, start, root, new WorkBudget(random.nextDouble() / 2));
        assertThat(best).isBetween(cut.value() - slack, cut.bound() + slack);
        Solution whole = QuadraticTree.improve(problem, solver, start, root, new WorkBudget(1e6));
        if (whole != start) {
            assertThat(box.allow(whole.weights())).isTrue();
            assertThat(List.of(whole.value(), whole.bound()))
                    .allSatisfy(one -> assertThat(one).isCloseTo(best, within(slack)));
        }
    }

    /** The tree's own bounds know nothing of a minimum on holdings, and only price a floor on the return. */
    @Property(seed = "1", tries = 40)
    void agreesWithBruteForceUnderFloorsOnHoldingsAndReturn(@ForAll long seed, @ForAll Model model) {
        Random random = new Random(seed);
        int size = 7 + random.nextInt(2);
        int most = 2 + random.nextInt(4);
        Market market = Market.of(new Synthetic(size, seed).moments(), null, Law.LOGNORMAL, 64);
        Box box = new Box(
                market.moments().names(),
                random.doubles(size, 0.01, 0.9 / most).toArray(),
                Vectors.filled(size, 1),
                random.nextBoolean() ? most - random.nextInt(2) : Box.NO_LIMIT,
                most,
                Assets.NO_CASH);
        double middling = Vectors.sum(market.moments().mean()) / size * (0.8 + 0.3 * random.nextDouble());
        Problem problem = Problem.of(market, model, random.nextInt(3) * 0.05, box)
                .within(box, random.nextBoolean() ? List.of(ReturnFloor.of(middling)) : List.of());
        Relaxation solver = Relaxation.of(problem);
        List<Solution> feasible = everySet(box)
                .map(solver::solve)
                .filter(Solution::isFeasible)
                .sorted(Comparator.comparingDouble(Solution::value))
                .toList();
        Assume.that(!feasible.isEmpty());
        Solution root = solver.solve(box.hull());

        Solution found = QuadraticTree.improve(
                problem, solver, feasible.get(0).boundedBy(root.bound()), root, new WorkBudget(1e6));

        assertThat(problem.allows(found.weights(), 1e-11)).isTrue();
        assertThat(List.of(found.value(), found.bound()))
                .allSatisfy(one -> assertThat(one)
                        .isCloseTo(
                                feasible.get(feasible.size() - 1).value(),
                                within(1e-9 * problem.scale(root.weights()))));
    }

    /** Deep trees, in which assets are barred and the diagonal is split again. The other tree is the second solver. */
    @Property(seed = "1", tries = 12)
    void agreesWithTheGeneralTreeOnLargerMarkets(@ForAll long seed) {
        Random random = new Random(seed);
        Market market = Market.lognormal(new Synthetic(20, seed).history(60).moments());
        Problem problem = Fixtures.problem(
                market,
                Model.MEAN_VARIANCE,
                0.05 * random.nextInt(2),
                0.02,
                0.3 + 0.7 * random.nextInt(2),
                4 + random.nextInt(3));
        Relaxation solver = Relaxation.of(problem);
        Solution root = solver.solve(problem.box().hull());
        BitSet first = new BitSet();
        first.set(0, 4);
        Solution start = solver.solve(HoldingsNode.exactly(problem.box(), first).region())
                .boundedBy(root.bound());
        assertThat(BranchAndBound.usesQuadraticTree(problem)).isFalse();
        Optimum general = Optimum.of(problem, 1_000_000);
        Solution found = QuadraticTree.improve(problem, solver, start, root, new WorkBudget(1e6));
        assertThat(List.of(found.value(), found.bound()))
                .allSatisfy(one -> assertThat(one).isCloseTo(general.objective(), within(1e-10 * general.scale())));
    }

    /** The optima are those of a plain enumeration of all 71 million sets of up to five assets. */
    @ParameterizedTest
    @CsvSource({"0, -1.720795743210514e-4", "0.05, -3.181723770458034e-5"})
    void provesPort4AtFiveHoldingsWithinTheDefaultLimit(double p, double optimum) {
        Portfolio found = Optimizer.of(Model.MEAN_VARIANCE, p)
                .bounds(0.01, 1)
                .maxHoldings(5)
                .solve(MarketData.read(Fixtures.outsideData("orlib/port4.txt")));
        assertThat(found.objective()).isCloseTo(optimum, within(1e-15));
        assertThat(found.gap()).isLessThan(1e-9);
    }

    static Stream<BudgetSet> everySet(Box box) {
        return IntStream.range(1, 1 << box.size())
                .filter(set -> Integer.bitCount(set) <= box.cardinality())
                .mapToObj(set -> HoldingsNode.exactly(box, BitSet.valueOf(new long[] {set}))
                        .region())
                .filter(region -> !region.isEmpty());
    }
}
