package org.kellylab.internal.evolution.variant;

import org.kellylab.internal.evolution.de.Population;

/** Means of the parameters whose trials gained in one generation. */
final class Successes {
    /** Keeps the sums finite when a parent's cost was infinite. */
    private static final double LARGEST_GAIN = 1e200;

    private double weights;
    private double scales;
    private double squaredScales;
    private double rates;
    private double squaredRates;

    static double gain(double parentCost, double trialCost) {
        return Math.min(LARGEST_GAIN, parentCost - trialCost);
    }

    /** Starts afresh from a whole generation, and tells whether any trial gained. */
    boolean collect(Population population, boolean weightedByGain) {
        clear();
        for (int k = 0, count = population.listWinners(false); k < count; k++) {
            int i = population.winners[k];
            double weight = weightedByGain ? gain(population.costs[i], population.trialCosts[i]) : 1;
            add(weight, population.scales[i], population.rates[i]);
        }
        return any();
    }

    void clear() {
        weights = 0;
        scales = 0;
        squaredScales = 0;
        rates = 0;
        squaredRates = 0;
    }

    void add(double weight, double scale, double rate) {
        weights += weight;
        scales += weight * scale;
        squaredScales += weight * scale * scale;
        rates += weight * rate;
        squaredRates += weight * rate * rate;
    }

    boolean any() {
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
