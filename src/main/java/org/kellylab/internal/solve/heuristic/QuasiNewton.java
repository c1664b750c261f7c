package org.kellylab.internal.solve.heuristic;

import java.util.Arrays;
import org.kellylab.internal.evolution.Landscape;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Scratch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.portfolio.constraint.Box;

/**
 * Projected L-BFGS on forward differences, so from objective values alone. Each difference moves a little weight from
 * one large holding, the donor, to another asset, which keeps the budget. The line search tries a few step lengths in
 * one batch. Under a holdings limit only the assets held take part.
 */
final class QuasiNewton {
    /** Near the root of the machine's precision, where rounding and curvature spoil a difference equally. */
    private static final double USUAL_STEP = 0x1p-24;

    /** Every second search without a limit on holdings uses this, for variances millions of times apart. */
    private static final double FINE_STEP = 0x1p-36;

    private static final double FAR = 256;
    private static final int PROBES_AT_A_TIME = 32;
    private static final double[] STEEPEST_LENGTHS = {16, 4, 1, 0.25, 0.06, 0.015, 0.002, 1e-4};
    private static final double[] SHORT_LENGTHS = {1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10};
    private static final double[] QUASI_NEWTON_LENGTHS = {4, 1.8, 1, 0.4};

    /** A search that gains less than this share of its lag behind a rival gives up. */
    private static final double HOPELESS = 0.2;

    private final Box box;
    private final Run run;
    private final Batch trials;
    private final double[] costs = new double[PROBES_AT_A_TIME];
    private final int[] probed = new int[PROBES_AT_A_TIME];
    private final Scratch scratch = new Scratch();
    private final LbfgsMemory memory;

    private final double[] lower;
    private final double[] upper;
    private final BudgetSet region;
    private final double[] gradient;
    private final double[] direction;
    private final double[] spare;
    private final boolean[] free;
    private double cost;
    private double differenceStep = FINE_STEP;

    QuasiNewton(Box box, Run run) {
        this.box = box;
        this.run = run;
        int size = run.landscape().dimension();
        trials = new Batch(size, Math.min(size, PROBES_AT_A_TIME));
        memory = new LbfgsMemory(size);
        lower = new double[size];
        upper = new double[size];
        region = new BudgetSet(lower, upper);

        gradient = new double[size];
        direction = new double[size];
        spare = new double[size];
        free = new boolean[size];
    }

    /** Moves a feasible point uphill until it gains no more or cannot reach the rival's cost, and returns its cost. */
    double from(double[] point, double startCost, double rivalCost) {
        for (int j = 0; j < point.length; j++) {
            boolean open = !box.limited() || point[j] != 0 || box.isCash(j);
            lower[j] = open ? box.bounds().lower()[j] : 0;
            upper[j] = open ? box.bounds().upper()[j] : 0;
        }
        cost = startCost;
        differenceStep = differenceStep == USUAL_STEP && !box.limited() ? FINE_STEP : USUAL_STEP;
        memory.forget();
        while (!run.finished() && estimateGradient(point)) {
            double before = cost;
            memory.observe(point, gradient);
            chooseFree(point);
            boolean scaled = memory.quasiNewtonDirection(gradient, free, direction);
            if (!(scaled && lineSearch(point, QUASI_NEWTON_LENGTHS))) {
                LbfgsMemory.steepestDirection(gradient, free, direction);
                if (!lineSearch(point, STEEPEST_LENGTHS) && differenceStep == FINE_STEP) {
                    lineSearch(point, SHORT_LENGTHS);
                }
            }
            double gain = before - cost;
            if (!(gain > 1e-14 * Math.abs(cost)) || (box.limited() && gain < HOPELESS * (cost - rivalCost))) {
                break;
            }
        }
        return cost;
    }

    /** Each asset's slope is the gain from a unit of the donor's weight; false if nothing can move. */
    private boolean estimateGradient(double[] point) {
        int donor = 0;
        double most = roomBelow(point, 0);
        for (int j = 1; j < point.length; j++) {
            if (roomBelow(point, j) > most) {
                most = roomBelow(point, j);
                donor = j;
            }
        }
        int receiver = receiver(point, donor);
        if (most < differenceStep || roomAbove(point, receiver) < differenceStep) {
            return false;
        }
        Arrays.fill(gradient, 0);
        int count = 0;
        boolean capped = false;
        for (int j = 0; j < point.length; j++) {
            boolean rises = roomAbove(point, j) >= differenceStep;
            capped |= !rises;
            if (j != donor && (rises || roomBelow(point, j) >= differenceStep)) {
                if (count == 0) {
                    trials.repeat(point, Math.min(PROBES_AT_A_TIME, point.length - j));
                }
                transfer(point, count, rises ? donor : j, rises ? j : receiver);
                probed[count++] = j;
            }
            if (count == PROBES_AT_A_TIME) {
                differentiate(count);
                count = 0;
            }
        }
        differentiate(count);
        for (int j = 0; capped && j < point.length; j++) {
            gradient[j] = j == donor || roomAbove(point, j) >= differenceStep
                    ? gradient[j]
                    : gradient[receiver] - gradient[j];
        }
        return !run.finished();
    }

    /** An asset at its cap is probed by giving to the one with most room, which may have to be the donor itself. */
    private int receiver(double[] point, int donor) {
        int receiver = donor == 0 ? point.length - 1 : 0;
        double most = roomAbove(point, receiver);
        for (int j = 0; j < point.length; j++) {
            if (roomAbove(point, j) > most && j != donor) {
                most = roomAbove(point, j);
                receiver = j;
            }
        }
        return most >= differenceStep ? receiver : donor;
    }

    private void transfer(double[] point, int trial, int from, int to) {
        trials.set(trial, from, Math.max(lower[from], point[from] - differenceStep));
        trials.set(trial, to, Math.min(upper[to], point[to] + differenceStep));
    }

    private void differentiate(int count) {
        run.evaluate(trials, count, costs);
        for (int k = 0; k < count; k++) {
            gradient[probed[k]] = Math.abs(costs[k]) < Landscape.INFEASIBLE ? (cost - costs[k]) / differenceStep : 0;
        }
    }

    /** The assets that a short step along the gradient would move; the rest stay on their bounds. */
    private void chooseFree(double[] point) {
        double steepest = Vectors.largestMagnitude(gradient);
        for (int j = 0; j < point.length; j++) {
            spare[j] = point[j] + 1e-5 * gradient[j] / steepest;
        }
        region.project(spare, spare.length);
        for (int j = 0; j < point.length; j++) {
            free[j] = spare[j] != point[j] || (roomBelow(point, j) > 0 && roomAbove(point, j) > 0);
        }
    }

    private boolean lineSearch(double[] point, double[] lengths) {

        for (int j = 0; j < point.length; j++) {
            // An asset that is to stay on its bound goes so far past it that projection brings it just back.
            spare[j] = free[j] ? point[j] : roomBelow(point, j) > 0 ? FAR : -FAR;
        }
        for (int k = 0; k < lengths.length; k++) {
            for (int j = 0; j < point.length; j++) {
                trials.set(k, j, spare[j] + lengths[k] * direction[j]);
            }
        }
        region.project(trials, lengths.length, scratch, spare);
        run.evaluate(trials, lengths.length, costs);
        int best = Vectors.lowest(costs, lengths.length, cost);
        if (best >= 0) {
            cost = costs[best];
            trials.read(best, point);
        }
        return best >= 0;
    }

    private double roomBelow(double[] point, int asset) {
        return point[asset] - lower[asset];
    }

    private double roomAbove(double[] point, int asset) {
        return upper[asset] - point[asset];
    }
}
