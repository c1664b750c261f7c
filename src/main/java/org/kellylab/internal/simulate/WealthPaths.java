package org.kellylab.internal.simulate;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.kellylab.internal.market.Ruin;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.portfolio.Problem;

/**
 * Simulated futures of a portfolio that is rebalanced every period. Each period is a scenario or a round of bets,
 * and a seed gives every portfolio the same ones.
 *
 * @param wealth by period and path, from a start of 1
 */
public record WealthPaths(double[][] wealth, double[] drawdowns) {
    public static final int PATHS = 2_000;

    private static final int YEARS = 5;
    private static final int UNDATED_PERIODS = 60;
    private static final int MOST_PERIODS = 5_000;

    /** How far a simulation looks ahead, given the periods in a year or NaN. */
    public static int usualPeriods(double perYear) {
        return perYear > 0 ? (int) Vectors.clamp(Math.rint(YEARS * perYear), YEARS, MOST_PERIODS) : UNDATED_PERIODS;
    }

    public static WealthPaths of(Problem problem, double[] weights, int periods, long seed) {
        DoubleSupplier gains = problem.gainSampler(weights).apply(RandomStreams.of(seed, "wealth", 0));
        double[][] wealth = new double[periods][PATHS];
        double[] drawdowns = new double[PATHS];
        double[] returns = new double[periods];
        for (int path = 0; path < PATHS; path++) {
            Arrays.setAll(returns, t -> Ruin.capped(gains.getAsDouble()));
            double[] curve = PerformanceMeasure.wealth(returns);
            for (int t = 0; t < periods; t++) {
                wealth[t][path] = curve[t];
            }
            drawdowns[path] = PerformanceMeasure.DRAWDOWN.of(returns);
        }
        return new WealthPaths(wealth, drawdowns);
    }

    /** The share of paths whose wealth falls below a level, from a start of 1, within so many periods. */
    public static double shareFallingBelow(
            double level, Problem problem, double[] weights, int paths, int periods, long seed) {
        Function<UniformRandomProvider, DoubleSupplier> sampler = problem.gainSampler(weights);
        int fallen = 0;
        for (int path = 0; path < paths; path++) {
            DoubleSupplier gains = sampler.apply(RandomStreams.of(seed, "drawdown", path));
            double wealth = 1;
            for (int t = 0; t < periods && wealth >= level; t++) {
                wealth *= 1 + gains.getAsDouble();
            }
            fallen += wealth < level ? 1 : 0;
        }
        return (double) fallen / paths;
    }
}
