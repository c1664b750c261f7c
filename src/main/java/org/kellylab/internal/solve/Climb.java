package org.kellylab.internal.solve;

import java.util.Arrays;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Scratch;
import org.kellylab.internal.numeric.Simplex;
import org.kellylab.internal.portfolio.Constraints;

/**
 * Improves a portfolio by transfers, from objective values alone. A survey moves a sliver of weight from one large
 * holding to each other asset, which prices them all and shows which bounds to reopen. A stride then tries a ladder of
 * lengths along those prices, bent by the differences between earlier portfolios. Under a holdings limit only the
 * assets held take part.
 */
final class Climb {
    /** Near the root of the machine's precision, where rounding and curvature spoil a price equally. */
    private static final double USUAL_SLIVER = 0x1p-24;

    /** For every other climb without a holdings limit: it serves where some variances are millions of times others. */
    private static final double FINE_SLIVER = 0x1p-36;

    private static final double FAR = 256;
    private static final int PROBES_AT_A_TIME = 32;
    private static final double[] FIRST_LADDER = {16, 4, 1, 0.25, 0.06, 0.015, 0.002, 1e-4};
    private static final double[] FINE_LADDER = {1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10};
    private static final double[] LADDER = {4, 1.8, 1, 0.4};

    /** A climb that gains less than this share of its lag behind a rival gives up. */
    private static final double HOPELESS = 0.2;

    private final Constraints constraints;
    private final Run run;
    private final Batch trials;
    private final double[] costs = new double[PROBES_AT_A_TIME];
    private final int[] probed = new int[PROBES_AT_A_TIME];
    private final Scratch scratch = new Scratch();
    private final Secants secants;

    private final Simplex region;
    private final double[] prices;
    private final double[] direction;
    private final double[] spare;
    private final boolean[] moving;
    private double cost;
    private double sliver = FINE_SLIVER;

    Climb(Constraints constraints, Run run) {
        this.constraints = constraints;
        this.run = run;
        int size = run.landscape().dimension();
        trials = new Batch(size, PROBES_AT_A_TIME);
        secants = new Secants(size);
        region = new Simplex(new double[size], new double[size]);

        prices = new double[size];
        direction = new double[size];
        spare = new double[size];
        moving = new boolean[size];
    }

    /** Moves a feasible point uphill until it gains no more or cannot catch its rival, and returns its cost. */
    double from(double[] point, double startCost, double rivalCost) {
        for (int j = 0; j < point.length; j++) {
            boolean open = !constraints.limited() || point[j] > 0 || constraints.isCash(j);
            region.lower()[j] = open ? constraints.bounds().lower()[j] : 0;
            region.upper()[j] = open ? constraints.bounds().upper()[j] : 0;
        }
        cost = startCost;
        sliver = sliver == USUAL_SLIVER && !constraints.limited() ? FINE_SLIVER : USUAL_SLIVER;
        secants.forget();
        while (!run.finished() && survey(point)) {
            double before = cost;
            secants.observe(point, prices);
            chooseMoving(point);
            boolean bent = secants.bend(prices, moving, direction);
            if (!(bent && stride(point, LADDER))) {
                Secants.straight(prices, moving, direction);
                if (!stride(point, FIRST_LADDER) && sliver == FINE_SLIVER) {
                    stride(point, FINE_LADDER);
                }
            }
            double gain = before - cost;
            if (!(gain > 1e-14 * Math.abs(cost)) || (constraints.limited() && gain < HOPELESS * (cost - rivalCost))) {
                break;
            }
        }
        return cost;
    }

    /** Prices each asset as the gain from a unit of weight, the giver's being 0; false if nothing can move. */
    private boolean survey(double[] point) {
        int giver = 0;
        for (int j = 0; j < point.length; j++) {
            giver = roomBelow(point, j) > roomBelow(point, giver) ? j : giver;
        }
        int taker = giver == 0 ? point.length - 1 : 0;
        for (int j = 0; j < point.length; j++) {
            taker = j != giver && roomAbove(point, j) > roomAbove(point, taker) ? j : taker;
        }
        // An asset at its cap is priced by giving to the taker, which may have to be the giver itself.
        taker = roomAbove(point, taker) >= sliver ? taker : giver;
        if (roomBelow(point, giver) < sliver || roomAbove(point, taker) < sliver) {
            return false;
        }
        Arrays.fill(prices, 0);
        int count = 0;
        for (int j = 0; j < point.length; j++) {
            boolean rises = roomAbove(point, j) >= sliver;
            if (j != giver && (rises || roomBelow(point, j) >= sliver)) {
                trials.write(count, point);
                transfer(count, rises ? giver : j, rises ? j : taker);
                probed[count++] = j;
            }
            if (count == PROBES_AT_A_TIME || j == point.length - 1) {
                price(count);
                count = 0;
            }
        }
        for (int j = 0; j < point.length; j++) {
            prices[j] = j == giver || roomAbove(point, j) >= sliver ? prices[j] : prices[taker] - prices[j];
        }
        return !run.finished();
    }

    private void transfer(int trial, int from, int to) {
        trials.set(trial, from, Math.max(region.lower()[from], trials.get(trial, from) - sliver));
        trials.set(trial, to, Math.min(region.upper()[to], trials.get(trial, to) + sliver));
    }

    private void price(int count) {
        run.evaluate(trials, count, costs);
        for (int k = 0; k < count; k++) {
            prices[probed[k]] = Double.isFinite(costs[k]) ? (cost - costs[k]) / sliver : 0;
        }
    }

    /** The assets that a short step along the prices would move; the rest stay on their bounds. */
    private void chooseMoving(double[] point) {
        double steepest = Double.MIN_NORMAL;
        for (double price : prices) {
            steepest = Math.max(steepest, Math.abs(price));
        }
        for (int j = 0; j < point.length; j++) {
            spare[j] = point[j] + 1e-5 * prices[j] / steepest;
        }
        region.project(spare, spare.length);
        for (int j = 0; j < point.length; j++) {
            moving[j] = spare[j] != point[j] || (roomBelow(point, j) > 0 && roomAbove(point, j) > 0);
        }
    }

    private boolean stride(double[] point, double[] lengths) {
        for (int j = 0; j < point.length; j++) {
            // An asset that is to stay on its bound goes so far past it that projection brings it just back.
            double base = moving[j] ? point[j] : roomBelow(point, j) > 0 ? FAR : -FAR;
            for (int k = 0; k < lengths.length; k++) {
                trials.set(k, j, base + lengths[k] * direction[j]);
            }
        }
        region.project(trials, lengths.length, scratch, spare);
        run.evaluate(trials, lengths.length, costs);
        int best = Run.lowest(costs, lengths.length, cost);
        if (best >= 0) {
            cost = costs[best];
            trials.read(best, point);
        }
        return best >= 0;
    }

    private double roomBelow(double[] point, int asset) {
        return point[asset] - region.lower()[asset];
    }

    private double roomAbove(double[] point, int asset) {
        return region.upper()[asset] - point[asset];
    }
}
