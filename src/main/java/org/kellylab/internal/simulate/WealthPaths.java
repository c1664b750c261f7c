package org.kellylab.internal.simulate;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.kellylab.internal.market.Ruin;
import org.kellylab.internal.market.Scenarios;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.RandomStreams;

/**
 * Simulated futures of a portfolio that is rebalanced every period. Each period is one of the market's scenarios,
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

    /** The gains are the portfolio's return in each scenario. */
    public static WealthPaths of(Scenarios law, double[] gains, int periods, long seed) {
        DiscreteSampler scenarios = law.sampler(RandomStreams.of(seed, "wealth", 0));
        double[][] wealth = new double[periods][PATHS];
        double[] drawdowns = new double[PATHS];
        double[] returns = new double[periods];
        for (int path = 0; path < PATHS; path++) {
            Arrays.setAll(returns, t -> Ruin.capped(gains[scenarios.sample()]));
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
            double level, Scenarios law, double[] gains, int paths, int periods, long seed) {
        int fallen = 0;
        for (int path = 0; path < paths; path++) {
            DiscreteSampler scenarios = law.sampler(RandomStreams.of(seed, "drawdown", path));
            double wealth = 1;
            for (int t = 0; t < periods && wealth >= level; t++) {
                wealth *= 1 + gains[scenarios.sample()];
            }
            fallen += wealth < level ? 1 : 0;
        }
        return (double) fallen / paths;
    }
}
