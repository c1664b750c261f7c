package org.kellylab.internal.portfolio.constraint;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Fingerprint;
import org.kellylab.internal.support.Numbers;

/**
 * The simple part of the feasible set: a sum of 1, bounds for each asset, and perhaps limits on the number held. Under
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
    private final int minHoldings;
    private final int cardinality;
    private final int cash;
    private final boolean longOnly;
    private final BudgetSet hull;
    private final int[] someHoldings;

    /** The sums of the lowest floors of risky assets, by their number, up to the fewest that must be held. */
    private final double[] lowestFloors;

    public Box(List<String> names, double[] lower, double[] upper, int maxHoldings, int cash) {
        this(names, lower, upper, NO_LIMIT, maxHoldings, cash);
    }

    /**
     * Refuses bounds that no portfolio meets, with the arithmetic.
     *
     * @param minHoldings if there is such a limit, no more than any maximum, and every risky floor must be above 0
     * @param cash the asset that the limits on holdings do not count, if any
     */
    public Box(List<String> names, double[] lower, double[] upper, int minHoldings, int maxHoldings, int cash) {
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
        this.minHoldings = minHoldings;
        lowestFloors = sumsOfLowestFloors();
        cardinality = maxHoldings == NO_LIMIT
                ? (minHoldings == NO_LIMIT ? NO_LIMIT : lower.length)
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

    /** The most assets held besides cash, or {@link #NO_LIMIT}. */
    public int maxHoldings() {
        return limited() ? cardinality - cashCount() : NO_LIMIT;
    }

    /** The fewest assets held besides cash, or {@link #NO_LIMIT}. */
    public int minHoldings() {
        return minHoldings;
    }

    /** How many more assets must join so many, cash among them. */
    public int lacking(int held) {
        return minHoldings == NO_LIMIT ? 0 : Math.max(0, minHoldings + cashCount() - held);
    }

    /** Whether so many assets, cash among them, with this sum of floors may leave room for those that must join. */
    public boolean hasRoom(int held, double floors) {
        return floors + lowestFloors[lacking(held)] <= 1 + BudgetSet.ROUNDING;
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

    /** With a floor on cash that is at least this, unless cash may be borrowed. */
    public Box keepingCash(double least) {
        double[] lower = bounds.lower().clone();
        double[] upper = bounds.upper().clone();
        if (lower[cash] < 0 || lower[cash] >= least) {
            return this;
        }
        lower[cash] = least;
        upper[cash] = Math.max(upper[cash], least);
        return new Box(names, lower, upper, minHoldings, maxHoldings(), cash);
    }

    /** How the user would say it. */
    public String holdingsLimit() {
        int most = maxHoldings();
        if (minHoldings == NO_LIMIT) {
            return "at most " + holdings(most);
        }
        if (minHoldings == most) {
            return "exactly " + holdings(most);
        }
        return cardinality == size() ? "at least " + holdings(minHoldings) : minHoldings + " to " + holdings(most);
    }

    /** A count with its noun. */
    public static String holdings(int count) {
        return count + (count == 1 ? " holding" : " holdings");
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
        return (!limited() || held <= cardinality)
                && lacking(held) == 0
                && Math.abs(Vectors.sum(weights) - 1) <= ALLOWED_ERROR;
    }

    public String fingerprint() {
        Fingerprint hash = new Fingerprint()
                .add(bounds.lower())
                .add(bounds.upper())
                .add(cardinality)
                .add(cash);
        return (minHoldings == NO_LIMIT ? hash : hash.add(minHoldings)).hex();
    }

    private int cashCount() {
        return cash == Assets.NO_CASH ? 0 : 1;
    }

    /** Refuses a minimum on holdings that the assets are too few for, or their floors too high. */
    private double[] sumsOfLowestFloors() {
        double[] sums = new double[minHoldings > size() ? 0 : minHoldings + 1];
        if (minHoldings == NO_LIMIT) {
            return sums;
        }
        double[] floors = IntStream.range(0, size())
                .filter(j -> j != cash)
                .mapToDouble(j -> bounds.lower()[j])
                .sorted()
                .limit(minHoldings)
                .toArray();
        if (floors.length < minHoldings) {
            throw new BadInputException("at least " + holdings(minHoldings) + " are asked for, and only "
                    + floors.length + " can be bought");
        }
        for (int k = 0; k < minHoldings; k++) {
            sums[k + 1] = sums[k] + floors[k];
        }
        double ofCash = cash == Assets.NO_CASH ? 0 : bounds.lower()[cash];
        if (sums[minHoldings] + ofCash > 1 + BudgetSet.ROUNDING) {
            throw cannotSumToOne(
                    "floors of the assets that must be held",
                    ofCash == 0 ? floors : new double[] {sums[minHoldings], ofCash},
                    ">");
        }
        return sums;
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
            if (caps[depth] >= 1 - BudgetSet.ROUNDING && lacking(depth) == 0) {
                return Arrays.stream(chosen, 0, depth).map(rank -> byCap[rank]).toArray();
            }
            if (depth == cardinality || next == byCap.length) {
                next = --depth < 0 ? 0 : chosen[depth] + 1;
            } else if (!hasRoom(depth + 1, floors[depth] + bounds.lower()[byCap[next]])) {
                next++;
            } else {
                floors[depth + 1] = floors[depth] + bounds.lower()[byCap[next]];
                caps[depth + 1] = caps[depth] + bounds.upper()[byCap[next]];
                chosen[depth++] = next++;
            }
        }
        throw new BadInputException("the weights cannot sum to 1: found no set of "
                + (minHoldings == NO_LIMIT ? "at most " + cardinality + " assets" : holdingsLimit())
                + " whose floors add up to 1 or less and whose caps add up to 1 or more");
    }
}
