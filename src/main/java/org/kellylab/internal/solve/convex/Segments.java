package org.kellylab.internal.solve.convex;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;

/**
 * Each weight's range, cut at the kinks of some functions. A weight is its origin, the point of its range nearest 0,
 * plus a step along each of its segments, away from the origin. Every function is linear in those steps. Steps taken
 * out of order only raise a convex function, so no optimum needs them.
 */
final class Segments {
    final double[] origin;

    /** Asset j has the segments from {@code first[j]} up to {@code first[j + 1]}, lowest first. */
    final int[] first;

    /** The ends of each segment, as weights. */
    final double[] from;

    final double[] to;

    /** By function and segment. */
    final double[][] slopes;

    /** Each function's value at the origin. */
    final double[] atOrigin;

    Segments(BudgetSet region, List<PiecewiseLinear> functions) {
        int size = region.size();
        origin = new double[size];
        first = new int[size + 1];
        DoubleArrayList starts = new DoubleArrayList();
        DoubleArrayList ends = new DoubleArrayList();
        for (int j = 0; j < size; j++) {
            origin[j] = Vectors.clamp(0, region.lower()[j], region.upper()[j]);
            for (double at = region.lower()[j]; at < region.upper()[j]; ) {
                double next = at < origin[j] ? origin[j] : region.upper()[j];
                for (PiecewiseLinear function : functions) {
                    double kink = function.kinks()[j];
                    next = kink > at && kink < next && function.below()[j] != function.above()[j] ? kink : next;
                }
                starts.add(at);
                ends.add(next);
                at = next;
            }
            first[j + 1] = starts.size();
        }
        from = starts.toDoubleArray();
        to = ends.toDoubleArray();
        slopes = new double[functions.size()][from.length];
        atOrigin = new double[functions.size()];
        for (int f = 0; f < slopes.length; f++) {
            PiecewiseLinear function = functions.get(f);
            atOrigin[f] = function.at(origin);
            for (int j = 0; j < size; j++) {
                for (int s = first[j]; s < first[j + 1]; s++) {
                    slopes[f][s] = from[s] < function.kinks()[j] ? function.below()[j] : function.above()[j];
                }
            }
        }
    }

    int count() {
        return from.length;
    }

    double length(int segment) {
        return to[segment] - from[segment];
    }

    /** Whether the step along an asset's segment is positive. */
    boolean rises(int asset, int segment) {
        return from[segment] >= origin[asset];
    }

    /**
     * Moves weights that lie within a distance of a segment's end onto it, and gives what that takes from the budget to
     * the weight that is furthest from any end.
     */
    double[] snapped(double[] weights, double distance) {
        double[] snapped = weights.clone();
        int freest = -1;
        double most = 0;
        for (int j = 0; j < origin.length; j++) {
            double nearest = origin[j];
            for (int s = first[j]; s < first[j + 1]; s++) {
                double end = rises(j, s) ? to[s] : from[s];
                nearest = Math.abs(weights[j] - end) < Math.abs(weights[j] - nearest) ? end : nearest;
            }
            double room = Math.abs(weights[j] - nearest);
            snapped[j] = room <= distance ? nearest : weights[j];
            if (room > Math.max(most, distance)) {
                most = room;
                freest = j;
            }
        }
        double missing = 1 - Vectors.sum(snapped);
        if (Math.abs(missing) < most) {
            snapped[freest] += missing;
        }
        return snapped;
    }
}
