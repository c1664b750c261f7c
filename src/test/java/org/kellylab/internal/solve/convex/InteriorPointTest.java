package org.kellylab.internal.solve.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.kellylab.Fixtures;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.constraint.Constraint;
import org.kellylab.internal.portfolio.risk.TailRisk;
import org.kellylab.internal.portfolio.term.Expansion;
import org.kellylab.internal.solve.Conditioning;
import org.kellylab.internal.solve.Oracles;
import org.kellylab.model.Model;

/** The method alone, without the choice of assets, the snapping and the restarts that {@link GeneralSolver} adds. */
class InteriorPointTest {
    /** The largest gap allowed, as a share of the objective's size. {@link GeneralSolverTest} asks the same. */
    private static final double PROVEN = 1e-9;

    /** Mehrotra's method usually needs 10 to 30 steps. A wrong Newton step shows as a crawl, if it converges at all. */
    private static final int USUAL_STEPS = 20;

    private static final int MOST_STEPS = 100;

    @ParameterizedTest
    @EnumSource
    void closesTheDualityGapOfQuadraticProgramsWithDependentRows(Conditioning kind) {
        List<Integer> steps = new ArrayList<>();
        kind.forSeeds(40, random -> {
            Problem free = meanVariance(kind, 4 + random.nextInt(12), random);
            double[] centre = free.box().bounds().centre();
            List<Constraint> limits = new ArrayList<>();
            for (double[] row : kind.returns(3, free.size(), random)) {
                // Without room all the rows meet at the centre.
                limits.add(limit(PiecewiseLinear.linear(Vectors.scaled(30, row)), centre, 0.05 * random.nextInt(2)));
            }
            limits.add(limit(
                    PiecewiseLinear.distance(centre, Vectors.filled(free.size(), 1)),
                    centre,
                    0.1 + random.nextDouble()));
            Problem problem = free.within(free.box(), limits);

            steps.add(assertSolved(problem, start(problem)));
        });
        assertThat(steps.stream().mapToInt(count -> count).average().orElseThrow())
                .isLessThan(USUAL_STEPS);
    }

    /** Logarithmic returns, CVaR, costs, interest, and curved limits. Limits that conflict must be proven to. */
    @ParameterizedTest
    @EnumSource
    void closesTheDualityGapUnderEveryKindOfLimit(Model model) {
        List<Integer> steps = new ArrayList<>();
        Conditioning.GENERIC.forSeeds(100, random -> {
            GeneralSolverTest.Sample sample = GeneralSolverTest.Sample.of(model, random);
            Problem problem = sample.problem(sample.options());
            InteriorPoint method = start(problem);
            if (problem.size() < 12 && !method.isRuined()) {
                if (Relaxation.of(problem).solve(problem.box().bounds()).isFeasible()) {
                    steps.add(assertSolved(problem, method));
                } else {
                    assertRefuted(problem, method);
                }
            }
        });
        assertThat(steps).hasSizeGreaterThan(50);
        assertThat(steps.stream().mapToInt(count -> count).average().orElseThrow())
                .isLessThan(USUAL_STEPS);
    }

    @ParameterizedTest
    @EnumSource
    void findsFarkasMultipliersForALimitJustOutOfReach(Conditioning kind) {
        kind.forSeeds(15, random -> {
            Problem free = meanVariance(kind, 4 + random.nextInt(12), random);
            double[] slopes = random.doubles(free.size()).toArray();
            double[] lowest = free.box().bounds().furthest(Vectors.scaled(-1, slopes));
            Problem problem = free.within(free.box(), List.of(limit(PiecewiseLinear.linear(slopes), lowest, -1e-4)));

            assertRefuted(problem, start(problem));
        });
    }

    @Test
    void aWarmStartLiesAtTheGivenWeights() {
        Conditioning.GENERIC.forSeeds(20, random -> {
            Problem problem = meanVariance(Conditioning.GENERIC, 6, random);
            ConvexProgram program = ConvexProgram.of(problem);
            double[] near = Fixtures.randomPortfolio(problem.box(), random);

            InteriorPoint method =
                    new InteriorPoint(program, new Segments(problem.box().bounds(), program.functions()), near, 1e-6);

            assertThat(method.tangent().point()).containsExactly(near, within(1e-6));
        });
    }

    static Problem meanVariance(Conditioning kind, int size, Random random) {

        List<String> names = new Synthetic(size, 0).names();
        Moments moments = new Moments(
                names, Vectors.scaled(0.1, kind.returns(1, size, random)[0]), kind.covariance(size, random));
        BudgetSet region = kind.region(size, random);
        return Problem.of(
                Market.lognormal(moments),
                Model.MEAN_VARIANCE,
                random.nextInt(5) / 4.0,
                new Box(names, region.lower(), region.upper(), Box.NO_LIMIT, Assets.NO_CASH));
    }

    static Constraint.Linear limit(PiecewiseLinear function, double[] point, double room) {
        return new Constraint.Linear(Constraint.Subject.GROUP_CAP, "a limit", function, function.at(point) + room, 1);
    }

    private static InteriorPoint start(Problem problem) {
        ConvexProgram program = ConvexProgram.of(problem);
        Segments segments = new Segments(problem.box().bounds(), program.functions());
        return new InteriorPoint(program, segments, segments.origin, 1);
    }

    /** Checks primal feasibility and the gap to the dual function, and returns the number of steps. */
    private static int assertSolved(Problem problem, InteriorPoint method) {
        ConvexProgram program = ConvexProgram.of(problem);
        int steps = 0;
        while (steps < MOST_STEPS && method.error() > PROVEN / 10 * program.unit() && method.advance()) {
            steps++;
        }
        double[] weights = Arrays.copyOf(method.tangent().point(), problem.size());
        Oracles.assertInside(problem.box().bounds(), weights, PROVEN);
        assertThat(DoubleStream.of(problem.slacks(weights)).min().orElse(0)).isGreaterThan(-PROVEN);
        assertThat(method.infeasibility()).isLessThan(PROVEN);
        double dual = dualBound(problem, method.tangent().point(), method.multipliers(1));
        assertThat(dual).isCloseTo(problem.objective(weights), within(PROVEN * program.unit()));
        Segments segments = new Segments(problem.box().bounds(), program.functions());
        assertThat(Certificate.of(program, segments, method.tangent(), method.multipliers(1))
                        .bound())
                .isCloseTo(dual, within(PROVEN * program.unit()));
        return steps;
    }

    private static void assertRefuted(Problem problem, InteriorPoint method) {
        double dual = 0;
        for (int step = 0; step < MOST_STEPS && dual >= 0 && method.advance(); step++) {
            dual = dualBound(problem, method.tangent().point(), method.multipliers(0));
        }
        assertThat(dual).isNegative();
        assertThat(method.infeasibility()).isPositive();
    }

    /**
     * The most that the Lagrangian reaches within the bounds, once its smooth parts are replaced by their tangents. By
     * weak duality no feasible portfolio is better. Each weight is best at a bound or a kink, and all are tried.
     */
    private static double dualBound(Problem problem, double[] point, Certificate.Multipliers multipliers) {
        ConvexProgram program = ConvexProgram.of(problem);
        int size = problem.size();
        Expansion smooth =
                program.smooth(point, IntStream.range(0, point.length).toArray());
        smooth = smooth.plus(multipliers.objective(), smooth, 0);
        for (int c = 0; c < program.slacks().size(); c++) {
            assertThat(multipliers.curved()[c]).isNotNegative();
            smooth = smooth.plus(
                    1, program.slacks().get(c).expand(point), multipliers.curved()[c]);
        }
        double bound = smooth.value() - Oracles.dot(smooth.gradient(), point) + multipliers.budget();
        double[] slopes = smooth.gradient().clone();
        TailRisk tail = program.tail();
        if (tail != null && multipliers.objective() > 0) {
            assertThat(Arrays.stream(multipliers.tail()).sum()).isCloseTo(1, within(1e-13));
            for (int s = 0; s < multipliers.tail().length; s++) {
                assertThat(multipliers.tail()[s])
                        .isBetween(-1e-15, tail.scenarios().probabilities()[s] / tail.share() + 1e-13);
            }
            Vectors.addScaled(
                    slopes,
                    1 - problem.riskParameter(),
                    Oracles.times(tail.scenarios().returns(), multipliers.tail()));
        }
        List<PiecewiseLinear> penalties = new ArrayList<>(List.of(
                program.cost().times(multipliers.objective()),
                problem.terms().charges().times(point.length > size ? -slopes[size] : 0)));
        for (int r = 0; r < program.linear().size(); r++) {
            assertThat(multipliers.linear()[r]).isNotNegative();
            penalties.add(program.linear().get(r).function().times(multipliers.linear()[r]));
            bound += multipliers.linear()[r] * program.linear().get(r).most();
        }
        for (int j = 0; j < size; j++) {
            bound += highest(
                    j,
                    slopes[j] - multipliers.budget(),
                    penalties,
                    problem.box().bounds());
        }
        return bound;
    }

    private static double highest(int j, double slope, List<PiecewiseLinear> penalties, BudgetSet region) {
        return DoubleStream.concat(
                        DoubleStream.of(region.lower()[j], region.upper()[j]),
                        penalties.stream().mapToDouble(f -> f.kinks()[j]))
                .filter(w -> w >= region.lower()[j] && w <= region.upper()[j])
                .map(w -> slope * w
                        - penalties.stream()
                                .mapToDouble(f -> (w - f.kinks()[j]) * (w < f.kinks()[j] ? f.below()[j] : f.above()[j]))
                                .sum())
                .max()
                .orElseThrow();
    }
}
