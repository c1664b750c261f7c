package org.kellylab.internal.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.kellylab.internal.support.Numbers;

/** How a number is written for people to read. Files keep every digit. */
public enum Notation {
    /** As it was given, for settings. */
    EXACT,
    /** Four significant digits. */
    NUMBER,
    /** Two significant digits, for gaps and p-values. */
    ROUGH,
    /** Three significant digits or all the whole ones, with commas between thousands. */
    AMOUNT,
    TWO_DECIMALS,
    FOUR_DECIMALS,
    /** A percentage with one decimal, or two significant digits. Only 0 reads as 0%, and only 1 as 100%. */
    PERCENT,
    /** A percentage with three significant digits, for what happens in one period. */
    SMALL_PERCENT,
    /** A percentage with two decimals, for weights. */
    WEIGHT;

    /** Empty for NaN. Very large and very small numbers are written like {@code 2.5e-7}. */
    public String write(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "" : value > 0 ? "inf" : "-inf";
        }
        BigDecimal number = new BigDecimal(value);
        BigDecimal percent = number.scaleByPowerOfTen(2);
        return switch (this) {
            case EXACT -> Numbers.exact(value).replace('E', 'e').replace(".0e", "e");
            case NUMBER -> significant(number, 4, true);
            case ROUGH -> significant(number, 2, false);
            case AMOUNT -> significant(number, 3, false);
            case TWO_DECIMALS -> decimals(number, 2);
            case FOUR_DECIMALS -> decimals(number, 4);
            case PERCENT -> percent(value, percent) + "%";
            case SMALL_PERCENT -> significant(percent, 3, true) + "%";
            case WEIGHT -> decimals(percent, 2) + "%";
        };
    }

    private static String percent(double share, BigDecimal percent) {
        double size = Math.abs(share);
        // A solver leaves a weight within rounding of its bound.
        if (size < 0.00995 || Math.abs(size - 1) < 1e-9 || size >= 10) {
            return significant(percent, 2, false);
        }
        return size < 1 && size > 0.999 ? (share < 0 ? "-99.9" : "99.9") : decimals(percent, 1);
    }

    private static String decimals(BigDecimal number, int count) {
        return number.precision() - number.scale() > 9
                ? significant(number, 3, false)
                : grouped(number.setScale(count, RoundingMode.HALF_UP).toPlainString());
    }

    private static String significant(BigDecimal number, int digits, boolean keepZeros) {
        if (number.signum() == 0) {
            return "0";
        }
        BigDecimal rounded = number.round(new MathContext(digits));
        int exponent = rounded.precision() - rounded.scale() - 1;
        rounded = keepZeros ? rounded.setScale(digits - 1 - exponent) : rounded.stripTrailingZeros();
        if (exponent < -3 || exponent > 8) {
            return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
        }
        return exponent >= digits - 1
                ? grouped(number.setScale(0, RoundingMode.HALF_UP).toPlainString())
                : rounded.toPlainString();
    }

    private static String grouped(String plain) {
        StringBuilder text = new StringBuilder(plain);
        int first = plain.startsWith("-") ? 1 : 0;
        for (int at = (plain.indexOf('.') < 0 ? plain.length() : plain.indexOf('.')) - 3; at > first; at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }
}
