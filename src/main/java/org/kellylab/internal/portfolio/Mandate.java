package org.kellylab.internal.portfolio;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.constraint.Carry;
import org.kellylab.internal.portfolio.constraint.Constraint;
import org.kellylab.internal.portfolio.risk.RiskMeasure;
import org.kellylab.internal.portfolio.risk.RiskMeasures;
import org.kellylab.internal.support.Numbers;

/**
 * An investor's {@link Limits} on given assets and holdings: the feasible set, the costs and the measure of risk. None
 * of it depends on the market's figures.
 *
 * @param tradingCost for one period, as a function of the weights
 */
public record Mandate(
        Assets assets,
        Box box,
        List<Constraint> constraints,
        Carry carry,
        PiecewiseLinear tradingCost,
        RiskMeasure risk) {
    /** Bounds alone, with the variance as risk. */
    public static Mandate of(List<String> names, Box box) {
        Assets assets = new Assets(
                names,
                IntStream.range(0, box.size()).filter(box::isCash).findFirst().orElse(Assets.NO_CASH));
        return new Mandate(
                assets,
                box,
                List.of(),
                Carry.NONE,
                PiecewiseLinear.linear(new double[box.size()]),
                RiskMeasures.VARIANCE);
    }

    public Mandate with(Box other, List<Constraint> others) {
        return new Mandate(assets, other, others, other.isLongOnly() ? Carry.NONE : carry, tradingCost, risk);
    }

    public Mandate withoutReturnFloor() {
        return with(
                box,
                constraints.stream()
                        .filter(one -> one.subject() != Constraint.Subject.MEAN_RETURN)
                        .toList());
    }

    public List<Constraint.Linear> linear() {
        return constraints.stream()
                .filter(Constraint.Linear.class::isInstance)
                .map(Constraint.Linear.class::cast)
                .toList();
    }

    /** Whether this is the fast case: a smooth objective on a box with a budget, with no shorts and no loans. */
    public boolean isPlain() {
        return constraints.isEmpty() && risk.isVariance() && box.isLongOnly() && tradingCost.isZero();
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
        if (!risk.isVariance()) {
            parts.add(risk.key());
        }
        return String.join(" ", parts);
    }
}
