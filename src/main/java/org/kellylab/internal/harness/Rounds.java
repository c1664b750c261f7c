package org.kellylab.internal.harness;

import java.util.BitSet;
import java.util.List;
import org.kellylab.internal.harness.job.Plan;

/**
 * The rounds of a suite that are whole. Round n is run n of every solver on every problem, failed or not.
 *
 * @param whole the numbers of the whole rounds, from 1
 */
public record Rounds(BitSet whole, int planned) {
    /** Whether a job has run. */
    @FunctionalInterface
    public interface Ran {
        boolean hasRun(int group, int number);
    }

    /** The rounds that all of the given groups have run. */
    public static Rounds of(Plan plan, List<Integer> groups, Ran ran) {
        int planned = groups.stream()
                .mapToInt(group -> plan.groups().get(group).count())
                .max()
                .orElse(0);
        BitSet whole = new BitSet();
        whole.set(1, planned + 1);
        for (int group : groups) {
            int count = plan.groups().get(group).count();
            for (int round = whole.nextSetBit(0); round > 0 && round <= count; round = whole.nextSetBit(round + 1)) {
                whole.set(round, ran.hasRun(group, round));
            }
        }
        return new Rounds(whole, planned);
    }

    public int count() {
        return whole.cardinality();
    }
}
