package org.kellylab.internal.solve.branch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.Fixtures;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.solve.Conditioning;
import org.kellylab.internal.solve.convex.Relaxation;
import org.kellylab.internal.solve.convex.Solution;
import org.kellylab.model.Model;

class PerspectiveBoundTest {
    private static final double NO_CUTOFF = Double.NEGATIVE_INFINITY;

    /** A mean-variance problem, whose {@link Quadratic} is its objective, at a random node of its tree. */
    record Sample(Problem problem, Quadratic quadratic, HoldingsNode node, double[] roots) {
        static Sample of(Conditioning kind, Random random) {
            int size = 6 + random.nextInt(2);
            int holdings = 2 + random.nextInt(3);
            List<String> names = new Synthetic(size, 0).names();
            double[][] covariance = kind.covariance(size, random);
            // The tree refuses a singular matrix, so these are about as near to one as it allows.
            double ridge = kind == Conditioning.SINGULAR ? 3 * DiagonalSplit.LEAST_PIVOT * covariance[1][1] : 0;
            IntStream.range(0, size).forEach(j -> covariance[j][j] += ridge);
            Moments moments = new Moments(names, Vectors.scaled(0.1, kind.returns(1, size, random)[0]), covariance);
            Box box = random.nextBoolean()
                    ? Fixtures.randomBounds(size, holdings, random)
                    : Box.uniform(names, 0, 1, holdings);
            Problem problem = Problem.of(Market.lognormal(moments), Model.MEAN_VARIANCE, 0.1 * random.nextInt(3), box);
            HoldingsNode node = HoldingsNode.root(box);
            for (int j = random.nextInt(holdings); j > 0; j--) {
                node = node.holding(j);
            }
            node = random.nextBoolean() ? node.barring(0) : node;
            Quadratic quadratic = Quadratic.over(problem, box.hull().centre());
            double[] priorities = new double[size];
            Arrays.stream(node.undecided()).forEach(j -> priorities[j] = 0.1 + random.nextDouble());
            return new Sample(problem, quadratic, node, DiagonalSplit.roots(quadratic.matrix(), priorities));
        }

        /** The optimum of each set of holdings below the node, by the active-set solver. */
        List<Solution> leaves() {
            Relaxation solver = Relaxation.of(problem);
            long held = node.held().isEmpty() ? 0 : node.held().toLongArray()[0];
            return IntStream.range(1, 1 << problem.size())
                    .filter(set -> (set & held) == held
                            && Integer.bitCount(set) <= problem.box().cardinality())
                    .mapToObj(set -> BitSet.valueOf(new long[] {set}))
                    .filter(set -> !set.intersects(node.barred()))
                    .map(set -> HoldingsNode.exactly(problem.box(), set).region())
                    .filter(region -> !region.isEmpty())
                    .map(solver::solve)
                    .toList();
        }

        /** A hundredth of the gap at which the tree closes a node. */
        double rounding() {
            return 1e-13 * problem.typicalSize();
        }

        PerspectiveBound bound() {
            return new PerspectiveBound(quadratic, new WorkBudget(1));
        }
    }

    @ParameterizedTest
    @EnumSource
    void noSetOfHoldingsBeatsTheBoundWhereverItStartsOrStops(Conditioning kind) {
        kind.forSeeds(60, random -> {
            Sample sample = Sample.of(kind, random);
            HoldingsNode node = sample.node();
            List<Solution> leaves = sample.leaves();
            PerspectiveBound perspective = sample.bound();
            for (double cutoff : new double[] {NO_CUTOFF, Double.MAX_VALUE}) {
                double[] point = Fixtures.randomPortfolio(sample.problem().box().withoutHoldingsLimit(), random);
                double bound = perspective.solve(node, node.region(), sample.roots(), point, cutoff);
                for (Solution leaf : leaves) {
                    assertThat(bound).isGreaterThanOrEqualTo(leaf.value() - sample.rounding());
                    for (int j : node.undecided()) {
                        if (leaf.weights()[j] > 0) {
                            assertThat(perspective.ifHeld(j, node.box().bounds().lower()[j]))
                                    .isBetween(leaf.value() - sample.rounding(), bound);
                        }
                    }
                }
            }
        });
    }

    /**
     * A feasible point at which the relaxation is worth the bound proves both optimal. The active-set method may cycle
     * or stop at a vertex, and then promises nothing, so this is asked of four problems in five. As in the tree, the
     * start is the optimum without a limit on holdings.
     */
    @ParameterizedTest
    @EnumSource(names = "SINGULAR", mode = EnumSource.Mode.EXCLUDE)
    void mostBoundsAreTheOptimumOfThePerspectiveRelaxation(Conditioning kind) {
        List<Boolean> tight = new ArrayList<>();
        kind.forSeeds(200, random -> {
            Sample sample = Sample.of(kind, random);
            BudgetSet region = sample.node().region();
            double[] point = Relaxation.of(sample.problem()).solve(region).weights();
            double bound = sample.bound().solve(sample.node(), region, sample.roots(), point, NO_CUTOFF);
            tight.add(Math.abs(Vectors.sum(point) - 1) < 1e-12
                    && Math.abs(bound - relaxation(sample, point))
                            < 1e-10 * sample.problem().typicalSize());
        });
        assertThat(tight.stream().filter(Boolean::booleanValue).count()).isGreaterThan(160);
    }

    /**
     * Weak duality, which is stricter than a comparison with sets of holdings: the relaxation is worth more than any.
     */
    @ParameterizedTest
    @EnumSource
    void aBoundAfterOneStepIsNowhereUnderTheRelaxation(Conditioning kind) {
        kind.forSeeds(150, random -> {
            Sample sample = Sample.of(kind, random);
            BudgetSet region = sample.node().region();
            double[] optimum = Relaxation.of(sample.problem()).solve(region).weights();
            PerspectiveBound perspective = sample.bound();
            perspective.solve(sample.node(), region, sample.roots(), optimum, NO_CUTOFF);
            region.project(optimum, optimum.length);
            for (int start = 0; start < 5; start++) {
                double[] point = random.doubles(optimum.length)
                        .map(u -> u * random.nextInt(2))
                        .toArray();

                assertThat(perspective.solve(sample.node(), region, sample.roots(), point, Double.MAX_VALUE))
                        .isGreaterThanOrEqualTo(relaxation(sample, optimum) - sample.rounding());
            }
        });
    }

    /** One step frees every other asset, and the next finds equal weights, which are optimal. */
    @Test
    void goesFromAVertexToTheOptimumAndStopsThere() {
        HoldingsNode root = HoldingsNode.root(Box.uniform(new Synthetic(3, 0).names(), 0, 1, 2));
        Quadratic quadratic = new Quadratic(0, new double[3], new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}});
        WorkBudget work = new WorkBudget(1);
        double[] point = {1, 0, 0};

        new PerspectiveBound(quadratic, work).solve(root, root.region(), Vectors.filled(3, 0.5), point, NO_CUTOFF);

        assertThat(point).containsExactly(Vectors.filled(3, 1.0 / 3), within(1e-12));
        // A step is charged 123 to 138 operations here, and a third may follow when the large entry turns small.
        assertThat(work.spent()).isBetween(2 * 123L, 3 * 138L);
    }

    /** Among uncorrelated assets of variance v, the best k give v / k. Without the split all n seem to give v / n. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void isNearlyExactForUncorrelatedAssets(int holdings) {
        int size = 8;
        double[][] matrix = new double[size][size];
        IntStream.range(0, size).forEach(j -> matrix[j][j] = 1);
        HoldingsNode root = HoldingsNode.root(Box.uniform(new Synthetic(size, 0).names(), 0, 1, holdings));
        PerspectiveBound perspective =
                new PerspectiveBound(new Quadratic(0, new double[size], matrix), new WorkBudget(1));
        for (double share : new double[] {0, 0.5, 0.999}) {
            double bound = perspective.solve(
                    root,
                    root.region(),
                    Vectors.filled(size, Math.sqrt(share)),
                    root.region().centre(),
                    NO_CUTOFF);

            assertThat(bound).isCloseTo(-share / holdings - (1 - share) / size, within(1e-12));
            // Holding an asset at 0.9 or more costs at least its separable term's distance from the common value.
            double miss = Math.sqrt(share) * Math.max(0, 0.9 - 1.0 / holdings);
            assertThat(perspective.ifHeld(0, 0.9)).isCloseTo(bound - miss * miss, within(1e-12));
        }
    }

    /**
     * The objective with each undecided square {@code a^2} replaced by its perspective {@code a^2 / z}, for the best z
     * in [0, 1] that sum to the holdings left. Those are {@code min(1, a / t)}, and bisection finds t.
     */
    private static double relaxation(Sample sample, double[] point) {
        double[] entries = Arrays.stream(sample.node().undecided())
                .mapToDouble(j -> sample.roots()[j] * point[j])
                .toArray();
        double low = 0;
        double high = 10;
        for (int step = 0; step < 80; step++) {
            double t = (low + high) / 2;
            boolean tooMany =
                    Arrays.stream(entries).map(a -> Math.min(1, a / t)).sum()
                            > sample.node().holdingsLeft();
            low = tooMany ? t : low;
            high = tooMany ? high : t;
        }
        double threshold = high;
        return sample.problem().objective(point)
                - Arrays.stream(entries)
                        .map(a -> a * Math.max(0, threshold - a))
                        .sum();
    }
}
