package org.kellylab.internal.solve.branch;

import org.kellylab.internal.support.Cancellation;

/** What is left of a node limit. It is counted and not timed, so that a search stops at the same place anywhere. */
public final class WorkBudget {
    /** The arithmetic that counts as one node. Most nodes of the special trees take far less. */
    public static final long A_NODE = 4_000_000;

    private final long limit;
    private long spent;

    public WorkBudget(double nodes) {
        limit = (long) (nodes * A_NODE);
    }

    public void spend(long operations) {
        Cancellation.check();
        spent += operations;
    }

    long spent() {
        return spent;
    }

    public boolean isUsedUp() {
        return spent >= limit;
    }
}
