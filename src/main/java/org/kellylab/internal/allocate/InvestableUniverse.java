package org.kellylab.internal.allocate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.portfolio.constraint.Position;

/**
 * The part of a pool of assets that may be bought at one trade.
 *
 * @param whole the position in all the pool's assets
 * @param offered the indices of risky assets, in ascending order
 */
public record InvestableUniverse(Position whole, int[] offered) {
    /** The index in the pool of each asset on offer, and last that of cash if there is any. */
    private int[] indices() {
        return IntStream.concat(
                        Arrays.stream(offered),
                        IntStream.of(whole.assets().cash()).filter(j -> j != Assets.NO_CASH))
                .toArray();
    }

    Position position() {
        int[] indices = indices();
        return new Position(
                new Assets(
                        Arrays.stream(indices)
                                .mapToObj(whole.assets().names()::get)
                                .toList(),
                        whole.assets().hasCash() ? offered.length : Assets.NO_CASH),
                Arrays.stream(indices).mapToDouble(j -> whole.current()[j]).toArray(),
                whole.stated(),
                whole.fraction());
    }

    /** Turns weights of this universe into weights of the whole pool. */
    public double[] widen(double[] weights) {
        double[] wide = new double[whole.assets().size()];
        int[] indices = indices();
        for (int k = 0; k < indices.length; k++) {
            wide[indices[k]] = weights[k];
        }
        return wide;
    }

    /** The size of the net weight that is no longer on offer. Net, since only that much has to be reinvested. */
    double forcedSales() {
        return Math.abs(whole.assets()
                .risky()
                .filter(asset -> Arrays.binarySearch(offered, asset) < 0)
                .mapToDouble(asset -> whole.current()[asset])
                .reduce(0, Double::sum));
    }
}
