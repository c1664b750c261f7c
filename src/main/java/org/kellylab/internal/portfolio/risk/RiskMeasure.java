package org.kellylab.internal.portfolio.risk;

import org.kellylab.internal.market.Market;
import org.kellylab.internal.portfolio.term.Term;

/**
 * What counts as risk in {@code P * return - (1 - P) * risk}. Its {@code toString} is its name in options and tables. A
 * new measure implements this, and joins {@link RiskMeasures#ALL}.
 */
public interface RiskMeasure {
    /** The form of a measure, which chooses the solvers. */
    enum Shape {
        /** The market's variance, for which there are faster solvers. */
        VARIANCE,
        /** Convex: a smooth term, or a {@link TailRisk} that takes the mean of its tail. */
        CONVEX,
        /** A {@link TailRisk} that takes a quantile. It is not convex, and needs branch and bound. */
        QUANTILE
    }

    Shape shape();

    /** Such as "value at risk", for help. */
    String inWords();

    /** Minus the risk, as a term of the objective: its value, its batch form and its derivatives. */
    Term negatedOn(Market market);

    /** The same measure at the confidence level of {@code --level}, if it has one. */
    default RiskMeasure at(double level) {
        return this;
    }

    /** Names all that the measure depends on, for the keys of jobs. */
    default String key() {
        return toString();
    }

    /** The name with any level, for reports. */
    default String label() {
        return toString();
    }

    default boolean isVariance() {
        return shape() == Shape.VARIANCE;
    }
}
