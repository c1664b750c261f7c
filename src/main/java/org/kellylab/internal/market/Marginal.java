package org.kellylab.internal.market;

/** The law of one asset's return X, reduced to finitely many outcomes. */
public interface Marginal {
    double[] outcomes();

    double probability(int outcome);

    /** {@code 1 + f X}, without the cancellation that a loss of nearly everything would bring. */
    double wealth(int outcome, double fraction);

    /** {@code E ln(1 + f X)}, equation (21); minus infinity where an outcome is ruin. */
    double logGrowth(double fraction);

    /** {@code E Y} and {@code E Y^2} for {@code Y = X / (1 + f X)}: the slope of the log growth, and its bend. */
    default double[] slopeAndBend(double fraction) {
        double[] outcomes = outcomes();
        double slope = 0;
        double bend = 0;
        for (int k = 0; k < outcomes.length; k++) {
            double ratio = outcomes[k] / wealth(k, fraction);
            slope += probability(k) * ratio;
            bend += probability(k) * ratio * ratio;
        }
        return new double[] {slope, bend};
    }
}
