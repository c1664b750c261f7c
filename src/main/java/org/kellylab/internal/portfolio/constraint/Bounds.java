package org.kellylab.internal.portfolio.constraint;

import java.util.Map;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.support.Range;

/**
 * The bounds on single weights, by the assets' names.
 *
 * @param usual the floor and cap of every asset that has none of its own
 * @param capIsLeverage whether the usual cap was not given, and only follows from the limit on leverage
 * @param minHoldings or {@link Box#NO_LIMIT}
 * @param maxHoldings or {@link Box#NO_LIMIT}
 * @param lends whether cash was offered as an asset
 * @param borrows whether cash may be negative
 */
public record Bounds(
        Ends usual,
        boolean capIsLeverage,
        Map<String, Ends> byAsset,
        int minHoldings,
        int maxHoldings,
        boolean lends,
        boolean borrows) {
    /** Wider than any real use, and narrow enough for rounding not to spoil a proof. */
    public static final Range WEIGHTS = Range.real(-1_000, 1_000);

    public static final Bounds LONG_ONLY =
            new Bounds(new Ends(0, 1), false, Map.of(), Box.NO_LIMIT, Box.NO_LIMIT, false, false);

    /** A floor and a cap. */
    public record Ends(double floor, double cap) {}

    /** Bounds of assets that are not among the given ones are passed over. See {@link Box} for what is refused. */
    public Box on(Assets assets, boolean limitHoldings) {
        double[] lower = assets.names().stream()
                .mapToDouble(name -> byAsset.getOrDefault(name, usual).floor())
                .toArray();
        double[] upper = assets.names().stream()
                .mapToDouble(name -> byAsset.getOrDefault(name, usual).cap())
                .toArray();
        if (assets.hasCash()) {
            Ends cash = byAsset.getOrDefault(assets.names().get(assets.cash()), ofCash(assets, lower, upper));
            lower[assets.cash()] = cash.floor();
            upper[assets.cash()] = cash.cap();
        }
        return new Box(
                assets.names(),
                lower,
                upper,
                minHoldings,
                limitHoldings && maxHoldings == Box.NO_LIMIT ? assets.size() : maxHoldings,
                assets.cash());
    }

    /** Cash without bounds of its own reaches as far as the risky assets' bounds can push it. */
    public Ends ofCash(Assets assets, double[] lower, double[] upper) {
        double least = borrows
                ? Math.min(
                        0,
                        1
                                - assets.risky()
                                        .mapToDouble(j -> Math.max(0, upper[j]))
                                        .reduce(0, Double::sum))
                : 0;
        double most = borrows || lends
                ? 1 - assets.risky().mapToDouble(j -> Math.min(0, lower[j])).reduce(0, Double::sum)
                : 0;
        return new Ends(least, most);
    }
}
