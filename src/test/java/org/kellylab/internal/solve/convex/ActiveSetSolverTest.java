package org.kellylab.internal.solve.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.kellylab.Fixtures;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.solve.Conditioning;
import org.kellylab.internal.solve.Oracles;

class ActiveSetSolverTest {
    /** Up to 60 assets, so that the working set and the general solver's moving assets both have to grow. */
    @ParameterizedTest
    @EnumSource
    void closesTheFrankWolfeGapAndAgreesWithTheGeneralSolver(Conditioning kind) {
        kind.forSeeds(15, random -> {
            Problem problem = InteriorPointTest.meanVariance(kind, 4 + random.nextInt(57), random);
            BudgetSet region = problem.box().bounds();
            double rounding = 1e-10 * problem.typicalSize();
            double[] hint = random.nextBoolean() ? new double[0] : Fixtures.randomPortfolio(problem.box(), random);

            Solution best = new ActiveSetSolver(problem).solve(region, hint, Double.NEGATIVE_INFINITY);

            double[] gradient = problem.expand(best.weights()).gradient();
            assertThat(Oracles.linearMaximum(gradient, region) - Oracles.dot(gradient, best.weights()))
                    .isLessThan(rounding);
            for (Relaxation solver :
                    List.of(new ActiveSetSolver(problem), new GeneralSolver(ConvexProgram.of(problem)))) {
                Solution found = solver.solve(region, hint, Double.NEGATIVE_INFINITY);
                Oracles.assertInside(region, found.weights(), 1e-11);
                assertThat(found.value()).isCloseTo(problem.objective(best.weights()), within(rounding));
                assertThat(found.bound()).isCloseTo(best.value(), within(rounding));
                double cutoff = best.value() + 0.01 * problem.typicalSize();
                assertThat(solver.solve(region, hint, cutoff).bound()).isBetween(best.value() - rounding, cutoff);
            }
        });
    }
}
