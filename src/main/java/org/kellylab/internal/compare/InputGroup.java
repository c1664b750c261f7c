package org.kellylab.internal.compare;

import static org.kellylab.internal.table.Columns.EVALUATIONS;
import static org.kellylab.internal.table.Columns.GAPS;
import static org.kellylab.internal.table.Columns.WEIGHTS;

import java.util.List;
import java.util.stream.Stream;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.Outcome;

/** One group of an input's jobs: a solver's runs on a problem, or a problem's optimum. */
record InputGroup(InputFolder input, int index) {
    JobGroup group() {
        return input.outcomes().plan().groups().get(index);
    }

    int count() {
        return group().count();
    }

    Outcome outcome(int number) {
        return input.outcomes().outcome(index, number).orElseThrow();
    }

    /**
     * Whether the shorter of two groups of runs is the start of the other. Keys that differ in a setting which changed
     * nothing, or in the release, can still stand for the same runs, so the runs themselves are compared too.
     */
    boolean repeats(InputGroup other) {
        if (group().key().equals(other.group().key())) {
            return true;
        }
        boolean any = false;
        for (int run = 1; run <= Math.min(count(), other.count()); run++) {
            List<String> own = course(outcome(run));
            if (!own.equals(course(other.outcome(run)))) {
                return false;
            }
            any |= !own.isEmpty();
        }
        return any;
    }

    /** The cells that identify a run: its evaluations, gaps and weights. Empty for a failed run. */
    private static List<String> course(Outcome run) {
        return run.rows().stream()
                .flatMap(row -> Stream.of(EVALUATIONS, GAPS, WEIGHTS).map(row::text))
                .toList();
    }
}
