package org.kellylab.internal.portfolio.constraint;

import java.util.List;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.option.ValueType;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Range;

/** The weights held now, a limit on the amount traded from them, and its cost. */
public final class Trading implements ConstraintKind {
    /** A file's name, until it is read; then a table of weights by asset. */
    public static final Option<Object> CURRENT = Option.of(
                    "current",
                    "FILE",
                    ValueType.textual((name, given) -> given),
                    "The weights held now: two columns, asset and weight.")
            .usually("all 0");

    public static final Option<Double> COST = Option.real(
                    "cost", "RATE", Range.real(0, 0.25), "The trading cost, as a share of each amount bought or sold.")
            .byDefault(0.0);
    public static final Option<Integer> HOLD = Option.count(
                    "hold", "N", 1, Integer.MAX_VALUE, "Periods between trades, over which a trade's cost is spread.")
            .usually("a month; without dates, a twentieth of the history");
    public static final Option<Double> MAX_TURNOVER = Option.real(
                    "max_turnover",
                    "T",
                    Range.real(0, 1e6),
                    "The most that may be bought and sold in one trade, as a share of wealth.")
            .usually("no limit");

    private static final Option<Double> WEIGHT = Option.real("", "", Bounds.WEIGHTS, "");

    @Override
    public List<Option<?>> options() {
        return List.of(CURRENT, COST, HOLD, MAX_TURNOVER);
    }

    @Override
    public List<Constraint> constraints(Section options, Position position) {
        return options
                .find(MAX_TURNOVER)
                .<Constraint>map(most -> new Constraint.Linear(
                        Constraint.Subject.TURNOVER,
                        "turnover " + Numbers.exact(most),
                        position.turnover(),
                        most / position.fraction(),
                        position.fraction()))
                .stream()
                .toList();
    }

    /** What trading costs for each period until the next trade. */
    public static PiecewiseLinear cost(Section options, Position position) {
        return position.turnover().times(options.get(COST) / options.find(HOLD).orElse(position.usualHold()));
    }

    /** Cash is what the rest leave, so a row for it is passed over. */
    public static double[] current(Section options, Assets assets) {
        Section table = options.table(CURRENT.key());
        double[] weights = new double[assets.size()];
        for (String name : table.keys()) {
            if (assets.names().contains(name) || !name.equalsIgnoreCase(Assets.CASH_NAME)) {
                weights[table.at(name, () -> assets.indexOf(name))] = table.at(
                        name,
                        () -> WEIGHT.type()
                                .read(
                                        "the weight of " + name,
                                        table.values(name).get(0)));
            }
        }
        if (assets.hasCash()) {
            weights[assets.cash()] = 1 - Vectors.dot(weights, assets.riskyOnes());
        }
        return weights;
    }
}
