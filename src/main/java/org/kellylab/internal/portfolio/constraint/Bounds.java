package org.kellylab.internal.portfolio.constraint;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.Estimation;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.option.ValueType;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Names;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Range;

/** The floor and cap of each weight, and the limit on holdings. */
public final class Bounds {
    /** A floor and a cap. */
    public record Ends(double floor, double cap) {}

    /** Wider than any real use, and narrow enough for rounding not to spoil a proof. */
    public static final Range WEIGHTS = Range.real(-1_000, 1_000);

    public static final Option<Double> MIN_WEIGHT = Option.real(
                    "min_weight", "W", WEIGHTS, "Every asset's minimum weight. Below 0 it allows short positions.")
            .byDefault(0.0);
    public static final Option<Double> MAX_WEIGHT = Option.real(
                    "max_weight", "W", WEIGHTS, "Every asset's maximum weight.")
            .usually("1, or the leverage");
    public static final Option<Map<String, Ends>> BY_NAME = Option.of(
                    "bounds",
                    "NAME=LOW:HIGH",
                    new EndsByName(),
                    "The minimum and maximum weight of one asset, or of a group.")
            .taking(Option.Arity.TABLE);
    public static final Option<Integer> MAX_HOLDINGS = Option.count(
                    "max_holdings",
                    "K",
                    1,
                    Integer.MAX_VALUE,
                    "A cardinality constraint: hold at most K assets besides cash. Minimum weights apply only"
                            + " to those.")
            .usually("no limit");

    public static final List<Option<?>> OPTIONS = List.of(MIN_WEIGHT, MAX_WEIGHT, BY_NAME, MAX_HOLDINGS);

    private Bounds() {}

    /** Those of every asset that has none of its own. */
    public static Ends usual(Section options) {
        double min = options.get(MIN_WEIGHT);
        double max =
                options.find(MAX_WEIGHT).or(() -> options.find(Leverage.LIMIT)).orElse(1.0);
        if (min > max) {
            throw options.refusal(
                    MIN_WEIGHT.key(),
                    "the weights are bounded by " + Numbers.exact(min) + " and " + Numbers.exact(max)
                            + "; expected a floor no higher than the cap");
        }
        return new Ends(min, max);
    }

    /** Where no rule holds cash back, it reaches as far as the risky bounds can push it. */
    public static Ends ofCash(Section options, Assets assets, double[] lower, double[] upper) {
        double least = options.has(Carry.BORROW)
                ? Math.min(
                        0,
                        1
                                - assets.risky()
                                        .mapToDouble(j -> Math.max(0, upper[j]))
                                        .reduce(0, Double::sum))
                : 0;
        double most = options.has(Carry.BORROW) || options.has(Estimation.CASH)
                ? 1 - assets.risky().mapToDouble(j -> Math.min(0, lower[j])).reduce(0, Double::sum)
                : 0;
        return new Ends(least, most);
    }

    /** A refusal is put on the key that is most to blame. */
    public static Box of(Section options, Assets assets) {
        double min = usual(options).floor();
        double max = usual(options).cap();
        double[] lower = Vectors.filled(assets.size(), min);
        double[] upper = Vectors.filled(assets.size(), max);
        Map<String, Ends> named = new LinkedHashMap<>(options.find(BY_NAME).orElse(Map.of()));
        Set<String> groups = Groups.members(options, assets).keySet();
        named.keySet().removeAll(groups);
        named.forEach((name, ends) -> {
            if (!assets.names().contains(name)) {
                throw options.table(BY_NAME.key())
                        .refusal(
                                name,
                                String.valueOf(Names.unknown(
                                                groups.isEmpty() ? "asset" : "asset or group",
                                                name,
                                                Stream.concat(assets.names().stream(), groups.stream())
                                                        .toList())
                                        .getMessage()));
            }
            lower[assets.indexOf(name)] = ends.floor();
            upper[assets.indexOf(name)] = ends.cap();
        });
        if (assets.hasCash()) {
            String name = assets.names().get(assets.cash());
            Ends cash = named.getOrDefault(name, ofCash(options, assets, lower, upper));
            if (cash.floor() < 0 && !options.has(Carry.BORROW)) {
                throw options.refusal(
                        BY_NAME.key(),
                        "the floor of " + name + " is negative; expected " + options.name(Carry.BORROW)
                                + " with the rate of the loan");
            }
            lower[assets.cash()] = cash.floor();
            upper[assets.cash()] = cash.cap();
        }
        int holdings = options.find(MAX_HOLDINGS).orElse(Box.NO_LIMIT);
        boolean capsFallShort = max * (options.has(MAX_HOLDINGS) ? holdings : assets.size()) < 1;
        String blamed = capsFallShort
                ? options.firstOf(MAX_WEIGHT.key(), MAX_HOLDINGS.key(), "market")
                : options.firstOf(
                        min * assets.size() > 1 ? MIN_WEIGHT.key() : BY_NAME.key(), MIN_WEIGHT.key(), "market");
        return options.at(blamed, () -> new Box(assets.names(), lower, upper, holdings, assets.cash()));
    }

    /** A table of {@code [floor, cap]} by name; on the command line, {@code NAME=LOW:HIGH} for each. */
    private static final class EndsByName implements ValueType<Map<String, Ends>> {
        private static final Pattern ENTRY = Pattern.compile("(?s)(.+)=([^=:]+):([^=:]+)");

        @Override
        public Map<String, Ends> read(String name, Object given) {
            Section table = ValueType.cast(name, given, Section.class, "a table");
            Map<String, Ends> ends = new LinkedHashMap<>();
            for (String key : table.keys()) {
                List<Double> both = table.at(
                        key,
                        () -> table.values(key).stream()
                                .map(end -> MIN_WEIGHT.type().read("a bound of " + key, end))
                                .toList());
                if (both.size() != 2 || both.get(0) > both.get(1)) {
                    throw table.refusal(
                            key, "the bounds of " + key + " are wrong; expected a floor and a cap, in that order");
                }
                ends.put(key, new Ends(both.get(0), both.get(1)));
            }
            return ends;
        }

        @Override
        public Object fromWords(List<String> words) {
            Section table = Section.EMPTY;
            for (String word : words) {
                Matcher parts = ENTRY.matcher(word);
                if (!parts.matches()) {
                    throw ValueType.refusal("--bounds", word, "ASSET=LOW:HIGH, such as KO=0.1:0.3");
                }
                if (table.has(parts.group(1))) {
                    throw new BadInputException("--bounds names " + parts.group(1) + " twice; expected each name once");
                }
                table = table.with(parts.group(1), List.of(fromWord(parts.group(2)), fromWord(parts.group(3))));
            }
            return table;
        }
    }
}
