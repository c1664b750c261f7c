package org.kellylab.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.internal.market.Moments;

class MomentsFilesTest extends ReadingFixture {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "asset,mean,A,B~A,0.1,0.04,0.03~B,0.2,0.03,0.09",
                "asset,mean,B,A~A,0.1,0.03,0.04~B,0.2,0.09,0.03",
                "\ufeffMoments;;;~~Asset;Mean;a;b;note~;%;-;-~A;10%;0,04;0,03;x~B;20%;0,03;0,09;y~Source: me",
                ",mean,A,B~A,0.1,0.04,0.03~B,0.2,0.03,0.09",
                "asset,mean,1,2~1,0.1,0.04,0.03~2,0.2,0.03,0.09",
                " 2~ .1 .2~ .2 .3~ 1 1 1.000~ 1 2 .5~ 2 2 1.000~"
            })
    void readsMoments(String text) {
        Reading reading = read(text);
        assertThat(reading.values()).isEqualTo("moments");
        assertThat(reading.history()).isNull();
        assertThat(reading.moments().names()).isIn(List.of("A", "B"), List.of("1", "2"));
        assertThat(reading.moments().mean()).containsExactly(0.1, 0.2);
        assertThat(reading.moments().covariance()[0]).containsExactly(new double[] {0.04, 0.03}, within(1e-15));
        assertThat(reading.moments().covariance()[1]).containsExactly(new double[] {0.03, 0.09}, within(1e-15));
    }

    /** The matrix has the eigenvector (1, -1, -1), with the eigenvalue 1 - 2 * 0.9. */
    @Test
    void impossibleCorrelationsAreRefusedWithTheEigenvalue() {
        assertRefused(
                "asset,mean,A,B,C~A,0.1,1,0.9,0.9~B,0.1,0.9,1,-0.9~C,0.1,0.9,-0.9,1",
                "data.csv",
                "no covariance",
                "-0.8");
    }

    @Test
    void roundingIsRepairedWithAWarning() {
        assertWarns(read("asset,mean,A,B~A,0.1,1,1.00001~B,0.1,1.00001,1"), "rounding");
    }

    @Test
    void assetsCanBeChosen() {
        Moments moments = read("asset,mean,A,B~A,0.1,0.04,0.03~B,0.2,0.03,0.09", "assets=B")
                .moments();
        assertThat(moments.covariance()).isDeepEqualTo(new double[][] {{0.09}});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            asset,mean,A,B~A,0.1,0.04,0.03~C,0.2,0.03,0.09 | line 3, column 1: found "C"
            asset,mean,A,B~A,0.1,0.04,0.03                 | a row for each asset
            asset,mean,A,B~A,NaN,0.04,0.03~B,0.2,0.03,0.09 | line 2, column 2: found "NaN"
            mean,A,B~0.1,0.04,0.03~0.2,0.03,0.09           | a column of names
            2~.1 .2~.2 .3~1 1 1                            | assets 1 and 2
            2~.1 .2~.2 .3~1 3 .5                           | from 1 to 2
            3~.1 .2~.2 .3~1 2 .5                           | standard deviation of asset 3
            2001~.1 .2                                     | more than 2000 assets
            """)
    void refusesIncompleteMoments(String text, String cause) {
        assertRefused(text, "data.csv", cause);
    }
}
