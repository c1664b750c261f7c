package org.kellylab.internal.portfolio.constraint;

import java.util.List;
import java.util.Set;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;

/** A floor and a cap on the summed weights of some assets. */
public record Group(String name, Set<String> members, Bounds.Ends ends) {
    /** The group's constraints: none if no member is among the assets, which is refused if the bounds exclude 0. */
    public List<Constraint> constraints(Assets assets) {
        double[] ones = assets.names().stream()
                .mapToDouble(asset -> members.contains(asset) ? 1 : 0)
                .toArray();
        if (Vectors.sum(ones) == 0) {
            if (ends.floor() > 0 || ends.cap() < 0) {
                throw new BadInputException(
                        "no asset of the group " + name + " may be bought, and its bounds leave out 0");
            }
            return List.of();
        }
        return List.of(
                new Constraint.Linear(
                        Constraint.Subject.GROUP_FLOOR,
                        name + " at least " + Numbers.exact(ends.floor()),
                        PiecewiseLinear.linear(Vectors.scaled(-1, ones)),
                        -ends.floor(),
                        -1),
                new Constraint.Linear(
                        Constraint.Subject.GROUP_CAP,
                        name + " at most " + Numbers.exact(ends.cap()),
                        PiecewiseLinear.linear(ones),
                        ends.cap(),
                        1));
    }
}
