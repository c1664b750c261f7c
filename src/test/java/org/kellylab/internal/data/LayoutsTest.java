package org.kellylab.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.internal.data.reader.MarketReader;
import org.kellylab.internal.option.Settings;

/** In every table, the asset goes from 100 to 110 to 99: up a tenth and down a tenth. */
class LayoutsTest extends ReadingFixture {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date,A,B~2021-01-04,100,5~2021-01-05,110,6~2021-01-06,99,7",
                "Date,A,~2021-01-06,99,~2021-01-05,110,~2021-01-04,100,~,,~Source: me,,",
                "My prices,,~Exported,2021-02-01,~Rows,3,~,,~Date,A,B~,USD,USD~2021-01-04,100,5~"
                        + "2021-01-05,110,6~2021-01-06,99,7~Total,309,18",
                "sep=;~Datum;A~14.01.2021;100,0~15.01.2021;110,0~16.01.2021;99,0",
                "Date,A~2021-01-04,100~# a remark~2021-01-05,110~Date,A~2021-01-05,110~2021-01-06,99",
                "Date, A, B~2021-01-04, \"$100.00\", \"1,000.5\"~2021-01-05, \"$110.00\", 999~2021-01-06, $99, 998",
                "date   A   B~2021-01-04  100  5~2021-01-05  110  6~2021-01-06   99  7",
                "\"A\" \"B\"~\"1\" 100 5~\"2\" 110 6~\"3\" 99 7",
                ",A~0,100~1,110~2,99",
                "rownames,time,A~1,1991.496,100~2,1991.5,110~3,1991.504,99",
                "A~100~110~99",
                "A~[USD]~100~110~99",
                "A~100,0~110,0~99,0",
                "Date,Year,A~2021-01-04,2021,100~2021-01-05,2021,110~2021-01-06,2021,99",
                "Date,A,B,LOW,Value~2021-01-04,100,8,5,2~2021-01-05,110,8,6,3~2021-01-06,99,9,7,4",
                "Price,Close,Volume~Ticker,A,A~Date,,~2021-01-04,100,5~2021-01-05,110,6~2021-01-06,99,7",
                "Price,Close~Ticker,A~Date,~2021-01-04,100~2021-01-05,110~2021-01-06,99",
                "Ticker,B,B,A,A~Price,Open,Close,Open,Close~Date,,,,~2021-01-04,1,2,3,100~"
                        + "2021-01-05,1,3,3,110~2021-01-06,1,4,3,99",
                ",Close,,Adj Close,~,A,B,A,B~2021-01-04,1,2,100,5~2021-01-05,1,2,110,6~2021-01-06,1,2,99,7",
                "Index,A.Open,A.Close,A.Adjusted~2021-01-04,1,2,100~2021-01-05,1,2,110~2021-01-06,1,2,99",
                "date,firm,open,close~2021-01-04,A,1,100~2021-01-04,NA,1,5~2021-01-05,A,1,110~"
                        + "2021-01-05,NA,1,6~2021-01-06,A,1,99~2021-01-06,NA,1,7",
                "<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<CLOSE>~A,D,20210104,000000,1,100~"
                        + "A,D,20210105,000000,1,110~A,D,20210106,000000,1,99",
                "A,2021-01-04,100~A,2021-01-05,110~A,2021-01-06,99~B,2021-01-04,5~B,2021-01-05,6~B,2021-01-06,7",
                "Date,A~2021-01-03,null~2021-01-04,100~2021-01-05,110~2021-01-06,#N/A~2021-01-07,99",
                "Some text.~~  Monthly~,A,RF~202101, 10.00, 0.01~202102,-10.00, 0.01~202103,-99.99,0.01~~"
                        + " Annual~,A,RF~2021, 5.0, 1.0~~Copyright",
                "Date,A~2021-01-05,10%~2021-01-06,-10%",
                "B,,,A,~Date,PX_LAST,,Date,PX_LAST~2021-01-03,4,,2021-01-04,100~2021-01-04,5,,2021-01-05,110~"
                        + "2021-01-05,6,,2021-01-06,99~2021-01-06,7,,,",
                "Date,B,Date,A~2021-01-04,5,44199,7~2021-01-05,6,44200,100~2021-01-06,7,44201,110~,,44202,99",
                "Date,A~-,[USD]~20210104,100~20210105,110~20210106,99",
                "Country Name,Unit,2019,2020,2021~A,USD,100,110,99~B,EUR,5,6,7",
                "    A B~Date~2021-01-04 100 5~2021-01-05 110 6~2021-01-06 99 7",
                "date,ticker,prc,ret~20210104,A,5,C~20210105,A,6,-99~20210106,A,-3,0.1~20210107,A,7,-0.1",
                "date,ticker,prc~20210104,A,100~20210105,A,-110~20210106,A,99",
                "A~0.1~-0.1"
            })
    void findsTheAssetByName(String text) {
        assertReturns(read(text), "A", 0.1, -0.1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "100~110~99",
                "0,1~-0,1",
                "2021-01-04,100~2021-01-05,110~2021-01-06,99",
                "Date,Open,Close,Adj Close~2021-01-04,1,2,100~2021-01-05,1,2,110~2021-01-06,1,2,99",
                "Datum,Zuletzt,Hoch,Vol.,+/- %~15.01.2021,\"99,0\",\"1,0\",\"2,5K\",\"1,0%\"~"
                        + "14.01.2021,\"110,0\",\"1,0\",,\"1,0%\"~13.01.2021,\"100,0\",\"1,0\",,\"1,0%\"",
                "Tarih;Şimdi;Açılış~13.01.2021;100;1~14.01.2021;110;1~15.01.2021;99;1",
                "    Open  Adj Close~Date~2021-01-04  1  100~2021-01-05  1  110~2021-01-06  1  99",
                "2021.01.04,00:00,98,101,97,100,7~2021.01.05,00:00,100,111,99,110,8~2021.01.06,00:00,110,112,98,99,9",
                "rownames,time,value~1,1949,100~2,1949.083,110~3,1949.167,99"
            })
    void namesALoneAssetAfterItsFile(String text) {
        Reading reading = read(text);
        assertThat(reading.moments().names()).containsExactly("data");
        assertReturns(reading, "data", 0.1, -0.1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "100,5.5~110,6.5~99,7.5",
                "0,1~5.5,100~6.5,110~7.5,99",
                "Date,1,7203~2021-01-04,100,5~2021-01-05,110,6~2021-01-06,99,7",
                "permno,date,prc~1,20210104,100~1,20210105,110~1,20210106,99"
            })
    void namesCanBeNumbers(String text) {
        assertReturns(read(text), "1", 0.1, -0.1);
    }

    @Test
    void readsAWorkbookFromItsFirstSheetWithNumbers() throws IOException {
        List<Path> file = List.of(write(
                "book.xlsx", Archives.workbook("Notes", "Day|A~@44200|100.000~@44201|110,0~@44202|99", "B~0.5~-0.5")));
        Reading reading = MarketReader.read(file, Settings.NONE);
        assertReturns(reading, "A", 0.1, -0.1);
        assertThat(history(reading).dates()).containsExactly(LocalDate.of(2021, 1, 5), LocalDate.of(2021, 1, 6));
        assertReturns(MarketReader.read(file, options("sheet=S3")), "B", 0.5, -0.5);
        assertRefused(file, options("sheet=S4"), "book.xlsx", "S4", "S1, S2, S3");
    }

    @Test
    void aWorkbookMayCountDaysFrom1904() throws IOException {
        Path file = write("mac.xlsx", Archives.workbook(true, "Day|A~@0|100~@1|110~@2|99"));
        assertThat(history(MarketReader.read(List.of(file), Settings.NONE)).dates())
                .endsWith(LocalDate.of(1904, 1, 3));
    }

    @Test
    void readsAFolderInOrderOfNameAndKeepsNamesUnique() throws IOException {
        String prices = "Date,Close\n2021-01-04,100\n2021-01-05,110\n2021-01-06,99";
        write("b.csv", prices);
        write("b.csv.gz", Archives.gzip(prices.getBytes(StandardCharsets.UTF_8)));
        write("a.tsv", prices.replace(',', '\t'));
        write("notes.pdf", "");
        Reading reading = MarketReader.read(List.of(folder), Settings.NONE);
        assertThat(reading.moments().names()).containsExactly("a", "b", "b (2)");
        assertWarns(reading, "notes.pdf");
    }

    @Test
    void warnsOfOneAssetsFieldsInAnUnknownLanguage() {
        String rows = IntStream.range(10, 25)
                .mapToObj(day -> "~2021-01-" + day + "," + day + ".2," + day + ".9," + day + ".1," + day + ".5")
                .collect(Collectors.joining());
        assertWarns(read("Pvm,Avaus,Ylin,Alin,Loppu" + rows), "open, high, low and close", "--column");
    }

    @Test
    void untitledDayNumbersAreDatesIfTheyStepLikeACalendar() {
        String rows = IntStream.range(0, 10)
                .mapToObj(i -> (44200 + 7 * i) + "," + (100.5 + i))
                .collect(Collectors.joining("~"));
        assertThat(history(read(rows)).dates()).startsWith(LocalDate.of(2021, 1, 11));
    }

    @Test
    void fourAssetsThatKeepTheirRanksAreNoBars() {
        assertThat(read("100,120,90,102~101,121,91,100.5~99.5,119,90.5,102~103,120,91,101")
                        .moments()
                        .size())
                .isEqualTo(4);
    }

    @Test
    void warnsOfColumnsThatItLeavesOut() {
        Reading reading = read("Date,A,B,C~2021-01-04,100,,x~2021-01-05,110,,y~2021-01-06,99,,z");
        assertWarns(reading, "no values: B");
        assertWarns(reading, "as text", "\"C\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Date,A~2021-01-04,1~2021-01-05,oops~2021-01-06,3           | line 3, column 2: found "oops"
            A~1.5~2.5~oops~3.5                                         | line 4, column 1: found "oops"
            Date,A~2021-01-04,1~soon,2~2021-01-06,3                    | line 3, column 1: found "soon"
            Date,A~soon,1.5~2021-01-05,2~2021-01-06,3~2021-01-07,3     | line 2, column 1: found "soon"
            Date,A~2021-02-27,1~2021-02-28,2~2021-02-30,3              | line 4, column 1: found "2021-02-30"
            Date,A~2021-01-04,1,5~2021-01-05,2,5~2021-01-06,3,5        | has 3 cells; expected 2
            Date A B~2021-01-04 1 2~2021-01-05 2~2021-01-06 3 4        | has 2 cells; expected 3
            Date,A~2021-01-04,1~2021-01-04,2~2021-01-06,3              | lines 2 and 3 give A both 1 and 2
            Date,A~2021-01-04,2~2021-01-05,2~"2021-01-06,3~2021-01-07,3 | a closing quote
            Date;A~2021-01-04;1.234~2021-01-05;1.235~2021-01-06;1.236  | --decimal
            100,5~110,5~120,5                                          | --separator
            Date,A,Date,B~2021-01-04,1,2021-01-05,2~2021-01-05,1,2021-01-06,2~2021-01-06,1,,2 | line 4, column 3
            Date,Open,High,Low,Fin~2021-01-04,1,2,1,2                  | --column
            Asset,2021-01-04,2021-01-05,2021-01-06~A,1,2,3~B,4,5,oops  | line 3, column 4: found "oops"
            Id,2021-01-04,2021-01-05,2021-01-06~A,5,6,7~~B,40,0,41     | line 4, column 3 (B on 2021-01-05)
            date,id,price~2021-01-04,A,oops~2021-01-05,A,2~2021-01-06,A,3 | line 2, column 3: found "oops"
            id,date,price~7,20210104,oops~7,20210105,2.5~7,20210106,3.5 | line 2, column 3: found "oops"
            ,A,B~A,0.04,0.01~B,0.01,0.09                               | covariance matrix
            A~1%~0.02~3%                                               | a percent sign
            Date,A                                                     | no row of numbers
            """)
    void refusesWhatItCannotTell(String text, String cause) {
        assertRefused(text, "data.csv", cause);
    }
}
