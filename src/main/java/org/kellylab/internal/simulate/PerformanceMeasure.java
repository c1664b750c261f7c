package org.kellylab.internal.simulate;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.LogSum;

/** A figure of a series of simple returns. Each is for one period. */
public enum PerformanceMeasure {
    /** The geometric mean return. */
    GROWTH {
        @Override
        public double of(double[] returns) {
            return StrictMath.expm1(LogSum.ofFactors(1, returns) / returns.length);
        }

        @Override
        public Optional<double[]> influence(double[] returns) {
            double factor = 1 + of(returns);
            return Optional.of(Arrays.stream(returns)
                    .map(value -> factor * StrictMath.log((1 + value) / factor))
                    .toArray());
        }
    },
    /** The sample standard deviation. */
    VOLATILITY {
        @Override
        public double of(double[] returns) {
            double mean = Vectors.mean(returns);
            double squares = 0;
            for (double value : returns) {
                squares += (value - mean) * (value - mean);
            }
            return Math.sqrt(squares / (returns.length - 1));
        }

        @Override
        public Optional<double[]> influence(double[] returns) {
            double mean = Vectors.mean(returns);
            double deviation = of(returns);
            return Optional.of(Arrays.stream(returns)
                    .map(value -> deviation > 0 ? ((value - mean) * (value - mean) / deviation - deviation) / 2 : 0)
                    .toArray());
        }
    },
    /** The largest share of wealth lost from an earlier peak. */
    DRAWDOWN {
        @Override
        public double of(double[] returns) {
            double shareOfPeak = 1;
            double lowest = 1;
            for (double value : returns) {
                shareOfPeak = Math.min(1, shareOfPeak * (1 + value));
                lowest = Math.min(lowest, shareOfPeak);
            }
            return 1 - lowest;
        }
    };

    public abstract double of(double[] returns);

    /** A series whose mean moves as the measure does, to first order. Empty where the order of the periods matters. */
    public Optional<double[]> influence(double[] returns) {
        return Optional.empty();
    }

    /** The mean return above a riskless rate, over the volatility; NaN where there is no more of that than rounding. */
    public static double sharpe(double[] returns, double riskless) {
        double volatility = VOLATILITY.of(returns);
        return volatility > 1e-14 ? (Vectors.mean(returns) - riskless) / volatility : Double.NaN;
    }

    /** What 1 has become after each period. */
    public static double[] wealth(double[] returns) {
        double[] wealth = new double[returns.length];
        Arrays.setAll(wealth, t -> (t == 0 ? 1 : wealth[t - 1]) * (1 + returns[t]));
        return wealth;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
