package org.kellylab.internal.report.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kellylab.internal.kind.backtest.BacktestTables.POLICY;
import static org.kellylab.internal.table.Columns.ERT;
import static org.kellylab.internal.table.Columns.MEDIAN_GAP;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.SUCCESS_RATE;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kellylab.internal.report.Rows;
import org.kellylab.internal.table.Notation;

class DisplayTableTest {
    private static final DisplayTable TABLE = DisplayTable.of(
            Rows.of("solver,policy,success_rate,ert,median_gap", "1e-3,,0.5,12345.6,2.54E-7", "a_b,,0,Infinity,1.0E-8"),
            SOLVER,
            POLICY,
            SUCCESS_RATE,
            ERT,
            MEDIAN_GAP);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NUMBER        | 0.0008246  | 8.246e-4
            NUMBER        | 0.281      | 0.2810
            NUMBER        | -0.0       | 0
            ROUGH         | 0.000996   | 0.001
            ROUGH         | -Infinity  | -inf
            AMOUNT        | 999.7      | 1,000
            AMOUNT        | -123456.7  | -123,457
            AMOUNT        | 2.5e12     | 2.5e12
            EXACT         | 0.00001    | 1e-5
            TWO_DECIMALS  | -0.001     | 0.00
            TWO_DECIMALS  | 1.234e40   | 1.23e40
            PERCENT       | 0.99996    | 99.9%
            PERCENT       | 1          | 100%
            PERCENT       | 0.00004    | 0.004%
            PERCENT       | 123.456    | 12,346%
            SMALL_PERCENT | 0.0008246  | 0.0825%
            WEIGHT        | -0.123456  | -12.35%
            """)
    void numbersHaveSensibleDigits(Notation notation, double value, String written) {
        assertThat(notation.write(value)).isEqualTo(written);
    }

    @Test
    void theTerminalGetsPlainHeadingsAndNamesAsTheyAre() {
        assertThat(TABLE.asText()).isEqualTo("""
                        Success     Expected  Median
                Solver     rate  evaluations     gap
                1e-3      50.0%       12,346  2.5e-7
                a_b          0%          inf    1e-8""");
    }

    @Test
    void latexGetsPowersOfTen() {
        assertThat(Latex.of(TABLE))
                .contains(
                        "{lrrr}",
                        "1e-3 & 50.0\\% & 12,346 & $2.5\\times10^{-7}$ \\\\",
                        "a\\_b & 0\\% & $\\infty$ & $10^{-8}$ \\\\");
    }
}
