package org.kellylab.internal.evolution.de;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.formula.Coefficient;
import org.kellylab.internal.evolution.formula.Formula;
import org.kellylab.internal.evolution.formula.Point;
import org.kellylab.internal.evolution.formula.Variables;
import org.kellylab.internal.numeric.DifferenceMutation;
import org.kellylab.internal.numeric.random.Draws;

/** Gives each word of a {@link Formula} its value for each trial: the donors first, then pbest, then U. */
public final class FormulaMutator extends DifferenceMutator {
    private final Formula formula;
    private final Donors donors;

    /** By {@link Point} and trial, the row that the point stands for; empty if the formula lacks it. */
    private final int[][] rows = new int[Point.values().length][0];

    private final double[] uniforms;
    private final Variables variables;
    private final Coefficient[] coefficients;
    private final double[][] computed;
    private final DifferenceMutation mutation;

    public FormulaMutator(Formula formula, Population population) {
        this.formula = formula;
        List<Point> drawn = formula.donors();
        donors = new Donors(population.size, drawn.size(), (int)
                drawn.stream().filter(Point::mayBeArchived).count());
        List<Point> operands = new ArrayList<>(List.of(formula.base()));
        formula.differences().forEach(term -> operands.addAll(List.of(term.plus(), term.minus())));
        for (Point point : operands) {
            rows[point.ordinal()] = point == Point.X || point.isDonor()
                    ? donors.role(1 + drawn.indexOf(point))
                    : new int[population.size];
        }
        Arrays.fill(rowsOf(Point.ORIGIN), population.originRow);
        Arrays.fill(rowsOf(Point.MEAN), population.meanRow);
        uniforms = new double[population.scales.length];
        variables = new Variables(population.scales, uniforms);
        coefficients =
                formula.differences().stream().map(Formula.Term::coefficient).toArray(Coefficient[]::new);
        computed = new double[coefficients.length][uniforms.length];
        mutation = new DifferenceMutation(
                population.donors,
                operands.stream().map(this::rowsOf).toArray(int[][]::new),
                new double[coefficients.length][]);
    }

    @Override
    protected DifferenceMutation choose(Population population, Run run) {
        Draws draws = run.draws();
        donors.draw(population, draws);
        if (uses(Point.PBEST)) {
            population.drawGood(rowsOf(Point.PBEST), draws);
        }
        if (uses(Point.BEST)) {
            Arrays.fill(rowsOf(Point.BEST), population.best());
        }
        if (uses(Point.WORST)) {
            Arrays.fill(rowsOf(Point.WORST), population.worst());
        }
        if (uses(Point.MEAN)) {
            population.donors.average(population.size, population.meanRow);
        }
        for (int i = 0, count = formula.usesUniform() ? population.size : 0; i < count; i++) {
            uniforms[i] = draws.uniform();
        }
        variables.beginGeneration(population.size, run.progress());
        for (int k = 0; k < coefficients.length; k++) {
            mutation.scales()[k] = coefficients[k].evaluate(variables, computed[k], 0);
        }
        return mutation;
    }

    private int[] rowsOf(Point point) {
        return rows[point.ordinal()];
    }

    private boolean uses(Point point) {
        return rowsOf(point).length > 0;
    }
}
