package org.kellylab.internal.solve.heuristic;

import java.util.Arrays;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;

/**
 * Tangent planes of the objective, measured by forward differences. The weights sum to 1, so a plane needs no constant.
 * When the store is full, the plane that has gone unused for longest makes room.
 */
final class Cuts {
    private static final int MOST_PLANES = 500;

    private final Run run;
    private final double[][] planes;
    private final long[] lastUsed;
    private final Batch probes;
    private final double[] costs;
    private int count;
    private long clock;
    private double steepness;

    Cuts(Run run, int mostProbes) {
        this.run = run;
        int size = run.landscape().dimension();
        planes = new double[Math.min(MOST_PLANES, 6 * mostProbes + 20)][];
        lastUsed = new long[planes.length];
        probes = new Batch(size, mostProbes);
        costs = new double[Batch.padded(mostProbes)];
    }

    /** The mean size of the last plane's slopes, which says what counts as small where the objective is near 0. */
    double steepness() {
        return steepness;
    }

    void clear() {
        count = 0;
    }

    double at(int plane, double[] point) {
        return Vectors.dot(planes[plane], point);
    }

    /** A plane's slopes for some assets, which are in order. The array is not to be written. */
    double[] slopes(int plane, int[] assets) {
        double[] all = planes[plane];
        return assets.length == all.length ? all : Vectors.gather(all, assets);
    }

    /** The planes that reach at least a height at a point. */
    int[] above(double[] point, double height) {
        int[] above = new int[count];
        int found = 0;
        for (int plane = 0; plane < count; plane++) {
            above[found] = plane;
            found += at(plane, point) >= height ? 1 : 0;
        }
        return Arrays.copyOf(above, found);
    }

    /** The height of the lowest of some planes at a point. The planes that meet there count as used. */
    double lowest(int[] some, double[] point) {
        double[] heights = new double[some.length];
        double lowest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < some.length; k++) {
            heights[k] = at(some[k], point);
            lowest = Math.min(lowest, heights[k]);
        }
        for (int k = 0; k < some.length; k++) {
            if (heights[k] <= lowest + 1e-9 * steepness) {
                use(some[k]);
            }
        }
        return lowest;
    }

    /** Whether some plane has about this value at a point. */
    boolean explain(double[] point, double value, double tolerance) {
        for (int plane = 0; plane < count; plane++) {
            if (Math.abs(at(plane, point) - value) <= tolerance) {
                use(plane);
                return true;
            }
        }
        return false;
    }

    private void use(int plane) {
        lastUsed[plane] = ++clock;
    }

    /**
     * Measures a plane a little way from a point, at random and inside the region, since the point itself tends to lie
     * on a kink. Returns its index, or -1 if the run ended or a cost was not finite.
     */
    int measure(double[] point, BudgetSet region, double distance) {
        int size = point.length;
        double[] inside = region.centre();
        double[] base = new double[size];
        int donor = 0;
        double narrowest = 1;
        for (int j = 0; j < size; j++) {
            double room = Math.min(inside[j] - region.lower()[j], region.upper()[j] - inside[j]);
            base[j] = room * run.draws().uniform() / 2;
            donor = room > 0 ? j : donor;
            narrowest = room > 0 ? Math.min(narrowest, room) : narrowest;
        }
        double excess = Vectors.sum(base) / (1 - Vectors.sum(region.lower()));
        for (int j = 0; j < size; j++) {
            double target = inside[j] + base[j] - excess * (inside[j] - region.lower()[j]);
            base[j] = Vectors.clamp(point[j] + distance * (target - point[j]), region.lower()[j], region.upper()[j]);
        }
        double step = distance * narrowest / 30;
        int[] moved = new int[size];
        int probed = 1;
        probes.repeat(base, costs.length);
        for (int j = 0; j < size; j++) {
            if (j != donor && region.lower()[j] < region.upper()[j]) {

                probes.set(probed, j, Math.min(region.upper()[j], base[j] + step));
                probes.set(probed, donor, Math.max(region.lower()[donor], base[donor] - step));
                moved[probed++] = j;
            }
        }
        run.evaluate(probes, probed, costs);
        double[] plane = new double[size];
        for (int k = 1; k < probed; k++) {
            plane[moved[k]] = (costs[0] - costs[k]) / step;
        }
        double offset = -costs[0] - Vectors.dot(plane, base);
        Arrays.setAll(plane, j -> plane[j] + offset);
        return Double.isFinite(offset) ? store(plane) : -1;
    }

    private int store(double[] plane) {
        int slot = count < planes.length ? count++ : oldest();
        planes[slot] = plane;
        steepness = Vectors.sum(Arrays.stream(plane).map(Math::abs).toArray()) / plane.length;
        use(slot);
        return slot;
    }

    private int oldest() {
        int oldest = 0;
        for (int k = 1; k < count; k++) {
            oldest = lastUsed[k] < lastUsed[oldest] ? k : oldest;
        }
        return oldest;
    }
}
