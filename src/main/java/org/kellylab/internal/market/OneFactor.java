package org.kellylab.internal.market;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kellylab.internal.market.bets.IndependentPayoffs;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.linalg.Matrices;
import org.kellylab.internal.numeric.quadrature.GaussHermite;

/**
 * A lognormal law whose assets are independent given one normal factor: the logarithms have the covariance {@code b b'}
 * plus a diagonal. Independent assets have b = 0.
 *
 * @param logMeans the logarithm of each asset's gross mean
 * @param loadings b
 * @param own the standard deviation of each asset's own noise
 */
public record OneFactor(double[] logMeans, double[] loadings, double[] own) {
    /** How far a correlation may be from the factor's, as rounding can take it. */
    private static final double ROUNDING = 1e-13;

    /** The factor of a lognormal market, if it has just one. */
    public static Optional<OneFactor> of(Market market) {
        double[][] covariance = market.lognormal().normalCovariance();
        double[] loadings = loadings(covariance);
        double[] own = new double[loadings.length];
        for (int i = 0; i < own.length; i++) {
            for (int j = 0; j <= i; j++) {
                double left = covariance[i][j] - loadings[i] * loadings[j];
                double allowed = ROUNDING * Math.sqrt(covariance[i][i] * covariance[j][j]);
                if (!(left >= -allowed && (i == j || left <= allowed))) {
                    return Optional.empty();
                }
            }
            own[i] = Math.sqrt(Math.max(0, covariance[i][i] - loadings[i] * loadings[i]));
        }
        return Optional.of(new OneFactor(
                IntStream.range(0, own.length)
                        .mapToDouble(market.lognormal()::mu)
                        .toArray(),
                loadings,
                own));
    }

    /** With every standard deviation of the logarithms multiplied, and the same means. */
    public OneFactor scaled(double volatility) {
        return new OneFactor(logMeans, Vectors.scaled(volatility, loadings), Vectors.scaled(volatility, own));
    }

    public Moments moments(List<String> names) {
        double[] mean = Arrays.stream(logMeans).map(StrictMath::expm1).toArray();
        double[][] covariance = Matrices.zeros(mean.length);
        for (int i = 0; i < mean.length; i++) {
            for (int j = 0; j < mean.length; j++) {
                double ofLogs = loadings[i] * loadings[j] + (i == j ? own[i] * own[i] : 0);
                covariance[i][j] = (1 + mean[i]) * (1 + mean[j]) * StrictMath.expm1(ofLogs);
            }
        }
        return new Moments(names, mean, covariance);
    }

    /**
     * By Gauss-Hermite rules for the factor and for each asset's noise.
     *
     * @param finer how many orders to go past those that integrate a single asset to 1e-13
     */
    public IndependentPayoffs payoffs(int finer) {
        // Hedged positions differ by the range of the loadings.
        DoubleSummaryStatistics range =
                DoubleStream.concat(DoubleStream.of(0), Arrays.stream(loadings)).summaryStatistics();
        GaussHermite factor = rule(range.getMax() - range.getMin(), finer);
        GaussHermite noise = rule(Vectors.largestMagnitude(own), finer);
        List<IndependentPayoffs.State> states = new ArrayList<>();
        for (int z = 0; z < factor.nodes().length; z++) {
            double shock = factor.nodes()[z];
            states.add(new IndependentPayoffs.State(
                    factor.weights()[z],
                    IntStream.range(0, own.length)
                            .mapToObj(asset -> event(asset, shock, noise))
                            .toList()));
        }
        return new IndependentPayoffs(states);
    }

    private IndependentPayoffs.Event event(int asset, double shock, GaussHermite noise) {
        double centre = logMeans[asset] + loadings[asset] * (shock - loadings[asset] / 2) - own[asset] * own[asset] / 2;
        int[] assets = new int[noise.nodes().length];
        Arrays.fill(assets, asset);
        double[] payoffs = new double[assets.length];
        Arrays.setAll(payoffs, k -> StrictMath.exp(centre + own[asset] * noise.nodes()[k]));
        return new IndependentPayoffs.Event(assets, payoffs, noise.weights(), 0);
    }

    private static GaussHermite rule(double deviation, int finer) {
        List<Integer> orders = GaussHermite.ORDERS;
        int rank = orders.indexOf(LognormalMarginal.of(0, deviation).outcomes().length);
        return GaussHermite.of(rank == 0 ? 1 : orders.get(Math.min(rank + finer, orders.size() - 1)));
    }

    /** If there is a factor, then {@code b_p^2 = C_pq C_pr / C_qr} for any three assets that depend on it. */
    private static double[] loadings(double[][] covariance) {
        int size = covariance.length;
        int p = IntStream.range(0, size)
                .boxed()
                .max(Comparator.comparingDouble(i -> tie(covariance, i, closest(covariance, i, i))))
                .orElseThrow();
        int q = closest(covariance, p, p);
        int r = closest(covariance, p, q);
        if (tie(covariance, p, q) == 0) {
            return new double[size];
        }
        double own = Math.sqrt(
                r == q || tie(covariance, p, r) == 0
                        ? tie(covariance, p, q) * Math.sqrt(covariance[p][p] / covariance[q][q])
                        : covariance[p][q] * covariance[p][r] / covariance[q][r]);
        double[] loadings = Vectors.scaled(1 / own, covariance[p]);
        loadings[p] = own;
        return loadings;
    }

    /** The other asset with which one varies most. The one left out is given only if there is no further one. */
    private static int closest(double[][] covariance, int asset, int leftOut) {
        return IntStream.range(0, covariance.length)
                .filter(j -> j != asset && j != leftOut)
                .boxed()
                .max(Comparator.comparingDouble(j -> tie(covariance, asset, j)))
                .orElse(leftOut);
    }

    private static double tie(double[][] covariance, int i, int j) {
        return i == j ? 0 : Math.abs(covariance[i][j]);
    }
}
