package org.kellylab.internal.solve.branch;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.portfolio.constraint.Box;

/** A node of a search under a limit on holdings. It holds some assets, bars others, and leaves the rest undecided. */
public record HoldingsNode(Box box, BitSet held, BitSet barred) {
    /** Only cash is decided. Without a limit there is nothing to decide, and the region is the whole box. */
    public static HoldingsNode root(Box box) {
        BitSet held = new BitSet();
        IntStream.range(0, box.size())
                .filter(j -> box.isCash(j) || !box.limited())
                .forEach(held::set);
        return new HoldingsNode(box, held, new BitSet());
    }

    public static HoldingsNode exactly(Box box, BitSet held) {
        BitSet others = (BitSet) held.clone();
        others.flip(0, box.size());
        return new HoldingsNode(box, held, others);
    }

    public static BitSet support(double[] weights) {
        BitSet support = new BitSet();
        for (int j = 0; j < weights.length; j++) {
            support.set(j, weights[j] != 0);
        }
        return support;
    }

    public HoldingsNode holding(int asset) {
        return new HoldingsNode(box, with(held, asset), barred);
    }

    HoldingsNode barring(int asset) {
        return new HoldingsNode(box, held, with(barred, asset));
    }

    /** How many more assets may be held. */
    int holdingsLeft() {
        return box.limited() ? box.cardinality() - held.cardinality() : 0;
    }

    int[] undecided() {
        BitSet open = (BitSet) held.clone();
        open.or(barred);
        open.flip(0, box.size());
        int[] assets = new int[holdingsLeft() == 0 ? 0 : open.cardinality()];
        for (int k = 0; k < assets.length; k++) {
            assets[k] = open.nextSetBit(k == 0 ? 0 : assets[k - 1] + 1);
        }
        return assets;
    }

    /**
     * The convex region in which undecided assets are free of the count, and of their floors unless a minimum on
     * holdings needs every one of them.
     */
    public BudgetSet region() {
        boolean full = holdingsLeft() == 0;
        double[] lower = new double[box.size()];
        double[] upper = new double[box.size()];
        int spare = box.minHoldings() == Box.NO_LIMIT ? 1 : riskyLeft() - box.minHoldings();
        if (spare < 0) {
            return new BudgetSet(lower, upper);
        }
        for (int j = 0; j < lower.length; j++) {
            BudgetSet allowed = held.get(j) || spare == 0 ? box.bounds() : box.hull();
            boolean open = held.get(j) || !(full || barred.get(j));
            lower[j] = open ? allowed.lower()[j] : 0;
            upper[j] = open ? allowed.upper()[j] : 0;
        }
        return new BudgetSet(lower, upper);
    }

    /**
     * The largest undecided holding if there are too many, else the largest outside its bounds, else any undecided
     * asset if there are too few, else -1 for none.
     */
    int branchingAsset(double[] weights) {
        BitSet holdings = support(weights);
        holdings.or(held);
        boolean tooMany = holdings.cardinality() > box.cardinality() && !hasTooFew(weights);
        int asset = -1;
        for (int j = 0; j < weights.length; j++) {
            boolean offends = tooMany
                    || weights[j] < box.bounds().lower()[j]
                    || weights[j] > box.bounds().upper()[j];
            if (weights[j] != 0
                    && offends
                    && !held.get(j)
                    && (asset < 0 || Math.abs(weights[j]) > Math.abs(weights[asset]))) {
                asset = j;
            }
        }
        if (asset < 0 && box.lacking(holdings.cardinality()) > 0) {
            return Arrays.stream(undecided())
                    .filter(j -> weights[j] == 0)
                    .findFirst()
                    .orElse(-1);
        }
        return asset;
    }

    /** Where fewer assets reach their floors than must be held, those under their floors are what is in doubt. */
    private boolean hasTooFew(double[] weights) {
        return box.minHoldings() != Box.NO_LIMIT
                && IntStream.range(0, weights.length)
                                .filter(j -> !box.isCash(j)
                                        && weights[j] >= box.bounds().lower()[j])
                                .count()
                        < box.minHoldings();
    }

    private int riskyLeft() {
        return (int) IntStream.range(0, box.size())
                .filter(j -> !barred.get(j) && !box.isCash(j))
                .count();
    }

    private static BitSet with(BitSet set, int asset) {
        BitSet larger = (BitSet) set.clone();
        larger.set(asset);
        return larger;
    }
}
