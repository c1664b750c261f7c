package org.kellylab.internal.solve;

import org.kellylab.internal.portfolio.Problem;
import org.kellylab.model.Model;

/**
 * A portfolio with its figures.
 *
 * @param gain the model's return
 * @param growth the coupled return, whichever model chose the weights
 * @param gap that of the solver's answer, before any Kelly fraction is taken
 */
public record Allocation(
        Model model,
        double riskParameter,
        double[] weights,
        double gain,
        double risk,
        double objective,
        double growth,
        double gap,
        Optimum optimum) {
    public static Allocation of(Problem problem, double[] weights, double gap, Optimum optimum) {
        return new Allocation(
                problem.model(),
                problem.riskParameter(),
                weights,
                problem.returns().value(weights),
                problem.risk(weights),
                problem.objective(weights),
                problem.growth(weights),
                gap,
                optimum);
    }
}
