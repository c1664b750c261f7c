package org.kellylab.internal.cli;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.support.BadInputException;
import picocli.CommandLine.Option;

/** When a run is to stop, whatever is left. With both options, the earlier time holds. */
final class DeadlineOptions {
    private static final Pattern SPAN = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?) ?(d|h|min|m|s) ?");
    private static final Pattern CLOCK = Pattern.compile("([01]?\\d|2[0-3]):([0-5]\\d)(?::([0-5]\\d))?");
    private static final Map<String, Integer> SECONDS = Map.of("d", 86_400, "h", 3_600, "min", 60, "m", 60, "s", 1);

    @Option(
            names = "--for",
            paramLabel = "TIME",
            description = "Stop after this long, such as 8h, 90m or 30s, and report on what has run.")
    private @Nullable String span;

    @Option(
            names = "--until",
            paramLabel = "HH:MM",
            description = "Stop when the local clock next shows this time, such as 07:00.")
    private @Nullable String clock;

    Optional<Instant> after(ZonedDateTime start) {
        return Stream.concat(
                        Stream.ofNullable(span).map(text -> start.toInstant().plus(parseSpan(text))),
                        Stream.ofNullable(clock).map(text -> next(text, start)))
                .min(Comparator.naturalOrder());
    }

    static Duration parseSpan(String text) {
        Matcher part = SPAN.matcher(text.strip().toLowerCase(Locale.ROOT));
        double seconds = 0;
        while (part.lookingAt()) {
            seconds += Double.parseDouble(part.group(1)) * SECONDS.getOrDefault(part.group(2), 0);
            part.region(part.end(), part.regionEnd());
        }
        if (seconds == 0 || part.regionStart() < part.regionEnd()) {
            throw new BadInputException("--for is \"" + text
                    + "\"; expected a time above zero with its unit, such as 8h, 90m, 1h30m or 30s");
        }
        return Duration.ofMillis(Math.round(seconds * 1e3));
    }

    static Instant next(String text, ZonedDateTime start) {
        Matcher parts = CLOCK.matcher(text.strip());
        if (!parts.matches()) {
            throw new BadInputException(
                    "--until is \"" + text + "\"; expected a time of the 24-hour clock, such as 07:00");
        }
        LocalTime time = LocalTime.of(
                Integer.parseInt(parts.group(1)),
                Integer.parseInt(parts.group(2)),
                parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3)));
        ZonedDateTime today = start.with(time);
        return (today.isAfter(start) ? today : start.plusDays(1).with(time)).toInstant();
    }
}
