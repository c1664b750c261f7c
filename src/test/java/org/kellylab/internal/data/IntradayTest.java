package org.kellylab.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.internal.data.reader.MarketReader;
import org.kellylab.internal.option.Settings;

class IntradayTest extends ReadingFixture {
    @Test
    void hoursArePeriods() {
        Reading reading = readCase("hourly.csv");
        assertThat(history(reading).dates()).hasSize(7).containsOnly(LocalDate.of(2024, 1, 1));
        assertThat(reading.periodsPerYear()).isCloseTo(24 * 365.25, within(1e-9));
    }

    @Test
    void theCustomaryYearCountsTheBarsOfATradingDay() {
        String rows = IntStream.range(0, 35)
                .mapToObj(i -> "~2021-01-0" + (4 + i / 7) + " " + (10 + i % 7) + ":30," + (100 + i))
                .collect(Collectors.joining());
        assertThat(read("Date,A" + rows).frequency().customary()).isEqualTo(7 * 252);
        assertReturns(read("Date,A" + rows, "resample=daily", "to=2021-01-06"), "A", 113 / 106. - 1, 120 / 113. - 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date,A~1/14/2021 1:00 PM,99~1/14/2021 12:00 PM,110~1/14/2021 12:00 AM,100",
                "Date,Time,A~2021.01.14,09:30,100~2021.01.14,09:31,110~2021.01.14,09:32,99",
                "<DATE>,<TIME>,A~20210114,93000,100~20210114,100000,110~20210114,103000,99",
                "Date Time A~2021-01-14 09:30 100~2021-01-14 09:31 110~2021-01-14 09:32 99",
                "time A~2021-01-14 09:30:00.25 100~2021-01-14 09:30:00.5 110~2021-01-14 09:30:01 99",
                "timestamp,A~1610600400000000,100~1610604000000000,110~1610607600000000,99",
                "Date,A~44210.25,100~44210.5,110~44210.75,99",
                "Date,A~2021-01-14T02:00+02:00,100~2021-01-14T02:00+01:00,110~2021-01-14T02:00Z,99"
            })
    void timesAreReadInAnySpelling(String text) {
        Reading reading = read(text);
        assertReturns(reading, "A", 0.1, -0.1);
        assertThat(history(reading).dates()).containsOnly(LocalDate.of(2021, 1, 14));
    }

    @Test
    void zonesAreMatchedByTheInstant() {
        Path york = write(
                "y.csv", "Date,A~2021-01-14 09:00-05:00,100~2021-01-14 10:00-05:00,110~2021-01-14 11:00-05:00,99");
        Path utc = write("u.csv", "Date,B~2021-01-14 14:00Z,5~2021-01-14 15:00Z,6~2021-01-14 16:00Z,7");
        assertReturns(MarketReader.read(List.of(york, utc), Settings.NONE), "A", 0.1, -0.1);
    }

    @Test
    void dailyDataIsMatchedByDayWhateverItsHour() {
        Path tokyo = write(
                "t.csv", "Date,A~2021-01-13 00:00+09:00,100~2021-01-14 00:00+09:00,110~2021-01-15 00:00+09:00,99");
        Path york = write("y.csv", "Date,B~2021-01-13 16:00,5~2021-01-14 16:00,6~2021-01-15 13:00,7");
        assertReturns(MarketReader.read(List.of(tokyo, york), Settings.NONE), "A", 0.1, -0.1);
    }
}
