package org.kellylab.internal.portfolio.constraint;

import java.util.function.Function;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.portfolio.risk.Variance;
import org.kellylab.internal.portfolio.term.Term;
import org.kellylab.internal.support.Numbers;

/** A convex limit on the weights, beyond their bounds. */
public sealed interface Constraint {
    /** How the user would say it, such as {@code leverage 2}. */
    String name();

    /** Names all that the constraint depends on. */
    String key();

    /** What the constraint limits. */
    Subject subject();

    /** A limit on gross exposure: {@code sum |F_i| <= most}. */
    static Constraint leverage(double most, Assets assets) {
        return new Linear(
                Subject.LEVERAGE,
                "leverage " + Numbers.exact(most),
                PiecewiseLinear.distance(new double[assets.size()], assets.riskyOnes()),
                most,
                1);
    }

    /** A limit on the standard deviation of the return: {@code F'MF <= most^2}. */
    static Constraint volatility(double most) {
        return new Curved(
                Subject.VOLATILITY,
                "volatility " + Numbers.rounded(most, 6),
                "volatility " + Numbers.exact(most),
                market -> new Variance(market, 0.5, 0.5 / (most * most)));
    }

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
