package org.kellylab.internal.definition;

import static org.kellylab.internal.definition.PolicyOptions.BORROW;
import static org.kellylab.internal.definition.PolicyOptions.BOUNDS;
import static org.kellylab.internal.definition.PolicyOptions.CASH;
import static org.kellylab.internal.definition.PolicyOptions.COST;
import static org.kellylab.internal.definition.PolicyOptions.DRAWDOWN_RISK;
import static org.kellylab.internal.definition.PolicyOptions.GROUPS;
import static org.kellylab.internal.definition.PolicyOptions.HOLD;
import static org.kellylab.internal.definition.PolicyOptions.LEVEL;
import static org.kellylab.internal.definition.PolicyOptions.LEVERAGE;
import static org.kellylab.internal.definition.PolicyOptions.MAX_HOLDINGS;
import static org.kellylab.internal.definition.PolicyOptions.MAX_TURNOVER;
import static org.kellylab.internal.definition.PolicyOptions.MAX_VOLATILITY;
import static org.kellylab.internal.definition.PolicyOptions.MAX_WEIGHT;
import static org.kellylab.internal.definition.PolicyOptions.MIN_HOLDINGS;
import static org.kellylab.internal.definition.PolicyOptions.MIN_RETURN;
import static org.kellylab.internal.definition.PolicyOptions.MIN_WEIGHT;
import static org.kellylab.internal.definition.PolicyOptions.RISK;
import static org.kellylab.internal.definition.PolicyOptions.SHORT_FEE;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.CalendarUnit;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.portfolio.Limits;
import org.kellylab.internal.portfolio.constraint.Bounds;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.constraint.Carry;
import org.kellylab.internal.portfolio.constraint.Constraint;
import org.kellylab.internal.portfolio.constraint.DrawdownLimit;
import org.kellylab.internal.portfolio.constraint.Group;
import org.kellylab.internal.portfolio.constraint.ReturnFloor;
import org.kellylab.internal.portfolio.constraint.Trading;
import org.kellylab.internal.support.Names;
import org.kellylab.internal.support.Numbers;

/** Turns the options that bound a portfolio into its {@link Limits}. */
final class LimitsReader {
    private static final int MOST_BOUNDED_GROUPS = 500;

    /** The solvers could not tell a holding at a lower floor from none. */
    private static final double LEAST_COUNTED_FLOOR = 1e-6;

    private final Section options;
    private final Assets assets;
    private final double periodsPerYear;

    LimitsReader(Section options, Assets assets, double periodsPerYear) {
        this.options = options;
        this.assets = assets;
        this.periodsPerYear = periodsPerYear;
    }

    Limits limits(int usualHold) {
        Trading trading = new Trading(
                options.get(COST), hold(usualHold), options.find(MAX_TURNOVER).orElse(null));
        Bounds.Ends usual = PolicyReader.usualEnds(options);
        Map<String, Set<String>> members = groupMembers();
        Map<String, Bounds.Ends> ofAssets = new LinkedHashMap<>();
        List<Group> groups = new ArrayList<>();
        options.find(BOUNDS).orElse(Map.of()).forEach((name, ends) -> {
            checkBounded(name, ends, members.keySet());
            if (members.containsKey(name)) {
                groups.add(new Group(name, members.get(name), ends));
            } else {
                ofAssets.put(name, ends);
            }
        });
        if (groups.size() > MOST_BOUNDED_GROUPS) {
            throw options.refusal(
                    BOUNDS.key(), groups.size() + " groups have bounds; the limit is " + MOST_BOUNDED_GROUPS);
        }
        Bounds bounds = new Bounds(
                usual,
                options.has(LEVERAGE) && !options.has(MAX_WEIGHT),
                ofAssets,
                minHoldings(usual, ofAssets),
                options.find(MAX_HOLDINGS).orElse(Box.NO_LIMIT),
                options.has(CASH),
                options.has(BORROW));
        Carry carry = carry();
        List<Constraint> curved = new ArrayList<>();
        options.find(DRAWDOWN_RISK).map(DrawdownLimit::of).ifPresent(curved::add);
        Rate.volatility(options, MAX_VOLATILITY, periodsPerYear)
                .map(Constraint::volatility)
                .ifPresent(curved::add);
        Rate.interest(options, MIN_RETURN, periodsPerYear).map(ReturnFloor::of).ifPresent(curved::add);
        return new Limits(
                bounds,
                options.find(LEVERAGE).orElse(null),
                curved,
                groups,
                trading,
                carry,
                options.get(RISK).at(options.get(LEVEL)));
    }

    /** Without a floor any speck would count as a holding, and no portfolio would be the best. */
    private int minHoldings(Bounds.Ends usual, Map<String, Bounds.Ends> ofAssets) {
        if (!options.has(MIN_HOLDINGS)) {
            return Box.NO_LIMIT;
        }
        int fewest = options.get(MIN_HOLDINGS);
        if (fewest > options.find(MAX_HOLDINGS).orElse(fewest)) {
            throw options.refusal(
                    MIN_HOLDINGS.key(),
                    options.name(MIN_HOLDINGS) + " is " + fewest + " and " + options.name(MAX_HOLDINGS) + " is "
                            + options.get(MAX_HOLDINGS) + "; expected a minimum no higher than the maximum");
        }
        for (String asset : assets.risky().mapToObj(assets.names()::get).toList()) {
            double floor = ofAssets.getOrDefault(asset, usual).floor();
            if (floor < LEAST_COUNTED_FLOOR) {
                throw options.refusal(
                        MIN_HOLDINGS.key(),
                        options.name(MIN_HOLDINGS) + " needs a floor above 0 for every asset, and "
                                + (ofAssets.containsKey(asset) ? "that of " + asset : options.name(MIN_WEIGHT))
                                + " is " + Numbers.exact(floor) + "; expected at least "
                                + Numbers.exact(LEAST_COUNTED_FLOOR) + ", such as 0.01");
            }
        }
        return fewest;
    }

    private int hold(int usualHold) {
        Object hold = options.find(HOLD).orElse(usualHold);
        if (!(hold instanceof CalendarUnit unit)) {
            return (Integer) hold;
        }
        if (!(periodsPerYear > 0)) {
            throw options.refusal(
                    HOLD.key(),
                    options.name(HOLD) + " is " + unit + ", and the data has no dates; expected a number of periods");
        }
        return unit.periods(periodsPerYear);
    }

    private Carry carry() {
        double lending = Rate.interest(options, CASH, periodsPerYear).orElse(0.0);
        double borrowing = Rate.interest(options, BORROW, periodsPerYear).orElse(lending);
        if (borrowing < lending) {
            throw options.refusal(
                    BORROW.key(),
                    "borrowing costs " + Numbers.rounded(borrowing, 6) + " a period and lending earns "
                            + Numbers.rounded(lending, 6) + "; expected " + options.name(BORROW) + " to be at least "
                            + options.name(CASH));
        }
        return new Carry(
                borrowing - lending,
                Rate.interest(options, SHORT_FEE, periodsPerYear).orElse(0.0));
    }

    /** The assets of each group. */
    private Map<String, Set<String>> groupMembers() {
        Section table = options.table(GROUPS.key());
        Map<String, Set<String>> members = new HashMap<>();
        for (String asset : table.keys()) {
            table.at(asset, () -> assets.indexOf(asset));
            table.values(asset)
                    .forEach(group -> members.computeIfAbsent(Option.plain(group), first -> new HashSet<>())
                            .add(asset));
        }
        return members;
    }

    /** Refuses bounds on a name that is unknown or ambiguous, and a loan without a rate. */
    private void checkBounded(String name, Bounds.Ends ends, Set<String> groups) {
        int asset = assets.names().indexOf(name);
        if (!groups.contains(name)) {
            if (asset < 0) {
                options.table(BOUNDS.key())
                        .at(
                                name,
                                () -> Names.choose(
                                        groups.isEmpty() ? "asset" : "asset or group",
                                        name,
                                        Stream.concat(assets.names().stream(), groups.stream())
                                                .toList()));
            } else if (asset == assets.cash() && ends.floor() < 0 && !options.has(BORROW)) {
                throw options.refusal(
                        BOUNDS.key(),
                        "the floor of " + name + " is negative; expected " + options.name(BORROW)
                                + " with the rate of the loan");
            }
            return;
        }
        if (asset >= 0) {
            throw options.refusal(
                    BOUNDS.key(), "\"" + name + "\" is an asset and a group; expected another name for the group");
        }
        // A bound on one spelling would let the members under the other spellings go free.
        List<String> spellings = groups.stream()
                .filter(other -> folded(other).equals(folded(name)))
                .sorted()
                .toList();
        if (spellings.size() > 1) {
            throw options.refusal(
                    GROUPS.key(),
                    "one group is spelled \"" + String.join("\", \"", spellings)
                            + "\"; expected one spelling, or names that differ in more than case and spaces");
        }
    }

    /** The key that is most to blame if the weights cannot sum to 1. */
    String blamedForTheSum(Bounds bounds) {
        if (bounds.usual().cap() * options.find(MAX_HOLDINGS).orElse(assets.size()) < 1) {
            return options.firstOf(MAX_WEIGHT.key(), MAX_HOLDINGS.key(), "market");
        }
        return options.firstOf(
                MIN_HOLDINGS.key(),
                bounds.usual().floor() * assets.size() > 1 ? MIN_WEIGHT.key() : BOUNDS.key(),
                MIN_WEIGHT.key(),
                "market");
    }

    private static String folded(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\h_]+", "");
    }
}
