package org.kellylab.internal.solve.branch;

import java.util.Arrays;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;

/**
 * The perspective relaxation (Frangioni and Gentile 2006) of a {@link Quadratic}, at a node with r holdings left. It is
 * evaluated through its dual, and not by cuts or cones. Let s be the square roots of a {@link DiagonalSplit}, and
 * {@code a = s w} for undecided assets. At most r entries of a are not 0, so for any y the sum of their squares is at
 * least {@code 2 y.a} less the r largest squares of y. The rest of the quadratic is concave, and lies under its
 * tangent.
 *
 * <p>So any point gives a proven bound. The best y is a itself for large entries, and one threshold for the small ones.
 * A primal-dual active-set method looks for the best point. Where that cycles the bound is only weaker, and where it
 * leaves no weight free the bound is infinite.
 *
 * <p>The matrix must pass the test of {@link DiagonalSplit#LEAST_PIVOT}. On a singular one a step can reach weights so
 * large that rounding makes the bound wrong.
 */
final class PerspectiveBound {
    private static final int MOST_STEPS = 8;

    private final Quadratic quadratic;
    private final WorkBudget work;
    private final double[][] factor;
    private final boolean[] free;

    /** The undecided assets whose y is the threshold. */
    private final boolean[] small;

    /** By asset: half the rate at which the bound falls as its weight rises, at the budget's price. */
    private final double[] reducedCosts;

    private double[] roots = {};
    private double[] weights = {};
    private double threshold;
    private int holdingsForSmall;

    private double bound;

    PerspectiveBound(Quadratic quadratic, WorkBudget work) {
        this.quadratic = quadratic;
        this.work = work;
        int size = quadratic.linear().length;
        factor = new double[size][size];
        free = new boolean[size];
        small = new boolean[size];
        reducedCosts = new double[size];
    }

    /** Moves the point towards the relaxation's optimum, and returns the bound. The region is long-only. */
    double solve(HoldingsNode node, BudgetSet region, double[] split, double[] point, double cutoff) {
        roots = split;
        weights = point;
        int[] undecided = node.undecided();
        for (int j = 0; j < point.length; j++) {
            free[j] = region.lower()[j] < region.upper()[j] && point[j] > 0 && point[j] != region.lower()[j];
            point[j] = Vectors.clamp(point[j], region.lower()[j], region.upper()[j]);
        }
        bound = Double.POSITIVE_INFINITY;
        classify(undecided, node.holdingsLeft());
        for (int step = 0; step < MOST_STEPS; step++) {
            if (!solveFreeWeights()) {

                Arrays.fill(reducedCosts, 0);
                bound = Double.POSITIVE_INFINITY;
                break;
            }
            int before = holdingsForSmall;
            classify(undecided, node.holdingsLeft());
            certify(undecided, region);
            if (bound <= cutoff || (!updateActiveSet(region) && before == holdingsForSmall)) {
                break;
            }
        }
        return bound;
    }

    /** The bound for portfolios that hold an undecided asset, which uses up a holding whatever its weight. */
    double ifHeld(int asset, double floor) {
        if (!small[asset] || reducedCosts[asset] < 0) {
            return bound;
        }
        double root = roots[asset];
        double least = root == 0 ? floor : Math.max(floor, (root * threshold - reducedCosts[asset]) / (root * root));
        double miss = root * least - threshold;
        return bound - miss * miss - 2 * reducedCosts[asset] * least;
    }

    double reducedCost(int asset) {
        return reducedCosts[asset];
    }

    /**
     * Finds the threshold: the largest entries count as large for as long as they are above the rest's sum per holding.
     */
    private void classify(int[] undecided, int holdings) {
        Arrays.fill(small, false);
        double sum = 0;
        for (int j : undecided) {
            small[j] = true;
            sum += roots[j] * weights[j];
        }
        for (holdingsForSmall = Math.max(1, holdings); holdingsForSmall > 1; holdingsForSmall--) {
            int largest = -1;
            double most = 0;
            for (int j : undecided) {
                if (small[j] && roots[j] * weights[j] > most) {
                    most = roots[j] * weights[j];
                    largest = j;
                }
            }
            if (largest < 0 || most * holdingsForSmall <= sum) {
                break;
            }
            small[largest] = false;
            sum -= most;
        }
        threshold = Math.max(0, sum) / holdingsForSmall;
    }

    /** Optimises the free weights, without their bounds. Fails if none is free, or there is no single optimum. */
    private boolean solveFreeWeights() {
        int[] assets = new int[weights.length];
        int size = 0;
        for (int j = 0; j < weights.length; j++) {
            assets[size] = j;
            size += free[j] ? 1 : 0;
        }
        work.spend((long) size * size * size / 3 + (long) (size + 40) * weights.length);
        double[] shared = new double[size];
        double[] side = new double[size];
        for (int a = 0; a < size; a++) {
            shared[a] = small[assets[a]] ? roots[assets[a]] : 0;
            side[a] = quadratic.linear()[assets[a]];
        }
        double budget = 1;
        for (int j = 0; j < weights.length; j++) {
            if (!free[j] && weights[j] != 0) {
                budget -= weights[j];
                for (int a = 0; a < size; a++) {
                    side[a] -= weights[j]
                            * (quadratic.matrix()[j][assets[a]]
                                    + (small[j] ? roots[j] * shared[a] / holdingsForSmall : 0));
                }
            }
        }
        double[] ones = Vectors.filled(size, 1);
        for (int a = 0; a < size; a++) {
            double[] row = factor[a];
            double[] entries = quadratic.matrix()[assets[a]];
            double own = shared[a] / holdingsForSmall;
            for (int b = 0; b < a; b++) {
                row[b] = (entries[assets[b]] + own * shared[b] - Vectors.dot(row, factor[b], b)) * factor[b][b];
            }
            double pivot = entries[assets[a]] + (own - shared[a]) * shared[a] - Vectors.dot(row, row, a);
            if (!(pivot > 0)) {
                return false;
            }
            row[a] = 1 / Math.sqrt(pivot);
            side[a] = (side[a] - Vectors.dot(row, side, a)) * row[a];
            ones[a] = (ones[a] - Vectors.dot(row, ones, a)) * row[a];
        }
        Vectors.addScaled(side, (budget - Vectors.dot(ones, side)) / Vectors.dot(ones, ones), ones);
        for (int a = size - 1; a >= 0; a--) {
            double weight = side[a] * factor[a][a];
            weights[assets[a]] = weight;
            for (int b = 0; b < a; b++) {
                side[b] -= weight * factor[a][b];
            }
        }
        return size > 0;
    }

    private void certify(int[] undecided, BudgetSet region) {
        double[] slopes = Vectors.combine(weights, quadratic.matrix());
        double value = quadratic.constant() + Vectors.dot(weights, slopes) + holdingsForSmall * threshold * threshold;
        for (int j : undecided) {
            double entry = roots[j] * weights[j];
            if (small[j]) {
                slopes[j] += roots[j] * (threshold - entry);
                value -= entry * entry;
            } else {
                value += Math.max(0, threshold * threshold - entry * entry);
            }
        }
        Vectors.addScaled(slopes, -1, quadratic.linear());
        double price = 0;
        int count = 0;
        for (int j = 0; j < slopes.length; j++) {
            price += free[j] ? slopes[j] : 0;
            count += free[j] ? 1 : 0;
        }
        price /= count;
        double atFloors = price;
        double spare = 1;
        double eachToItsCap = 0;
        double steepest = 0;
        for (int j = 0; j < slopes.length; j++) {
            double cost = slopes[j] - price;
            double room = region.upper()[j] - region.lower()[j];
            reducedCosts[j] = cost;
            atFloors += cost * region.lower()[j];
            spare -= region.lower()[j];
            if (cost < 0 && room > 0) {
                eachToItsCap += cost * room;
                steepest = Math.min(steepest, cost);
            }
        }
        bound = value - 2 * (atFloors + Math.max(eachToItsCap, steepest * spare));
    }

    /** Fixes the weights that have passed a bound, and frees those that gain by leaving one. */
    private boolean updateActiveSet(BudgetSet region) {
        boolean changed = false;
        for (int j = 0; j < weights.length; j++) {
            double lower = region.lower()[j];
            double upper = region.upper()[j];
            boolean isFree = free[j]
                    ? weights[j] >= lower && weights[j] <= upper
                    : (reducedCosts[j] < 0 && weights[j] < upper) || (reducedCosts[j] > 0 && weights[j] > lower);
            changed |= isFree != free[j];
            free[j] = isFree;
            weights[j] = Vectors.clamp(weights[j], lower, upper);
        }
        return changed;
    }
}
