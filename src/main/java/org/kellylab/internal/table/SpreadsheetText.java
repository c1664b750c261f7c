package org.kellylab.internal.table;

import java.util.Arrays;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * An apostrophe in front keeps a spreadsheet from taking text for a formula. Numbers, their lists and lone signs pass.
 */
final class SpreadsheetText {
    private static final String TRIGGERS = "=+-@\t\r'";
    private static final Set<String> SIGNS = Set.of("+", "=", "-");
    private static final Pattern NUMBER = Pattern.compile("-?(Infinity|[0-9.]+([Ee]-?[0-9]+)?)");

    private SpreadsheetText() {}

    static String guard(String cell) {
        boolean risky = !cell.isEmpty()
                && !SIGNS.contains(cell)
                && TRIGGERS.indexOf(cell.charAt(0)) >= 0
                && !Arrays.stream(cell.split(" ", -1))
                        .allMatch(word -> NUMBER.matcher(word).matches());
        return risky ? "'" + cell : cell;
    }

    static String unguard(String cell) {
        return cell.startsWith("'") ? cell.substring(1) : cell;
    }
}
