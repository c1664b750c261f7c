package org.kellylab.internal.portfolio.constraint;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.support.Numbers;

/**
 * The terms of a trade.
 *
 * @param cost the share of each amount bought or sold that is lost
 * @param hold the periods until the next trade, over which the cost is spread
 * @param maxTurnover the most that may be bought and sold, as a share of wealth; null for no limit
 */
public record Trading(double cost, int hold, @Nullable Double maxTurnover) {
    public Trading withMaxTurnover(@Nullable Double most) {
        return new Trading(cost, hold, most);
    }

    public Optional<Constraint> constraint(Position position) {
        return Optional.ofNullable(maxTurnover)
                .map(most -> new Constraint.Linear(
                        Constraint.Subject.TURNOVER,
                        "turnover " + Numbers.exact(most),
                        position.turnover(),
                        most / position.fraction(),
                        position.fraction()));
    }

    /** The cost for each period until the next trade, as a function of the new weights. */
    public PiecewiseLinear costFrom(Position position) {
        return position.turnover().times(cost / hold);
    }
}
