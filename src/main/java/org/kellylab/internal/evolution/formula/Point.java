package org.kellylab.internal.evolution.formula;

import java.util.Locale;

/** The words of a formula that stand for points. Random donors are drawn in this order. */
public enum Point {
    X,
    BEST,
    WORST,
    MEAN,
    PBEST,
    R1,
    R2,
    R3,
    R4,
    R5,
    R6,
    R7,
    R8,
    R9,
    A1,
    A2,
    /** No word: a lone point is a difference from here. */
    ORIGIN;

    /** Whether the point is a random member that differs from the parent and from every other donor. */
    public boolean isDonor() {
        return compareTo(R1) >= 0 && this != ORIGIN;
    }

    public boolean mayBeArchived() {
        return this == A1 || this == A2;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
