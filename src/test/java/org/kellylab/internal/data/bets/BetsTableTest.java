package org.kellylab.internal.data.bets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.Reading;
import org.kellylab.internal.data.reader.MarketReader;
import org.kellylab.internal.market.bets.Bets;

/** A tilde stands for a new line. */
class BetsTableTest {
    @TempDir
    private Path folder;

    private Reading read(String text, String options) throws IOException {
        Path file = Files.writeString(folder.resolve("bets.csv"), text.replace('~', '\n'));
        String[] option = options == null ? new String[0] : options.split("=");
        return MarketReader.read(
                List.of(file), ReadOptions.of(option.length == 0 ? Map.of() : Map.of(option[0], option[1])));
    }

    /** Each is A at 2.5 with the chance 0.45, and B at 1.25 with 0.85, on two events. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bet,probability,odds~A,0.45,2.5~B,0.85,1.25                                  |
            Saturday's card~~Selection;Prob.;Odds~A;0,45;2,5~B;0,85;1,25~Source: me      |
            date,match,team,p,odds~2026-01-03,m1,A,0.45,2.5~2026-01-04,m2,B,0.85,1.25    |
            name,chance,odds~A,45%,3/2~B,85%,1/4                                         |
            name,Probability (%),Odds~A,45,3-2~B,85,1 to 4                               |
            team,win probability,moneyline~A,45,150~B,85,-400                            |
            Home,Pick,Win %,Odds~x,A,45,2.5~y,B,85,1.25                                  |
            team,probability,odds~A,0.45,+150~B,0.85,−400                                |
            market,my probability,probability,price~A,0.45,0.4,0.40~B,0.85,0.8,$0.80     |
            contract,probability,price~A,0.45,40~B,0.85,80                               |
            contract,probability,price~A,9/20,40c~B,17/20,80¢                            |
            bet,probability,price~A,0.45,2.5~B,0.85,1.25                                 | odds=decimal
            bet,probability,odds~A,0.45,1.5~B,0.85,0.25                                  | odds=fractional
            bet,probability,decimal odds,US odds~A,0.45,9,+150~B,0.85,9,-400             | odds=american
            bet,probability,odds,bookie~A,0.45,9,2.5~B,0.85,9,1.25                       | column=bookie
            bet,probability,odds~A,0.45,4~B,0.85,1.5                                     | commission=50%
            odds,stake,probability,horse,notes~2.5,10,0.45,A,wet~1.25,5,0.85,B~Total,15  |
            race,bet,probability,odds~1,A,0.45,2.5~1,C,0.1,9~2,B,0.85,1.25               | assets=A,B
            """)
    void everyWayToWriteTheSameBets(String text, String options) throws IOException {
        Bets bets = read(text, options).bets();
        assertThat(bets.names()).containsExactly("A", "B");
        assertThat(bets.probabilities()).containsExactly(0.45, 0.85);
        assertThat(bets.payouts()).containsExactly(2.5, 1.25);
        assertThat(bets.events()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bet,probability,odds~A,0.4,2~B,0.3,3                   | Expected --events exclusive
            bet,probability,odds~A,0.4,150~B,0.7,200               | Expected --odds
            bet,probability,odds~A,0.4,0.5~B,0.7,0.6               | Expected --odds
            bet,probability,odds~A,0.4,5/2~B,0.7,1.5               | Expected --odds
            bet,probability,price~A,0.4,2.5~B,0.7,1.5              | Expected --odds
            bet,probability,odds,price~A,0.4,2.5,40                | Expected --column
            bet,probability,price~A,0.4,40~B,0.7,0.6~C,0.5,50      | line 3
            bet,probability,odds~A,0.4,2~B,1.2,3                   | line 3, column 2: found "1.2"
            bet,probability,odds~A,-0.1,2                          | line 2, column 2
            bet,probability,odds~A,0.4,2~B,55,3                    | line 3, column 2
            bet,probability,odds~A,0.4,2~B,0.7,1                   | line 3: a stake of 1 on B returns 1, so it cannot
            bet,probability,odds~A,0.4,+150~B,0.7,-50              | line 3, column 3
            bet,probability,odds~A,0.4,3/2~B,0.7,5-Feb-26          | turned a fraction into a date
            bet,probability,odds~A,0.4,2~B,0.7,                    | line 3, column 3
            event,bet,probability,odds~X,A,0.6,2~x.,B,0.5,2        | line 3: with B, the probabilities of its event
            event,bet,probability,odds~X,A,0.6,2~Y,A,0.5,2         | line 3: the name A stands twice
            event,bet,probability,odds~X,A,0.6,2~,B,0.3,2          | line 3, column 1
            match,market,bet,p,odds~m,1X2,A,0.4,2~m,Totals,B,0.5,2 | line 3, column 2: found "Totals"; expected "1X2"
            day,race,horse,p,odds~Mo,1,A,0.4,3~Tu,1,B,0.4,3        | Do they exclude each other?
            bet,probability,odds,side~A,0.6,2,Lay                  | only bets that back
            bet,probability,odds~Cash,0.6,2                        | other than cash
            bet,probability,odds~A,0.4,2,5                         | no more cells
            bet,odds~A,2.2~B,3.5                                   | expected a column named probability
            """)
    void refusesOrAsks(String text, String message) {
        assertThatThrownBy(() -> read(text, null)).hasMessageContaining(message);
    }

    @Test
    void withoutEventsTheSumOrTheOptionDecides() throws IOException {
        assertThat(read("probability,odds~0.5,2.2~0.3,3.5~0.2,3", null).bets().events())
                .hasSize(1);
        assertThat(read("probability,odds~0.5,evens~0.3,3/1", "events=exclusive")
                        .bets()
                        .events())
                .hasSize(1);
        Reading rounded = read("probability,odds~0.34,2.9~0.34,2.9~0.33,3", null);
        assertThat(rounded.bets().events()).hasSize(3);
        assertThat(rounded.warnings().toString()).contains("if only one can win");
    }

    @Test
    void marketsThatNameTheBetsAreOneEventAndACommissionIsNotDroppedInSilence() throws IOException {
        Reading read = read("event,market,probability,price,fee~Vote,Red?,0.5,0.4,1~Vote,Blue?,0.3,0.35,1", null);
        assertThat(read.bets().events()).hasSize(1);
        assertThat(read.warnings().toString()).contains("--commission");
    }

    /** Stakes of 1/2.2 on each side return 1, which is 10% more. */
    @Test
    void anArbitrageNeedsEveryOutcomeCovered() throws IOException {
        String table = "event,bet,probability,odds~X,A,0.5,2.2~X,B,";
        assertThat(read(table + "0.5,2.2", null).warnings().toString()).contains("an arbitrage", "gain 10%");
        assertThat(read(table + "0.49,2.2", null).warnings()).isEmpty();
        assertThat(read(table + "0.5,2.2", "commission=0.2").warnings()).isEmpty();
    }
}
