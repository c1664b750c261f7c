package org.kellylab.internal.solve.convex;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.portfolio.risk.TailRisk;

/**
 * Mehrotra's (1992) predictor-corrector interior-point method on a program's {@link StandardForm}. It minimises minus
 * the objective over the program's unit, and may start from a point that meets no constraint. Unlike the method for
 * linear programs, it regularises the rows, and backtracks where curvature or ruin spoils a step.
 *
 * <p>Every inequality is a pair of a slack and a multiplier: two for each variable, one for each row but the budget,
 * and two for each scenario of a tail.
 */
final class InteriorPoint {
    private static final int MOST_HALVINGS = 40;

    /**
     * A row may miss by this times the change of its multiplier, which fades as the multiplier settles. So the budget
     * is eliminated like any row, and rows that depend on each other do not turn rounding into huge multipliers.
     */
    private static final double DUAL_REGULARISATION = 1e-9;

    /** Complementarity stays above this share of the residuals, or the point reaches its bounds too early. */
    private static final double LAG = 0.02;

    /**
     * Curvature may make a step raise the error by this factor. Insisting on a fall would crawl along curved limits.
     */
    private static final double MOST_GROWTH = 3;

    /** Cash, and a complementarity, under which bets are near an optimum that stakes everything. */
    private static final double SPECK = 1e-4;

    private final ConvexProgram program;
    private final StandardForm form;

    /**
     * Many bets leave specks of cash and of stakes, whose slopes change by large factors in a step while the objective
     * hardly does. The error then misleads, so it holds no step back, and no Hessian is kept.
     */
    private boolean hasSpecks;

    // Copied from the standard form, for brevity.
    private final int count;
    private final int[] among;
    private final double[][] rows;

    private final @Nullable TailVariables tail;
    private double[] slacks;
    private double[] duals;
    private double budgetDual;

    // Computed from the slacks and multipliers.
    private Tangent tangent;
    private double[] gradient = {};
    private double[] excesses = {};
    private double infeasibility;
    private double error;

    /**
     * The Hessians of the objective and the curved constraints. They are costly, so are kept while they predict well.
     */
    private List<double[][]> curvatures = List.of();

    private boolean stale = true;

    private record Step(double[] slacks, double[] duals, double budgetDual, double alpha) {}

    /**
     * The start lies between the weights {@code near}, at a share of 0, and a point a little way along every segment.
     */
    InteriorPoint(ConvexProgram program, Segments segments, double[] near, double share) {
        this.program = program;
        form = new StandardForm(program, segments);
        count = form.count;
        among = form.among;
        rows = form.rows;

        TailRisk risk = program.tail();
        int pairs = 2 * count + rows.length - 1;
        tail = risk == null ? null : new TailVariables(risk, program.tailWeight() / program.unit(), among, pairs);
        slacks = new double[pairs + (risk == null ? 0 : 2 * risk.scenarios().count())];
        duals = new double[slacks.length];
        form.start(near, share, slacks);
        tangent = Tangent.of(program, form.point(slacks), among);
        if (!tangent.ruined()) {
            centre();
        }
    }

    boolean isRuined() {
        return tangent.ruined();
    }

    Tangent tangent() {
        return tangent;
    }

    /** An estimate of how far the objective is from the optimum, in its own units. */
    double error() {
        return error * program.unit();
    }

    /** The most that a row is broken by. */
    double infeasibility() {
        return infeasibility;
    }

    /** The multipliers, which prove a bound if the objective's weight is 1, and may prove infeasibility if it is 0. */
    Certificate.Multipliers multipliers(double objective) {
        double[] ofRows =
                Vectors.scaled(program.unit(), Arrays.copyOfRange(duals, 2 * count, 2 * count + rows.length - 1));
        return new Certificate.Multipliers(
                objective,
                budgetDual * program.unit(),
                Arrays.copyOf(ofRows, program.linear().size()),
                Arrays.copyOfRange(ofRows, form.firstCurvedRow() - 1, ofRows.length),
                tail == null || objective == 0 ? new double[0] : tail.admissible(duals));
    }

    /** Takes one predictor-corrector step, and tells whether there was one to take. */
    boolean advance() {
        hasSpecks = program.terms().market().round().isPresent()
                && tangent.point()[program.assets() - 1] < SPECK
                && Vectors.dot(slacks, duals) < SPECK;
        NewtonSystem system = factor();
        double[] changes = new double[slacks.length];
        for (int k = 0; k < changes.length; k++) {
            changes[k] = -slacks[k] * duals[k];
        }
        double complementarity = -Vectors.sum(changes);
        Step affine = direction(system, changes);
        double reach = Math.min(1, stepToBoundary(affine));
        double predicted = 0;
        for (int k = 0; k < changes.length; k++) {
            predicted += (slacks[k] + reach * affine.slacks()[k]) * (duals[k] + reach * affine.duals()[k]);
        }
        double ratio = predicted / complementarity;

        double centring = Vectors.clamp(
                Math.max(ratio * ratio * ratio, hasSpecks ? 0 : LAG * (error - complementarity) / complementarity),
                1e-4,
                1);
        for (int k = 0; k < changes.length; k++) {
            changes[k] += centring * complementarity / changes.length - reach * affine.slacks()[k] * affine.duals()[k];
        }
        Step step = direction(system, changes);
        return backtrack(step, Math.min(1, Math.max(0.99, 1 - centring * 10) * stepToBoundary(step)));
    }

    /** Gives the rows their slacks, and every pair the same product. */
    private void centre() {
        double[] values = form.rowValues(slacks, tangent);
        double steepest = 1;
        for (int j : among) {
            steepest = j < program.assets()
                    ? Math.max(steepest, Math.abs(tangent.objective().gradient()[j]) / program.unit())
                    : steepest;
        }
        double product = steepest / count;
        for (int r = 1; r < rows.length; r++) {
            slacks[pair(r)] = Math.max(-values[r], 0.1 + Math.max(0, values[r]));
        }
        for (int k = 0; k < 2 * count + rows.length - 1; k++) {
            duals[k] = product / slacks[k];
        }
        if (tail != null) {
            tail.start(tangent.point(), steepest / (slacks.length - 2.0 * count), slacks, duals);
        }
        updateResiduals();
    }

    private int pair(int row) {
        return 2 * count + row - 1;
    }

    private double multiplier(int row) {
        return row == 0 ? budgetDual : duals[pair(row)];
    }

    /** The residuals at the present point, with the gradient of the Lagrangian but for the segments' own pairs. */
    private void updateResiduals() {
        double[] byCoordinate = new double[among.length];
        Arrays.setAll(byCoordinate, a -> -tangent.objective().gradient()[among[a]] / program.unit());
        error = Vectors.dot(slacks, duals) + (tail == null ? 0 : tail.addGradient(duals, byCoordinate));
        gradient = form.costs.clone();
        for (int a = 0; a < among.length; a++) {
            for (int s = form.first[a]; s < form.first[a + 1]; s++) {
                gradient[s] += byCoordinate[a];
                for (int r = form.firstCurvedRow(); r < rows.length; r++) {
                    rows[r][s] =
                            -tangent.slacks().get(r - form.firstCurvedRow()).gradient()[among[a]];
                }
            }
        }
        excesses = form.rowValues(slacks, tangent);
        infeasibility = Math.abs(excesses[0]);
        for (int r = 0; r < rows.length; r++) {
            infeasibility = Math.max(infeasibility, excesses[r]);
            excesses[r] += r == 0 ? 0 : slacks[pair(r)];
            error += Math.abs(excesses[r]) * (1 + Math.abs(multiplier(r)));
            Vectors.addScaled(gradient, multiplier(r), rows[r]);
        }
        double[] steps = form.steps(slacks);
        for (int s = 0; s < count; s++) {
            error += Math.abs(gradient[s] - duals[s] + duals[count + s])
                    * Math.min(form.lengths[s], Math.abs(steps[s]) + Math.min(form.lengths[s], 1) / count);
        }
    }

    private NewtonSystem factor() {
        double[][] curvature =
                tail == null ? new double[among.length][among.length] : tail.eliminate(tangent.point(), slacks, duals);
        if (stale || hasSpecks) {
            curvatures = Stream.concat(Stream.of(tangent.objective()), tangent.slacks().stream())
                    .map(part -> part.curvature().apply(among))
                    .toList();
        }
        for (int k = 0; k < curvatures.size(); k++) {
            for (int a = 0; a < among.length; a++) {
                Vectors.addScaled(
                        curvature[a],
                        k == 0 ? 1 / program.unit() : multiplier(form.firstCurvedRow() + k - 1),
                        curvatures.get(k)[a]);
            }
        }
        double[] scaling = new double[count];
        Arrays.setAll(scaling, s -> 1 / (duals[s] / slacks[s] + duals[count + s] / slacks[count + s]));
        double[] regularisation = new double[rows.length];

        Arrays.setAll(regularisation, r -> DUAL_REGULARISATION + (r == 0 ? 0 : slacks[pair(r)] / duals[pair(r)]));
        return new NewtonSystem(form.first, scaling, curvature, rows, regularisation);
    }

    /** The Newton step that clears the residuals, and changes each slack times its multiplier by the given amount. */
    private Step direction(NewtonSystem system, double[] changes) {
        double[] side = new double[count];
        for (int s = 0; s < count; s++) {
            side[s] = (duals[s] + changes[s] / slacks[s])
                    - (duals[count + s] + changes[count + s] / slacks[count + s])
                    - gradient[s];
        }
        double[] tailSide = new double[among.length];
        if (tail != null) {
            tail.addRightHandSide(slacks, duals, changes, tailSide);
        }
        double[] targets = new double[rows.length];
        Arrays.setAll(targets, r -> -excesses[r] - (r == 0 ? 0 : changes[pair(r)] / duals[pair(r)]));
        NewtonSystem.Step solved = system.solve(side, tailSide, targets);
        double[] slackSteps = new double[slacks.length];
        double[] dualSteps = new double[slacks.length];
        for (int k = 0; k < 2 * count; k++) {
            slackSteps[k] = k < count ? solved.segments()[k] : -solved.segments()[k - count];
            dualSteps[k] = (changes[k] - duals[k] * slackSteps[k]) / slacks[k];
        }
        for (int r = 1; r < rows.length; r++) {
            int k = pair(r);
            dualSteps[k] = solved.multipliers()[r];
            slackSteps[k] = (changes[k] - slacks[k] * dualSteps[k]) / duals[k];
        }
        double alpha =
                tail == null ? 0 : tail.recoverSteps(solved.sums(), slacks, duals, changes, slackSteps, dualSteps);
        return new Step(slackSteps, dualSteps, solved.multipliers()[0], alpha);
    }

    /** How far a step can go before a slack or a multiplier reaches 0. */
    private double stepToBoundary(Step step) {
        double longest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < slacks.length; k++) {
            longest = slacks[k] < -longest * step.slacks()[k] ? -slacks[k] / step.slacks()[k] : longest;
            longest = duals[k] < -longest * step.duals()[k] ? -duals[k] / step.duals()[k] : longest;
        }
        return longest;
    }

    /** Halves the step while it ends in ruin, or the functions' curvature makes it a large loss. */
    private boolean backtrack(Step step, double longest) {
        double[] oldSlacks = slacks;
        double[] oldDuals = duals;
        Tangent oldTangent = tangent;
        double oldBudgetDual = budgetDual;
        double oldError = error;
        double oldResiduals = error - Vectors.dot(slacks, duals);
        double length = longest;
        for (int halving = 0; halving < MOST_HALVINGS; halving++, length /= 2) {
            slacks = oldSlacks.clone();
            duals = oldDuals.clone();
            Vectors.addScaled(slacks, length, step.slacks());
            Vectors.addScaled(duals, length, step.duals());
            budgetDual = oldBudgetDual + length * step.budgetDual();
            tangent = Tangent.of(program, form.point(slacks), among);
            if (!tangent.ruined()) {
                updateResiduals();
                if (hasSpecks ? Double.isFinite(error) : error < MOST_GROWTH * oldError) {
                    double complementarity = Vectors.dot(slacks, duals);
                    stale = halving > 0 || error - complementarity - (1 - length) * oldResiduals > complementarity / 2;
                    if (tail != null) {
                        tail.moveAlpha(length * step.alpha());
                    }
                    return true;
                }
            }
        }
        slacks = oldSlacks;
        duals = oldDuals;
        budgetDual = oldBudgetDual;
        tangent = oldTangent;
        updateResiduals();
        return false;
    }
}
