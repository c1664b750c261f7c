package org.kellylab.internal.portfolio.risk;

import java.awt.Shape;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.portfolio.term.Term;
import org.kellylab.internal.support.Numbers;

/** Value at risk or conditional value at risk, whose tail is the worst {@code 1 - level} of the probability. */
public record TailMeasure(TailRisk.Statistic statistic, double level) implements RiskMeasure {
    public static final double USUAL_LEVEL = 0.95;

    static final TailMeasure CVAR = new TailMeasure(TailRisk.Statistic.MEAN, USUAL_LEVEL);
    static final TailMeasure VAR = new TailMeasure(TailRisk.Statistic.QUANTILE, USUAL_LEVEL);

    @Override
    public Shape shape() {
        return isConditional() ? Shape.CONVEX : Shape.QUANTILE;
    }

    @Override
    public String inWords() {
        return isConditional() ? "conditional value at risk" : "value at risk";
    }

    @Override
    public Term negatedOn(Market market) {
        return new TailRisk(market::scenarios, statistic, 1 - level);
    }

    @Override
    public RiskMeasure at(double other) {
        return new TailMeasure(statistic, other);
    }

    @Override
    public String key() {
        return this + " " + Numbers.exact(level);
    }

    @Override
    public String label() {
        return this + " at " + Numbers.exact(level);
    }

    @Override
    public String toString() {
        return isConditional() ? "cvar" : "var";
    }

    private boolean isConditional() {
        return switch (statistic) {
            case MEAN -> true;
            case QUANTILE -> false;
        };
    }
}
