package org.kellylab.internal.solve.heuristic;

import java.util.Arrays;
import org.kellylab.internal.evolution.Landscape;
import org.kellylab.internal.market.Lognormal;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Scratch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.model.Model;

/**
 * The paper's search space: the variables are the roots of the weights in the decoupled model, the budget is held
 * only to 0.01, and a population is a start with noisy copies of it.
 */
public final class PaperLandscape implements Landscape {
    private final BudgetSet hull;
    private final boolean roots;
    private final double noise;
    private final Draws draws;
    private final Repair repair;
    private final PortfolioLandscape relaxed;
    private final Batch weights;
    private final double[] costOfOne = new double[Batch.WIDTH];
    private final Scratch scratch = new Scratch();

    /** Where the next population begins, in the search's variables. */
    public final double[] start;

    public PaperLandscape(Problem problem, int size, double noise, Draws draws) {
        hull = problem.box().hull();
        roots = problem.model().is(Model.DECOUPLED);
        this.noise = noise;
        this.draws = draws;
        repair = Repair.of(problem.box());
        relaxed = new PortfolioLandscape(problem, Handling.LAMPINEN, hull::centre, Box.PAPER_BUDGET_SLACK);
        weights = new Batch(problem.size(), size);

        start = driftOverVolatility(problem.market());
        repair.apply(Handling.PROJECTION, start, draws);
        toVariables(start);
    }

    private static double[] driftOverVolatility(Market market) {
        double[] ratios = new double[market.size()];
        Lognormal law = market.lognormal();
        Arrays.setAll(ratios, j -> Vectors.clamp(law.mu(j) / law.sigma(j), 1e-9, 1e9));
        double total = Vectors.sum(ratios);
        Arrays.setAll(ratios, j -> ratios[j] / total);
        return ratios;
    }

    @Override
    public int dimension() {
        return start.length;
    }

    @Override
    public void sample(Batch points, int count, Draws source) {
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < start.length; j++) {
                points.set(i, j, start[j] + noise * source.normal());
            }
        }
        repair(points, points, count, source);
        points.write(0, start);
    }

    @Override
    public void repair(Batch trials, Batch parents, int count, Draws source) {
        toWeights(trials, count);
        repair.apply(Handling.LAMPINEN, trials, count, source);
        double[] values = trials.values();
        for (int at = 0, end = roots ? Batch.padded(count) * dimension() : 0; at < end; at++) {
            values[at] = Math.sqrt(values[at]);
        }
    }

    @Override
    public void evaluate(Batch points, int count, double[] costs) {
        weights.copyFrom(points, count);
        toWeights(weights, count);
        relaxed.evaluate(weights, count, costs);
    }

    /** An answer may not overspend, so it is the projection of the point. */
    @Override
    public double settle(double[] answer, double cost) {
        toWeights(answer);
        repair.apply(Handling.PROJECTION, answer, draws);
        weights.write(0, answer);
        relaxed.evaluate(weights, 1, costOfOne);
        return costOfOne[0];
    }

    @Override
    public boolean settles() {
        return true;
    }

    public void toWeights(double[] variables) {
        for (int j = 0; roots && j < variables.length; j++) {
            variables[j] = Vectors.clamp(variables[j] * Math.abs(variables[j]), hull.lower()[j], hull.upper()[j]);
        }
    }

    private void toWeights(Batch variables, int count) {
        if (roots) {
            double[] values = variables.values();
            for (int at = 0, end = Batch.padded(count) * dimension(); at < end; at++) {
                values[at] *= Math.abs(values[at]);
            }
            hull.clamp(variables, count, scratch);
        }
    }

    private void toVariables(double[] values) {
        for (int j = 0; roots && j < values.length; j++) {
            values[j] = Math.copySign(Math.sqrt(Math.abs(values[j])), values[j]);
        }
    }
}
