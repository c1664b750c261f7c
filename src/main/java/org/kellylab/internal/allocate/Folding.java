package org.kellylab.internal.allocate;

import org.kellylab.internal.support.BadInputException;

/**
 * Whether, and to what end, a history is cut into blocks that are held out in turn.
 *
 * @param count that of the blocks, or 0 for none
 * @param choosesFraction whether the Kelly fraction is the one that grows fastest on the blocks held out
 */
public record Folding(int count, boolean choosesFraction) {
    public static final Folding NONE = new Folding(0, false);

    /** The fewest periods that have a covariance. */
    private static final int LEAST_FITTED = 2;

    public boolean isOn() {
        return count > 0;
    }

    /** The first period of a block, counted from 0. */
    int start(int block, int periods) {
        return (int) ((long) block * periods / count);
    }

    /** Refuses too few periods. The holder is what has them, such as "the history". */
    public Folding checked(String holder, int periods) {
        int least = count == 2 ? 2 * LEAST_FITTED : count;
        if (periods < least) {
            throw new BadInputException(holder + " has " + periods + " periods, too few for " + count
                    + " folds; expected at least " + least + (count == 2 ? "" : ", or fewer --folds"));
        }
        return this;
    }
}
