package org.kellylab.internal.data.series;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.SizeLimits;
import org.kellylab.internal.data.cells.AssetNames;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Names;

/** Gives every asset a name of its own, and applies the user's choice of assets and the limits on size. */
public final class Roster {
    private static final int MOST_NAMES = 100_000;
    private static final int LONGEST_NAME = 200;

    private final List<String> listed;
    private final Set<String> wanted;
    private final Set<String> names = new LinkedHashSet<>();
    private final Map<String, Integer> uses = new HashMap<>();
    private final List<String> renamed = new ArrayList<>();
    private final Set<String> inThisFile = new HashSet<>();
    private final Set<String> repeated = new HashSet<>();
    private int kept;
    private long values;

    public Roster(Settings options) {
        listed = options.get(ReadOptions.ASSETS);
        wanted = new LinkedHashSet<>(listed);
    }

    /** The asset's unique name, or empty if it was not chosen. */
    public Optional<String> admit(String given) {
        SizeLimits.check(given.length(), LONGEST_NAME, "characters in the name " + Phrases.quote(given));
        String plain = AssetNames.of(given);
        if (names.contains(plain) && inThisFile.add(plain)) {
            // Only its dates can tell whether this is the same asset again.
            Optional<String> name = Optional.of(plain)
                    .filter(any -> isWanted(plain) || wanted.stream().anyMatch(one -> one.startsWith(plain + " (")));
            name.ifPresent(repeated::add);
            return name;
        }
        inThisFile.add(plain);
        return admitAsNew(plain);
    }

    /**
     * Whether an earlier file had a name that this one has. Such an asset counts only once it is {@link #admitAsNew
     * new}.
     */
    boolean isRepeated(String name) {
        return repeated.contains(name);
    }

    void nextFile() {
        inThisFile.clear();
        repeated.clear();
    }

    Optional<String> admitAsNew(String plain) {
        String name = plain;
        while (!names.add(name)) {
            name = plain + " (" + (uses.merge(plain, 1, Integer::sum) + 1) + ")";
        }
        if (!name.equals(plain)) {
            renamed.add(name);
        }
        SizeLimits.check(names.size(), MOST_NAMES, "names");
        if (!isWanted(name)) {
            return Optional.empty();
        }
        SizeLimits.check(++kept, Moments.MAX_ASSETS, "assets (choose some with " + ReadOptions.ASSETS.flag() + ")");
        return Optional.of(name);
    }

    public void countValues(int count) {
        values += count;
        SizeLimits.check(values, SizeLimits.VALUES, "values");
    }

    /** Refuses a chosen asset that no file had. */
    public void close(Notes notes) {
        Set<String> found = new HashSet<>(names);
        for (String name : names) {
            if (isListedInParts(name)) {
                if (names.containsAll(ReadOptions.items(name))) {
                    throw new BadInputException(Phrases.quote(name)
                                    + " may be one asset or several; expected the one in double quotes,"
                                    + " or the several in another order")
                            .at(ReadOptions.ASSETS.flag());
                }
                found.addAll(ReadOptions.items(name));
            }
        }
        for (String name : wanted) {
            if (!found.contains(name)) {
                throw Names.unknown("asset", name, names).at(ReadOptions.ASSETS.flag());
            }
        }
        if (kept < names.size()) {
            notes.drop("not among " + ReadOptions.ASSETS.flag() + ": "
                    + Phrases.some(
                            names.stream().filter(name -> !isWanted(name)).toList()));
        }
        if (!renamed.isEmpty()) {
            notes.warn("names occur more than once, so the later assets are called " + Phrases.some(renamed));
        }
    }

    private boolean isWanted(String name) {
        return wanted.isEmpty() || wanted.contains(name) || isListedInParts(name);
    }

    /** A shell strips the quotes from "Apple, Inc.", which then arrives as two items. */
    private boolean isListedInParts(String name) {
        List<String> parts = ReadOptions.items(name);
        return parts.size() > 1 && Collections.indexOfSubList(listed, parts) >= 0;
    }
}
