package org.kellylab.internal.market;

import java.util.Arrays;
import java.util.Optional;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.Kernels;
import org.kellylab.internal.numeric.kernel.Panels;
import org.kellylab.internal.numeric.kernel.Simd;
import org.kellylab.internal.numeric.linalg.Cholesky;
import org.kellylab.internal.numeric.linalg.Spectrum;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Lazy;
import org.kellylab.internal.support.Numbers;

/**
 * The jointly lognormal law with given moments, equations (18) to (20). The normal part has covariance
 * {@code ln(1 + M_ij / ((1 + m_i)(1 + m_j)))}, which makes the covariance of returns exactly M.
 */
public final class Lognormal {
    private static final int POINTS_AT_A_TIME = 64;

    private final Moments moments;
    private final Lazy<Spectrum> spectrum = new Lazy<>(() -> Spectrum.of(normalCovariance()));
    private final Lazy<Panels> axes = new Lazy<>(this::principalAxes);

    /** Fills the first points of a batch with standard normal coordinates. */
    @FunctionalInterface
    public interface Normals {
        void fill(Batch points, int count);
    }

    public Lognormal(Moments moments) {
        this.moments = moments;
    }

    public double mu(int asset) {
        return StrictMath.log1p(moments.mean()[asset]);
    }

    public double sigma(int asset) {
        return Math.sqrt(normalCovariance(asset, asset));
    }

    /** What to tell the user if no lognormal law has quite these moments. */
    public Optional<String> warning() {
        if (Cholesky.of(normalCovariance(), 0).isPresent()
                || spectrum.get().smallest() >= -1e-12 * spectrum.get().values()[0]) {
            return Optional.empty();
        }
        return Optional.of("no lognormal law has exactly this covariance: the eigenvalue "
                + Numbers.rounded(spectrum.get().smallest(), 3) + " of its logarithm was raised to 0");
    }

    /** Independent draws, by asset and draw. */
    double[][] draws(int count, Draws draws) {
        return returns(count, (normals, size) -> normals.fill(size, draws::normal));
    }

    /** Returns by asset and scenario. The first normal coordinates move along the longest axes. */
    public double[][] returns(int scenarios, Normals source) {
        int size = moments.size();
        Simd.expect(30.0 * size * scenarios);
        double[] drift = new double[size];
        Arrays.setAll(drift, i -> mu(i) - normalCovariance(i, i) / 2);
        Batch normals = new Batch(size, POINTS_AT_A_TIME);
        Batch moves = new Batch(axes.get().paddedRows(), POINTS_AT_A_TIME);
        double[][] returns = new double[size][scenarios];
        for (int first = 0; first < scenarios; first += POINTS_AT_A_TIME) {
            int count = Math.min(POINTS_AT_A_TIME, scenarios - first);
            source.fill(normals, count);
            axes.get().multiply(normals, count, moves);
            Kernels.active().growth(drift, moves, count);
            for (int asset = 0; asset < size; asset++) {
                moves.readCoordinate(asset, count, returns[asset], first);
            }
        }
        return returns;
    }

    /** Rescaled so that each asset keeps its own volatility, and with it its mean, after any clipping. */
    private Panels principalAxes() {
        double[][] root = spectrum.get().root();
        double[] stretch = new double[root.length];
        Arrays.setAll(stretch, i -> {
            double length = Math.sqrt(Vectors.dot(root[i], root[i]));
            return length > 0 ? sigma(i) / length : 0;
        });
        return Panels.of(root.length, root.length, (i, k) -> stretch[i] * root[i][k]);
    }

    double[][] normalCovariance() {
        double[][] covariance = new double[moments.size()][moments.size()];
        for (int i = 0; i < covariance.length; i++) {
            for (int j = 0; j <= i; j++) {
                covariance[i][j] = normalCovariance(i, j);
                covariance[j][i] = covariance[i][j];
            }
        }
        return covariance;
    }

    private double normalCovariance(int i, int j) {
        double relative = moments.covariance()[i][j] / ((1 + moments.mean()[i]) * (1 + moments.mean()[j]));
        if (!(relative > -1)) {
            throw new BadInputException("no lognormal law gives "
                    + moments.names().get(i) + " and " + moments.names().get(j) + " the covariance "
                    + Numbers.exact(moments.covariance()[i][j]) + "; expected more than -(1 + mean)(1 + mean)");
        }
        return StrictMath.log1p(relative);
    }
}
