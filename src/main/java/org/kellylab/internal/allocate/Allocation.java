package org.kellylab.internal.allocate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Columns;
import org.kellylab.internal.table.Verdict;

/**
 * A portfolio, whose figures are computed when asked for.
 *
 * @param gap that of the solver's answer, before any Kelly fraction is taken
 * @param warnings what the weights' user should know, apart from their gap
 * @param tradingCost that of reaching these weights, for one period
 * @param fullBet the solver's answer, of whose risky weights the fraction is kept
 * @param heldOut null unless the history was folded
 */
public record Allocation(
        Problem problem,
        double[] weights,
        double gap,
        Optimum optimum,
        List<String> warnings,
        double tradingCost,
        double[] fullBet,
        double fraction,
        @Nullable HeldOut heldOut) {
    /** For weights that are held as they were chosen. */
    public Allocation(Problem problem, double[] weights, double gap, Optimum optimum, List<String> warnings) {
        this(
                problem,
                weights,
                gap,
                optimum,
                warnings,
                problem.mandate().tradingCost().at(weights),
                weights,
                1,
                null);
    }

    /** A multiple of the risky weights, with the rest lent or borrowed. Without cash, the rest earns nothing. */
    public static double[] scaled(double[] weights, double multiple, Assets assets) {
        if (multiple == 1) {
            return weights;
        }
        double[] scaled = new double[weights.length];
        Vectors.addScaled(scaled, multiple, weights);
        if (assets.hasCash()) {
            scaled[assets.cash()] += 1 - multiple;
        }
        return scaled;
    }

    Allocation with(HeldOut folds) {
        return new Allocation(problem, weights, gap, optimum, warnings, tradingCost, fullBet, fraction, folds);
    }

    public boolean isProven() {
        return Verdict.isProven(optimum.status(), gap);
    }

    public ReturnModel model() {
        return problem.model();
    }

    public double riskParameter() {
        return problem.riskParameter();
    }

    /** The model's return. */
    public double gain() {
        return problem.gain(weights);
    }

    public double risk() {
        return problem.risk(weights);
    }

    public double objective() {
        return problem.objective(weights, tradingCost);
    }

    /** The coupled return, whichever model chose the weights. */
    public double growth() {
        return problem.growth(weights);
    }

    /** The growth in sample if another fraction of the full bet were taken. */
    public double growthAt(double otherFraction) {
        return problem.growth(scaled(fullBet, otherFraction, problem.mandate().assets()));
    }

    /** NaN unless every fold of the history was solved. */
    public double heldOutGrowth() {
        return heldOut == null ? Double.NaN : heldOut.growth(fraction);
    }

    public double heldOutError() {
        return heldOut == null ? Double.NaN : heldOut.standardError(fraction);
    }

    public Exposure exposure() {
        return Exposure.of(problem, weights);
    }

    /** The figures by their columns, whose names JSON uses too. */
    public Map<Column.Real, Double> figures() {
        Map<Column.Real, Double> figures = new LinkedHashMap<>();
        figures.put(Columns.RETURN, gain());
        figures.put(Columns.RISK, risk());
        figures.put(Columns.OBJECTIVE, objective());
        figures.put(Columns.GROWTH, growth());
        figures.put(Columns.GAP, gap);
        return figures;
    }
}
