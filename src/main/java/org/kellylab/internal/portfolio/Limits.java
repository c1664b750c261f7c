package org.kellylab.internal.portfolio;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.portfolio.constraint.Bounds;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.constraint.Carry;
import org.kellylab.internal.portfolio.constraint.Constraint;
import org.kellylab.internal.portfolio.constraint.Group;
import org.kellylab.internal.portfolio.constraint.Position;
import org.kellylab.internal.portfolio.constraint.Trading;
import org.kellylab.internal.portfolio.risk.RiskMeasure;
import org.kellylab.internal.portfolio.risk.RiskMeasures;

/**
 * What an investor asks for, by the assets' names. A backtest applies the same limits to other assets and holdings at
 * each trade.
 *
 * @param leverage the most gross exposure, or null for no limit
 * @param curved the constraints that depend on the market alone
 * @param groups those that have bounds
 */
public record Limits(
        Bounds bounds,
        @Nullable Double leverage,
        List<Constraint> curved,
        List<Group> groups,
        Trading trading,
        Carry carry,
        RiskMeasure risk) {
    /** Weights from 0 to 1, with the variance as risk. */
    public static final Limits USUAL = new Limits(
            Bounds.LONG_ONLY, null, List.of(), List.of(), new Trading(0, 1, null), Carry.NONE, RiskMeasures.VARIANCE);

    public Limits with(Trading other) {
        return new Limits(bounds, leverage, curved, groups, other, carry, risk);
    }

    /** Under a limit on holdings, which {@code limitHoldings} forces, floors bind only the assets that are held. */
    public Mandate at(Position position, boolean limitHoldings) {
        Assets assets = position.assets();
        List<Constraint> constraints = new ArrayList<>();
        if (leverage != null) {
            constraints.add(Constraint.leverage(leverage, assets));
        }
        constraints.addAll(curved);
        // In the order of their names, so that neither a file's order nor the options' changes a key.
        groups.stream()
                .sorted(Comparator.comparing(Group::name))
                .forEach(group -> constraints.addAll(group.constraints(assets)));
        trading.constraint(position).ifPresent(constraints::add);
        Box box = bounds.on(assets, limitHoldings);
        return new Mandate(
                assets, box, constraints, box.isLongOnly() ? Carry.NONE : carry, trading.costFrom(position), risk);
    }
}
