package org.kellylab.internal.kind.suite;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.kellylab.internal.definition.Context;
import org.kellylab.internal.definition.Markets;
import org.kellylab.internal.market.Peterson;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;

/** Lets a problem's table run on whichever of its markets' files a user has. */
final class OptionalFiles {
    static final Option<Boolean> OPTION =
            Option.onOff("optional", "Leaves out the markets whose files are not found, with a warning.");

    private OptionalFiles() {}

    /** The table without the markets that it may leave out. Refuses one that has none left. */
    static Section present(Section table, Context context) {
        String key = Markets.MARKET.key();
        if (!table.get(OPTION) || !table.has(key)) {
            return table;
        }
        List<Object> kept = new ArrayList<>();
        Set<String> found = new HashSet<>();
        Set<String> missing = new TreeSet<>();
        for (Object market : table.values(key)) {
            List<String> files = filesOf(market);
            List<String> absent =
                    files.stream().filter(file -> isAbsent(file, context)).toList();
            if (absent.isEmpty()) {
                kept.add(market);
                files.forEach(file -> found.add(lastPart(file)));
            }
            absent.forEach(file -> missing.add(lastPart(file)));
        }
        // A table may name several places for one file.
        missing.removeAll(found);
        if (kept.isEmpty()) {
            throw table.refusal(
                    key,
                    "found none of " + String.join(", ", missing)
                            + "; expected at least one beside the experiment file, in the working folder or under"
                            + " --data-dir");
        }
        if (!missing.isEmpty()) {
            context.warn().accept("left out, since not found: " + String.join(", ", missing));
        }
        return table.with(key, kept);
    }

    private static List<String> filesOf(Object market) {
        return (market instanceof List<?> list ? list : List.of(market))
                .stream()
                        .filter(name -> name instanceof String && !Peterson.NAME.equals(name))
                        .map(Object::toString)
                        .toList();
    }

    /** A name that no file can have is not absent but wrong, and is refused when it is read. */
    private static boolean isAbsent(String file, Context context) {
        try {
            return context.dataFolders().stream().noneMatch(folder -> Files.exists(folder.resolve(file)));
        } catch (InvalidPathException wrong) {
            return false;
        }
    }

    private static String lastPart(String file) {
        return file.replaceFirst("^.*/(?=.)", "");
    }
}
