package org.kellylab.internal.report.canvas;

import java.util.regex.Pattern;

/** Powers of ten, as a program writes them and as they are printed. */
public final class Powers {
    private static final String PLAIN = "-0123456789";
    private static final String RAISED = "\u207b\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079";
    private static final Pattern PRINTED = Pattern.compile("(\u00d7)?10([" + RAISED + "]+)");

    private Powers() {}

    /** A number such as {@code 2.5e-7}, with a raised exponent in the place of its {@code e}. */
    public static String typeset(String number) {
        int e = number.indexOf('e');
        if (e < 0) {
            return number.replace("inf", "\u221e");
        }
        String factor = number.substring(0, e);
        StringBuilder text = new StringBuilder(factor.equals("1") ? "10" : factor + "\u00d710");
        for (char c : number.substring(e + 1).toCharArray()) {
            text.append(PLAIN.indexOf(c) < 0 ? c : RAISED.charAt(PLAIN.indexOf(c)));
        }
        return text.toString();
    }

    /** A sentence with its powers as a program writes them, for a terminal. */
    public static String plain(String sentence) {
        return PRINTED.matcher(sentence)
                .replaceAll(power -> (power.group(1) == null ? "1e" : "e") + lowered(power.group(2)));
    }

    static boolean isRaised(char c) {
        return RAISED.indexOf(c) >= 0;
    }

    static String lowered(String exponent) {
        char[] chars = exponent.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            chars[i] = PLAIN.charAt(RAISED.indexOf(chars[i]));
        }
        return new String(chars);
    }
}
