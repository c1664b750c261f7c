package org.kellylab.internal.support;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.StringJoiner;

/** Numbers as text that depends on neither the locale nor the JDK. */
public final class Numbers {
    private Numbers() {}

    /** The shortest text that reads back exactly. {@link Double#toString} changed its digits in JDK 19. */
    public static String exact(double value) {
        boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
        return whole ? Long.toString((long) value) : NumberOutput.toString(value, true);
    }

    /** The values, each exact, with a space between them. */
    public static String exact(double[] values) {
        StringJoiner text = new StringJoiner(" ");
        for (double value : values) {
            text.add(exact(value));
        }
        return text.toString();
    }

    /** Reads a decimal as {@link Double#parseDouble} does, but faster on the 17 digits that exact text can have. */
    public static double parse(String text) {
        return NumberInput.parseDouble(text, true);
    }

    /** The value to so many significant digits, for people to read. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return exact(value);
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < 9
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }
}
