package org.kellylab.internal.solve.convex;

import java.util.Arrays;
import java.util.BitSet;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.term.Expansion;

/**
 * An active-set Newton method for a concave objective on a {@link BudgetSet}. Each step solves a
 * {@link QuadraticProgram} on a working set: the assets between their bounds, and those that gain most by leaving one.
 * So the work follows the number of assets held and not the market's size.
 *
 * <p>The bound is the Frank-Wolfe gap: by concavity, no feasible S beats F by more than {@code gradient . (S - F)}.
 */
final class ActiveSetSolver implements Relaxation {
    private static final int MOST_STEPS = 200;
    private static final int MOST_HALVINGS = 60;
    private static final int MOST_IDLE_STEPS = 3;
    private static final int LEAST_ENTERING = 8;
    private static final double MOST_FALL_OF_CASH = 20;
    private static final double PRECISION = 1e-14;

    private final Problem problem;
    private int expansions;

    ActiveSetSolver(Problem problem) {
        this.problem = problem;
    }

    @Override
    public int evaluations() {
        return expansions;
    }

    /** Without a hint the start is a vertex, since optimal portfolios hold few assets. */
    @Override
    public Solution solve(BudgetSet region, double[] hint, double cutoff) {
        if (hint.length > 0) {
            return from(region.sparselyNear(hint), region, cutoff);
        }
        double p = problem.riskParameter();
        Moments moments = problem.market().moments();
        double[] alone = new double[region.size()];
        Arrays.setAll(alone, j -> p * moments.mean()[j] - (1 - p) * moments.covariance()[j][j]);
        if (problem.market().round().isPresent()) {
            // All on one bet is next to ruin, from where each of Newton's steps could only double the cash.
            alone[problem.box().cash()] = Double.POSITIVE_INFINITY;
        }
        return from(region.furthest(alone), region, cutoff);
    }

    private Solution from(double[] start, BudgetSet region, double cutoff) {
        double[] point = start;
        Expansion here = expand(point);
        if (here.ruined()) {
            // Ruin at the centre too is ruin everywhere, and then that part of the objective is constant.
            point = region.centre();
            here = expand(point);
        }
        double bound = Double.POSITIVE_INFINITY;
        int idleSteps = 0;
        // Specks of stakes take some steps to settle, in which neither the value nor the bound moves.
        int patience = problem.market().round().isPresent() ? 5 * MOST_IDLE_STEPS : MOST_IDLE_STEPS;
        for (int step = 0; step < MOST_STEPS && idleSteps < patience; step++) {
            double[] vertex = region.furthest(here.gradient());
            double size = sizeOfTerms(here, point);
            double certified = here.value() + Math.max(0, tangentGain(here, point, vertex));
            boolean tighter = certified < bound - PRECISION * size;
            bound = Math.min(bound, certified);
            if (bound <= cutoff || bound - here.value() <= PRECISION * size) {
                break;
            }
            double[] next = newtonTarget(here, point, trusted(region, point));
            Expansion there = expand(next);
            for (int halving = 0; halving < MOST_HALVINGS && !improves(here, point, there, next, size); halving++) {
                for (int j = 0; j < next.length; j++) {
                    next[j] = (next[j] + point[j]) / 2;
                }
                there = expand(next);
            }
            if (!improves(here, point, there, next, size)) {
                break;
            }
            idleSteps = tighter || there.value() > here.value() + PRECISION * size ? 0 : idleSteps + 1;
            point = next;
            here = there;
        }
        double size = sizeOfTerms(here, point);
        Solution.checkBound(here.value(), bound, problem.rounding(size));
        return new Solution(point, here.value(), Math.max(bound, here.value()), size);
    }

    /**
     * With bets the objective has a logarithm of the cash, too slight for a step to see until it has passed the
     * optimum. Each later step could only double the cash, so it may fall only so far at a time.
     */
    private BudgetSet trusted(BudgetSet region, double[] point) {
        if (problem.market().round().isEmpty()) {
            return region;
        }
        int cash = problem.box().cash();
        double[] lower = region.lower().clone();
        lower[cash] = Math.max(lower[cash], point[cash] / MOST_FALL_OF_CASH);
        return new BudgetSet(lower, region.upper());
    }

    private Expansion expand(double[] point) {
        expansions++;
        return problem.expand(point);
    }

    /** Near the optimum values differ only by rounding, while slopes still tell the truth. */
    private static boolean improves(Expansion here, double[] point, Expansion there, double[] next, double size) {
        return (!there.ruined() || here.ruined())
                && (there.value() >= here.value() - PRECISION * size || tangentGain(there, point, next) >= 0);
    }

    private static double tangentGain(Expansion at, double[] from, double[] to) {
        double tangentGain = 0;
        for (int j = 0; j < from.length; j++) {
            tangentGain += at.gradient()[j] * (to[j] - from[j]);
        }
        return tangentGain;
    }

    private static double sizeOfTerms(Expansion at, double[] point) {
        double size = Math.abs(at.value());
        for (int j = 0; j < point.length; j++) {
            size += Math.abs(at.gradient()[j]) * point[j];
        }
        return size;
    }

    private static double[] newtonTarget(Expansion here, double[] point, BudgetSet region) {
        int[] assets = workingSet(here.gradient(), point, region);
        double[] part = Vectors.gather(point, assets);
        QuadraticProgram.maximise(
                here.curvature().apply(assets),
                Vectors.gather(here.gradient(), assets),
                part,
                new BudgetSet(Vectors.gather(region.lower(), assets), Vectors.gather(region.upper(), assets)));
        return Vectors.scatter(part, assets, point.clone());
    }

    /** The assets between their bounds, the steepest that can rise, and the flattest that can fall. */
    private static int[] workingSet(double[] gradient, double[] point, BudgetSet region) {
        int[] order = Vectors.descending(gradient);
        BitSet chosen = new BitSet();
        for (int j = 0; j < point.length; j++) {
            chosen.set(j, point[j] > region.lower()[j] && point[j] < region.upper()[j]);
        }
        int entering = Math.max(LEAST_ENTERING, chosen.cardinality());
        int rising = 0;
        int falling = 0;
        for (int k = 0; k < order.length; k++) {
            int steep = order[k];
            int flat = order[order.length - 1 - k];
            if (!chosen.get(steep) && point[steep] < region.upper()[steep] && rising++ < entering) {
                chosen.set(steep);
            }
            if (!chosen.get(flat) && point[flat] > region.lower()[flat] && falling++ < entering) {
                chosen.set(flat);
            }
        }
        return chosen.stream().toArray();
    }
}
