package org.kellylab.internal.portfolio.constraint;

import org.kellylab.internal.market.Assets;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.numeric.Vectors;

/**
 * Where an investor stands before choosing.
 *
 * @param current the weights held now; that of cash does not count
 * @param fraction the share of the chosen risky weights that will really be held
 * @param periodsPerYear NaN if it is not known
 * @param usualHold the periods until the next trade, unless an option says otherwise
 */
public record Position(Assets assets, double[] current, double fraction, double periodsPerYear, int usualHold) {
    /** The amount traded to reach the chosen weights, over the fraction: so in the units in which they are chosen. */
    PiecewiseLinear turnover() {
        return PiecewiseLinear.distance(Vectors.scaled(1 / fraction, current), assets.riskyOnes());
    }

    public Position holding(double[] weights) {
        return new Position(assets, weights, fraction, periodsPerYear, usualHold);
    }
}
