package org.kellylab.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kellylab.internal.data.reader.MarketReader;
import org.kellylab.internal.option.Settings;

class PeriodsTest extends ReadingFixture {
    private static final String GAP =
            "Date,A,B~2021-01-04,0.1,0.1~2021-01-05,,-0.1~2021-01-06,0.2,0~2021-02-01,-0.1,0.2~2021-03-01,0.1,-0.2";

    private static Stream<LocalDate> year(String step) {
        return LocalDate.of(2021, 1, 1).datesUntil(LocalDate.of(2022, 1, 1), Period.parse(step));
    }

    /** A file whose values alternate about a level. */
    private Path file(String asset, Stream<LocalDate> dates, double level, double move) {
        List<LocalDate> days = dates.toList();
        return write(
                asset + ".csv",
                IntStream.range(0, days.size())
                        .mapToObj(i -> days.get(i) + "," + (level + (i % 2 == 0 ? move : -move)))
                        .collect(Collectors.joining("~", "Date," + asset + "~", "")));
    }

    @Test
    void returnsOfDifferentPeriodsNeedResampling() {
        List<Path> files = List.of(file("D", year("P1D"), 0, 0.01), file("M", year("P1M"), 0, 0.02));
        assertRefused(files, Settings.NONE, "D in D.csv", "M in M.csv", "--resample");
        Reading monthly = MarketReader.read(files, options("resample=monthly"));
        assertThat(history(monthly).periods()).isEqualTo(12);
    }

    @Test
    void pricesOfDifferentPeriodsAreJoined() {
        List<Path> files = List.of(file("D", year("P1D"), 100, 1), file("M", year("P1M"), 100, 2));
        assertThat(MarketReader.read(files, Settings.NONE).frequency().customary())
                .isEqualTo(12);
    }

    @Test
    void weekendReturnsBesideWorkdaysAreWarnedOf() {
        Stream<LocalDate> workdays =
                year("P1D").filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0);
        List<Path> files = List.of(file("Coin", year("P1D"), 0, 0.01), file("Share", workdays, 0, 0.02));
        assertWarns(MarketReader.read(files, Settings.NONE), "for Coin but not for Share", "--resample");
        assertThat(MarketReader.read(files, options("resample=weekly")).warnings())
                .noneMatch(warning -> warning.contains("Share"));
    }

    @Test
    void aMissingReturnCostsItsWholePeriod() {
        Reading reading = read(GAP, "resample=monthly");
        assertReturns(reading, "A", -0.1, 0.1);
        assertWarns(reading, "cut 3 dates to 2");
        assertWarns(read(GAP, "resample=monthly", "assets=A"), "lacking some of their returns", "A (1 month)");
        assertRefused(
                List.of(write("gap.csv", GAP)),
                options("resample=monthly", "to=2021-01"),
                "A lacks a return in every month");
    }

    @Test
    void rowsOutsideTheChosenDatesAreNoGap() {
        assertReturns(read(GAP, "resample=monthly", "from=2021-01-06"), "A", 0.2, -0.1, 0.1);
    }

    @ParameterizedTest
    @CsvSource({"P1M, weekly, 0", "P1M, weekly, 100", "P2W, weekly, 0", "P3M, monthly, 100"})
    void resamplingToAFinerPeriodIsRefused(String step, String period, double level) {
        assertRefused(
                List.of(file("A", year(step), level, 0.01)),
                options("resample=" + period),
                "A in A.csv",
                "--resample " + period);
    }

    @ParameterizedTest
    @CsvSource({"P1D, 0.04, 0.06", "P1W, 0.09, 0.11", "P1M, 0.14, 0.16"})
    void returnsTooLargeForTheirSpacingSuggestPercent(String step, double plausible, double large) {
        assertThat(MarketReader.read(List.of(file("A", year(step), 0, plausible)), Settings.NONE)
                        .warnings())
                .noneMatch(warning -> warning.contains("--values"));
        assertWarns(MarketReader.read(List.of(file("A", year(step), 0, large)), Settings.NONE), "--values percent");
    }
}
