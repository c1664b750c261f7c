package org.kellylab.internal.portfolio;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.portfolio.constraint.Bounds;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.constraint.Carry;
import org.kellylab.internal.portfolio.constraint.Constraint;
import org.kellylab.internal.portfolio.constraint.ConstraintKind;
import org.kellylab.internal.portfolio.constraint.DrawdownLimit;
import org.kellylab.internal.portfolio.constraint.Groups;
import org.kellylab.internal.portfolio.constraint.Leverage;
import org.kellylab.internal.portfolio.constraint.Position;
import org.kellylab.internal.portfolio.constraint.Trading;
import org.kellylab.internal.portfolio.constraint.VolatilityLimit;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Range;
import org.kellylab.model.Risk;

/**
 * What an investor asks of a portfolio, whatever the market's figures are: the feasible set, the costs, and what
 * counts as risk.
 *
 * @param tradingCost for one period, as a function of the weights
 * @param level that of a measure of the tail
 */
public record Mandate(
        Assets assets,
        Box box,
        List<Constraint> constraints,
        Carry carry,
        PiecewiseLinear tradingCost,
        Risk risk,
        double level) {
    public static final Option<Risk> RISK = Option.choice(
                    "risk",
                    List.of(Risk.values()),
                    "The measure of risk: variance, conditional value at risk or value at risk.")
            .byDefault(Risk.VARIANCE);
    public static final Option<Double> LEVEL = Option.real(
                    "level",
                    "A",
                    Range.real(0.001, 0.999999),
                    "The confidence level of cvar and var, whose tail is the worst 1 - A of the probability.")
            .byDefault(0.95);

    /** Every kind of constraint beyond the bounds. */
    static final List<ConstraintKind> RULES =
            List.of(new Leverage(), new DrawdownLimit(), new VolatilityLimit(), new Groups(), new Trading());

    public static final List<Option<?>> OPTIONS = Option.join(
            Bounds.OPTIONS,
            List.of(Carry.BORROW, Carry.SHORT_FEE),
            RULES.stream().flatMap(rule -> rule.options().stream()).toList(),
            List.of(RISK, LEVEL));

    public static Mandate of(Section options, Position position) {
        Box box = Bounds.of(options, position.assets());
        Carry carry = Carry.of(options, position.periodsPerYear());
        return new Mandate(
                position.assets(),
                box,
                RULES.stream()
                        .flatMap(rule -> rule.constraints(options, position).stream())
                        .toList(),
                box.isLongOnly() ? Carry.NONE : carry,
                Trading.cost(options, position),
                options.get(RISK),
                options.get(LEVEL));
    }

    /** Bounds alone, with the variance as risk. */
    public static Mandate of(List<String> names, Box box) {
        Assets assets = new Assets(
                names,
                IntStream.range(0, box.size()).filter(box::isCash).findFirst().orElse(Assets.NO_CASH));
        return new Mandate(
                assets, box, List.of(), Carry.NONE, PiecewiseLinear.linear(new double[box.size()]), Risk.VARIANCE, 0);
    }

    public Mandate with(Box other, List<Constraint> others) {
        return new Mandate(assets, other, others, other.isLongOnly() ? Carry.NONE : carry, tradingCost, risk, level);
    }

    public List<Constraint.Linear> linear() {
        return constraints.stream()
                .filter(Constraint.Linear.class::isInstance)
                .map(Constraint.Linear.class::cast)
                .toList();
    }

    /** Whether this is the fast case: a smooth objective on a box with a budget, with no shorts and no loans. */
    public boolean isPlain() {
        return constraints.isEmpty() && risk == Risk.VARIANCE && box.isLongOnly() && tradingCost.isZero();
    }

    /** Names the content. Whatever is at its default is left out, so a new option changes no earlier key. */
    public String key() {
        List<String> parts = new ArrayList<>(List.of(box.fingerprint()));
        constraints.forEach(constraint -> parts.add(constraint.key()));
        if (!carry.equals(Carry.NONE)) {
            parts.add("carry " + Numbers.exact(new double[] {carry.spread(), carry.shortFee()}));
        }
        if (!tradingCost.isZero()) {
            parts.add("cost " + tradingCost.fingerprint());
        }
        if (risk != Risk.VARIANCE) {
            parts.add(risk + " " + Numbers.exact(level));
        }
        return String.join(" ", parts);
    }
}
