package org.kellylab.internal.data.cells;

import java.util.List;
import org.kellylab.internal.support.Names;

/** Finds the sheet or column that an option means. */
public final class NameOrNumber {
    private NameOrNumber() {}

    /** The index of what the user named, or numbered from 1. */
    public static int find(String what, String given, List<String> names) {
        int index = names.indexOf(given);
        for (int i = 0; i < names.size() && index < 0; i++) {
            index = names.get(i).equalsIgnoreCase(given) ? i : -1;
        }
        if (index < 0 && given.matches("[1-9]\\d{0,5}") && Integer.parseInt(given) <= names.size()) {
            index = Integer.parseInt(given) - 1;
        }
        if (index < 0) {
            throw Names.unknown(
                    what,
                    given,
                    names.stream().filter(name -> !name.isEmpty()).distinct().toList());
        }
        return index;
    }
}
