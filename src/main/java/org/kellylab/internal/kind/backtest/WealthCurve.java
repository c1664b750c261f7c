package org.kellylab.internal.kind.backtest;

import static org.kellylab.internal.kind.backtest.BacktestTables.AGAINST;
import static org.kellylab.internal.kind.backtest.BacktestTables.AGAINST_POLICY;
import static org.kellylab.internal.kind.backtest.BacktestTables.FINAL_WEALTH;
import static org.kellylab.internal.kind.backtest.BacktestTables.POLICY;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.P;

import java.util.Optional;
import org.kellylab.internal.table.Row;

/**
 * One account of a backtest: its row of the performance table, and its wealth, which starts at 1.
 *
 * @param wealth at the start, and after each period
 */
record WealthCurve(Row figures, double[] wealth) {
    /** A fall from a peak, by the places in {@link #wealth}. It has not ended if the recovery is -1. */
    record Fall(int peak, int trough, int recovery) {}

    static String name(String model, String p, String policy) {
        return model + (p.isEmpty() ? "" : " at P = " + p) + (policy.isEmpty() ? "" : " (" + policy + ")");
    }

    String name() {
        return name(figures.text(MODEL), figures.text(P), figures.text(POLICY));
    }

    /** Without the keys of a strategy's policy, for which a legend has no room. */
    String shortName() {
        return isStrategy()
                ? name(
                        figures.text(MODEL),
                        figures.text(P),
                        figures.text(POLICY).replaceFirst("^\\w+=", "").replaceAll(" \\w+=", ", "))
                : name();
    }

    /** Whether a model chose its weights from the past alone. */
    boolean isStrategy() {
        return !figures.text(P).isEmpty();
    }

    boolean isRuined() {
        return figures.number(FINAL_WEALTH) == 0;
    }

    double growth() {
        return figures.number(GROWTH);
    }

    /** Whether the row is about this account. */
    boolean owns(Row row) {
        return row.text(MODEL).equals(figures.text(MODEL))
                && row.text(P).equals(figures.text(P))
                && row.text(POLICY).equals(figures.text(POLICY));
    }

    /** Whether a row of the differences compares another account with this one. */
    boolean isRivalIn(Row row) {
        return row.text(AGAINST).equals(figures.text(MODEL))
                && row.text(AGAINST_POLICY).equals(figures.text(POLICY))
                && (!isStrategy() || row.text(P).equals(figures.text(P)));
    }

    /** Wealth over its highest earlier value, less 1. */
    double[] underPeak() {
        double[] shares = new double[wealth.length];
        double peak = 0;
        for (int t = 0; t < wealth.length; t++) {
            peak = Math.max(peak, wealth[t]);
            shares[t] = wealth[t] / peak - 1;
        }
        return shares;
    }

    /** Empty if wealth never fell. */
    Optional<Fall> largestFall() {
        double[] shares = underPeak();
        int trough = 0;
        for (int t = 0; t < shares.length; t++) {
            trough = shares[t] < shares[trough] ? t : trough;
        }
        int peak = trough;
        while (shares[peak] < 0) {
            peak--;
        }
        int recovery = trough;
        while (recovery < shares.length && shares[recovery] < 0) {
            recovery++;
        }
        return trough == 0
                ? Optional.empty()
                : Optional.of(new Fall(peak, trough, recovery < shares.length ? recovery : -1));
    }
}
