package org.kellylab.internal.solve.branch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.kellylab.internal.numeric.Vectors;

/**
 * Bounds a {@link Quadratic} for every choice of a node's last one or two holdings, at a few operations each. The held
 * weights are eliminated once, with Lagrange multipliers in place of their bounds. That leaves a Schur complement in
 * the
 * newcomers, the undecided assets.
 */
final class LookaheadBound {
    /** If more choices than this survive, the bounds are too weak to be worth having. */
    private static final int MOST_SURVIVORS = 8;

    private final HoldingsNode node;
    private final double[][] matrix;

    /** The held assets but the first, and then the undecided ones. Each takes its weight from the first. */
    private final int[] assets;

    private final int first;
    private final int firstNewcomer;
    private final double[] toFirst;
    private final double[] linear;
    private final double[] curvature;
    private final double[][] eliminated;
    private double withoutNewcomers;

    /** An asset's price is half the multiplier of its floor, or if negative, of its cap. */
    LookaheadBound(Quadratic quadratic, HoldingsNode node, IntToDoubleFunction price) {
        this.node = node;
        matrix = quadratic.matrix();
        int[] held = node.held().stream().toArray();
        int[] undecided = node.undecided();
        first = held[0];
        firstNewcomer = held.length - 1;
        assets = Arrays.copyOfRange(held, 1, held.length + undecided.length);
        System.arraycopy(undecided, 0, assets, firstNewcomer, undecided.length);
        double[] priced = quadratic.linear().clone();
        withoutNewcomers = quadratic.constant();
        for (int j : held) {
            double own = price.applyAsDouble(j);
            priced[j] += own;
            withoutNewcomers -= 2
                    * own
                    * (own > 0
                            ? node.box().bounds().lower()[j]
                            : node.box().bounds().upper()[j]);
        }
        withoutNewcomers += 2 * priced[first] - matrix[first][first];
        toFirst = new double[assets.length];
        linear = new double[assets.length];
        curvature = new double[assets.length];
        for (int a = 0; a < assets.length; a++) {
            toFirst[a] = matrix[first][assets[a]] - matrix[first][first] / 2;
            linear[a] = priced[assets[a]] - priced[first] - matrix[first][assets[a]] + matrix[first][first];
            curvature[a] = matrix[assets[a]][assets[a]] - 2 * toFirst[a];
        }
        eliminated = new double[firstNewcomer][];
        for (int k = 0; k < firstNewcomer; k++) {
            double root = Math.sqrt(curvature[k]);
            double step = linear[k] / root;
            eliminated[k] = Vectors.scaled(1 / root, row(k));
            withoutNewcomers += step * step;
            for (int a = k + 1; a < assets.length; a++) {
                linear[a] -= step * eliminated[k][a];
                curvature[a] -= eliminated[k][a] * eliminated[k][a];
            }
        }
    }

    /** The nodes with the last holdings chosen that might pass the cutoff; empty if there are too many to tell. */
    Optional<List<HoldingsNode>> survivors(double cutoff, WorkBudget work) {
        List<HoldingsNode> survivors = new ArrayList<>();
        double needed = cutoff - withoutNewcomers;
        if (!(needed > 0)) {
            return Optional.empty();
        }
        work.spend((firstNewcomer + 10L) * (firstNewcomer + 1) * assets.length);
        for (int a = firstNewcomer; a < assets.length && survivors.size() <= MOST_SURVIVORS; a++) {
            if (linear[a] <= 0) {
                continue;
            }
            double left = needed - linear[a] * linear[a] / curvature[a];
            if (!(left > 0) && node.holdingsLeft() == 2) {
                return Optional.empty();
            } else if (!(left > 0)) {
                survivors.add(node.holding(assets[a]));
            } else if (node.holdingsLeft() == 2) {
                work.spend((firstNewcomer + 10L) * assets.length);
                addPairs(a, left, survivors);
            }
        }
        return Optional.of(survivors).filter(few -> few.size() <= MOST_SURVIVORS);
    }

    /** Of two newcomers that both gain, one would gain alone. The other must add what that leaves to be gained. */
    private void addPairs(int a, double left, List<HoldingsNode> survivors) {
        double[] row = row(a);
        double inverse = 1 / curvature[a];
        double weight = linear[a] * inverse;
        for (int b = firstNewcomer; b < assets.length; b++) {
            double rest = linear[b] - weight * row[b];
            double restCurvature = curvature[b] - row[b] * row[b] * inverse;
            if (rest * Math.abs(rest) > left * restCurvature && b != a && (b > a || linear[b] <= 0)) {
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
