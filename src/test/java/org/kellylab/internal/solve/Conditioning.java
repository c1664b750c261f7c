package org.kellylab.internal.solve;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.numeric.random.RandomStreams;

/** The kinds of random data on which the numerical core is tested. */
public enum Conditioning {
    /** Independent normal entries. */
    GENERIC,
    /** Entries and bounds on a coarse grid, so that slopes tie and many constraints meet at one vertex. */
    DEGENERATE,
    /** Rows and columns that repeat others, and perhaps a column of zeros. */
    SINGULAR,
    /** Columns whose sizes span four powers of ten, so that their squares span eight. */
    BADLY_SCALED;

    /** Runs a check on so many seeded streams. A failure names its seed. */
    public void forSeeds(int count, Consumer<Random> check) {
        for (int seed = 0; seed < count; seed++) {
            try {
                check.accept(new Random(RandomStreams.of(seed, name(), 0).nextLong()));
            } catch (AssertionError failure) {
                throw new AssertionError(this + ", seed " + seed + ": " + failure.getMessage(), failure);
            }
        }
    }

    /** Returns of a few percent, by scenario and asset. */
    public double[][] returns(int scenarios, int assets, Random random) {
        double[] scales = random.doubles(assets)
                .map(u -> this == BADLY_SCALED ? StrictMath.pow(10, -4 * u) : 0.03)
                .toArray();
        double[][] returns = new double[scenarios][assets];
        for (double[] row : returns) {
            Arrays.setAll(row, j -> scales[j] * (this == DEGENERATE ? random.nextInt(3) - 1 : random.nextGaussian()));
        }
        if (this == SINGULAR) {
            boolean zeros = random.nextBoolean();
            for (double[] row : returns) {
                row[0] = zeros ? 0 : row[0];
                row[assets - 1] = row[assets / 2 - 1];
            }
            returns[scenarios - 1] = returns[0].clone();
        }
        return returns;
    }

    /** A positive semidefinite matrix, of about half its full rank if the kind is singular. */
    public double[][] covariance(int assets, Random random) {
        double[][] returns = returns(this == SINGULAR ? 1 + assets / 2 : 3 * assets, assets, random);
        double[][] covariance = new double[assets][assets];
        for (double[] row : returns) {
            for (int i = 0; i < assets; i++) {
                for (int j = 0; j < assets; j++) {
                    covariance[i][j] += row[i] * row[j] / returns.length;
                }
            }
        }
        return covariance;
    }

    /** Bounds that leave some room for a sum of 1. One region in three allows shorts. */
    public BudgetSet region(int assets, Random random) {
        double shift = random.nextInt(3) == 0 ? 1.0 / assets : 0;
        double[] lower = random.doubles(assets)
                .map(u -> (this == DEGENERATE || u < 0.5 ? 0 : 0.8 * u / assets) - shift)
                .toArray();
        double[] upper = random.doubles(assets)
                .map(u -> this == DEGENERATE ? 2.0 / assets : u < 0.3 ? 1 : Math.min(1, (1 + 2 * u) / assets))
                .toArray();
        return new BudgetSet(lower, upper);
    }
}
