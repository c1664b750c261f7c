package org.kellylab.internal.portfolio.constraint;

import java.util.List;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Range;

/** A limit on gross exposure: {@code sum |F_i| <= L}. */
public final class Leverage implements ConstraintKind {
    public static final Option<Double> LIMIT = Option.real(
                    "leverage",
                    "L",
                    Range.above(0, Bounds.WEIGHTS.most()),
                    "The largest gross exposure: the sum of the risky weights' absolute values.")
            .usually("no limit");

    @Override
    public List<Option<?>> options() {
        return List.of(LIMIT);
    }

    @Override
    public List<Constraint> constraints(Section options, Position position) {
        PiecewiseLinear gross = PiecewiseLinear.distance(
                new double[position.assets().size()], position.assets().riskyOnes());
        return options
                .find(LIMIT)
                .<Constraint>map(most -> new Constraint.Linear(
                        Constraint.Subject.LEVERAGE, "leverage " + Numbers.exact(most), gross, most, 1))
                .stream()
                .toList();
    }
}
