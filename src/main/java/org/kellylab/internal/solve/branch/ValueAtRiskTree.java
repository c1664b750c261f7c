package org.kellylab.internal.solve.branch;

import java.util.Arrays;
import org.kellylab.internal.market.Scenarios;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.risk.TailRisk;
import org.kellylab.internal.portfolio.term.Expansion;
import org.kellylab.internal.solve.convex.ConvexProgram;
import org.kellylab.internal.solve.convex.DualSimplex;
import org.kellylab.internal.solve.convex.Relaxation;
import org.kellylab.internal.solve.convex.Solution;
import org.kellylab.internal.support.Cancellation;

/**
 * Branch and bound for value at risk, which is the worst return among the periods that are not given up. A node keeps
 * some periods and gives up others. Its relaxation maximises the worst kept return, and where more periods fall under
 * that than can be given up, one of them must be kept. A limit on holdings is branched on in the same tree.
 *
 * <p>A linear program with the return's tangent and no limit but the box bounds nearly every node. The convex solver
 * sees a node only when the program's answer leaves nothing to branch on.
 */
public final class ValueAtRiskTree {
    private final Problem problem;
    private final Scenarios law;
    private final double[][] byPeriod;
    private final double share;
    private final WorkBudget work;
    private final double highestReturn;

    private final int[] kept;
    private final boolean[] decided;
    private int keptCount;
    private int evaluations;
    private double constant;
    private Incumbent incumbent = new Incumbent(Solution.UNKNOWN, 0);
    private long stopAt;

    public ValueAtRiskTree(Problem problem, WorkBudget work) {
        this.problem = problem;
        this.work = work;
        law = problem.terms().market().scenarios();
        share = ((TailRisk) problem.terms().negatedRisk()).share() + TailRisk.ROUNDING;
        byPeriod = new double[law.count()][problem.size()];
        BudgetSet hull = problem.box().hull();
        double most = 0;
        for (int j = 0; j < problem.size(); j++) {
            double largest = 0;
            for (int s = 0; s < law.count(); s++) {
                byPeriod[s][j] = law.returns()[j][s];
                largest = Math.max(largest, Math.abs(byPeriod[s][j]));
            }
            most += largest * Math.max(-hull.lower()[j], hull.upper()[j]);
        }
        highestReturn = most;
        kept = new int[law.count()];
        decided = new boolean[law.count()];
    }

    public int evaluations() {
        return evaluations;
    }

    /** The periods that a portfolio gives up, worst first. */
    public int[] givenUpBy(double[] weights) {
        int[] worst = worstBeyondTail(problem.gains(weights), Double.POSITIVE_INFINITY, share);
        return Arrays.copyOf(worst, Math.max(0, worst.length - 1));
    }

    /**
     * Searches below the node that has these holdings and gives up these periods, for at most so many operations.
     * Returns the better of the start and what is found, with a bound that holds for that node only.
     */
    public Solution search(Solution start, int[] givenUp, HoldingsNode holdings, long operations) {
        incumbent = new Incumbent(start, problem.scale(start.weights()));
        stopAt = work.spent() + operations;
        double tailLeft = share;
        for (int s : givenUp) {
            decided[s] = true;
            tailLeft -= law.probabilities()[s];
        }
        explore(program(start.weights(), holdings.region()), holdings, tailLeft, Double.POSITIVE_INFINITY);
        Arrays.fill(decided, false);
        return incumbent.result();
    }

    /**
     * A pigeonhole bound. The periods are dealt into more groups than periods can be given up, so every portfolio keeps
     * some group whole, and the best of the groups' optima is a bound.
     */
    public double pigeonholeBound(double[] weights) {
        int[] order = Vectors.descending(Vectors.scaled(-1, problem.gains(weights)));
        double[] chances = Arrays.stream(law.probabilities()).sorted().toArray();
        int groups = 1;
        for (double least = chances[0]; least <= share && groups < chances.length; groups++) {
            least += chances[groups];
        }
        DualSimplex empty = program(weights, problem.box().hull());
        double bound = Double.NEGATIVE_INFINITY;
        for (int group = 0; group < groups; group++) {
            int count = 0;
            for (int k = 0; k < order.length; k++) {
                kept[count] = order[k];
                count += (k / groups % 2 == 0 ? k % groups : groups - 1 - k % groups) == group
                                && count < order.length - 1
                        ? 1
                        : 0;
            }
            Cancellation.check();
            bound = Math.max(bound, new DualSimplex(empty).solve(kept, count, bound));
        }
        return constant + bound;
    }

    /** Trading costs and charges are never negative, so leaving them out only raises the bound. */
    private DualSimplex program(double[] touching, BudgetSet region) {
        double p = problem.riskParameter();
        double[] point = problem.terms().point(touching);
        Expansion gain = problem.expandReturn(point);
        constant = gain.ruined() ? Double.POSITIVE_INFINITY : p * (gain.value() - Vectors.dot(gain.gradient(), point));
        return new DualSimplex(
                byPeriod,
                Vectors.scaled(p, Arrays.copyOf(gain.gradient(), problem.size())),
                1 - p,
                highestReturn,
                region);
    }

    /** The program is this call's to change. The child that gives nothing up is the loop's next turn. */
    private void explore(DualSimplex program, HoldingsNode start, double tailLeft, double parentBound) {
        int keptBefore = keptCount;
        HoldingsNode holdings = start;
        double bound = parentBound;
        while (!isOutOfWork()) {
            bound = Math.min(bound, constant + program.solve(kept, keptCount, incumbent.cutoff() - constant));
            work.spend(program.takeOperations() + 2_000);
            if (bound <= incumbent.cutoff()) {
                break;
            }
            Branch branch = branchAt(program.weights(), program.worstReturn(), holdings, tailLeft);
            if (branch.isNone() && keptCount > 0) {
                Solution relaxed = solveExactly(holdings, program.weights());
                bound = Math.min(bound, relaxed.bound());
                if (bound > incumbent.cutoff() && relaxed.isFeasible()) {
                    branch = branchAt(relaxed.weights(), worstKept(relaxed.weights()), holdings, tailLeft);
                }
            }
            if (branch.asset() >= 0) {
                exploreCopy(program, holdings.holding(branch.asset()), tailLeft, bound);
                holdings = holdings.barring(branch.asset());
                if (holdings.region().isEmpty()) {
                    bound = Double.NEGATIVE_INFINITY;
                    break;
                }
                program.restrict(holdings.region());
            } else if (branch.periods().length > 0) {
                giveUpSomeOf(branch.periods(), program, holdings, tailLeft, bound);
                kept[keptCount++] = branch.periods()[0];
            } else {
                break;
            }
        }
        incumbent.close(bound);
        while (keptCount > keptBefore) {
            decided[kept[--keptCount]] = false;
        }
    }

    /** For each period but the first: keeps it, and gives up those before it. The first stays decided. */
    private void giveUpSomeOf(
            int[] periods, DualSimplex program, HoldingsNode holdings, double tailLeft, double bound) {
        double[] tailsLeft = new double[periods.length];
        for (int k = 0; k < periods.length; k++) {
            decided[periods[k]] = true;
            tailsLeft[k] = k == 0 ? tailLeft : tailsLeft[k - 1] - law.probabilities()[periods[k - 1]];
        }
        for (int k = periods.length - 1; k > 0; k--) {
            kept[keptCount++] = periods[k];
            exploreCopy(program, holdings, tailsLeft[k], bound);
            decided[kept[--keptCount]] = false;
        }
    }

    private void exploreCopy(DualSimplex program, HoldingsNode holdings, double tailLeft, double bound) {
        if (isOutOfWork()) {
            incumbent.close(bound);
            return;
        }
        DualSimplex copy = new DualSimplex(program);
        if (problem.box().limited()) {
            BudgetSet region = holdings.region();
            if (region.isEmpty()) {
                return;
            }
            copy.restrict(region);
        }
        explore(copy, holdings, tailLeft, bound);
    }

    private boolean isOutOfWork() {
        return work.spent() >= stopAt || work.isUsedUp();
    }

    /** An asset to hold or bar, or periods of which one must be kept, or neither. */
    private record Branch(int asset, int[] periods) {
        boolean isNone() {
            return asset < 0 && periods.length == 0;
        }
    }

    private Branch branchAt(double[] weights, double threshold, HoldingsNode holdings, double tailLeft) {

        work.spend((long) law.count() * (4 + problem.size() / 4));
        int[] periods = worstBeyondTail(
                problem.gains(weights), keptCount == 0 ? Double.POSITIVE_INFINITY : threshold - 1e-15, tailLeft);
        return new Branch(periods.length > 0 ? -1 : holdings.branchingAsset(weights), periods);
    }

    /** The worst undecided periods under a return, up to the first that cannot be given up too; none if all can. */
    private int[] worstBeyondTail(double[] gains, double threshold, double tailLeft) {
        int[] under = new int[gains.length];
        int count = 0;
        for (int s = 0; s < gains.length; s++) {
            under[count] = s;
            count += gains[s] < threshold && !decided[s] ? 1 : 0;
        }
        double room = tailLeft;
        for (int k = 0; k < count; k++) {
            int worst = k;
            for (int other = k + 1; other < count; other++) {
                worst = gains[under[other]] < gains[under[worst]] ? other : worst;
            }
            int period = under[worst];
            under[worst] = under[k];
            under[k] = period;
            room -= law.probabilities()[period];
            if (room < 0 || k == gains.length - 1) {
                work.spend((long) k * count);
                return Arrays.copyOf(under, k + 1);
            }
        }
        return new int[0];
    }

    private double worstKept(double[] weights) {
        double[] gains = problem.gains(weights);
        return Arrays.stream(kept, 0, keptCount)
                .mapToDouble(s -> gains[s])
                .min()
                .orElseThrow();
    }

    private Solution solveExactly(HoldingsNode holdings, double[] hint) {
        Relaxation solver = Relaxation.of(ConvexProgram.of(problem).worstOf(Arrays.copyOf(kept, keptCount)));
        Solution relaxed = solver.solve(holdings.region(), hint, incumbent.cutoff());
        evaluations += solver.evaluations();
        work.spend(WorkBudget.A_NODE / 2 + 20L * solver.evaluations() * law.count() * problem.size());
        if (relaxed.isFeasible() && problem.box().allow(relaxed.weights())) {
            incumbent.offer(new Solution(
                    relaxed.weights(), problem.objective(relaxed.weights()), Double.POSITIVE_INFINITY, relaxed.size()));
        }
        return relaxed;
    }
}
