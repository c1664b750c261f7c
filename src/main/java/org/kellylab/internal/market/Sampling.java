package org.kellylab.internal.market;

import java.util.Locale;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.numeric.random.ScrambledSobol;

/**
 * How the scenarios that stand for a lognormal law are made.
 *
 * @param seed of the scrambling, or of the draws
 */
public record Sampling(Method method, long seed) {
    public static final Sampling USUAL = new Sampling(Method.SOBOL, 0);

    /** The kinds of points. */
    public enum Method {
        /** Scrambled Sobol points along the principal axes. */
        SOBOL,
        /** Those, moved so that their mean and covariance are exactly the market's. */
        MATCHED,
        /** Independent draws. */
        RANDOM;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Only random draws follow the user's seed. Sobol points are a fixed rule of integration. */
    public static Sampling of(Method method, long seed) {
        return new Sampling(method, method == Method.RANDOM ? seed : USUAL.seed);
    }

    /** Empty for the default, so that earlier jobs keep their keys. */
    String key() {
        return equals(USUAL) ? "" : " " + method + " " + seed;
    }

    /** By asset and scenario. */
    double[][] returns(Moments moments, Lognormal law, int count) {
        if (method == Method.RANDOM) {
            return law.draws(count, new Draws(RandomStreams.of(seed, "random scenarios", 0)));
        }
        double[][] points =
                law.returns(count, new ScrambledSobol(moments.size(), RandomStreams.of(seed, "sobol", 0))::fill);
        return method == Method.MATCHED ? MomentMatching.apply(points, moments) : points;
    }
}
