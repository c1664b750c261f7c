package org.kellylab.internal.solve.branch;

import org.kellylab.internal.support.Cancellation;

/** A node limit as a count of operations. Work is not timed, so a search stops at the same point on any machine. */
public final class WorkBudget {
    /** The arithmetic that counts as one node. Most nodes of the quadratic and value-at-risk trees take far less. */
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
