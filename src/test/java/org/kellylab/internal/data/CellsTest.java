package org.kellylab.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.internal.data.cells.DateText;
import org.kellylab.internal.data.cells.DecimalMark;
import org.kellylab.internal.data.cells.NumericDates;

class CellsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            POINT | 1,234,567.5 | 1234567.5
            POINT | 12,34,567.5 | 1234567.5
            POINT | 1'234.5     | 1234.5
            POINT | -$1,234.50  | -1234.5
            POINT | ($0.25)     | -0.25
            POINT | −.5e-2      | -0.005
            POINT | CHF 12.5    | 12.5
            POINT | ="12.5"     | 12.5
            COMMA | 1.234,5 €   | 1234.5
            COMMA | 1 234,5     | 1234.5
            COMMA | 0,5-        | -0.5
            COMMA | %1,5        | 1.5
            POINT | 1,5         | NaN
            POINT | 0,125       | NaN
            COMMA | 1234.567    | NaN
            POINT | 1e999       | NaN
            POINT | 3M          | NaN
            POINT | 1d          | NaN
            POINT | DAX 30      | NaN
            """)
    void readsNumbers(DecimalMark mark, String text, double expected) {
        assertThat(Double.valueOf(mark.parse(text))).isEqualTo(Double.valueOf(expected));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2021-03-31",
                "2021/3/31",
                "2021-03-31T23:00:00Z",
                "2021-03-31 00:00:00+01:00",
                "31.03.2021",
                "31/3/21 4:00 PM",
                "31-Mar-21",
                "Mar 31, 2021",
                "Wednesday, March 31st, 2021",
                "31. März 2021",
                "31 de marzo de 2021",
                "31MAR2021",
                "2021年03月31日",
                "2021-03",
                "03/2021",
                "Mar-21",
                "2021M03",
                "2021Q1",
                "Q1 2021",
                "20210331 00:00"
            })
    void readsDates(String text) {
        assertThat(DateText.iso(Objects.requireNonNull(DateText.parse(text)).dmy()))
                .isEqualTo("2021-03-31");
    }

    @ParameterizedTest
    @ValueSource(strings = {"MAR", "S&P 500", "Lo 30", "1.730.300", "X1", "Copyright 2021", "10-1"})
    void namesAreNoDates(String text) {
        assertThat(DateText.parse(text)).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "20210331, 2021-03-31",
        "202103, 2021-03-31",
        "2021, 2021-12-31",
        "2021.03, 2021-03-31",
        "2021.167, 2021-03-31",
        "2021.496, 2021-07-01",
        "44286, 2021-03-31",
        "1617148800, 2021-03-31",
        "1617148800000, 2021-03-31"
    })
    void readsNumbersAsDates(double number, String expected) {
        assertThat(DateText.iso(NumericDates.fitting(new double[] {number})
                        .orElseThrow()
                        .day(number)))
                .isEqualTo(expected);
    }

    /** The JDK's parser is the reference for the short cut. */
    @Test
    void shortNumbersAreReadToTheLastBit() {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            String digits = Long.toString(random.nextLong(1, Long.MAX_VALUE)).substring(random.nextInt(2, 14));
            String text = (i % 2 == 0 ? "-" : "")
                    + new StringBuilder(digits).insert(random.nextInt(digits.length() + 1), '.');
            assertThat(DecimalMark.POINT.parse(text)).isEqualTo(Double.parseDouble(text));
        }
    }
}
