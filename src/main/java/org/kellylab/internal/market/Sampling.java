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

    /** Pairs span only half as many directions, which with fewer scenarios would not reach every asset. */
    private static final int SCENARIOS_AN_ASSET_TO_PAIR = 4;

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
        ScrambledSobol sobol = new ScrambledSobol(moments.size(), RandomStreams.of(seed, "sobol", 0));
        if (method == Method.SOBOL) {
            return law.returns(count, sobol::fill);
        }
        boolean paired = count >= SCENARIOS_AN_ASSET_TO_PAIR * moments.size();
        return MomentMatching.apply(law.returns(count, paired ? inPairs(sobol) : sobol::fill), moments);
    }

    /** Antithetic pairs have no odd moments, so the matched scenarios get the skew right as well. */
    private static Lognormal.Normals inPairs(ScrambledSobol sobol) {
        return (normals, count) -> {
            int half = (count + 1) / 2;
            sobol.fill(normals, half);
            for (int i = half; i < count; i++) {
                for (int j = 0; j < normals.dimension(); j++) {
                    normals.set(i, j, -normals.get(i - half, j));
                }
            }
        };
    }
}
