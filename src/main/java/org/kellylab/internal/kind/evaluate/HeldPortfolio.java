package org.kellylab.internal.kind.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.kellylab.internal.allocate.Allocation;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.numeric.GoldenSection;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.portfolio.Mandate;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Bounds;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.simulate.WealthPaths;
import org.kellylab.internal.support.Numbers;
import org.kellylab.model.Model;

/**
 * The weights that someone holds, rebalanced in each period. They need not meet any limit. Wealth that they leave over
 * is lent, and what they lack is borrowed.
 */
final class HeldPortfolio {
    /** A multiple that still grows faster beyond this one has no outcome to fear. */
    private static final double LARGEST_SCALE = 1e6;

    private static final double TOLERANCE = 1e-7;

    /** Weights that were typed with three or four decimals miss a sum of 1 by less. */
    private static final double BUDGET_TOLERANCE = 1e-3;

    private final double[] weights;
    private final Box box;
    private final Assets assets;

    /** With the policy's constraints and charges, but without its bounds. */
    private final Problem unbounded;

    HeldPortfolio(Market market, Policy policy) {
        weights = policy.position().current();
        box = policy.mandate().box();
        assets = policy.assets();
        Mandate mandate = new Mandate(
                assets,
                box.with(
                        Vectors.filled(assets.size(), Bounds.WEIGHTS.least()),
                        Vectors.filled(assets.size(), Bounds.WEIGHTS.most())),
                policy.mandate().constraints(),
                policy.limits().carry(),
                policy.mandate().tradingCost(),
                policy.mandate().risk());
        unbounded = Problem.of(market, ReturnModel.of(Model.COUPLED), 1, mandate, Evaluation.TABLE);
    }

    /** That of a multiple of the risky weights. */
    double growthAt(double scale) {
        return unbounded.growth(Allocation.scaled(weights, scale, assets));
    }

    double volatility() {
        return Math.sqrt(unbounded.variance(weights));
    }

    /** The multiple that grows fastest: NaN without a risky weight, and infinite if none is too large. */
    double bestScale() {
        if (assets.risky().allMatch(asset -> weights[asset] == 0)) {
            return Double.NaN;
        }
        for (double scale = 1; scale < LARGEST_SCALE; scale *= 2) {
            if (!(growthAt(2 * scale) > growthAt(scale))) {
                return GoldenSection.maximiser(this::growthAt, 2 * scale);
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** The share of simulated paths on which wealth falls by a share from its start, within so many periods. */
    double chanceOfLosing(double loss, int paths, int periods, long seed) {
        return WealthPaths.shareFallingBelow(1 - loss, unbounded, weights, paths, periods, seed);
    }

    /** A bound on the chance that it ever does. */
    double boundOnLosing(double loss) {
        return unbounded.boundOnLosing(loss, weights);
    }

    /** Each as the user would say it. */
    List<String> brokenLimits() {
        List<String> broken = new ArrayList<>();
        double[] slacks = unbounded.slacks(weights);
        for (int k = 0; k < slacks.length; k++) {
            if (!(slacks[k] >= -TOLERANCE)) {
                broken.add(unbounded.mandate().constraints().get(k).name());
            }
        }
        int[] counted = IntStream.range(0, assets.size())
                .filter(asset -> !box.limited() || weights[asset] != 0 || box.isCash(asset))
                .toArray();
        if (box.limited() && (counted.length > box.cardinality() || box.lacking(counted.length) > 0)) {
            broken.add(box.holdingsLimit());
        }
        for (int asset : counted) {
            double tolerance = box.isCash(asset) ? BUDGET_TOLERANCE : TOLERANCE;
            String name = assets.names().get(asset);
            if (weights[asset] < box.bounds().lower()[asset] - tolerance) {
                broken.add(name + " at least " + Numbers.exact(box.bounds().lower()[asset]));
            } else if (weights[asset] > box.bounds().upper()[asset] + tolerance) {
                broken.add(name + " at most " + Numbers.exact(box.bounds().upper()[asset]));
            }
        }
        if (Math.abs(Vectors.sum(weights) - 1) > BUDGET_TOLERANCE) {
            broken.add("weights that sum to 1");
        }
        return broken;
    }
}
