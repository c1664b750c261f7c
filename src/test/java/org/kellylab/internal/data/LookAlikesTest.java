package org.kellylab.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.internal.data.reader.MarketReader;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;

/** Files that resemble another kind of table, or that are one table only together. */
class LookAlikesTest extends ReadingFixture {
    @Test
    void oddsAndProbabilitiesAreNeverBought() {
        assertRefused("team,Decimal odds~Alder,2.2~Birch,3.5~Cedar,3.0", "holds odds");
        Reading bet = read("p,bet~0.55,1~0.45,-1");
        assertThat(bet.moments().names()).containsExactly("bet");
        assertThat(history(bet).probabilities()).containsExactly(0.55, 0.45);
        assertThat(read("Date,P,ODDS~2020-01-01,0.3,5~2020-01-02,0.3,6~2020-01-03,0.4,5")
                        .moments()
                        .names())
                .containsExactly("P", "ODDS");
        assertWarns(read("probability,payout,bet~0.5,2.2,1~0.5,3,-1"), "payout never loses");
    }

    @Test
    void aColumnsNumberCountsTheFilesColumns() {
        assertReturns(
                read("date,close,high,low~2024-01-02,10,11,9~2024-01-03,10.5,13,10~2024-01-04,10.5,11,9", "column=2"),
                "data",
                0.05,
                0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "year,month,A~2020,3,100~2020,6,110~2020,9,99",
                "Month,Year,A~Mar,2020,100~Jun,2020,110~Sep,2020,99",
                "year,quarter,A~2020,1,100~2020,2,110~2020,3,99",
                "year,month,day,A~2020,3,31,100~2020,6,30,110~2020,9,30,99"
            })
    void aDateMayBeInSeveralColumns(String text) {
        Reading reading = read(text);
        assertThat(reading.moments().names()).containsExactly("A");
        assertThat(history(reading).dates()).containsExactly(LocalDate.of(2020, 6, 30), LocalDate.of(2020, 9, 30));
    }

    @Test
    void anExchangesDailyFilesAreStacked() {
        int[] alpha = {100, 110, 99, 99};
        for (int day = 0; day < 4; day++) {
            write(
                    "cm" + (9 - day) + ".csv",
                    "SYMBOL,SERIES,CLOSE,TIMESTAMP~ALPHA,BL,7,#~ALPHA,EQ,%d,#~BETA,EQ,%d,#"
                            .formatted(alpha[day], 50 << day)
                            .replace("#", "0" + (day + 2) + "-JAN-2024"));
        }
        Reading reading = MarketReader.read(List.of(folder), Settings.NONE);
        assertThat(reading.moments().names()).containsExactly("ALPHA", "BETA");
        assertReturns(reading, "ALPHA", 0.1, -0.1, 0);
        assertThat(reading.dropped().toString()).contains("other series than EQ: BL");
        assertReturns(MarketReader.read(List.of(folder), options("assets=BETA")), "BETA", 1, 1, 1);
        write("cm7.csv", "SYMBOL,SERIES,CLOSE,TIMESTAMP~ALPHA,EQ,0,04-JAN-2024~BETA,EQ,1,04-JAN-2024");
        assertRefused(List.of(folder), options("values=prices"), "cm7.csv", "line 2");
    }

    @Test
    void pairsOfDateAndCloseAreAnAssetEach() {
        Reading reading = read("Date,Close,Date,Close~2024-01-02,10,2024-01-02,50~2024-01-03,7,2024-01-04,55"
                + "~2024-01-04,12,2024-01-05,44~2024-01-05,9,,");
        assertReturns(reading, "1", 0.2, -0.25);
        assertReturns(reading, "2", 0.1, -0.2);
    }

    @Test
    void aChartsSettingsAreNotTheData() throws IOException {
        Path book = write(
                "a.xlsx",
                Archives.workbook("Axis~min|0~max|450~step|50", "Date|A_x000D__x005F_x0041_~@1|10~@2|11~@3|11"));
        Reading reading = MarketReader.read(List.of(book), Settings.NONE);
        assertThat(reading.moments().names().get(0)).doesNotContain("x000D").endsWith("_x0041_");
        assertThat(history(reading).dates()).containsExactly(LocalDate.of(1900, 1, 2), LocalDate.of(1900, 1, 3));
    }

    @Test
    void cyrillicIsReadInTheCommonerCodePage() {
        String name = "\u0418\u043d\u0434\u0435\u043a\u0441 \u0413\u043e\u0441\u0411\u0443\u043c\u0430\u0433";
        String text = "TRADEDATE;NAME;CLOSE\n"
                + IntStream.range(13, 18)
                        .mapToObj(day -> day + ".01.2024;" + name + ";31" + day + ",5\n")
                        .collect(Collectors.joining());
        assertThat(MarketReader.read(
                                List.of(write("i.csv", text.getBytes(Charset.forName("windows-1251")))), Settings.NONE)
                        .moments()
                        .names())
                .containsExactly(name);
    }

    @Test
    void aFlippedBitNeverChangesANumber() throws IOException {
        Random random = new Random(1);
        String rows = IntStream.range(0, 40)
                .mapToObj(day -> "~@" + (44_000 + day) + "|" + (100 + random.nextInt(9)) + "." + random.nextInt(100))
                .collect(Collectors.joining());
        Map<String, byte[]> files = Map.of(
                "a.xlsx",
                Archives.workbook("Date|A" + rows),
                "a.zip",
                Archives.zip(
                        Map.of("a.csv", ("Date|A" + rows).replace("~@", "\n").getBytes(StandardCharsets.UTF_8))));
        files.forEach((name, sound) -> {
            double[][] right = history(MarketReader.read(List.of(write(name, sound)), Settings.NONE))
                    .returns();
            int refused = 0;
            for (int at = 0; at < sound.length; at += 3) {
                byte[] damaged = sound.clone();
                damaged[at] ^= (byte) (1 << at % 8);
                try {
                    assertThat(history(MarketReader.read(List.of(write(name, damaged)), Settings.NONE))
                                    .returns())
                            .isDeepEqualTo(right);
                } catch (BadInputException e) {
                    refused++;
                }
            }
            assertThat(refused).isGreaterThan(sound.length / 9);
        });
    }
}
