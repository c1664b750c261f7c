package org.kellylab.internal.kind.backtest;

import static org.kellylab.internal.kind.backtest.BacktestTables.POLICY;
import static org.kellylab.internal.kind.backtest.BacktestTables.WARNING;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.OPTIMUM;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.WEIGHTS;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.simulate.PerformanceMeasure;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Verdict;

/** One strategy's way through a backtest, up to its ruin if it meets one. */
public final class Account {

    private static final String STOPPED_TRADING =
            "a holding had stopped trading and kept its last value, which" + " flatters a delisting";

    private final DoubleArrayList cashRates = new DoubleArrayList();

    private final Map<String, String> labels;
    private final Ledger ledger;

    /** How many windows have earned each warning. */
    private final Map<String, Integer> warned = new LinkedHashMap<>();

    private double[] bought = {};
    private double largestGap;
    private int windows;
    private int failedWindows;

    Account(Map<String, String> labels, Ledger ledger) {
        this.labels = labels;
        this.ledger = ledger;
    }

    /** Trades as a row of the windows' table says, and holds. Without a row it keeps what it held. */
    void follow(Optional<Row> choice, HoldingPeriod window) {
        failedWindows += choice.isEmpty() ? 1 : 0;
        choice.ifPresent(row -> {
            ledger.tradeTo(row.numbers(WEIGHTS));
            noteWarnings(row);
        });
        hold(window);
    }

    /** Whether it has made a trade. */
    boolean isInvested() {
        return windows > failedWindows;
    }

    /** Goes through a window without a trade. */
    void hold(HoldingPeriod window) {
        enter(window);
        bought = ledger.weights();
        ledger.hold(window.moves());
        double[] held = ledger.weights();
        if (!ledger.isRuined() && Arrays.stream(window.stopped()).anyMatch(asset -> held[asset] != 0)) {
            warned.merge(STOPPED_TRADING, 1, Integer::sum);
        }
    }

    /** Keeps to the row's weights in every period. */
    void rebalance(Row choice, HoldingPeriod window) {
        enter(window);
        noteWarnings(choice);
        bought = Arrays.copyOf(choice.numbers(WEIGHTS), window.assets());
        ledger.rebalance(bought, window.moves());
    }

    /** For an account whose one holding is an index, by its place among the indices. */
    void track(int index, HoldingPeriod window) {
        enter(window);
        ledger.hold(window.indices().stream()
                .map(period -> new double[] {period[index]})
                .toList());
    }

    private void enter(HoldingPeriod window) {
        windows++;
        cashRates.addElements(cashRates.size(), window.cashRates());
    }

    private void noteWarnings(Row row) {
        Optional<String> doubt = Verdict.doubt(row.text(OPTIMUM), row.number(GAP));
        largestGap = doubt.isPresent() ? Math.max(largestGap, row.number(GAP)) : largestGap;
        Stream.concat(doubt.stream(), row.text(WARNING).lines()).forEach(text -> warned.merge(text, 1, Integer::sum));
    }

    /** The Sharpe ratio for one period, above what any cash earned on average. A ruined account has none. */
    public double sharpe() {
        // About the first rate, so that a constant one is its own mean to the last digit.
        double first = cashRates.getDouble(0);
        double mean = first
                + Vectors.sum(cashRates.doubleStream().map(rate -> rate - first).toArray()) / cashRates.size();
        return ledger.isRuined() ? Double.NaN : PerformanceMeasure.sharpe(ledger.returns(), mean);
    }

    /** The weights with which the latest window began. */
    public double[] bought() {
        return bought;
    }

    public Ledger ledger() {
        return ledger;
    }

    /** What the account's reader should know. */
    public List<String> warnings() {
        String name = label(MODEL)
                + (label(P).isEmpty() ? "" : " at P=" + label(P))
                + (label(POLICY).isEmpty() ? "" : " with " + label(POLICY));
        List<String> warnings = new ArrayList<>();
        warned.forEach((text, count) -> warnings.add(name + ", in " + count + " of " + windows + " windows: " + text));
        if (largestGap > 0) {
            warnings.add(name + ": the largest gap of those windows is " + Numbers.rounded(largestGap, 2));
        }
        if (failedWindows > 0) {
            warnings.add(name + ": " + failedWindows + " of " + windows
                    + " windows could not be solved, and kept the holdings before them"
                    + (isStrategy() && !isJudged() ? ". That is too many for a verdict" : ""));
        }
        if (ledger.isRuined()) {
            warnings.add(name + " lost everything in period " + ledger.returns().length
                    + " of the test, where its figures end");
        }
        return warnings;
    }

    /** With more than a tenth of its windows failed, the account says little of its strategy. */
    boolean isJudged() {
        return 10 * failedWindows <= windows;
    }

    /** Whether a model chose its weights from the past alone. */
    public boolean isStrategy() {
        return !label(P).isEmpty();
    }

    /** Whether it is the benchmark or the yardstick of this name. */
    public boolean is(String name) {
        return !isStrategy() && label(MODEL).equals(name);
    }

    boolean isYardstick() {
        return is(BestInHindsight.NAME);
    }

    Map<String, String> labels() {
        return labels;
    }

    String label(Column column) {
        return labels.getOrDefault(column.name(), "");
    }

    int failedWindows() {
        return failedWindows;
    }
}
