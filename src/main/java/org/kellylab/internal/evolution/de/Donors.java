package org.kellylab.internal.evolution.de;

import java.util.Arrays;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.kernel.Breeding;
import org.kellylab.internal.numeric.random.Draws;

/** Draws the random members of each trial, which differ from the trial's parent and from each other. */
public final class Donors {
    /** By role and trial: the parent, and then each donor. */
    private final int[][] distinct;

    private final int fromArchive;

    /** The last {@code fromArchive} donors are drawn from the population and the archive together. */
    public Donors(int size, int count, int fromArchive) {
        this.fromArchive = fromArchive;
        distinct = new int[1 + count][size + Batch.WIDTH];
        Arrays.setAll(distinct[0], i -> i);
    }

    /** Each trial's member in a role, which {@link #draw} fills anew: 0 for the parent, and from 1 for the donors. */
    public int[] role(int number) {
        return distinct[number];
    }

    public void draw(Population population, Draws draws) {
        int size = population.size;
        int firstWide = distinct.length - fromArchive;
        for (int k = 1; k < distinct.length; k++) {
            draws.indices(size - k + (k >= firstWide ? population.archived : 0), distinct[k], size);
        }
        Breeding.active().makeDistinct(distinct, size);
        // A population that has shrunk leaves unused rows before its archive.
        int unused = population.archived > 0 ? population.archiveStart - size : 0;
        for (int k = firstWide; unused > 0 && k < distinct.length; k++) {
            int[] drawn = distinct[k];
            for (int i = 0; i < size; i++) {
                drawn[i] += drawn[i] < size ? 0 : unused;
            }
        }
    }
}
