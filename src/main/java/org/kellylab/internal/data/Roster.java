package org.kellylab.internal.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.support.Names;

/** Gives every asset a name of its own, and applies the user's choice of assets and the limits on size. */
final class Roster {
    private static final int MOST_NAMES = 100_000;
    private static final int LONGEST_NAME = 200;

    private final Set<String> wanted;
    private final Set<String> names = new LinkedHashSet<>();
    private final Map<String, Integer> uses = new HashMap<>();
    private final List<String> renamed = new ArrayList<>();
    private int kept;
    private long values;

    Roster(ReadOptions options) {
        wanted = new LinkedHashSet<>(options.list(ReadOption.ASSETS));
    }

    /** The asset's unique name, or empty if it was not chosen. */
    Optional<String> admit(String given) {
        Limits.check(given.length(), LONGEST_NAME, "characters in the name " + Notes.quote(given));
        String plain = given.replaceAll("\\p{Cc}+", " ");
        String name = plain;
        while (!names.add(name)) {
            name = plain + " (" + (uses.merge(plain, 1, Integer::sum) + 1) + ")";
        }
        if (!name.equals(plain)) {
            renamed.add(name);
        }
        Limits.check(names.size(), MOST_NAMES, "names");
        if (!wanted.isEmpty() && !wanted.contains(name)) {
            return Optional.empty();
        }
        Limits.check(++kept, Moments.MAX_ASSETS, "assets (choose some with " + ReadOption.ASSETS.flag() + ")");
        return Optional.of(name);
    }

    void countValues(int count) {
        values += count;
        Limits.check(values, Limits.VALUES, "values");
    }

    /** Refuses a chosen asset that no file had. */
    void close(Notes notes) {
        for (String name : wanted) {
            if (!names.contains(name)) {
                throw Names.unknown("asset", name, names).at(ReadOption.ASSETS.flag());
            }
        }
        if (kept < names.size()) {
            notes.drop("not among " + ReadOption.ASSETS.flag() + ": "
                    + Notes.some(names.stream()
                            .filter(name -> !wanted.contains(name))
                            .toList()));
        }
        if (!renamed.isEmpty()) {
            notes.warn("names occur more than once, so the later assets are called " + Notes.some(renamed));
        }
    }
}
