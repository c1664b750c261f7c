package org.kellylab.internal.market;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.SectorForm;
import org.kellylab.internal.numeric.linalg.Cholesky;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.numeric.random.RandomStreams;

/**
 * Markets from a factor model, on the scale of monthly stock returns: one market factor, a sector factor for every ten
 * assets, and each asset's own noise. Means pay for market risk, plus a little noise of their own.
 */
public record Synthetic(int assets, long seed) {
    private static final double MARKET_DEVIATION = 0.045;
    private static final double SECTOR_DEVIATION = 0.03;
    private static final int SECTOR_SIZE = 10;

    /** As if they were estimated from data, so that risk costs what it does on a real market. */
    public Moments moments() {
        Moments factored = factoredMoments();
        return new Moments(factored.names(), factored.mean(), factored.covariance());
    }

    public Moments factoredMoments() {
        Factors factors = factors();
        double[] market = factors.market();
        double[] inSector = factors.inSector();
        double[] own = factors.own();
        int[] sector = factors.sector();
        double[][] covariance = new double[assets][assets];
        for (int i = 0; i < assets; i++) {
            for (int j = 0; j <= i; j++) {
                double shared = sector[i] == sector[j] ? inSector[i] * inSector[j] : 0;
                covariance[i][j] = market[i] * market[j] + shared + (i == j ? own[i] * own[i] : 0);
                covariance[j][i] = covariance[i][j];
            }
        }
        return new Moments(names(), factors.mean(), covariance, new SectorForm(market, sector, inSector, own));
    }

    /** A lognormal market with the same means and market factor, in which the sectors' risk is each asset's own. */
    public OneFactor oneFactor() {
        Factors factors = factors();
        double[] own = new double[assets];
        Arrays.setAll(own, i -> StrictMath.hypot(factors.own()[i], factors.inSector()[i]));
        return new OneFactor(
                Arrays.stream(factors.mean()).map(StrictMath::log1p).toArray(), factors.market(), own);
    }

    private record Factors(double[] mean, double[] market, int[] sector, double[] inSector, double[] own) {}

    private Factors factors() {
        Draws draws = new Draws(RandomStreams.of(seed, "synthetic", assets));
        double[] mean = new double[assets];
        double[] market = new double[assets];
        double[] sectorLoading = new double[assets];
        double[] own = new double[assets];
        int[] sector = new int[assets];
        for (int i = 0; i < assets; i++) {
            double beta = 0.5 + draws.uniform();
            mean[i] = 0.003 + 0.005 * beta + 0.003 * draws.normal();
            market[i] = beta * MARKET_DEVIATION;
            sector[i] = draws.index((assets + SECTOR_SIZE - 1) / SECTOR_SIZE);
            sectorLoading[i] = (0.5 + draws.uniform()) * SECTOR_DEVIATION;
            own[i] = 0.04 + 0.06 * draws.uniform();
        }
        return new Factors(mean, market, sector, sectorLoading, own);
    }

    /**
     * A history with these moments and fat tails: its independent shocks follow Student's t with four degrees of
     * freedom. No loss passes 90%.
     */
    public History history(int periods) {
        Moments moments = moments();
        double[][] factor = Cholesky.of(moments.covariance(), 0).orElseThrow().rows();
        Draws draws = new Draws(RandomStreams.of(seed, "synthetic history", assets));
        double[][] returns = new double[assets][periods];
        double[] shocks = new double[assets];
        for (int period = 0; period < periods; period++) {
            // Two exponentials sum to half a chi-squared with four degrees, so this has variance 1.
            Arrays.setAll(shocks, j -> draws.normal() / Math.sqrt(draws.exponential() + draws.exponential()));
            for (int i = 0; i < assets; i++) {
                returns[i][period] = Math.max(-0.9, moments.mean()[i] + Vectors.dot(factor[i], shocks, i + 1));
            }
        }
        return new History(names(), List.of(), returns);
    }

    public List<String> names() {
        return IntStream.rangeClosed(1, assets).mapToObj(i -> "S" + i).toList();
    }
}
