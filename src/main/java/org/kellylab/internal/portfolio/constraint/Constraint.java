package org.kellylab.internal.portfolio.constraint;

import java.util.Arrays;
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

    /**
     * The convex hull of a box's minimum on holdings: {@code sum min(F_i / floor_i, 1) >= K}. An asset under its floor
     * counts as a part of a holding.
     */
    static Linear enoughHoldings(Box box) {
        double[] floors = box.bounds().lower().clone();
        Arrays.setAll(floors, j -> box.isCash(j) ? 0 : floors[j]);
        double least = Arrays.stream(floors).filter(floor -> floor > 0).min().orElseThrow();
        double[] slopes = Arrays.stream(floors)
                .map(floor -> floor > 0 ? -least / floor : 0)
                .toArray();
        long spare = Arrays.stream(floors).filter(floor -> floor > 0).count() - box.minHoldings();
        return new Linear(
                Subject.HOLDINGS,
                box.holdingsLimit(),
                new PiecewiseLinear(floors, slopes, new double[floors.length]),
                least * spare,
                1 / least);
    }

    /** The kinds of limit. */
    enum Subject {
        LEVERAGE,
        TURNOVER,
        GROUP_FLOOR,
        GROUP_CAP,
        VOLATILITY,
        DRAWDOWN,
        MEAN_RETURN,
        HOLDINGS;

        /** Whether the limit asks for at least so much of something. */
        public boolean isFloor() {
            return this == GROUP_FLOOR || this == MEAN_RETURN || this == HOLDINGS;
        }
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
