package org.kellylab.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kellylab.internal.data.reader.MarketReader;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;

/** Follows what a warning or a refusal advises. Afterwards the asset A must rise a tenth and fall a tenth. */
class AdviceTest extends ReadingFixture {
    private static List<String> messages(List<Path> files) {
        try {
            return MarketReader.read(files, Settings.NONE).warnings();
        } catch (BadInputException refusal) {
            return List.of(String.valueOf(refusal.getMessage()));
        }
    }

    /** The advice must stand in a message; the value fills in its placeholder, if it has one. */
    private static Reading follow(List<Path> files, String advice, @Nullable String value) {
        assertThat(messages(files)).anySatisfy(message -> assertThat(message).contains(advice));
        String[] words = advice.substring(2).replace("\"", "").split(" ");
        return MarketReader.read(files, options(words[0].replace('-', '_') + "=" + (value == null ? words[1] : value)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --missing 0       |       | A~100~0~110~99
            --missing "halt"  |       | A~100~halt~110~99
            --skip-lines 4    |       | B~0.5~-0.5~~A~0.1~-0.1
            --layout wide     |       | A,Close~100,5~110,6~99,7
            --decimal         | comma | A;B~1.000;5~1.100;6~990;7
            --date-order      | dmy   | Date,A~01/01/2020,100~01/02/2020,110~01/03/2020,99
            --date-column none|       | Date,A~a,100~b,110~c,99
            --header-rows 1   |       | A,2.5~100,5~110,6~99,7
            --column "Return" |       | Date,Id,Close,Return~2021-01-04,A,5,0.1~2021-01-05,A,6,-0.1~2021-01-06,A,7,
            --resample daily  |    | Date,A~2021-01-03,~2021-01-04,100~2021-01-05,110~2021-01-06,9~2021-01-06 5:00,99
            """)
    void followingTheAdviceGivesTheRightReading(String advice, @Nullable String value, String text) {
        assertReturns(follow(List.of(write("data.csv", text)), advice, value), "A", 0.1, -0.1);
    }

    @Test
    void aFewValuesNearOneAdviseGrossReturns() {
        Reading reading = follow(List.of(CASES.resolve("gross_short.csv")), "--values gross", null);
        assertReturns(reading, "DOWN", -0.05, -0.01, -0.04, -0.02);
    }

    @Test
    void aFileNamedForLogReturnsAdvisesThem() {
        Path file = write("log-returns.csv", "A~" + Math.log(1.1) + "~" + Math.log(0.9));
        assertReturns(follow(List.of(file), "--values log", null), "A", 0.1, -0.1);
    }

    @Test
    void hourlyBesideDailyPricesAdviseDays() {
        Path hourly = write(
                "h.csv",
                "Date,A~2021-01-04 09:00,7~2021-01-04 10:00,100~2021-01-05 09:00,8~"
                        + "2021-01-05 10:00,110~2021-01-06 10:00,99");
        Path daily = write("d.csv", "Date,B~2021-01-04,5~2021-01-05,6~2021-01-06,7");
        assertReturns(follow(List.of(hourly, daily), "--resample daily", null), "A", 0.1, -0.1);
    }

    @Test
    void untitledBarsCanBeReadOtherwise() {
        List<Path> file = List.of(CASES.resolve("metatrader_no_header.csv"));
        assertThat(follow(file, "--layout wide", null).moments().size()).isEqualTo(5);
        assertThat(readCase("metatrader_no_header.csv", "column=5").moments().mean())
                .isEqualTo(readCase("metatrader_no_header.csv").moments().mean());
    }

    @Test
    void namingOneDateColumnNeverPairsPricesOfDifferentDays() {
        assertThat(history(readCase("bdh_date_per_asset.xlsx", "date_column=Date"))
                        .returns())
                .isEqualTo(history(readCase("bdh_date_per_asset.xlsx")).returns());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            asset,mean,A,B~A,0.1,0.04,0.04~B,0.1,0.04,0.04      | singular    | --shrink
            Date,A~2021-01-04,1.5~2021-01-04,2.5~2021-01-06,3.5 | both 1.5    | --
            A~10~-1~11                                          | above 0     | --values
            """)
    void noOptionIsAdvisedThatCannotHelp(String text, String message, String option) {
        assertThat(messages(List.of(write("data.csv", text))))
                .singleElement()
                .asString()
                .contains(message)
                .doesNotContain(option);
    }

    @Test
    void warningsOfManyAssetsAreSummedUp() {
        Reading reading =
                read("A,B,C,D~100,100,100,100~101,101,101,101~50,30,10,40~50.5,30.3,10.2,40.1~51,31,10.3,40.2");
        assertThat(reading.warnings())
                .filteredOn(warning -> warning.contains("jump"))
                .singleElement()
                .asString()
                .contains("4 assets jump, such as C by a factor of 0.099 in period 2", "inspect");
        assertThat(reading.details()).hasSize(4).anyMatch(line -> line.contains("A jumps by a factor of 0.495"));
    }

    @Test
    void warningsOfManyFilesAreSummedUp() {
        IntStream.range(0, 5)
                .forEach(i -> write(i + ".csv", "Date,Close~2021-01-04,5~2021-01-05,6~2021-01-06,7~Sum," + i));
        Reading reading = MarketReader.read(List.of(folder), Settings.NONE);
        assertThat(reading.warnings())
                .filteredOn(warning -> warning.contains("footer"))
                .singleElement()
                .asString()
                .contains("4 more");
        assertThat(reading.details()).hasSize(5);
    }
}
