package org.kellylab.internal.harness.job;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.table.Row;

/**
 * A checked definition, expanded into jobs.
 *
 * @param work what computes the jobs of each of the plan's groups
 * @param data a hash of each market and data file, by name
 * @param runsAlone whether the jobs measure time, and so must run one at a time
 */
public record JobSet(Plan plan, List<Work> work, String definition, Map<String, String> data, boolean runsAlone) {
    /** Whether running these jobs again gives the same tables. */
    public boolean isRepeatable() {
        return !runsAlone && !plan.setting("repeatable").equals("false");
    }

    /** Runs a job. Whatever it throws, running out of memory included, is that job's failure alone. */
    public Outcome run(int group, int number, List<Outcome> earlier, Consumer<Throwable> onFailure) {
        return timed(group, number, () -> declared(work.get(group).compute(number, earlier)), onFailure);
    }

    /** Runs a job for its time alone, so that one in a sequence needs no earlier outcomes. */
    public Outcome rehearse(int group, int number) {
        return plan.groups().get(group).sequence()
                ? timed(group, number, () -> work.get(group).rehearse(number), thrown -> {})
                : run(group, number, List.of(), thrown -> {});
    }

    private Outcome timed(int group, int number, Supplier<List<Row>> job, Consumer<Throwable> onFailure) {
        long start = System.nanoTime();
        try {
            return new Outcome(job.get(), null, System.nanoTime() - start);
        } catch (Throwable e) {
            onFailure.accept(e);
            return new Outcome(
                    List.of(),
                    Outcome.causeOf(e),
                    System.nanoTime() - start,
                    work.get(group).place(number));
        }
    }

    private List<Row> declared(List<Row> rows) {
        for (Row row : rows) {
            if (!plan.tables().containsKey(row.table())) {
                throw new IllegalStateException("the plan has no table " + row.table() + ", so a row would be lost");
            }
        }
        return rows;
    }

    /** Recalls the set-ups that some jobs need, and returns the groups of those that are not stored. */
    public int[] setUpsLeft(JobIndex index, int[] jobs, @Nullable Outcomes results) {
        BitSet needed = new BitSet();
        Arrays.stream(jobs)
                .map(index::group)
                .distinct()
                .forEach(group -> work.get(group).needs().forEach(needed::set));
        for (int group : needed.stream().toArray()) {
            if (results != null && results.succeeded(group, 1)) {
                work.get(group).recall(results.outcome(group, 1).orElseThrow());
                needed.clear(group);
            }
        }
        return needed.stream().toArray();
    }

    /** Computes the job of a number, from 1, on any thread. Only in a sequence are there earlier outcomes. */
    @FunctionalInterface
    public interface Work {
        List<Row> compute(int number, List<Outcome> earlier);

        /** Independent jobs that share the results of some {@linkplain JobSetBuilder#setUp set-ups}. */
        static Work needing(List<Integer> setUps, IntFunction<List<Row>> compute) {
            return new Work() {
                @Override
                public List<Row> compute(int number, List<Outcome> earlier) {
                    return compute.apply(number);
                }

                @Override
                public List<Integer> needs() {
                    return setUps;
                }
            };
        }

        /** For timing a sequence: about as much work as its job of this number, with no need of the earlier ones. */
        default List<Row> rehearse(int number) {
            return compute(1, List.of());
        }

        /** The set-up groups whose results these jobs share in memory. A job that finds one undone does it first. */
        default List<Integer> needs() {
            return List.of();
        }

        /** The cells that say which job this is, for its row if it fails. */
        default Map<String, String> place(int number) {
            return Map.of();
        }

        /** Hands a set-up its stored outcome, so that it need not be done again. */
        default void recall(Outcome stored) {}
    }
}
