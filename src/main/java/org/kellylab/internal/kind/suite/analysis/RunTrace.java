package org.kellylab.internal.kind.suite.analysis;

import static org.kellylab.internal.table.Columns.EVALUATIONS_AT_GAPS;
import static org.kellylab.internal.table.Columns.GAPS;

import java.util.LinkedHashMap;
import java.util.Map;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.kind.suite.Runs;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Columns;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Tables;

/**
 * A run's trace: its gap after so many evaluations.
 *
 * @param early the gains within the first generation, where they were kept
 * @param series what the run did, by name, if that was recorded
 */
record RunTrace(int run, double[] evaluations, double[] gaps, double[] early, Map<String, double[]> series) {
    /** Where the run's number does not matter. */
    static RunTrace of(Outcome outcome, double budget) {
        return of(0, outcome, budget);
    }

    /** A failed run has spent its whole budget and found nothing. */
    static RunTrace of(int run, Outcome outcome, double budget) {
        if (outcome.error() != null) {
            return new RunTrace(
                    run, new double[] {budget}, new double[] {Double.POSITIVE_INFINITY}, new double[0], Map.of());
        }
        Row trace = outcome.row(Tables.TRACES).orElseThrow();
        Map<String, double[]> series = new LinkedHashMap<>();
        for (String cell : trace.cells().keySet()) {
            if (cell.startsWith(Runs.SERIES)) {
                series.put(cell.substring(Runs.SERIES.length()), trace.numbers(new Column.Reals(cell)));
            }
        }
        return new RunTrace(
                run,
                trace.numbers(EVALUATIONS_AT_GAPS),
                trace.numbers(GAPS),
                trace.numbers(Columns.EARLY_GAINS),
                series);
    }

    /** A run that has ended keeps its last gap. */
    double gapAfter(double spent) {
        int at = 0;
        while (at + 1 < gaps.length && evaluations[at + 1] <= spent) {
            at++;
        }
        return gaps[at];
    }

    /**
     * The gap after so many evaluations, looking into the first generation too. NaN if an earlier release kept no
     * record of it.
     */
    double bestAfter(double spent) {
        if (spent >= evaluations[0] || Double.isInfinite(gaps[0])) {
            return gapAfter(spent);
        }
        double best = early.length == 0 ? Double.NaN : Double.POSITIVE_INFINITY;
        for (int at = 0; at < early.length && early[at] <= spent; at += 2) {
            best = early[at + 1];
        }
        return best;
    }

    double evaluationsTo(double level) {
        for (int at = 0; at < gaps.length; at++) {
            if (gaps[at] <= level) {
                return evaluations[at];
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    double last() {
        return evaluations[evaluations.length - 1];
    }
}
