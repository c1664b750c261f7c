package org.kellylab.internal.allocate;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.portfolio.constraint.Bounds;
import org.kellylab.internal.portfolio.constraint.Groups;
import org.kellylab.internal.portfolio.constraint.Position;
import org.kellylab.internal.portfolio.constraint.Trading;
import org.kellylab.internal.support.BadInputException;

/**
 * The part of a pool of assets that may be bought at one trade.
 *
 * @param offered the indices of risky assets, in ascending order
 */
public record InvestableUniverse(Position whole, int[] offered) {
    /** The index in the pool of each asset on offer, and last that of cash if there is any. */
    private int[] places() {
        return IntStream.concat(
                        Arrays.stream(offered),
                        IntStream.of(whole.assets().cash()).filter(j -> j != Assets.NO_CASH))
                .toArray();
    }

    Position position() {
        int[] places = places();
        return new Position(
                new Assets(
                        Arrays.stream(places)
                                .mapToObj(whole.assets().names()::get)
                                .toList(),
                        whole.assets().hasCash() ? offered.length : Assets.NO_CASH),
                Arrays.stream(places).mapToDouble(j -> whole.current()[j]).toArray(),
                whole.fraction(),
                whole.periodsPerYear(),
                whole.usualHold());
    }

    /** Weights of the offer as weights of the pool. */
    public double[] widen(double[] weights) {
        double[] wide = new double[whole.assets().size()];
        int[] places = places();
        for (int k = 0; k < places.length; k++) {
            wide[places[k]] = weights[k];
        }
        return wide;
    }

    /** The options without the assets that are not on offer, or the groups that those leave empty. */
    Section narrow(Section options) {
        Set<String> names = new HashSet<>(position().assets().names());
        Section members = options.table(Groups.MEMBERS.key());
        Set<String> known = new HashSet<>(names);
        members.keys().stream()
                .filter(names::contains)
                .forEach(asset -> members.values(asset).forEach(group -> known.add(Section.plain(group))));
        options.find(Bounds.BY_NAME).orElse(Map.of()).forEach((name, ends) -> {
            boolean emptyGroup =
                    !known.contains(name) && !whole.assets().names().contains(name);
            if (emptyGroup && (ends.floor() > 0 || ends.cap() < 0)) {
                throw new BadInputException(
                        "no asset of the group " + name + " may be bought, and its bounds leave out 0");
            }
        });
        Section narrowed = keep(keep(withoutPlaces(options), Groups.MEMBERS, names), Bounds.BY_NAME, known);
        // Were a forced sale to count, one large delisting could leave no trade within the limit, ever again.
        double proceeds = Math.abs(whole.assets()
                .risky()
                .filter(asset -> Arrays.binarySearch(offered, asset) < 0)
                .mapToDouble(asset -> whole.current()[asset])
                .reduce(0, Double::sum));
        return options.find(Trading.MAX_TURNOVER)
                .map(most -> narrowed.with(Trading.MAX_TURNOVER, most + proceeds))
                .orElse(narrowed);
    }

    private static Section keep(Section options, Option<?> option, Set<String> names) {
        Section table = options.table(option.key());
        Map<String, Object> kept = new LinkedHashMap<>();
        table.keys().stream().filter(names::contains).forEach(name -> kept.put(name, table.values(name)));
        return options.has(option) ? options.with(option.key(), Section.of("", kept, name -> "")) : options;
    }

    /** A window's refusal becomes a result, which must not depend on the path of an experiment's file. */
    private static Section withoutPlaces(Section options) {
        Map<String, Object> values = new LinkedHashMap<>();
        options.keys()
                .forEach(key -> values.put(
                        key,
                        options.isList(key)
                                ? options.values(key)
                                : options.values(key).get(0)));
        return Section.of("", values, key -> "");
    }
}
