package org.kellylab.internal.market;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.SectorForm;
import org.kellylab.internal.numeric.linalg.Cholesky;
import org.kellylab.internal.numeric.linalg.Matrices;
import org.kellylab.internal.numeric.linalg.Spectrum;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;

/**
 * The mean and covariance of one period's simple returns. The arrays are shared and never written.
 *
 * @param factors the covariance again, where it is known to come from a few factors
 */
public record Moments(
        List<String> names,
        double[] mean,
        double[][] covariance,
        @Nullable SectorForm factors) {
    public static final int MAX_ASSETS = 2_000;

    /** Correlations printed to four decimals can move an eigenvalue by about this much times the root of N. */
    private static final double ROUNDING = 1e-4;

    private static final double NOISE = 1e-11;

    public Moments(List<String> names, double[] mean, double[][] covariance) {
        this(names, mean, covariance, null);
    }

    /** Moments from outside: refuses what is no covariance, and repairs what rounding explains. */
    public static Moments checked(List<String> names, double[] mean, double[][] covariance, Consumer<String> warn) {
        int size = names.size();
        double[] deviation = new double[size];
        for (int i = 0; i < size; i++) {
            if (!(mean[i] > -1 && Double.isFinite(mean[i]))) {
                throw new BadInputException("the mean of " + names.get(i) + " is " + Numbers.exact(mean[i])
                        + "; expected a simple return above -1");
            }
            if (!(covariance[i][i] >= 0 && Double.isFinite(covariance[i][i]))) {
                throw new BadInputException("the variance of " + names.get(i) + " is " + Numbers.exact(covariance[i][i])
                        + "; expected 0 or more");
            }
            deviation[i] = Math.sqrt(covariance[i][i]);
        }
        Moments given = new Moments(List.copyOf(names), mean, symmetric(names, covariance, deviation));
        return given.isSingular() ? given.repaired(deviation, warn) : given;
    }

    /** Each asset's sample mean and variance, from series of any lengths, and no covariances. */
    public static Moments separate(List<String> names, IntFunction<double[]> series) {
        double[] mean = new double[names.size()];
        double[][] covariance = new double[mean.length][mean.length];
        for (int asset = 0; asset < mean.length; asset++) {
            double[] returns = series.apply(asset);
            mean[asset] = Vectors.sum(returns) / Math.max(1, returns.length);
            for (double value : returns) {
                covariance[asset][asset] +=
                        (value - mean[asset]) * (value - mean[asset]) / Math.max(1, returns.length - 1);
            }
        }
        return new Moments(names, mean, covariance);
    }

    public int size() {
        return mean.length;
    }

    /** Some of the assets, in the given order. */
    public Moments of(int[] assets) {
        return new Moments(
                Arrays.stream(assets).mapToObj(names::get).toList(),
                Vectors.gather(mean, assets),
                Arrays.stream(assets)
                        .mapToObj(asset -> Vectors.gather(covariance[asset], assets))
                        .toArray(double[][]::new));
    }

    /** With one more asset, whose return is certain. */
    public Moments withRiskless(String name, double rate) {
        double[] means = Arrays.copyOf(mean, size() + 1);
        means[size()] = rate;
        double[][] wider = new double[size() + 1][];
        Arrays.setAll(wider, i -> i < size() ? Arrays.copyOf(covariance[i], size() + 1) : new double[size() + 1]);
        return new Moments(Stream.concat(names.stream(), Stream.of(name)).toList(), means, wider);
    }

    /** Whether some mix of the assets that move has no variance. */
    public boolean isSingular() {
        double[][] moving = new double[size()][];
        for (int i = 0; i < size(); i++) {
            moving[i] = covariance[i].clone();
            if (Arrays.stream(moving[i]).allMatch(entry -> entry == 0)) {
                moving[i][i] = 1;
            }
        }
        return Cholesky.of(moving, NOISE).isEmpty();
    }

    private static double[][] symmetric(List<String> names, double[][] covariance, double[] deviation) {
        double[][] symmetric = new double[deviation.length][deviation.length];
        for (int i = 0; i < deviation.length; i++) {
            for (int j = 0; j < deviation.length; j++) {
                if (!(Math.abs(covariance[i][j] - covariance[j][i]) <= ROUNDING * deviation[i] * deviation[j])) {
                    throw new BadInputException("the covariance of " + names.get(i) + " and " + names.get(j) + " is "
                            + Numbers.exact(covariance[i][j]) + " one way and " + Numbers.exact(covariance[j][i])
                            + " the other; expected a symmetric matrix");
                }
                symmetric[i][j] = (covariance[i][j] + covariance[j][i]) / 2;
            }
        }
        return symmetric;
    }

    /** Judged on the correlations, so that a quiet asset counts as much as a wild one. */
    private Moments repaired(double[] deviation, Consumer<String> warn) {
        double[][] correlation = new double[size()][size()];
        for (int i = 0; i < size(); i++) {
            for (int j = 0; j < size(); j++) {
                double scale = deviation[i] * deviation[j];
                correlation[i][j] = scale > 0 ? covariance[i][j] / scale : Math.signum(covariance[i][j]);
            }
        }
        Spectrum spectrum = Spectrum.of(correlation);
        if (spectrum.smallest() > -NOISE) {
            return this;
        }
        String finding = "the correlation matrix has the eigenvalue " + Numbers.rounded(spectrum.smallest(), 3);
        if (spectrum.smallest() < -ROUNDING * Math.sqrt(size())) {
            throw new BadInputException("this is no covariance: " + finding + "; expected none below 0");
        }
        warn.accept(finding + ", which rounding explains; it was raised to 0");
        double[][] root = spectrum.root();
        for (int i = 0; i < size(); i++) {
            for (int k = 0; k < size(); k++) {
                root[i][k] *= deviation[i];
            }
        }
        return new Moments(names, mean, Matrices.gram(root, 1));
    }
}
