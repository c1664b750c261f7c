package org.kellylab.internal.allocate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
 */
public record Allocation(
        Problem problem, double[] weights, double gap, Optimum optimum, List<String> warnings, double tradingCost) {
    /** For weights that are held as they were chosen. */
    public Allocation(Problem problem, double[] weights, double gap, Optimum optimum, List<String> warnings) {
        this(
                problem,
                weights,
                gap,
                optimum,
                warnings,
                problem.mandate().tradingCost().at(weights));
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
