package org.kellylab.internal.support;

import java.util.Collection;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Looks up what a user typed among the valid names, and suggests the nearest when it is not there. */
public final class Names {
    private Names() {}

    /** The choice whose {@code toString} is the given text. */
    public static <T> T choose(String what, String given, Collection<T> choices) {
        return choices.stream()
                .filter(choice -> choice.toString().equals(given))
                .findFirst()
                .orElseThrow(() -> unknown(
                        what, given, choices.stream().map(Object::toString).toList()));
    }

    public static BadInputException unknown(String what, String given, Collection<String> valid) {
        String shortened = given.length() > 80 ? given.substring(0, 80) + "..." : given;
        String hint = valid.stream()
                .min(Comparator.comparing((String name) -> !name.startsWith(shortened + "-"))
                        .thenComparingInt(name -> editDistance(shortened, name)))
                .map(nearest -> "; did you mean \"" + nearest + "\"?")
                .orElse(".");
        String all = valid.isEmpty() || valid.size() > 30 ? "" : " Expected one of: " + String.join(", ", valid);
        return new BadInputException("unknown " + what + " \"" + shortened + "\"" + hint + all);
    }

    /** Whether two slips of the keyboard could turn the name into the given text. */
    public static boolean isNear(String given, String name) {
        return editDistance(given, name) <= 2;
    }

    private static int editDistance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < to.length(); j++) {
                boolean same = Character.toLowerCase(from.charAt(i)) == Character.toLowerCase(to.charAt(j));
                int replaced = diagonal + (same ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
            }
        }
        return row[to.length()];
    }
}
