package org.kellylab.internal.solve;

import java.util.LinkedHashMap;
import java.util.Map;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.model.Model;

/**
 * A portfolio, whose figures are computed when asked for.
 *
 * @param gap that of the solver's answer, before any Kelly fraction is taken
 */
public record Allocation(Problem problem, double[] weights, double gap, Optimum optimum) {
    public Model model() {
        return problem.model();
    }

    public double riskParameter() {
        return problem.riskParameter();
    }

    /** The model's return. */
    public double gain() {
        return problem.returns().value(weights);
    }

    public double risk() {
        return problem.risk(weights);
    }

    public double objective() {
        return problem.objective(weights);
    }

    /** The coupled return, whichever model chose the weights. */
    public double growth() {
        return problem.growth(weights);
    }

    /** The figures by their names in tables and JSON. */
    public Map<String, Double> figures() {
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("return", gain());
        figures.put("risk", risk());
        figures.put("objective", objective());
        figures.put("growth", growth());
        figures.put("gap", gap);
        return figures;
    }
}
