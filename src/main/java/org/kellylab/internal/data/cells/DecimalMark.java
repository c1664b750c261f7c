package org.kellylab.internal.data.cells;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.kellylab.internal.support.Numbers;

/** The two ways to write a number. Thousands marks must stand in their right places, so that few cells fit both. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private static final int LONGEST = 100;
    private static final int EXACT_DIGITS = 15;
    private static final String CURRENCY = "(?:[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|GBp|GBX|CHF|JPY|CNY|CAD|AUD|HKD|INR"
            + "|SEK|NOK|DKK|PLN|BRL|TRY|TL|zł|Kč|kr\\.?|Fr\\.)";
    private static final Pattern UNIT =
            Pattern.compile("^([-+(]?)\\h*(?:" + CURRENCY + "|%)\\h*|\\h*(?:" + CURRENCY + "|%)(\\)?)$");

    /** How spreadsheets are told to keep a number as text. */
    private static final Pattern KEPT_AS_TEXT = Pattern.compile("^'|^=\"|\"$");

    private final char mark;
    private final Pattern grouped;

    DecimalMark(char mark, char thousands) {
        this.mark = mark;
        this.grouped = Pattern.compile("[-+]?[1-9]\\d{0,2}([" + thousands
                + "'’\\h])(?:(?:\\d{3}\\1)*|(?:\\d{2}\\1)*)\\d{3}(?:[" + mark + "]\\d*)?");
    }

    /** The finite number that the text spells, or NaN. A percent sign is passed over. */
    public double parse(String text) {
        if (text.isEmpty() || text.length() > LONGEST) {
            return Double.NaN;
        }
        double brief = brief(text);
        double plain = Double.isNaN(brief) ? plain(text) : brief;
        if (!Double.isNaN(plain) || !mayBeNumber(text)) {
            return plain;
        }
        boolean bare = isBare(text);
        // Without this mark, a thousands mark can only stand before the last three digits.
        if (bare
                && text.indexOf(mark) < 0
                && (text.length() < 4 || Character.isDigit(text.charAt(text.length() - 4)))) {
            return Double.NaN;
        }
        return ungrouped(bare ? text : undecorated(text));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    /**
     * The fast path, for a few digits around the mark; NaN for other text. The digits and the power of ten are exact
     * doubles, so their quotient is correctly rounded.
     */
    private double brief(String text) {
        int end = text.length();
        int start = text.charAt(0) == '-' ? 1 : 0;
        if (end - start > EXACT_DIGITS || end == start) {
            return Double.NaN;
        }
        long digits = 0;
        long scale = 0;
        for (int at = start; at < end; at++) {
            char c = text.charAt(at);
            if (c >= '0' && c <= '9') {
                digits = 10 * digits + c - '0';
                scale *= 10;
            } else if (c == mark && scale == 0 && end - start > 1) {
                scale = 1;
            } else {
                return Double.NaN;
            }
        }
        double size = scale == 0 ? digits : (double) digits / scale;
        return start == 0 ? size : -size;
    }

    private double plain(String text) {
        int end = text.length();
        int start = afterSign(text, 0);
        int at = afterDigits(text, start);
        int digits = at - start;
        if (at < end && text.charAt(at) == mark) {
            int fraction = at + 1;
            at = afterDigits(text, fraction);
            digits += at - fraction;
        }
        if (at < end && (text.charAt(at) == 'e' || text.charAt(at) == 'E')) {
            int exponent = afterSign(text, at + 1);
            at = afterDigits(text, exponent);
            digits = at > exponent ? digits : 0;
        }
        if (digits == 0 || at < end) {
            return Double.NaN;
        }
        double value = Numbers.parse(text.replace(mark, '.'));
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Spares words and dates the slow patterns. */
    private static boolean mayBeNumber(String text) {
        boolean digits = false;
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) >= '0' && text.charAt(at) <= '9') {
                if (at > 1 && "-/:".indexOf(text.charAt(at - 1)) >= 0 && Character.isDigit(text.charAt(at - 2))) {
                    return false;
                }
                digits = true;
            }
        }
        return digits;
    }

    /** Whether there is nothing but digits and marks after the sign. */
    private static boolean isBare(String text) {
        int at = afterDigits(text, afterSign(text, 0));
        while (at < text.length() && (text.charAt(at) == '.' || text.charAt(at) == ',')) {
            at = afterDigits(text, at + 1);
        }
        return at == text.length();
    }

    private static String undecorated(String text) {
        String bare =
                KEPT_AS_TEXT.matcher(text).replaceAll("").replace('−', '-').replace('–', '-');
        bare = UNIT.matcher(bare).replaceAll("$1$2");
        if (bare.startsWith("(") && bare.endsWith(")")) {
            bare = "-" + bare.substring(1, bare.length() - 1);
        } else if (bare.endsWith("-")) {
            bare = "-" + bare.substring(0, bare.length() - 1);
        }
        return bare;
    }

    private double ungrouped(String bare) {
        Matcher groups = grouped.matcher(bare);
        return plain(groups.matches() ? bare.replace(groups.group(1), "") : bare);
    }

    private static int afterSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
