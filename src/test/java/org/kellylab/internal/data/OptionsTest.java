package org.kellylab.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.internal.data.reader.MarketReader;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;

class OptionsTest extends ReadingFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            values=percent         | A~10~-10
            layout=wide            | A,Close~100,5~110,6~99,7
            separator=:            | A:B~100:5~110:6~99:7
            decimal=comma          | A;B~1.000;5~1.100;6~990;7
            missing=gone,0         | A~100~gone~110~0~99
            skip_lines=4           | B~0.5~-0.5~~A~0.1~-0.1
            header_rows=1          | A,2.5~100,5~110,6~99,7
            date_column=none       | Date,A~a,100~b,110~c,99
            date_column=when       | A,when~100,44200~110,44201~99,44202
            asset_column=2         | Date,who,price~2021-01-04,A,100~2021-01-05,A,110~2021-01-06,A,99
            column=open            | Date,A Open,A Close~2021-01-04,100,5~2021-01-05,110,6~2021-01-06,99,7
            row_order=newest-first | A~99~110~100
            assets=A               | A,B~100,5~110,-6~99,7
            from=2021-02           | Date,A~2021-01-31,0~2021-02-01,100~2021-02-02,110~2021-02-03,99
            to=2020                | Date,A~2020-12-29,100~2020-12-30,110~2020-12-31,99~2021-01-01,5
            resample=monthly       | Date,A~2021-01-04,7~2021-01-29,100~2021-02-01,8~2021-02-26,110~2021-03-01,99
            resample=weekly        | Date,A~2021-01-04,-0.45~2021-01-10,1~2021-01-11,-0.25~2021-01-12,0.2
            """)
    void anOptionOverridesTheGuess(String setting, String text) {
        assertReturns(read(text, setting), "A", 0.1, -0.1);
    }

    @Test
    void anUnknownCodePageIsWarnedOfAndCanBeNamed() {
        List<Path> file = List.of(write("data.csv", "Газпром\n5\n6\n7".getBytes(Charset.forName("windows-1251"))));
        assertWarns(MarketReader.read(file, Settings.NONE), "--encoding");
        assertThat(MarketReader.read(file, options("encoding=cp1251")).moments().names())
                .containsExactly("Газпром");
        assertRefused(file, options("encoding=utf-8"), "not UTF-8");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "values=price",
                "encoding=runes",
                "separator=ab",
                "skip_lines=-1",
                "from=2021-02-30",
                "to=1/2/2021",
                "assets=,"
            })
    void aBadValueIsRefusedAtOnce(String setting) {
        String[] parts = setting.split("=");
        assertThatThrownBy(() -> options(setting))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("--" + parts[0].replace('_', '-'), parts[1]);
    }

    @Test
    void choicesThatTheDataCannotMeetAreRefused() {
        List<Path> dated = List.of(write("dated.csv", "Date,Acme~2021-01-04,5~2021-01-05,6~2021-01-06,7"));
        assertRefused(dated, options("assets=Acne"), "did you mean \"Acme\"");
        assertRefused(dated, options("from=2022"), "--from 2022", "2021-01-04 to 2021-01-06");
        assertRefused(List.of(write("undated.csv", "5~6~7")), options("resample=weekly"), "no dates", "--resample");
    }

    @Test
    void theManualListsEveryOption() throws IOException {
        assertThat(Files.readString(Path.of("docs/data.md")))
                .contains(ReadOptions.ALL.stream().map(Option::flag).toList());
    }
}
