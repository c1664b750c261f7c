package org.kellylab.internal.report.page;

import java.util.List;
import org.kellylab.internal.report.canvas.Powers;
import org.kellylab.internal.table.Notation;

/** Numbers and names inside sentences. */
public final class Words {
    private static final int MOST_NAMES = 4;

    private Words() {}

    public static String number(Notation notation, double value) {
        return Powers.typeset(notation.write(value));
    }

    public static String rough(double value) {
        return number(Notation.ROUGH, value);
    }

    public static String amount(double value) {
        return number(Notation.AMOUNT, value);
    }

    public static String percent(double share) {
        return number(Notation.PERCENT, share);
    }

    /** "1 run", "2 runs". */
    public static String count(double count, String thing) {
        return amount(count) + " " + thing + (count == 1 ? "" : "s");
    }

    /** "a, b and c". A long list ends with how many more there are. */
    public static String list(List<String> names) {
        int last = names.size() - 1;
        if (names.size() > MOST_NAMES) {
            return String.join(", ", names.subList(0, MOST_NAMES - 1)) + " and " + (names.size() - MOST_NAMES + 1)
                    + " more";
        }
        return last < 1
                ? String.join("", names)
                : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }
}
