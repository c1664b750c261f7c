package org.kellylab.internal.solve.convex;

import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.Elementwise;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.risk.TailRisk;

/**
 * A Lagrangian bound, which by weak duality holds for any point and any multipliers of the right sign. Adding each
 * constraint's slack times its multiplier can only raise the objective on the feasible set. CVaR is at least the loss
 * under any admissible tail weights, and a concave function lies under its tangent. What is left is piecewise linear in
 * single weights, and is highest at an end of a segment.
 *
 * @param ascent by asset: how fast the Lagrangian rises as the weight leaves the point, whichever way it may go
 * @param size the magnitude of the bound's terms, which rounding errors are in proportion to
 */
record Certificate(double bound, double[] ascent, double size) {
    /**
     * @param objective the weight of the objective: 1 for a bound, or 0 to prove with a negative one that nothing is
     *     feasible
     * @param tail admissible weights of the scenarios, if the program has a tail
     */
    record Multipliers(double objective, double budget, double[] linear, double[] curved, double[] tail) {}

    /** The tangent's gradients must be right for the charges and for every asset that has a segment. */
    static Certificate of(ConvexProgram program, Segments segments, Tangent tangent, Multipliers multipliers) {
        double[] point = tangent.point();
        double[] gradient =
                Vectors.scaled(multipliers.objective(), tangent.objective().gradient());
        double bound = multipliers.objective() * tangent.objective().value();
        double size = Math.abs(bound) + Math.abs(multipliers.budget());
        for (int c = 0; c < multipliers.curved().length; c++) {
            Vectors.addScaled(
                    gradient, multipliers.curved()[c], tangent.slacks().get(c).gradient());
            bound += multipliers.curved()[c] * tangent.slacks().get(c).value();
            size += multipliers.curved()[c];
        }
        TailRisk tail = program.tail();
        if (tail != null && multipliers.objective() > 0) {
            double[][] returns = tail.scenarios().returns();
            for (int j = 0; j < point.length; j++) {
                if (point[j] != 0 || j >= program.assets() || segments.first[j] < segments.first[j + 1]) {
                    double slope = program.tailWeight()
                            * Elementwise.active().dot(returns[j], multipliers.tail(), returns[j].length);
                    gradient[j] += slope;
                    bound += slope * point[j];
                }
            }
        }
        // The factors of the program's functions. Charges are paid at their slope, which is never positive.
        double[] factors = new double[segments.slopes.length];
        factors[0] = multipliers.objective();
        if (program.terms().hasCharges()) {
            factors[1] = Math.max(0, -gradient[program.assets()]);
            bound += factors[1] * point[program.assets()];
        }
        for (int r = 0; r < multipliers.linear().length; r++) {
            factors[2 + r] = multipliers.linear()[r];
            bound += factors[2 + r] * program.linear().get(r).most();
            size += factors[2 + r] * (1 + Math.abs(program.linear().get(r).most()));
        }
        bound += multipliers.budget() * (1 - Vectors.sum(segments.origin)) - Vectors.dot(factors, segments.atOrigin);
        double[] penalties = Vectors.combine(factors, segments.slopes);
        double[] ascent = new double[program.assets()];
        for (int j = 0; j < ascent.length; j++) {
            bound += gradient[j] * (segments.origin[j] - point[j]);
            size += Math.abs(gradient[j] * point[j]);
            for (int s = segments.first[j]; s < segments.first[j + 1]; s++) {
                double slope = gradient[j] - multipliers.budget() - penalties[s];
                bound += Math.max(0, segments.rises(j, s) ? slope : -slope) * segments.length(s);
                ascent[j] = Math.max(
                        ascent[j],
                        Math.max(segments.to[s] > point[j] ? slope : 0, segments.from[s] < point[j] ? -slope : 0));
            }
        }
        return new Certificate(Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound, ascent, size);
    }

    /** Farkas's lemma, for an objective of weight 0: no point is even within the tolerance of every constraint. */
    boolean provesInfeasible() {
        return bound < -10 * Problem.TOLERANCE * size;
    }
}
