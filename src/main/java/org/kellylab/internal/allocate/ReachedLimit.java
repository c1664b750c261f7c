package org.kellylab.internal.allocate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Bounds;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.constraint.Constraint;
import org.kellylab.model.Model;

/**
 * A limit that a portfolio has reached. Floors of 0 are no limit, and neither is a bound that only follows from other
 * limits, as the cap of each asset follows from the leverage.
 *
 * @param holdsBack whether it keeps the bet from being larger
 * @param lower the floors without this limit, as {@code upper} has the caps
 * @param constraints all but this one
 * @param minHoldings without this limit, as is {@code maxHoldings}
 */
record ReachedLimit(
        String name,
        boolean holdsBack,
        double[] lower,
        double[] upper,
        List<Constraint> constraints,
        int minHoldings,
        int maxHoldings) {
    /** A portfolio is at a limit when it is within this of it. */
    private static final double AT_LIMIT_TOLERANCE = 1e-7;

    private static final int MOST_NAMED = 5;

    static List<ReachedLimit> of(Policy policy, Problem problem, double[] weights) {
        return new Finder(policy.limits().bounds(), problem, weights).find();
    }

    private static final class Finder {
        private final Bounds bounds;
        private final Problem problem;
        private final double[] weights;
        private final Box box;
        private final Assets assets;
        private final List<Constraint> all;
        private final double[] lower;
        private final double[] upper;

        /** What a cap becomes when it is removed: no weight passes 1 without shorts or a loan. */
        private final double highest;

        private final List<ReachedLimit> found = new ArrayList<>();

        Finder(Bounds bounds, Problem problem, double[] weights) {
            this.bounds = bounds;
            this.problem = problem;
            this.weights = weights;
            box = problem.box();
            assets = problem.mandate().assets();
            all = problem.mandate().constraints();
            lower = box.bounds().lower();
            upper = box.bounds().upper();
            boolean loan = bounds.borrows() && (!isNamed(assets.cash()) || lower[assets.cash()] < 0);
            highest = (box.isLongOnly() && !loan) || problem.model().is(Model.DECOUPLED) ? 1 : Bounds.WEIGHTS.most();
        }

        List<ReachedLimit> find() {
            double[] slacks = problem.slacks(weights);
            for (int k = 0; k < slacks.length; k++) {
                if (slacks[k] < AT_LIMIT_TOLERANCE) {
                    addConstraint(all.get(k));
                }
            }
            int[] floored = reached(
                    lower,
                    j -> box.isCash(j)
                            ? isNamed(j) && lower[j] > ofCash(lower, upper).floor()
                            : lower[j] != 0);
            if (floored.length > 0) {
                add(
                        named("floor", floored),
                        Arrays.stream(floored).anyMatch(j -> lower[j] < 0 || box.isCash(j)),
                        moved(lower, floored, j -> lower[j] > 0 ? 0 : Bounds.WEIGHTS.least()),
                        upper,
                        all,
                        Arrays.stream(floored).anyMatch(box::isCash),
                        false);
            }
            int[] capped = reached(
                    upper,
                    j -> box.isCash(j)
                            ? isNamed(j) && upper[j] < ofCash(lower, upper).cap()
                            : upper[j] < highest && !followsLeverage(j));
            if (capped.length > 0) {
                add(
                        named("cap", capped),
                        Arrays.stream(capped).anyMatch(j -> !box.isCash(j)),
                        lower,
                        moved(upper, capped, j -> highest),
                        all,
                        false,
                        Arrays.stream(capped).anyMatch(box::isCash));
            }
            if (box.limited()) {
                addHoldings((int) assets.risky().filter(this::isHeld).count());
            }
            return found;
        }

        /** A minimum on holdings needs the floors, so they stay when the maximum goes. */
        private void addHoldings(int held) {
            int fewest = box.minHoldings();
            if (held == box.maxHoldings() && bounds.maxHoldings() != Box.NO_LIMIT) {
                BudgetSet ends = (fewest == Box.NO_LIMIT ? box.withoutHoldingsLimit() : box).bounds();
                found.add(new ReachedLimit(
                        "at most " + Box.holdings(held), false, ends.lower(), ends.upper(), all, fewest, Box.NO_LIMIT));
            }
            if (held == fewest && fewest != Box.NO_LIMIT) {
                found.add(new ReachedLimit(
                        "at least " + Box.holdings(held), false, lower, upper, all, Box.NO_LIMIT, box.maxHoldings()));
            }
        }

        private void addConstraint(Constraint own) {
            int[] implied = assets.risky()
                    .filter(j -> own.subject() == Constraint.Subject.LEVERAGE && followsLeverage(j))
                    .toArray();
            add(
                    own.name(),
                    own.subject() != Constraint.Subject.TURNOVER
                            && !own.subject().isFloor(),
                    lower,
                    moved(upper, implied, j -> highest),
                    all.stream().filter(other -> !other.equals(own)).toList(),
                    false,
                    false);
        }

        /** The bounds of cash follow the others, unless the user set them and they are not the ones removed. */
        private void add(
                String name,
                boolean holdsBack,
                double[] floors,
                double[] caps,
                List<Constraint> constraints,
                boolean freeCashFloor,
                boolean freeCashCap) {
            double[] low = floors.clone();
            double[] high = caps.clone();
            if (assets.hasCash()) {
                int cash = assets.cash();
                Bounds.Ends free = ofCash(low, high);
                low[cash] = freeCashFloor || !isNamed(cash) ? free.floor() : low[cash];
                high[cash] = freeCashCap || !isNamed(cash) ? free.cap() : high[cash];
            }
            // Without floors, specks would meet a minimum on holdings at no cost.
            int fewest = assets.risky().allMatch(j -> low[j] > 0) ? box.minHoldings() : Box.NO_LIMIT;
            found.add(new ReachedLimit(name, holdsBack, low, high, constraints, fewest, box.maxHoldings()));
        }

        private Bounds.Ends ofCash(double[] floors, double[] caps) {
            return bounds.ofCash(assets, floors, caps);
        }

        private boolean isNamed(int asset) {
            return bounds.byAsset().containsKey(assets.names().get(asset));
        }

        private boolean followsLeverage(int asset) {
            return bounds.capIsLeverage() && !isNamed(asset);
        }

        private boolean isHeld(int asset) {
            return !box.limited() || weights[asset] != 0 || box.isCash(asset);
        }

        private int[] reached(double[] ends, IntPredicate counts) {
            return IntStream.range(0, box.size())
                    .filter(j -> isHeld(j) && Math.abs(weights[j] - ends[j]) < AT_LIMIT_TOLERANCE && counts.test(j))
                    .toArray();
        }

        private static double[] moved(double[] ends, int[] which, IntToDoubleFunction to) {
            double[] moved = ends.clone();
            Arrays.stream(which).forEach(j -> moved[j] = to.applyAsDouble(j));
            return moved;
        }

        private String named(String end, int[] which) {
            return "the " + end + (which.length == 1 ? " of " : "s of ")
                    + Arrays.stream(which)
                            .limit(MOST_NAMED)
                            .mapToObj(assets.names()::get)
                            .collect(Collectors.joining(", "))
                    + (which.length > MOST_NAMED ? " and " + (which.length - MOST_NAMED) + " more" : "");
        }
    }
}
