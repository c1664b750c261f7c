package org.kellylab.internal.table;

import java.util.Optional;

/** Whether a portfolio is proven optimal. Every sentence and warning that says so asks here. */
public final class Verdict {
    public static final String PROVEN = "proven";
    public static final String BEST_KNOWN = "best-known";

    /** The gap up to which a solver has reached the optimum. */
    public static final double NEAR_GAP = 1e-8;

    private Verdict() {}

    /** The status is that of the exact solver's optimum, and the gap that of the weights. */
    public static boolean isProven(String status, double gap) {
        return doubt(status, gap).isEmpty();
    }

    /** Why weights with this gap, beside an optimum of this status, may not be the best. */
    public static Optional<String> doubt(String status, double gap) {
        if (gap == Double.POSITIVE_INFINITY) {
            return Optional.of("the model is not declared to be concave, so the weights are only the best known");
        }
        if (status.equals(BEST_KNOWN)) {
            return Optional.of(
                    "the exact solver stopped short, so the weights are only the best known. Under a limit on"
                            + " holdings or for value at risk, a higher --node-limit may close the gap");
        }
        return gap > NEAR_GAP
                ? Optional.of(
                        "the solver stopped short, so the weights are not near the optimum. --solver exact finds it")
                : Optional.empty();
    }
}
