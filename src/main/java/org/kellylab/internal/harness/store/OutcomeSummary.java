package org.kellylab.internal.harness.store;

import static org.kellylab.internal.table.Columns.EVALUATIONS;
import static org.kellylab.internal.table.Columns.EVALUATIONS_TO_TARGET;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GAPS;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Tables;

/**
 * The few figures of a job's outcome that {@code kelly status} needs.
 *
 * @param spent a run's evaluations until it reached the target, or all of them
 */
public record OutcomeSummary(@Nullable String error, double seconds, boolean reached, double spent, double gap) {
    public static OutcomeSummary of(Outcome outcome) {
        double seconds = outcome.nanos() / 1e9;
        Row run = outcome.row(Tables.RUNS).orElse(null);
        if (run == null) {
            return new OutcomeSummary(outcome.error(), seconds, false, Double.NaN, Double.POSITIVE_INFINITY);
        }
        boolean reached = !run.text(EVALUATIONS_TO_TARGET).isEmpty();
        double gap = run.number(GAP);
        if (!Double.isFinite(gap)) {
            // Where no bound holds, the distance from the best known value still tells runs apart.
            double[] gaps = outcome.row(Tables.TRACES).orElseThrow().numbers(GAPS);
            gap = gaps[gaps.length - 1];
        }
        return new OutcomeSummary(
                null, seconds, reached, run.number(reached ? EVALUATIONS_TO_TARGET : EVALUATIONS), gap);
    }

    void write(DataOutputStream out) throws IOException {
        out.writeBoolean(error != null);
        if (error != null) {
            Outcome.writeText(out, error);
        }
        out.writeDouble(seconds);
        out.writeBoolean(reached);
        out.writeDouble(spent);
        out.writeDouble(gap);
    }

    static OutcomeSummary read(ByteBuffer in) {
        return new OutcomeSummary(
                in.get() != 0 ? Outcome.readText(in) : null,
                in.getDouble(),
                in.get() != 0,
                in.getDouble(),
                in.getDouble());
    }
}
