package org.kellylab.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kellylab.internal.data.reader.MarketReader;
import org.kellylab.internal.option.Settings;

class FormatsTest extends ReadingFixture {
    private static final String SHEET = "Day|A|7203~@44200|100|5~@44201|110|6~@44202|99|7";
    private static final byte[] PRICES =
            "Date,Close\n2021-01-04,100\n2021-01-05,110\n2021-01-06,99".getBytes(StandardCharsets.UTF_8);

    private static Reading read(Path file) {
        return MarketReader.read(List.of(file), Settings.NONE);
    }

    @Test
    void anArchiveIsReadLikeAFolder() throws IOException {
        Path zip = write(
                "all.zip",
                Archives.zip(Map.of(
                        "data/b.csv",
                        PRICES,
                        "data/c.xlsx",
                        Archives.workbook(SHEET),
                        "data/d.xls",
                        Archives.oldWorkbook(SHEET),
                        "data/a.csv.gz",
                        Archives.gzip(PRICES),
                        "__MACOSX/._b.csv",
                        new byte[9],
                        "README.txt",
                        new byte[0])));
        Reading reading = read(zip);
        assertThat(reading.moments().names()).containsExactly("a", "b", "A", "7203", "A (2)", "7203 (2)");
        assertReturns(reading, "A (2)", 0.1, -0.1);
        assertWarns(reading, "README.txt");
    }

    @Test
    void anOriginalBesideItsCopyIsReadOnce() throws IOException {
        write("a.csv", PRICES);
        write("a.xls", Archives.oldWorkbook(SHEET));
        write("download.zip", Archives.zip(Map.of("a.csv", PRICES, "b.csv", PRICES)));
        assertThat(read(folder).moments().names()).containsExactly("a", "b");
    }

    @Test
    void aRefusalNamesTheMember() throws IOException {
        Path zip = write("all.zip", Archives.zip(Map.of("in/b.csv", new byte[0])));
        assertRefused(List.of(zip), Settings.NONE, "all.zip/in/b.csv", "empty");
    }

    @Test
    void workbooksKeepTimesOfDay() throws IOException {
        String sheet = "Day|A~@44200.25|100~@44200.5|110~@44200.75|99";
        assertThat(read(write("a.xlsx", Archives.workbook(sheet))).periodsPerYear())
                .isEqualTo(4 * 365.25);
        assertThat(read(write("a.xls", Archives.oldWorkbook(sheet))).periodsPerYear())
                .isEqualTo(4 * 365.25);
    }

    @ParameterizedTest
    @CsvSource({
        "windows-31j, 日付, トヨタ自動車",
        "GBK, 日期, 贵州茅台",
        "Big5, 日期, 台積電",
        "EUC-KR, 날짜, 삼성전자",
        "windows-1251, Дата, Газпром",
        "windows-1251, Date, Сбербанк России привилегированные",
        "windows-1252, Date, Société Générale"
    })
    void aCodePageIsDetected(String charset, String date, String name) {
        String text = date + "," + name + "\n2021-01-04,100\n2021-01-05,110\n2021-01-06,99";
        assertReturns(read(write("data.csv", text.getBytes(Charset.forName(charset)))), name, 0.1, -0.1);
    }

    @Test
    void aWebPageIsNamedWhateverItsEnding() {
        assertRefused(List.of(write("a.xls", "<html><table><tr><td>1")), Settings.NONE, "HTML");
    }
}
