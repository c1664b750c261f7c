package org.kellylab.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.internal.option.Settings;

class FaultsTest extends ReadingFixture {
    @Test
    void filesWithNoDateInCommonAreRefusedWithTheirRanges() {
        Path early = write("early.csv", "Date,Close~2020-01-02,5~2020-01-03,6~2020-01-06,7");
        Path late = write("late.csv", "Date,Close~2021-01-04,5~2021-01-05,6~2021-01-06,7");
        assertRefused(
                List.of(early, late),
                Settings.NONE,
                "no date in common",
                "early.csv from 2020-01-02 to 2020-01-06",
                "late.csv from 2021-01-04 to 2021-01-06");
    }

    @Test
    void smallSignedNumbersAreReturnsAndNoPrices() {
        String column = "0.01~-0.02~0.0001~0.03";
        Reading reading = read(column);
        assertReturns(reading, "data", 0.01, -0.02, 0.0001, 0.03);
        assertThat(reading.assumptions()).anyMatch(line -> line.contains("read as returns"));
        assertThat(reading.periodsPerYear()).isNaN();
        assertRefused(List.of(write("data.csv", column)), options("values=prices"), "line 2, column 1", "-0.02");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1", "0"})
    void aPriceThatIsNotPositiveIsRefused(String price) {
        assertRefused("A~10~" + price + "~11", "data.csv", "line 3, column 1", "found " + price, "a price above 0");
    }

    @Test
    void ruinIsAReturnAndWorseIsNot() {
        assertReturns(read("A~0.1~-1~0.12"), "A", 0.1, -1, 0.12);
        assertReturns(read("A,cash~+1.0,0~-0.5,0"), "A", 1, -0.5);
        assertRefused("A~0.1~-1.5~0.12", "line 3, column 1", "-1.5", "-100%");
    }

    @Test
    void ruinIsWarnedOfAsALossAndNoSplit() {
        Reading reading = read("Date,A~2021-01-04,0.01~2021-01-05,-1~2021-01-06,0.02");
        assertWarns(reading, "A loses everything on 2021-01-05");
        assertThat(reading.warnings()).noneMatch(warning -> warning.contains("split"));
    }

    @Test
    void pricesBesideReturnsAreRefused() {
        assertRefused("A,B,C~0.01,-0.02,100~-0.01,0.02,101~0.03,0.01,102", "C looks like prices");
        assertRefused(
                List.of(write("p.csv", "5~6~7"), write("r.csv", "0.1~-0.1~0.2")),
                Settings.NONE,
                "p.csv looks like prices",
                "--values");
    }

    @Test
    void aSingularCovarianceSuggestsShrinkage() {
        assertWarns(read("A,B,C~0.1,0.2,-0.1~-0.1,0.1,0.3"), "3 assets have only 2 periods", "--shrink");
        assertWarns(read("A,B~0.1,0.1~-0.1,-0.1~0.2,0.2~0,0"), "identical", "--shrink");
    }

    @Test
    void negativeMeansAreWarnedOf() {
        assertWarns(read("A~-0.1~0.05"), "all mean returns are negative");
    }

    @Test
    void aStalePriceIsWarnedOf() {
        Reading reading = read("A,B~5,10~5,11~5,10.5~5,12");
        assertThat(reading.warnings()).singleElement().asString().contains("A has a stale price");
        assertThat(reading.moments().covariance()[0][0]).isZero();
    }

    @Test
    void aSplitIsWarnedOfWithItsAssetAndDate() {
        assertWarns(
                read("Date,A~2021-01-04,100~2021-01-05,101~2021-01-06,50.5~2021-01-07,51"),
                "A jumps",
                "0.5 on 2021-01-06");
    }

    @Test
    void lateStartersAreNamedWithTheDatesTheyCost() {
        Reading reading = read("Date,A,B~2021-01-04,9,~2021-01-05,10,5~2021-01-06,11,6~2021-01-07,12,~2021-01-08,22,7");
        assertWarns(reading, "cut 5 dates to 3", "late starters: B (from 2021-01-05)", "gaps: B (1 date)");
        assertReturns(reading, "A", 0.1, 1);
    }

    @Test
    void orderAndSpacingSettleDayAndMonth() {
        String workdays = "Date,A~01/02/2020,5~01/03/2020,6~01/06/2020,7~01/07/2020,8";
        assertThat(history(read(workdays)).dates()).endsWith(LocalDate.of(2020, 1, 7));
        String months = "Date,A~01/11/2020,5~01/12/2020,6~01/01/2021,7~01/02/2021,8";
        assertThat(history(read(months)).dates()).endsWith(LocalDate.of(2021, 2, 1));
        assertThat(read(months).frequency()).isEqualTo(new Frequency(365.25 * 3 / 92, 12, false));
    }

    @Test
    void datesThatFitBothWaysAreRefused() {
        String both = "Date,A~01/01/2020,5~01/02/2020,6~01/03/2020,7";
        assertRefused(both, "line 3", "01/02/2020", "--date-order");
        assertThat(history(read(both, "date_order=mdy")).dates()).endsWith(LocalDate.of(2020, 1, 3));
    }

    @Test
    void namesStayAsTheyAre() {
        assertThat(read("=1+1,<script>~0.1,0.2~-0.1,0.1").moments().names()).containsExactly("=1+1", "<script>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR"})
    void theDefaultLocaleChangesNothing(String language) {
        String text = "TIME,HIGH,PRICE~1 APRIL 2021,1,100.5~2 APRIL 2021,1,NIL~5 APRIL 2021,1,1.5~6 APRIL 2021,1,1.25";
        Reading expected = read(text, "values=PRICES");
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag(language));
            assertThat(read(text, "values=PRICES")).usingRecursiveComparison().isEqualTo(expected);
        } finally {
            Locale.setDefault(before);
        }
    }
}
