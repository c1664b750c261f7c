package org.kellylab.internal.report.canvas;

/** Users' text inside HTML and SVG. */
public final class Markup {
    private Markup() {}

    /** Fit for an element's content or a quoted attribute. */
    public static String escaped(String text) {
        return printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** With a space for each control character, and for whatever else XML cannot hold. */
    static String printable(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            boolean unfit = Character.isISOControl(c) || (c >= 0xD800 && c <= 0xDFFF) || c == 0xFFFE || c == 0xFFFF;
            plain.appendCodePoint(unfit ? ' ' : c);
            i += Character.charCount(c);
        }
        return plain.toString();
    }

    /** Appends a coordinate to a tenth of a unit, which is under a pixel at 1,200 dots an inch. */
    static StringBuilder tenths(StringBuilder text, double value) {
        long tenths = Math.round(10 * value);
        text.append(tenths < 0 ? "-" : "").append(Math.abs(tenths) / 10);
        return tenths % 10 == 0 ? text : text.append('.').append(Math.abs(tenths) % 10);
    }
}
