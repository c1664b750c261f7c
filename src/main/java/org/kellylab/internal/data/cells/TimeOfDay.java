package org.kellylab.internal.data.cells;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The time that goes with a date.
 *
 * @param millis since the date began; with a zone, since it began in UTC, so that they may be negative
 */
public record TimeOfDay(int millis, boolean zoned) {
    public static final TimeOfDay MIDNIGHT = new TimeOfDay(0, false);
    public static final long MILLIS_A_DAY = 86_400_000;

    private static final Pattern CLOCK = Pattern.compile("(?i)(\\d{1,2}):(\\d{2})(?::(\\d{2})(?:[.,](\\d{1,3})\\d*)?)?"
            + "\\h*(?:([ap])\\.?m\\.?)?\\h*(Z|UTC|GMT)?\\h*(?:([-+])(\\d{1,2}):?(\\d{2})?)?[\\p{L}\\h/_()\\[\\]]*");

    /** Null if the text is no time such as 9:30, 4:00 PM or 09:30:00-05:00. A zone's name counts only for UTC. */
    public static @Nullable TimeOfDay parse(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (!clock.matches()) {
            return null;
        }
        int hour = part(clock, 1);
        if (clock.group(5) != null) {
            hour = hour % 12 + (clock.group(5).equalsIgnoreCase("p") ? 12 : 0);
        }
        int offset = ("-".equals(clock.group(7)) ? -1 : 1) * (60 * part(clock, 8) + part(clock, 9));
        int fraction = clock.group(4) == null ? 0 : Integer.parseInt((clock.group(4) + "00").substring(0, 3));
        int seconds = 60 * (60 * hour + part(clock, 2) - offset) + part(clock, 3);
        return new TimeOfDay(1000 * seconds + fraction, clock.group(6) != null || clock.group(7) != null);
    }

    /** Parses a cell of a column that holds only times, where 930 and 93000 are 9:30. */
    public static @Nullable TimeOfDay parseAlone(String text, boolean withSeconds) {
        if (!text.matches("\\d{1,6}")) {
            return parse(text);
        }
        int packed = Integer.parseInt(text) * (withSeconds ? 1 : 100);
        int seconds = 3600 * (packed / 10_000) + 60 * (packed / 100 % 100) + packed % 100;
        return packed < 240_000 ? new TimeOfDay(1000 * seconds, false) : null;
    }

    private static int part(Matcher clock, int group) {
        return clock.group(group) == null ? 0 : Integer.parseInt(clock.group(group));
    }
}
