package org.kellylab.internal.numeric.kernel;

import java.util.Arrays;
import org.kellylab.internal.numeric.Batch;

/** The coordinates at which some of a batch's points are not 0. Sums over the others add nothing, and are left out. */
public final class Support {
    /** With so few coordinates, looking for zeros costs more than it saves. */
    static final int ALWAYS_WHOLE = 16;

    int[] coordinates = new int[0];
    int size;
    private int[] marks = new int[0];

    /** Looks at the blocks that hold some points. */
    public void find(Batch points, int from, int to) {
        if (coordinates.length != points.dimension) {
            marks = new int[points.dimension];
            coordinates = new int[points.dimension];
            Arrays.setAll(coordinates, j -> j);
            size = points.dimension;
        }
        if (marks.length <= ALWAYS_WHOLE) {
            return;
        }
        Arrays.fill(marks, 0);
        for (int first = from; first < to; first += Batch.WIDTH) {
            Kernels.active().markHeld(points.data, points.offset(first), marks);
            // Once half are held, the rest most likely are too, and looking on would cost more than it could save.
            if (first == from && to - from > Batch.WIDTH && 2 * listMarked() > marks.length) {
                Arrays.fill(marks, 1);
                break;
            }
        }
        size = listMarked();
    }

    private int listMarked() {
        int count = 0;
        for (int j = 0; j < marks.length; j++) {
            coordinates[count] = j;
            count += marks[j];
        }
        return count;
    }

    /** One past the last of the first coordinates, or 0 if they are so sparse that going by their list is quicker. */
    static int denseSpan(int[] coordinates, int count) {
        int span = count == 0 ? 0 : coordinates[count - 1] + 1;
        // A step through a list costs about half as much again.
        return 2 * span <= 3 * count ? span : 0;
    }

    /** How many of the coordinates are under a limit, given that at least so many are. */
    int countBelow(int limit, int atLeast) {
        int count = atLeast;
        while (count < size && coordinates[count] < limit) {
            count++;
        }
        return count;
    }
}
