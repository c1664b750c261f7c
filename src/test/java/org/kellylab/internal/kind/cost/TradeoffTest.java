package org.kellylab.internal.kind.cost;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kellylab.Csv;
import org.kellylab.internal.report.Rows;
import org.kellylab.internal.table.Columns;
import org.kellylab.internal.table.Table;

/** The tables and sentences that follow from {@code tradeoff.csv}. */
class TradeoffTest {
    private static final String HEADER = "market,assets,volatility,mean_sd,solver,model,method,points,seconds,"
            + "growth_given_up,most_given_up,reference_error";
    private static final Table NO_RATES = Rows.of("method,rate");
    private static final Table NO_LOSSES = Rows.of("model,growth_lost");
    private static final String[] CALM = {
        "m,10,1,0.05,exact,decoupled,table,0,0.001,1e-4,1e-4,0",
        "m,10,1,0.05,exact,two-moment,closed-form,0,0.002,1e-6,1e-6,0",
        "m,10,1,0.05,exact,coupled,random,64,0.003,1e-3,2e-3,0",
        // The median is within 1e-7, and the worst seed is not.
        "m,10,1,0.05,exact,coupled,matched,64,0.004,5e-8,2e-7,0",
        "m,10,1,0.05,exact,coupled,frullani,0,0.5,0,0,1e-12",
        "m,10,1,0.05,exact,coupled,sobol,64,,,,"
    };
    private static final String[] WILD = {
        "m,10,2,0.3,exact,decoupled,table,0,0.001,2e-3,2e-3,0",
        "m,10,2,0.3,exact,two-moment,closed-form,0,0.001,1e-6,1e-6,0",
        // The reference cannot vouch for 1e-7.
        "m,10,2,0.3,exact,coupled,sobol,4096,0.1,0,0,2e-7"
    };

    private static Table table(String[]... markets) {
        return Tradeoff.measured(
                Rows.of(HEADER, Arrays.stream(markets).flatMap(Arrays::stream).toArray(String[]::new)));
    }

    @Test
    void theFrontLeavesOutWhatIsSlowerAndNoBetter() {
        assertThat(Tradeoff.front(table(CALM), CostTables.SECONDS, CostTables.GIVEN_UP))
                .extracting(Tradeoff::nameOf)
                .containsExactly("decoupled, table", "two-moment", "coupled, matched", "coupled, frullani");
        assertThat(Tradeoff.front(table(WILD), CostTables.SECONDS, CostTables.GIVEN_UP))
                .extracting(Tradeoff::nameOf)
                .containsExactly("two-moment", "coupled, sobol");
    }

    @Test
    void oneEvaluationHasAFrontOfItsOwn() {
        Table rows = Rows.of(
                "method," + CostTables.EVALUATION_NS.name() + "," + CostTables.VALUE_ERROR.name(),
                "untimed,,0",
                "ruined,1,",
                "slow,900,1e-3",
                "exact,500,0",
                "tied,20,1e-2",
                "quick,20,1e-4");
        assertThat(Tradeoff.front(rows, CostTables.EVALUATION_NS, CostTables.VALUE_ERROR))
                .extracting(row -> row.text(Columns.METHOD))
                .containsExactly("quick", "exact");
    }

    @Test
    void theCheapestMustBeShownToBeAccurate(@TempDir Path folder) throws IOException {
        Files.write(
                folder.resolve("tradeoff.csv"),
                Stream.of(new String[] {HEADER}, CALM, WILD)
                        .flatMap(Arrays::stream)
                        .toList());
        Tradeoff.writeCheapest(folder);
        Csv cheapest = Csv.read(folder.resolve("cheapest.csv"));
        assertThat(cheapest.texts("method"))
                .containsExactly("table", "closed-form", "frullani", "closed-form", "closed-form", "");
        assertThat(cheapest.texts("mean_sd")).endsWith("0.3");
        assertThat(cheapest.numbers("tolerance")).startsWith(1e-3, 1e-5, 1e-7);
    }

    @Test
    void theAnswerCountsTheWinners() {
        assertThat(String.join("\n", CostAnswer.of(table(CALM, WILD), NO_RATES, NO_LOSSES)))
                .contains(
                        "is the decoupled model in 1 and the two-moment model in 1 of 2 markets.",
                        "is the two-moment model in 2 of 2 markets.",
                        "Frullani's integral in 1 of 2 markets. No method is shown to get there in the other 1.",
                        "Decoupling is the right choice in 1 of 6 cases",
                        "within 0.001 by exact on 10 assets at a volatility of 0.05");
        assertThat(String.join("\n", CostAnswer.of(table(WILD), NO_RATES, NO_LOSSES)))
                .contains("is the two-moment model, in 1 ms.", "No method is shown to come", "never accurate enough");
        String[] beaten = {CALM[0].replace("0.001", "0.009"), CALM[1]};
        assertThat(String.join("\n", CostAnswer.of(table(beaten), NO_RATES, NO_LOSSES)))
                .contains("in none of 3 cases", "accurate enough, in 1, another method is quicker");
    }

    @Test
    void anEarlierFolderIsToldByItsLosses() {
        Table losses = Rows.of(
                "model,growth_lost", "decoupled,0.001", "decoupled,0.002", "decoupled,0.009", "mean-variance,0.5");
        Table rates = Rows.of("method,rate", "tensor,3.36", "frullani-independent,");
        assertThat(String.join("\n", CostAnswer.of(table(), rates, losses)))
                .contains("by 3.36", "0.2 percentage points", "median of 3 markets, and at most 0.9.")
                .doesNotContain("Frullani");
        assertThat(CostAnswer.of(table(), NO_RATES, Rows.of("model,growth_lost", "decoupled,-1e-17")))
                .containsExactly("Against the Kelly portfolio, the decoupled optimum gives up no growth in 1 market.");
        assertThat(CostAnswer.of(table(), NO_RATES, NO_LOSSES).get(0)).contains("Too little");
    }
}
