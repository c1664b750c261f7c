package org.kellylab.internal.kind.suite.analysis;

import java.util.BitSet;
import java.util.Optional;
import org.kellylab.internal.harness.Rounds;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.harness.job.Outcomes;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.table.Tables;

/**
 * The part of an unfinished suite in which all solvers have had the same chance: its whole rounds. Before there is
 * one, that is the first run on those problems where every solver has had it.
 */
public final class FairContest implements Outcomes {
    private final Outcomes all;
    private final Rounds.Ran counts;
    private final int missing;

    private FairContest(Outcomes all) {
        this.all = all;
        counts = within(all.plan(), all::hasRun);
        int left = 0;
        for (int group = 0; group < plan().groups().size(); group++) {
            for (int number = 1; number <= plan().groups().get(group).count(); number++) {
                left += hasRun(group, number) ? 0 : 1;
            }
        }
        missing = left;
    }

    static Outcomes of(Outcomes all) {
        return all.missing() == 0 ? all : new FairContest(all);
    }

    /** Which runs count. */
    public static Rounds.Ran within(Plan plan, Rounds.Ran ran) {
        BitSet whole = Rounds.of(plan, plan.groupsOf(Tables.RUNS), ran).whole();
        if (!whole.isEmpty()) {
            return (group, number) -> whole.get(number);
        }
        BitSet begun = new BitSet();
        RunSet.byProblem(plan).stream()
                .filter(groups -> groups.stream().allMatch(group -> ran.hasRun(group, 1)))
                .forEach(groups -> groups.forEach(begun::set));
        return (group, number) -> number == 1 && begun.get(group);
    }

    @Override
    public Plan plan() {
        return all.plan();
    }

    @Override
    public boolean hasRun(int group, int number) {
        return plan().groups().get(group).table().equals(Tables.RUNS.name())
                ? counts.hasRun(group, number)
                : all.hasRun(group, number);
    }

    @Override
    public Optional<Outcome> outcome(int group, int number) {
        return hasRun(group, number) ? all.outcome(group, number) : Optional.empty();
    }

    @Override
    public int missing() {
        return missing;
    }
}
