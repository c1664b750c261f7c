package org.kellylab.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.kellylab.internal.option.Settings;

/** Invented files in the shapes that vendors export. The sums in expected.csv were computed apart from this code. */
class CasesTest extends ReadingFixture {
    static List<NamedCsvRecord> expected() throws IOException {
        try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(CASES.resolve("expected.csv"))) {
            return rows.stream().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("expected")
    void readsAsExpected(NamedCsvRecord row) {
        String option = row.getField("options").replace("--", "").replace(' ', '=');
        assertSums(
                option.isEmpty() ? readCase(row.getField("file")) : readCase(row.getField("file"), option),
                Integer.parseInt(row.getField("assets")),
                Integer.parseInt(row.getField("periods")),
                Double.parseDouble(row.getField("sum_of_means")),
                Double.parseDouble(row.getField("sum_of_variances")));
    }

    @Test
    void negativeSecondsAreDates() {
        assertThat(history(readCase("tradingview_before_1970.csv")).dates()).startsWith(LocalDate.of(1969, 12, 23));
    }

    @Test
    void assetsKeepTheirNamesInEveryShape() {
        assertThat(readCase("dates_across_top.csv").moments().names()).startsWith("Town A", "Town B");
        assertThat(readCase("bdh_date_per_asset.xlsx").moments().names())
                .containsExactly("ALFA US Equity", "BRAV Curncy");
        assertThat(readCase("crsp_codes.csv").moments().names()).containsExactly("90001", "90002");
    }

    @Test
    void aHeaderCanSayThatReturnsAreLogarithmic() {
        double up = Math.expm1(0.1);
        double down = Math.expm1(-0.1);
        assertReturns(readCase("log_header.csv"), "log_return", up, down, up, down);
    }

    @Test
    void grossReturnsAreKnownByTheirScatter() {
        Reading reading = readCase("price_relatives.csv");
        assertThat(reading.values()).isEqualTo("gross");
        assertWarns(reading, "--values prices");
        assertWarns(readCase("gross_short.csv", "values=returns"), "--values gross");
        assertThat(read("A~1~1.02~1.01~1.03").warnings()).isEmpty();
    }

    @Test
    void aGapNamesTheLossThatItDrops() {
        assertWarns(readCase("halt.csv"), "gaps: B", "A's loss of 40% (2021-04-30)");
    }

    @ParameterizedTest
    @CsvSource({"prices.parquet, Parquet, read_parquet(", "price_relatives.mat, MATLAB, writematrix("})
    void aForeignFormatIsNamedWithItsRemedy(String file, String format, String remedy) {
        assertRefused(List.of(CASES.resolve(file)), Settings.NONE, format, remedy);
    }
}
