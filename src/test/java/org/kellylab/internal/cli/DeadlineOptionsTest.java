package org.kellylab.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.ZonedDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.Kelly;

class DeadlineOptionsTest {
    @ParameterizedTest
    @CsvSource({"8h, 28800", "90m, 5400", "30s, 30", "1h30m, 5400", "1.5H, 5400", "2d, 172800", "10 min, 600"})
    void spansAreRead(String text, long seconds) {
        assertThat(DeadlineOptions.parseSpan(text)).hasSeconds(seconds);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--for=8",
                "--for=0s",
                "--for=-1h",
                "--for=8hours",
                "--for=1h30",
                "--until=24:00",
                "--until=7",
                "--until=7:60"
            })
    void anythingElseIsRefused(String option) {
        Kelly.run("run", "experiments/paper.toml", option).refused(option.substring(0, option.indexOf('=')), "such as");
    }

    /** Berlin's clocks went back an hour in the night to 25 October 2020. */
    @Test
    void theClockIsThatOfTheNextSuchTime() {
        ZonedDateTime evening = ZonedDateTime.parse("2020-10-24T22:00+02:00[Europe/Berlin]");
        assertThat(Duration.between(evening.toInstant(), DeadlineOptions.next("07:00", evening)))
                .hasHours(10);
        assertThat(Duration.between(evening.toInstant(), DeadlineOptions.next("22:30", evening)))
                .hasMinutes(30);
    }
}
