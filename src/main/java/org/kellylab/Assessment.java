package org.kellylab;

import java.util.List;
import org.kellylab.internal.kind.evaluate.EvaluateStudy;
import org.kellylab.internal.kind.evaluate.EvaluateTables;
import org.kellylab.internal.table.Columns;
import org.kellylab.internal.table.Row;

/** The weights that someone holds, judged as {@code kelly evaluate} does. Figures are for one period of the data. */
public final class Assessment {
    private final Row figures;
    private final List<String> brokenLimits;
    private final List<String> warnings;

    private Assessment(EvaluateStudy study) {
        figures = study.figures();
        brokenLimits = List.copyOf(study.brokenLimits());
        warnings = JavaTerms.of(study.warnings().stream());
    }

    /**
     * {@return the judgement of an optimizer's current weights under its limits} Its model, P, fraction and trading
     * cost are passed over.
     *
     * @param optimizer one that has {@linkplain Optimizer#current(java.util.Map) current weights}
     * @param data the market
     */
    public static Assessment of(Optimizer optimizer, MarketData data) {
        return optimizer.withRequest(
                EvaluateStudy.kellyUnder(optimizer.options),
                data.source,
                request -> new Assessment(new EvaluateStudy(request)));
    }

    /** {@return the rate at which the rebalanced weights grow; -1 if they can lose everything} */
    public double growth() {
        return figures.number(Columns.GROWTH);
    }

    /** {@return the standard deviation of their return} */
    public double volatility() {
        return figures.number(Columns.VOLATILITY);
    }

    /** {@return the growth of Kelly's portfolio under the same limits} */
    public double kellyGrowth() {
        return figures.number(EvaluateTables.KELLY_GROWTH);
    }

    /** {@return the same on periods that its fit has not seen; NaN without {@linkplain Optimizer#folds folds}} */
    public double kellyHeldOutGrowth() {
        return figures.number(EvaluateTables.KELLY_HELD_OUT);
    }

    /**
     * {@return the multiple of the risky weights that grows fastest, whatever the limits} Under 1, they bet more than
     * Kelly. It is NaN if there are none, and infinite if they never do worse than cash.
     */
    public double bestScale() {
        return figures.number(EvaluateTables.BEST_SCALE);
    }

    /**
     * {@return the simulated chance that wealth falls by a loss from its start within five years, or 60 undated
     * periods} The loss is that of {@link Optimizer#drawdownRisk}, or else 0.3.
     */
    public double drawdownChance() {
        return figures.number(EvaluateTables.CHANCE);
    }

    /** {@return a bound on the chance that it ever does} */
    public double drawdownBound() {
        return figures.number(EvaluateTables.CHANCE_BOUND);
    }

    /** {@return the limits that the weights break} */
    public List<String> brokenLimits() {
        return brokenLimits;
    }

    /** {@return what {@code kelly evaluate} would warn of} */
    public List<String> warnings() {
        return warnings;
    }
}
