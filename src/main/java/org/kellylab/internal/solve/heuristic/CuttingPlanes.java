package org.kellylab.internal.solve.heuristic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.solve.branch.HoldingsNode;
import org.kellylab.internal.solve.convex.DualSimplex;

/**
 * A local search for an objective with kinks: Kelley's (1960) cutting-plane method in a box-shaped trust region. Each
 * step goes to the highest point under the known {@link Cuts}. Unlike in Kelley's method the planes come from finite
 * differences, so one is measured only where the known ones fail to explain the step's value. Planes outlive a search,
 * so later searches cost a few evaluations each.
 *
 * <p>A plane that passes under the present point belongs to a piece of the objective that does not count here. Leaving
 * that plane out lets the method work where the objective is not concave.
 */
public final class CuttingPlanes {
    /** With more weights to move than this, a step's linear program costs far more than the evaluations it saves. */
    public static final int MOST_WEIGHTS = 200;

    private static final double FIRST_RADIUS = 0.1;
    private static final double LEAST_RADIUS = 1e-10;
    private static final int MOST_FAILURES = 6;

    /** Gains that are not worth a step, as shares of the objective: on the highest peak so far, and on others. */
    private static final double FINE = 1e-9;

    private static final double COARSE = 1e-4;

    /** A known plane explains a value if it misses by under this share of the step's shortfall from its prediction. */
    private static final double MATCH = 0.02;

    /** The furthest from a point that its plane is measured, as a share of the way to the interior. */
    private static final double FURTHEST_PROBE = 1e-3;

    private final Box box;
    private final Run run;
    private final Cuts cuts;
    private final Batch one;
    private final double[] costs = new double[Batch.padded(1)];
    private BitSet holdings = new BitSet();
    private double highestPeak = Double.NEGATIVE_INFINITY;

    CuttingPlanes(Box box, Run run) {
        this.box = box;
        this.run = run;
        cuts = new Cuts(run, weightsToMove(box));
        one = new Batch(box.size(), 1);
    }

    public static int weightsToMove(Box box) {
        return box.limited() ? box.cardinality() : box.size();
    }

    /** Improves the point in place, and returns its cost. Gives up once the cost to beat is out of reach. */
    double from(double[] point, double cost, double costToBeat) {
        BudgetSet region = regionOf(point);
        if (Vectors.sum(region.lower()) > 1 - FINE || Vectors.sum(region.upper()) < 1 + FINE) {
            return cost;
        }
        double value = -cost;
        double radius = FIRST_RADIUS;
        int failures = 0;
        for (int step = 0;
                step < 50 + 20 * weightsToMove(box)
                        && failures < MOST_FAILURES
                        && radius > LEAST_RADIUS
                        && !run.finished();
                step++) {
            double size = Math.max(Math.abs(value), cuts.steepness() / 10);
            double least = size * (value > highestPeak + 10 * FINE * size ? FINE : COARSE);
            int[] kept = cuts.above(point, value - least);
            if (kept.length == 0) {
                cuts.measure(point, region, FURTHEST_PROBE / (1 << 4 * ++failures));
                continue;
            }
            double[] next = highest(point, region, radius, kept);
            double predicted = cuts.lowest(kept, next) - value;
            double length = IntStream.range(0, next.length)
                    .mapToDouble(j -> Math.abs(next[j] - point[j]))
                    .max()
                    .orElseThrow();
            boolean confined = length > 0.99 * radius;
            if (!(predicted > least) || value + predicted * (confined ? Math.max(2, 1 / radius) : 2) < -costToBeat) {
                break;
            }
            one.write(0, next);
            run.evaluate(one, 1, costs);
            double gain = -costs[0] - value;
            double shortfall = predicted - gain;
            boolean learnt = false;
            if (shortfall > predicted / 2 && !cuts.explain(next, -costs[0], MATCH * shortfall)) {
                int plane = cuts.measure(next, region, Vectors.clamp(shortfall / size / 100, FINE, FURTHEST_PROBE));
                boolean missed = plane < 0 || cuts.at(plane, next) > value + predicted - shortfall / 2;
                failures += missed ? 1 : 0;
                learnt = !missed && cuts.at(plane, point) >= value - least;
            }
            if (gain > 0) {
                value = -costs[0];
                System.arraycopy(next, 0, point, 0, point.length);
                radius *= gain > predicted / 2 && confined ? 2 : 1;
            } else {
                radius = (learnt ? radius : length) / 2;
            }
        }
        highestPeak = Math.max(highestPeak, value);
        return -value;
    }

    /** Under a limit on holdings only the held weights can be probed, so the planes serve one set of holdings. */
    private BudgetSet regionOf(double[] point) {
        BitSet held = HoldingsNode.support(point);
        held.or(HoldingsNode.root(box).held());
        if (!held.equals(holdings)) {
            cuts.clear();
            holdings = held;
        }
        return HoldingsNode.exactly(box, held).region();
    }

    private double[] highest(double[] point, BudgetSet region, double radius, int[] kept) {
        int[] assets = holdings.stream().toArray();
        BudgetSet trusted = new BudgetSet(new double[assets.length], new double[assets.length]);
        double[][] planes = new double[kept.length][];
        Arrays.setAll(planes, k -> cuts.slopes(kept[k], assets));
        for (int a = 0; a < assets.length; a++) {
            int j = assets[a];
            trusted.lower()[a] = Math.max(region.lower()[j], point[j] - radius);
            trusted.upper()[a] = Math.min(region.upper()[j], point[j] + radius);
        }
        double ceiling = 2 * Math.abs(Vectors.dot(planes[0], trusted.furthest(planes[0]))) + cuts.steepness();
        DualSimplex program = new DualSimplex(planes, new double[assets.length], 1, ceiling, trusted);
        program.solve(IntStream.range(0, kept.length).toArray(), kept.length, Double.NEGATIVE_INFINITY);
        return Vectors.scatter(trusted.sparselyNear(program.weights()), assets, new double[point.length]);
    }
}
