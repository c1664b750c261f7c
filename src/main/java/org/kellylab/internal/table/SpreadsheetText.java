package org.kellylab.internal.table;

import java.util.regex.Pattern;

/** Keeps a spreadsheet from taking text for a formula, by an apostrophe in front. Numbers are left alone. */
final class SpreadsheetText {
    private static final String TRIGGERS = "=+-@\t\r'";
    private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-(Infinity|[0-9.]+([Ee]-?[0-9]+)?)");

    private SpreadsheetText() {}

    static String guard(String cell) {
        boolean risky = !cell.isEmpty()
                && TRIGGERS.indexOf(cell.charAt(0)) >= 0
                && !NEGATIVE_NUMBER.matcher(cell).matches();
        return risky ? "'" + cell : cell;
    }

    static String unguard(String cell) {
        return cell.startsWith("'") ? cell.substring(1) : cell;
    }
}
