package org.kellylab.internal.kind.cost;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.OneFactor;
import org.kellylab.internal.market.Synthetic;

/**
 * The markets of a cost experiment, by their number of assets.
 *
 * @param own the user's market, which gives its first assets; null for a synthetic one of each size
 */
record CostMarkets(@Nullable MarketSource own, long seed) {
    int mostAssets() {
        return own == null ? Moments.MAX_ASSETS : own.assets().size();
    }

    String label() {
        return own == null ? "synthetic" : own.label();
    }

    Moments moments(int size) {
        return own == null
                ? new Synthetic(size, seed).moments()
                : own.data().get().moments().of(first(size));
    }

    /** The user's history or outcomes, if there are any. */
    @Nullable
    History history(int size) {
        History all = own == null ? null : own.data().get().history();
        return all == null ? null : all.of(first(size));
    }

    /** Any two assets have one factor, which is no reason to give a history a curve of one point. */
    boolean hasOneFactor(int size, double volatility) {
        return own == null
                || (history(size) == null
                        && OneFactor.of(Market.lognormal(lognormal(size, volatility)))
                                .isPresent());
    }

    /** A synthetic market is given one factor, so that its true growth is known. */
    Moments lognormal(int size, double volatility) {
        if (own != null) {
            return DecouplingLoss.changed(moments(size), volatility, Double.NaN);
        }
        Synthetic synthetic = new Synthetic(size, seed);
        return synthetic.oneFactor().scaled(volatility).moments(synthetic.names());
    }

    private static int[] first(int size) {
        return IntStream.range(0, size).toArray();
    }
}
