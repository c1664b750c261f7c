package org.kellylab.internal.portfolio.constraint;

import java.util.function.Function;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.portfolio.term.Term;
import org.kellylab.internal.support.Numbers;

/** A convex limit on the weights, beyond their bounds. */
public sealed interface Constraint {
    /** How the user would say it, such as {@code leverage 2}. */
    String name();

    /** Names all that the constraint depends on. */
    String key();

    /** What it limits. */
    Subject subject();

    /** The kinds of limit. */
    enum Subject {
        LEVERAGE,
        TURNOVER,
        GROUP_FLOOR,
        GROUP_CAP,
        VOLATILITY,
        DRAWDOWN
    }

    /**
     * {@code function <= most}, in units of weight.
     *
     * @param unit what turns a value of the function into the user's figure
     */
    record Linear(Subject subject, String name, PiecewiseLinear function, double most, double unit)
            implements Constraint {
        @Override
        public String key() {
            return function.fingerprint() + " " + Numbers.exact(most);
        }
    }

    /** A concave term that must not be negative. It is scaled so that 1 is a lot. */
    record Curved(Subject subject, String name, String key, Function<Market, Term> slack) implements Constraint {}
}
