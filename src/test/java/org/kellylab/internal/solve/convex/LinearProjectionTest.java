package org.kellylab.internal.solve.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.kellylab.Fixtures;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Constraint;
import org.kellylab.internal.solve.Conditioning;
import org.kellylab.internal.solve.Oracles;

class LinearProjectionTest {
    /** x is the projection of a point p just if no feasible y has {@code (p - x).(y - x) > 0}. */
    @ParameterizedTest
    @EnumSource
    void noFeasiblePointLiesBeyondTheProjection(Conditioning kind) {
        kind.forSeeds(20, random -> {
            Problem free = InteriorPointTest.meanVariance(kind, 4 + random.nextInt(6), random);
            BudgetSet region = free.box().bounds();
            double[] centre = region.centre();
            List<Constraint.Linear> limits = List.of(
                    InteriorPointTest.limit(
                            PiecewiseLinear.linear(random.doubles(free.size()).toArray()), centre, 0.01),
                    InteriorPointTest.limit(
                            PiecewiseLinear.distance(centre, Vectors.filled(free.size(), 1)), centre, 0.3));
            Problem limited = free.within(free.box(), List.copyOf(limits));
            double[] start = Fixtures.randomPortfolio(free.box(), random);
            double[] nearest = start.clone();

            new LinearProjection(region, limits).apply(nearest, region);

            assertThat(limited.allows(nearest, Problem.TOLERANCE)).isTrue();
            double[] inwards = nearest.clone();
            Vectors.addScaled(inwards, -1, start);
            Solution furthest = Relaxation.of(ConvexProgram.of(limited).minimising(PiecewiseLinear.linear(inwards)))
                    .solve(region);
            assertThat(furthest.bound()).isCloseTo(-Oracles.dot(inwards, nearest), within(1e-9));
        });
    }
}
