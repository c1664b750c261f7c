package org.kellylab.internal.solve.branch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.kellylab.internal.numeric.Vectors;

/**
 * Bounds a {@link Quadratic} for every way to fill a node's last one or two places, at a few operations each. The held
 * weights are solved for once, with prices in place of their bounds, which leaves a problem in the newcomers alone.
 */
final class LookaheadBound {
    /** With more left than this the bounds are too weak to be worth having. */
    private static final int MOST_SURVIVORS = 8;

    private final HoldingsNode node;
    private final double[][] matrix;

    /** The held assets but the first, and then the undecided ones. Each takes its weight from the first. */
    private final int[] assets;

    private final int first;
    private final int firstNewcomer;
    private final double[] toFirst;
    private final double[] pull;
    private final double[] curvature;
    private final double[][] eliminated;
    private double withNone;

    /** A price is half that of an asset's floor, or if it is negative, of its cap. */
    LookaheadBound(Quadratic quadratic, HoldingsNode node, IntToDoubleFunction price) {
        this.node = node;
        matrix = quadratic.matrix();
        int[] held = node.held().stream().toArray();
        int[] undecided = node.undecided();
        first = held[0];
        firstNewcomer = held.length - 1;
        assets = Arrays.copyOfRange(held, 1, held.length + undecided.length);
        System.arraycopy(undecided, 0, assets, firstNewcomer, undecided.length);
        double[] priced = quadratic.pull().clone();
        withNone = quadratic.constant();
        for (int j : held) {
            double own = price.applyAsDouble(j);
            priced[j] += own;
            withNone -= 2
                    * own
                    * (own > 0
                            ? node.box().bounds().lower()[j]
                            : node.box().bounds().upper()[j]);
        }
        withNone += 2 * priced[first] - matrix[first][first];
        toFirst = new double[assets.length];
        pull = new double[assets.length];
        curvature = new double[assets.length];
        for (int a = 0; a < assets.length; a++) {
            toFirst[a] = matrix[first][assets[a]] - matrix[first][first] / 2;
            pull[a] = priced[assets[a]] - priced[first] - matrix[first][assets[a]] + matrix[first][first];
            curvature[a] = matrix[assets[a]][assets[a]] - 2 * toFirst[a];
        }
        eliminated = new double[firstNewcomer][];
        for (int k = 0; k < firstNewcomer; k++) {
            double root = Math.sqrt(curvature[k]);
            double step = pull[k] / root;
            eliminated[k] = Vectors.scaled(1 / root, row(k));
            withNone += step * step;
            for (int a = k + 1; a < assets.length; a++) {
                pull[a] -= step * eliminated[k][a];
                curvature[a] -= eliminated[k][a] * eliminated[k][a];
            }
        }
    }

    /** The full nodes that might pass the cutoff; empty if there are too many to tell. */
    Optional<List<HoldingsNode>> survivors(double cutoff, WorkBudget effort) {
        List<HoldingsNode> survivors = new ArrayList<>();
        double needed = cutoff - withNone;
        if (!(needed > 0)) {
            return Optional.empty();
        }
        effort.spend((firstNewcomer + 10L) * (firstNewcomer + 1) * assets.length);
        for (int a = firstNewcomer; a < assets.length && survivors.size() <= MOST_SURVIVORS; a++) {
            if (pull[a] <= 0) {
                continue;
            }
            double left = needed - pull[a] * pull[a] / curvature[a];
            if (!(left > 0) && node.placesLeft() == 2) {
                return Optional.empty();
            } else if (!(left > 0)) {
                survivors.add(node.holding(assets[a]));
            } else if (node.placesLeft() == 2) {
                effort.spend((firstNewcomer + 10L) * assets.length);
                addPairs(a, left, survivors);
            }
        }
        return Optional.of(survivors).filter(few -> few.size() <= MOST_SURVIVORS);
    }

    /** Of two newcomers that both gain, one would gain alone. The other must add what that leaves to be gained. */
    private void addPairs(int a, double left, List<HoldingsNode> survivors) {
        double[] row = row(a);
        double softness = 1 / curvature[a];
        double weight = pull[a] * softness;
        for (int b = firstNewcomer; b < assets.length; b++) {
            double rest = pull[b] - weight * row[b];
            double bend = curvature[b] - row[b] * row[b] * softness;
            if (rest * Math.abs(rest) > left * bend && b != a && (b > a || pull[b] <= 0)) {
                survivors.add(node.holding(assets[a]).holding(assets[b]));
            }
        }
    }

    /** A row of the matrix that the eliminations before it leave. */
    private double[] row(int a) {
        double[] row = new double[assets.length];
        double[] entries = matrix[assets[a]];
        for (int b = 0; b < row.length; b++) {
            row[b] = entries[assets[b]] - toFirst[a] - toFirst[b];
        }
        for (int k = 0; k < Math.min(a, firstNewcomer); k++) {
            Vectors.addScaled(row, -eliminated[k][a], eliminated[k]);
        }
        return row;
    }
}
