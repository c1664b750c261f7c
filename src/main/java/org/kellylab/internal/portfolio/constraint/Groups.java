package org.kellylab.internal.portfolio.constraint;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.option.ValueType;
import org.kellylab.internal.support.Numbers;

/** Floors and caps on the sums of groups of assets. */
public final class Groups implements ConstraintKind {
    /** A file's name, until it is read; then a table of the groups of each asset. */
    public static final Option<Object> MEMBERS = Option.of(
            "groups",
            "FILE",
            ValueType.textual((name, given) -> given),
            "Two columns, asset and group. `--bounds` then takes a group's name.");

    private static final int MOST_BOUNDED = 500;

    @Override
    public List<Option<?>> options() {
        return List.of(MEMBERS);
    }

    @Override
    public List<Constraint> constraints(Section options, Position position) {
        Map<String, double[]> groups = members(options, position.assets());
        List<Constraint> constraints = new ArrayList<>();
        // In the order of their names, so that neither a file's order nor the options' changes a key.
        new TreeMap<>(options.find(Bounds.BY_NAME).orElse(Map.of())).forEach((name, ends) -> {
            double[] members = groups.get(name);
            if (members != null && position.assets().names().contains(name)) {
                throw options.refusal(
                        Bounds.BY_NAME.key(),
                        "\"" + name + "\" is an asset and a group; expected another name for the group");
            }
            if (members != null) {
                refuseOtherSpellings(options, name, groups.keySet());
                constraints.add(new Constraint.Linear(
                        Constraint.Subject.GROUP_FLOOR,
                        name + " at least " + Numbers.exact(ends.floor()),
                        PiecewiseLinear.linear(Vectors.scaled(-1, members)),
                        -ends.floor(),
                        -1));
                constraints.add(new Constraint.Linear(
                        Constraint.Subject.GROUP_CAP,
                        name + " at most " + Numbers.exact(ends.cap()),
                        PiecewiseLinear.linear(members),
                        ends.cap(),
                        1));
            }
        });
        if (constraints.size() > 2 * MOST_BOUNDED) {
            throw options.refusal(
                    Bounds.BY_NAME.key(), constraints.size() / 2 + " groups have bounds; the limit is " + MOST_BOUNDED);
        }
        return constraints;
    }

    /** A bound on one spelling would let the members under the others go free. */
    private static void refuseOtherSpellings(Section options, String name, Set<String> groups) {
        List<String> spellings = groups.stream()
                .filter(other -> folded(other).equals(folded(name)))
                .sorted()
                .toList();
        if (spellings.size() > 1) {
            throw options.refusal(
                    MEMBERS.key(),
                    "one group is spelled \"" + String.join("\", \"", spellings)
                            + "\"; expected one spelling, or names that differ in more than case and spaces");
        }
    }

    private static String folded(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\h_]+", "");
    }

    /** For each group, 1 for its members and 0 for the other assets. */
    static Map<String, double[]> members(Section options, Assets assets) {
        Section table = options.table(MEMBERS.key());
        Map<String, double[]> groups = new HashMap<>();
        for (String name : table.keys()) {
            int asset = table.at(name, () -> assets.indexOf(name));
            table.values(name)
                    .forEach(group -> groups.computeIfAbsent(Section.plain(group), first -> new double[assets.size()])[
                            asset] = 1);
        }
        return groups;
    }
}
