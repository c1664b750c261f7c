package org.kellylab.internal.portfolio.constraint;

import java.util.List;
import org.kellylab.internal.market.Rate;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.portfolio.risk.Variance;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Range;

/** {@code F'MF <= S^2}. */
public final class VolatilityLimit implements ConstraintKind {
    public static final Option<Rate> LIMIT = Rate.option(
                    "max_volatility",
                    "S",
                    Range.real(1e-9, 1e3),
                    "The largest standard deviation of the return per period.")
            .usually("no limit");

    @Override
    public List<Option<?>> options() {
        return List.of(LIMIT);
    }

    @Override
    public List<Constraint> constraints(Section options, Position position) {
        return Rate.volatility(options, LIMIT, position.periodsPerYear())
                .<Constraint>map(most -> new Constraint.Curved(
                        Constraint.Subject.VOLATILITY,
                        "volatility " + Numbers.rounded(most, 6),
                        "volatility " + Numbers.exact(most),
                        market -> new Variance(market, 0.5, 0.5 / (most * most))))
                .stream()
                .toList();
    }
}
