package org.kellylab.internal.portfolio.constraint;

import java.util.Arrays;
import java.util.List;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Fingerprint;
import org.kellylab.internal.support.Numbers;

/**
 * The simple part of the feasible set: a sum of 1, bounds for each asset, and perhaps a limit on the number held. Under
 * such a limit a floor applies only to an asset that is held.
 */
public final class Box {
    public static final int NO_LIMIT = 0;

    /** How far from 1 the paper's protocol lets the weights sum. */
    public static final double PAPER_BUDGET_SLACK = 0.01;

    private static final int MOST_SEARCH_STEPS = 100_000;
    private static final double ALLOWED_ERROR = 1e-10;

    private final List<String> names;
    private final BudgetSet bounds;
    private final int cardinality;
    private final int cash;
    private final boolean longOnly;
    private final BudgetSet hull;
    private final int[] someHoldings;

    /**
     * Refuses bounds that no portfolio meets, with the arithmetic.
     *
     * @param cash the asset that the limit on holdings does not count, if any
     */
    public Box(List<String> names, double[] lower, double[] upper, int maxHoldings, int cash) {
        for (int j = 0; j < lower.length; j++) {
            if (!(lower[j] <= upper[j])) {
                throw new BadInputException("the bounds of " + names.get(j) + " are " + Numbers.exact(lower[j])
                        + " and " + Numbers.exact(upper[j]) + "; expected a floor no higher than the cap");
            }
        }
        bounds = new BudgetSet(lower.clone(), upper.clone());
        this.names = names;
        this.cash = cash;
        longOnly = Arrays.stream(lower).allMatch(floor -> floor >= 0);
        cardinality = maxHoldings == NO_LIMIT
                ? NO_LIMIT
                : (int) Math.min(maxHoldings + (cash == Assets.NO_CASH ? 0L : 1L), lower.length);
        hull = limited()
                ? new BudgetSet(
                        Arrays.stream(lower).map(floor -> Math.min(0, floor)).toArray(),
                        Arrays.stream(upper).map(cap -> Math.max(0, cap)).toArray())
                : bounds;
        if (!limited() && Vectors.sum(lower) > 1 + BudgetSet.ROUNDING) {
            throw cannotSumToOne("floors", lower, ">");
        }
        double[] priority = upper.clone();
        if (cash != Assets.NO_CASH) {
            priority[cash] = Double.POSITIVE_INFINITY;
        }
        int[] byCap = Vectors.descending(priority);
        double[] largestCaps = Arrays.stream(byCap)
                .limit(limited() ? cardinality : upper.length)
                .mapToDouble(j -> hull.upper()[j])
                .toArray();
        if (Vectors.sum(largestCaps) < 1 - BudgetSet.ROUNDING) {
            throw cannotSumToOne(limited() ? "caps of the assets that may be held" : "caps", largestCaps, "<");
        }
        someHoldings = limited() ? findHoldings(byCap) : byCap;
    }

    public static Box uniform(List<String> names, double lower, double upper, int maxHoldings) {
        return new Box(
                names,
                Vectors.filled(names.size(), lower),
                Vectors.filled(names.size(), upper),
                maxHoldings,
                Assets.NO_CASH);
    }

    public int size() {
        return bounds.size();
    }

    /** Whether there are no shorts and no loans, so that no weight passes 1 either. */
    public boolean isLongOnly() {
        return longOnly;
    }

    public boolean isWithinUnit(int asset) {
        return bounds.lower()[asset] >= 0 && bounds.upper()[asset] <= 1;
    }

    /** The bounds of assets that are held. */
    public BudgetSet bounds() {
        return bounds;
    }

    /** A convex set that holds every feasible portfolio; without a limit, just those. */
    public BudgetSet hull() {
        return hull;
    }

    public boolean limited() {
        return cardinality != NO_LIMIT;
    }

    /** Cash always counts among the holdings, even at a weight of 0. */
    public boolean isCash(int asset) {
        return asset == cash;
    }

    /** The index of cash, or {@link Assets#NO_CASH}. */
    public int cash() {
        return cash;
    }

    /** The most assets held, cash among them. */
    public int cardinality() {
        return cardinality;
    }

    /** The convex hull as a box of its own. */
    public Box withoutHoldingsLimit() {
        double[] lower = hull.lower().clone();
        if (cash != Assets.NO_CASH) {
            lower[cash] = bounds.lower()[cash];
        }
        return with(lower, hull.upper());
    }

    /** Other bounds on the same assets, with no limit on holdings. */
    public Box with(double[] lower, double[] upper) {
        return new Box(names, lower, upper, NO_LIMIT, cash);
    }

    /** How the user would say it. */
    public String holdingsLimit() {
        int most = cash == Assets.NO_CASH ? cardinality : cardinality - 1;
        return "at most " + most + (most == 1 ? " holding" : " holdings");
    }

    /** One set of assets on which a feasible portfolio exists. */
    public int[] someHoldings() {
        return someHoldings;
    }

    /** The largest weight that the other assets' floors leave to each. */
    public double[] reach() {
        double spare = 1 - Vectors.sum(hull.lower());
        double[] reach = new double[hull.size()];
        Arrays.setAll(reach, j -> Vectors.clamp(hull.lower()[j] + spare, hull.lower()[j], hull.upper()[j]));
        return reach;
    }

    public boolean allow(double[] weights) {
        int held = 0;
        for (int j = 0; j < weights.length; j++) {
            if (limited() && weights[j] == 0 && !isCash(j)) {
                continue;
            }
            held++;
            if (!(weights[j] >= bounds.lower()[j] && weights[j] <= bounds.upper()[j])) {
                return false;
            }
        }
        return (!limited() || held <= cardinality) && Math.abs(Vectors.sum(weights) - 1) <= ALLOWED_ERROR;
    }

    public String fingerprint() {
        return new Fingerprint()
                .add(bounds.lower())
                .add(bounds.upper())
                .add(cardinality)
                .add(cash)
                .hex();
    }

    private static BadInputException cannotSumToOne(String what, double[] limits, String relation) {
        String total = Arrays.stream(limits).allMatch(limit -> limit == limits[0])
                ? limits.length + " x " + Numbers.exact(limits[0])
                : Numbers.rounded(Vectors.sum(limits), 12);
        return new BadInputException(
                "the weights cannot sum to 1: the " + what + " add up to " + total + " " + relation + " 1");
    }

    /** Depth first, largest caps first. The first path succeeds unless floors and caps are both tight. */
    private int[] findHoldings(int[] byCap) {
        int[] chosen = new int[cardinality];
        double[] floors = new double[cardinality + 1];
        double[] caps = new double[cardinality + 1];
        int depth = 0;
        int next = 0;
        for (int step = 0; step < MOST_SEARCH_STEPS && depth >= (step > 0 && cash != Assets.NO_CASH ? 1 : 0); step++) {
            if (caps[depth] >= 1 - BudgetSet.ROUNDING) {
                return Arrays.stream(chosen, 0, depth).map(rank -> byCap[rank]).toArray();
            }
            if (depth == cardinality || next == byCap.length) {
                next = --depth < 0 ? 0 : chosen[depth] + 1;
            } else if (floors[depth] + bounds.lower()[byCap[next]] > 1 + BudgetSet.ROUNDING) {
                next++;
            } else {
                floors[depth + 1] = floors[depth] + bounds.lower()[byCap[next]];
                caps[depth + 1] = caps[depth] + bounds.upper()[byCap[next]];
                chosen[depth++] = next++;
            }
        }
        throw new BadInputException("the weights cannot sum to 1: found no set of at most " + cardinality
                + " assets whose floors add up to 1 or less and whose caps add up to 1 or more");
    }
}
