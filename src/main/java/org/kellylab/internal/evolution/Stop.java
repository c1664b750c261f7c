package org.kellylab.internal.evolution;

import java.util.Locale;

/** Why a run ended. */
public enum Stop {
    TARGET,
    BUDGET,
    STALL,
    /** Depends on the machine's speed, so the run cannot be repeated. */
    TIME,
    /** The solver had nothing more to do. */
    DONE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
