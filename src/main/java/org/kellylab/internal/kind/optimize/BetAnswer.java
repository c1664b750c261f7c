package org.kellylab.internal.kind.optimize;

import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.OPTIMUM;
import static org.kellylab.internal.table.Columns.P;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.allocate.Allocation;
import org.kellylab.internal.allocate.BetSlip;
import org.kellylab.internal.definition.Request;
import org.kellylab.internal.market.bets.Bets;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.report.canvas.Powers;
import org.kellylab.internal.report.page.DisplayTable;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Schema;
import org.kellylab.internal.table.Table;
import org.kellylab.internal.table.Verdict;

/**
 * One portfolio of bets as rows, sentences and JSON. The terminal shares it, so it loads nothing that draws.
 *
 * @param round a row of {@link #ROUNDS}
 * @param stakes a row of {@link #STAKES} for each bet
 */
record BetAnswer(Row round, List<Row> stakes) {
    static final Column.Text BET = new Column.Text("bet");
    static final Column.Real PROBABILITY = new Column.Real("probability", "Probability", Notation.PERCENT);
    static final Column.Real ODDS = new Column.Real("odds", "Decimal odds", Notation.NUMBER);
    static final Column.Real EDGE = new Column.Real("edge", "Edge", Notation.WEIGHT);
    static final Column.Real STAKE = new Column.Real("stake", "Stake", Notation.WEIGHT);
    static final Column.Real AMOUNT = new Column.Real("amount", "Amount", Notation.TWO_DECIMALS);
    static final Column.Real STAKE_ALONE = new Column.Real("stake_alone", "Stake if alone", Notation.WEIGHT);
    static final Column.Real BANKROLL = new Column.Real("bankroll");
    static final Column.Real STAKED = new Column.Real("staked");
    static final Column.Real STAKED_ALONE = new Column.Real("staked_alone");
    static final Column.Real GROWTH_ALONE = new Column.Real("growth_alone");
    static final Column.Real LOSING = new Column.Real("chance_of_losing");
    static final Column.Real LOSING_ALL = new Column.Real("chance_of_losing_all");

    static final Schema STAKES =
            Schema.of("stakes", MODEL, P, BET, PROBABILITY, ODDS, EDGE, STAKE, AMOUNT, STAKE_ALONE);
    static final Schema ROUNDS = Schema.of(
            "rounds", MODEL, P, BANKROLL, STAKED, GROWTH, STAKED_ALONE, GROWTH_ALONE, LOSING, LOSING_ALL, GAP, OPTIMUM);

    /** The columns of a table of stakes for one portfolio. */
    static final List<Column> SHOWN = List.of(BET, PROBABILITY, ODDS, EDGE, STAKE, AMOUNT, STAKE_ALONE);

    /** Empty unless the market is one of bets. The bankroll is NaN if none was given. */
    static Optional<BetAnswer> of(Allocation answer, double bankroll) {
        Map<String, String> labels = new Request.Choice(answer.model(), answer.riskParameter()).labels();
        return BetSlip.of(answer).map(slip -> {
            Bets bets = slip.bets();
            double[] edges = bets.edges();
            List<Row> stakes = IntStream.range(0, bets.size())
                    .mapToObj(bet -> STAKES.row(labels)
                            .with(BET, bets.names().get(bet))
                            .with(PROBABILITY, bets.probabilities()[bet])
                            .with(ODDS, bets.payouts()[bet], 12)
                            .with(EDGE, edges[bet], 12)
                            .with(STAKE, slip.weights()[bet])
                            .with(AMOUNT, cents(bankroll * slip.weights()[bet]))
                            .with(STAKE_ALONE, slip.alone()[bet], 12))
                    .toList();
            Row round = ROUNDS.row(labels)
                    .with(BANKROLL, bankroll)
                    .with(STAKED, Vectors.sum(Arrays.copyOf(slip.weights(), bets.size())))
                    .with(GROWTH, answer.growth())
                    .with(STAKED_ALONE, Vectors.sum(slip.alone()))
                    .with(GROWTH_ALONE, slip.growthAlone())
                    .with(LOSING, slip.chanceOfLosing(), 12)
                    .with(LOSING_ALL, slip.chanceOfLosingAll(), 12)
                    .with(GAP, answer.gap())
                    .with(OPTIMUM, answer.optimum().status());
            return new BetAnswer(round, stakes);
        });
    }

    /** Rounded down, so that the amounts never pass the bankroll, but not for the solver's last digits. */
    private static double cents(double amount) {
        return Math.floor(100 * amount + 1e-4) / 100;
    }

    List<Row> rows() {
        return Stream.concat(Stream.of(round), stakes.stream()).toList();
    }

    /** What a portfolio of bets has beside the fields of any portfolio. */
    Map<String, @Nullable Object> asJson() {
        Map<String, @Nullable Object> object =
                round.asJson(Schema.of("", STAKED, STAKED_ALONE, GROWTH_ALONE, LOSING, LOSING_ALL));
        Schema shown = Schema.of("").and(SHOWN);
        object.put("bets", stakes.stream().map(stake -> stake.asJson(shown)).toList());
        return object;
    }

    String asText() {
        List<List<String>> cells = stakes.stream()
                .filter(row -> row.number(STAKE) > 0 || row.number(STAKE_ALONE) > 0)
                .map(row -> SHOWN.stream().map(row::text).toList())
                .toList();
        Table table = new Table(SHOWN.stream().map(Column::name).toList(), cells);
        int left = stakes.size() - cells.size();
        return Powers.plain(String.join("\n", sentences()))
                + (cells.isEmpty() ? "" : "\n\n" + DisplayTable.of(table, SHOWN).asText())
                + (left == 0 || cells.isEmpty()
                        ? ""
                        : "\n\nNot shown: " + Words.count(left, "bet") + " without an edge or a stake.");
    }

    List<String> sentences() {
        long taken = stakes.stream().filter(row -> row.number(STAKE) > 0).count();
        String who = "The " + round.text(MODEL) + " portfolio at P = " + round.text(P);
        String proof = "The solve is " + (Verdict.isProven(round.text(OPTIMUM), round.number(GAP)) ? "" : "not ")
                + "proven optimal, with a gap of " + Words.rough(round.number(GAP))
                + ". All figures assume that the probabilities are right.";
        if (taken == 0) {
            boolean anyEdge = round.number(STAKED_ALONE) > 0;
            return List.of(who + " stakes nothing" + (anyEdge ? "." : ": no bet has an edge over cash."), proof);
        }
        double amount = stakes.stream().mapToDouble(row -> row.number(AMOUNT)).sum();
        return List.of(
                who + " stakes " + Words.percent(round.number(STAKED)) + " of the bankroll"
                        + (Double.isNaN(amount) ? "" : " (" + AMOUNT.notation().write(amount) + ")") + " on " + taken
                        + " of " + Words.count(stakes.size(), "bet") + ", and " + change(round.number(GROWTH)) + ".",
                "The chance of losing on the round is " + chance(round.number(LOSING))
                        + ", and that of losing every bet " + chance(round.number(LOSING_ALL)) + ".",
                "Sized one by one and without limits, the bets would take " + Words.percent(round.number(STAKED_ALONE))
                        + (round.number(STAKED_ALONE) > 1
                                ? " of the bankroll, which cannot be placed."
                                : " of the bankroll, which then " + change(round.number(GROWTH_ALONE)) + "."),
                proof);
    }

    private static String change(double growth) {
        return growth <= -1
                ? "is lost sooner or later"
                : (growth < 0 ? "shrinks" : "grows") + " by " + Words.number(Notation.SMALL_PERCENT, Math.abs(growth))
                        + " a round";
    }

    private static String chance(double chance) {
        return chance > 0 && chance < 1e-4 ? Words.rough(chance) : Words.percent(chance);
    }
}
