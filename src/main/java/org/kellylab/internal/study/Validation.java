package org.kellylab.internal.study;

import org.kellylab.internal.experiment.Row;
import org.kellylab.internal.simulate.MonteCarlo;

/** The row of a Monte Carlo check. */
final class Validation {
    private Validation() {}

    static Row row(String table, double ratio, MonteCarlo.Estimate estimate) {
        return Row.of(table)
                .with("ratio", ratio)
                .with("mc_ratio", estimate.ratio())
                .with("mc_low", estimate.interval().low())
                .with("mc_high", estimate.interval().high());
    }
}
