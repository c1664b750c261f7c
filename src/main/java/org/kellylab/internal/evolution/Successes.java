package org.kellylab.internal.evolution;

/** Means of the parameters whose trials gained in one generation. */
final class Successes {
    /** Keeps the sums finite when a parent's cost was infinite. */
    private static final double LARGEST_GAIN = 1e200;

    private double weights;
    private double scales;
    private double squaredScales;
    private double rates;
    private double squaredRates;

    /** Tells whether any trial gained. */
    boolean collect(Population population, boolean weightedByGain) {
        weights = 0;
        scales = 0;
        squaredScales = 0;
        rates = 0;
        squaredRates = 0;
        for (int i = 0; i < population.size; i++) {
            if (population.trialGains(i)) {
                double weight =
                        weightedByGain ? Math.min(LARGEST_GAIN, population.costs[i] - population.trialCosts[i]) : 1;
                weights += weight;
                scales += weight * population.scales[i];
                squaredScales += weight * population.scales[i] * population.scales[i];
                rates += weight * population.rates[i];
                squaredRates += weight * population.rates[i] * population.rates[i];
            }
        }
        return scales > 0;
    }

    double lehmerScale() {
        return squaredScales / scales;
    }

    double meanRate() {
        return rates / weights;
    }

    /** The Lehmer mean, or the given value if every winning rate was 0. */
    double lehmerRateOr(double ifAllZero) {
        return rates > 0 ? squaredRates / rates : ifAllZero;
    }
}
