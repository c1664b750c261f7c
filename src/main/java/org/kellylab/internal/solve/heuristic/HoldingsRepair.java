package org.kellylab.internal.solve.heuristic;

import java.util.Arrays;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Scratch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.numeric.kernel.TopCoordinates;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.portfolio.constraint.Box;

/**
 * Under a limit on holdings, a repair picks the largest positions and then applies the handling to those. Where they
 * are too few it adds assets at random, as Chang et al. (2000) do.
 */
final class HoldingsRepair implements Repair {
    /** Floors that leave less than this would magnify rounding in the shares. */
    private static final double LEAST_TOTAL = 1e-3;

    /** Keeps every holding ahead of the unused entries, however far it is under its floor. */
    private static final double LOWEST_SHARE = -1e5;

    private static final int TRIES_AN_ASSET = 4;

    private final Box box;
    private final double[] lower;
    private final double[] upper;
    private final double leastFloor;
    private final double[] spare;

    // The largest positions, in order, and their assets.
    private final double[] positions;
    private final int[] candidates;

    // One point's holdings.
    private final int[] held;
    private final double[] packed;
    private final BudgetSet packedBounds;

    // A block's holdings. Where no cap can bind, what lies above the floors is projected as shares of their total.
    private final TopCoordinates leaders;
    private final int[][] heldByLane = new int[Batch.WIDTH][];
    private final int[] counts = new int[Batch.WIDTH];
    private final double[] totals = new double[Batch.WIDTH];
    private final double[][] repaired = new double[Batch.WIDTH][];
    private final Batch shares;
    private final BudgetSet unit;
    private final Scratch scratch = new Scratch();

    HoldingsRepair(Box box) {
        this.box = box;
        int limit = box.cardinality();
        lower = box.bounds().lower();
        upper = box.bounds().upper();
        leastFloor = Arrays.stream(lower).min().orElseThrow();
        spare = new double[box.size()];
        positions = new double[limit];
        candidates = new int[limit];
        held = new int[limit];
        packed = new double[limit];
        packedBounds = new BudgetSet(new double[limit], new double[limit]);
        leaders = new TopCoordinates(limit);
        Arrays.setAll(heldByLane, lane -> new int[limit]);
        Arrays.setAll(repaired, lane -> new double[limit]);
        shares = new Batch(limit, Batch.WIDTH);
        unit = new BudgetSet(new double[limit], Vectors.filled(limit, 1));
    }

    @Override
    public void apply(Handling handling, double[] point, Draws draws) {
        int count = chooseAmongAll(point, held, draws);
        for (int k = 0; k < count; k++) {
            packed[k] = point[held[k]];
        }
        handle(handling, held, packed, count, draws);
        Arrays.fill(point, 0);
        for (int k = 0; k < count; k++) {
            point[held[k]] = packed[k];
        }
    }

    @Override
    public void apply(Handling handling, Batch points, int count, Draws draws) {
        for (int first = 0; first < count; first += Batch.WIDTH) {
            int lanes = Math.min(Batch.WIDTH, count - first);
            if (box.isLongOnly()) {
                leaders.find(points, first, lanes);
            }
            // A lane that gets no shares keeps a vertex, which costs the projection nothing.
            Arrays.fill(shares.values(), 0, Batch.WIDTH, 1);
            Arrays.fill(shares.values(), Batch.WIDTH, shares.values().length, Double.NEGATIVE_INFINITY);
            for (int lane = 0; lane < lanes; lane++) {
                pack(handling, points, first + lane, lane, draws);
            }
            if (handling == Handling.PROJECTION) {
                unit.project(shares, lanes, scratch, packed);
            }
            points.clearBlock(first);
            for (int lane = 0; lane < lanes; lane++) {
                unpack(lane, points.values(), points.offset(first + lane));
            }
        }
    }

    /** Chooses a point's holdings, and either repairs their weights or leaves them as shares. */
    private void pack(Handling handling, Batch points, int point, int lane, Draws draws) {
        int[] assets = heldByLane[lane];
        double[] values = points.values();
        int at = points.offset(point);
        int count = box.isLongOnly() ? choose(rankLeaders(values, at, lane), assets, draws) : 0;
        if (count == 0) {
            points.read(point, spare);
            count = chooseAmongAll(spare, assets, draws);
        }
        double[] weights = repaired[lane];
        double total = 1;
        double leastRoom = Double.POSITIVE_INFINITY;
        for (int k = 0; k < count; k++) {
            int j = assets[k];
            weights[k] = values[at + j * Batch.WIDTH];
            total -= lower[j];
            leastRoom = upper[j] - lower[j] < leastRoom ? upper[j] - lower[j] : leastRoom;
        }
        counts[lane] = count;
        totals[lane] = handling == Handling.PROJECTION && total > LEAST_TOTAL && total <= leastRoom ? total : 0;
        if (totals[lane] == 0) {
            handle(handling, assets, weights, count, draws);
            return;
        }
        for (int k = 0; k < count; k++) {
            double share = (weights[k] - lower[assets[k]]) / total;
            shares.set(lane, k, share > LOWEST_SHARE ? share : LOWEST_SHARE);
        }
    }

    private void unpack(int lane, double[] values, int at) {
        int[] assets = heldByLane[lane];
        double total = totals[lane];
        for (int k = 0; k < counts[lane]; k++) {
            int j = assets[k];
            double weight = total > 0 ? lower[j] + total * shares.get(lane, k) : repaired[lane][k];
            values[at + j * Batch.WIDTH] = weight < upper[j] ? weight : upper[j];
        }
    }

    private void handle(Handling handling, int[] assets, double[] weights, int count, Draws draws) {
        for (int k = 0; k < count; k++) {
            packedBounds.lower()[k] = lower[assets[k]];
            packedBounds.upper()[k] = upper[assets[k]];
        }
        handling.apply(packedBounds, weights, count, draws);
    }

    private int chooseAmongAll(double[] point, int[] chosen, Draws draws) {
        int count = choose(rank(point), chosen, draws);
        if (count > 0) {
            return count;
        }
        System.arraycopy(box.someHoldings(), 0, chosen, 0, box.someHoldings().length);
        return box.someHoldings().length;
    }

    /**
     * Holds the ranked assets that are nearer their floor than 0, and as many more as the caps and any minimum on
     * holdings need; 0 if that fails.
     */
    private int choose(int ranked, int[] chosen, Draws draws) {
        double floors = 0;
        double caps = 0;
        int count = 0;
        for (int k = 0; k < ranked; k++) {
            int j = candidates[k];
            // The ranks of assets at 0 would always favour the first.
            boolean needed = box.lacking(count) > 0 ? positions[k] > 0 : caps < 1 - BudgetSet.ROUNDING;
            if ((positions[k] > lower[j] / 2 || needed) && box.hasRoom(count + 1, floors + lower[j])) {
                chosen[count++] = j;
                floors += lower[j];
                caps += upper[j];
            }
        }

        for (int tries = 0; isShort(count, caps) && tries < TRIES_AN_ASSET * lower.length; tries++) {
            int j = draws.index(lower.length);
            if (!isAmong(j, chosen, count) && box.hasRoom(count + 1, floors + lower[j])) {
                chosen[count++] = j;
                floors += lower[j];
                caps += upper[j];
            }
        }
        return caps < 1 - BudgetSet.ROUNDING || box.lacking(count) > 0 ? 0 : count;
    }

    /** Whether assets are to be added at random, which happens only under a minimum on holdings. */
    private boolean isShort(int count, double caps) {
        return box.minHoldings() != Box.NO_LIMIT
                && count < box.cardinality()
                && (box.lacking(count) > 0 || caps < 1 - BudgetSet.ROUNDING);
    }

    private static boolean isAmong(int asset, int[] chosen, int count) {
        for (int k = 0; k < count; k++) {
            if (chosen[k] == asset) {
                return true;
            }
        }
        return false;
    }

    /** Without shorts, an asset under half of every floor is wanted only if the others fall short. */
    private int rankLeaders(double[] values, int at, int lane) {
        int ranked = rankCash();
        for (int rank = 0; ranked < positions.length && rank < positions.length; rank++) {
            int j = leaders.at(lane, rank);
            double position = j == TopCoordinates.NONE ? 0 : values[at + j * Batch.WIDTH];
            if (!(position > (box.lacking(ranked) > 0 ? 0 : leastFloor / 2))) {
                break;
            }
            positions[ranked] = position;
            candidates[ranked] = j;
            ranked += box.isCash(j) ? 0 : 1;
        }
        return ranked;
    }

    /** Ranks the largest positions, and counts them. */
    private int rank(double[] point) {
        int ranked = rankCash();
        double least = ranked == positions.length ? positions[ranked - 1] : Double.NEGATIVE_INFINITY;
        for (int j = 0; j < point.length; j++) {
            double position =
                    Vectors.clamp(lower[j] >= 0 ? point[j] : Math.abs(point[j]), -Double.MAX_VALUE, Double.MAX_VALUE);
            if (position > least && !box.isCash(j)) {
                ranked = Math.min(ranked + 1, positions.length);
                int slot = ranked - 1;
                for (; slot > 0 && position > positions[slot - 1]; slot--) {
                    positions[slot] = positions[slot - 1];
                    candidates[slot] = candidates[slot - 1];
                }
                positions[slot] = position;
                candidates[slot] = j;
                least = ranked == positions.length ? positions[ranked - 1] : least;
            }
        }
        return ranked;
    }

    /** Cash always ranks first. */
    private int rankCash() {
        positions[0] = Double.POSITIVE_INFINITY;
        candidates[0] = box.cash();
        return box.cash() == Assets.NO_CASH ? 0 : 1;
    }
}
