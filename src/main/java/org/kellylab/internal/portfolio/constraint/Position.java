package org.kellylab.internal.portfolio.constraint;

import org.kellylab.internal.market.Assets;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.numeric.Vectors;

/**
 * Where an investor stands before choosing.
 *
 * @param current the weights held now; that of cash does not count
 * @param stated whether the user gave current weights, which are otherwise all 0
 * @param fraction the share of the chosen risky weights that will really be held: 0.5 for half Kelly
 */
public record Position(Assets assets, double[] current, boolean stated, double fraction) {
    /** The amount traded to reach the chosen weights, divided by the fraction so that it is in their units. */
    PiecewiseLinear turnover() {
        return PiecewiseLinear.distance(Vectors.scaled(1 / fraction, current), assets.riskyOnes());
    }

    public Position holding(double[] weights) {
        return new Position(assets, weights, stated, fraction);
    }
}
