package org.kellylab.internal.portfolio.risk;

import java.awt.Shape;
import java.util.List;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.portfolio.term.Term;

/** The list of the measures of risk. */
public final class RiskMeasures {
    public static final RiskMeasure VARIANCE = new RiskMeasure() {
        @Override
        public Shape shape() {
            return Shape.VARIANCE;
        }

        @Override
        public String inWords() {
            return "variance";
        }

        @Override
        public Term negatedOn(Market market) {
            return new Variance(market, 0, 1);
        }

        @Override
        public String toString() {
            return "variance";
        }
    };

    public static final List<RiskMeasure> ALL = List.of(VARIANCE, TailMeasure.CVAR, TailMeasure.VAR);

    private RiskMeasures() {}

    public static String inWords() {
        List<String> words = ALL.stream().map(RiskMeasure::inWords).toList();
        return String.join(", ", words.subList(0, words.size() - 1)) + " or " + words.get(words.size() - 1);
    }
}
