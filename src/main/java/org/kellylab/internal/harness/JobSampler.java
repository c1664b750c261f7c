package org.kellylab.internal.harness;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.kellylab.internal.harness.job.JobIndex;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.harness.store.Journal;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.support.Cancellation;

/**
 * Times a random sample of jobs, as a run would do them. Each table's jobs are a stratum, and a job is drawn only once
 * its set-ups are done, so that their time is not taken for its own.
 */
final class JobSampler {
    private final JobSet jobs;
    private final JobIndex index;
    private final UniformRandomProvider random = RandomStreams.of(0, "dry-run", 0);
    private final Map<String, Stratum> strata = new LinkedHashMap<>();
    private final Stratum setUps = new Stratum();
    private final BitSet undone = new BitSet();

    /** By group, the jobs that wait for a set-up. */
    private final Map<Integer, IntArrayList> waiting = new LinkedHashMap<>();

    private final long start = System.nanoTime();

    /** The estimate for all pending jobs, timed or not. The seconds are for one thread. */
    record Total(int timed, boolean everyKind, double seconds, double bytes) {}

    private record Timing(long ended, long nanos) {}

    private static final class Stratum {
        private final IntArrayList ready = new IntArrayList();
        private final List<Timing> timings = new ArrayList<>();
        private final LongArrayList begun = new LongArrayList();
        private int size;
        private double bytes;
        private double spent;

        double spent(long now) {
            return spent + begun.longStream().map(since -> now - since).sum();
        }

        /**
         * The mean time of a job. Leaves out the first half of the sampling, when the JIT compiler is at work, and adds
         * the time of unfinished jobs, which tend to be long.
         */
        double mean(long start, long now) {
            List<Timing> warm = timings.stream()
                    .filter(one -> one.ended() - one.nanos() - start > (now - start) / 2)
                    .toList();
            List<Timing> counted = warm.size() >= Math.max(10, timings.size() / 4) ? warm : timings;
            return (counted.stream().mapToLong(Timing::nanos).sum() + spent(now) - spent) / Math.max(1, counted.size());
        }
    }

    JobSampler(JobSet jobs, JobIndex index, int[] pending, int[] setUpGroups) {
        this.jobs = jobs;
        this.index = index;
        for (int group : setUpGroups) {
            undone.set(group);
            setUps.ready.add(index.first(group));
        }
        setUps.size = setUpGroups.length;
        strata.put("", setUps);
        for (int job : pending) {
            int group = index.group(job);
            if (!undone.get(group)) {
                stratumOf(group).size++;
                waiting.computeIfAbsent(group, first -> new IntArrayList()).add(job);
            }
        }
        release(false);
    }

    /** Times jobs until there are no more, or the pool is cancelled. Several threads may call it. */
    void work(Cancellation cancellation) {
        while (!cancellation.isRequested()) {
            long began = System.nanoTime();
            int job = take(began);
            if (job < 0) {
                return;
            }
            Outcome outcome = jobs.rehearse(index.group(job), index.number(job));
            if (!cancellation.isRequested()) {
                record(index.group(job), began, outcome);
            }
        }
    }

    synchronized Total total() {
        long now = System.nanoTime();
        List<Stratum> all = strata.values().stream().filter(one -> one.size > 0).toList();
        return new Total(
                all.stream().mapToInt(one -> one.timings.size()).sum(),
                all.stream().noneMatch(one -> one.timings.isEmpty()),
                all.stream()
                                .mapToDouble(one -> one.spent + (one.size - one.timings.size()) * one.mean(start, now))
                                .sum()
                        / 1e9,
                all.stream()
                        .mapToDouble(one -> one.bytes / Math.max(1, one.timings.size()) * one.size)
                        .sum());
    }

    /** Draws a job from the stratum that has had the least time so far. Returns -1 if none is left. */
    private synchronized int take(long now) {
        if (strata.values().stream().allMatch(one -> one.ready.isEmpty())) {
            release(true);
        }
        Stratum next = strata.values().stream()
                .filter(one -> !one.ready.isEmpty())
                .min(Comparator.comparingDouble(one -> one.spent(now) + one.begun.size()))
                .orElse(null);
        if (next == null) {
            return -1;
        }
        next.begun.add(now);
        int place = random.nextInt(next.ready.size());
        int job = next.ready.set(place, next.ready.topInt());
        next.ready.popInt();
        return job;
    }

    private synchronized void record(int group, long began, Outcome outcome) {
        Stratum own = undone.get(group) ? setUps : stratumOf(group);
        own.begun.rem(began);
        own.timings.add(new Timing(System.nanoTime(), outcome.nanos()));
        own.spent += outcome.nanos();
        own.bytes += Journal.overhead()
                + outcome.encode().length
                + Tabulator.roughBytes(outcome, jobs.plan().groups().get(group));
        if (undone.get(group)) {
            undone.clear(group);
            release(false);
        }
    }

    private void release(boolean regardless) {
        waiting.entrySet().removeIf(group -> {
            boolean ready = regardless
                    || jobs.work().get(group.getKey()).needs().stream().noneMatch(undone::get);
            if (ready) {
                stratumOf(group.getKey()).ready.addAll(group.getValue());
            }
            return ready;
        });
    }

    private Stratum stratumOf(int group) {
        return strata.computeIfAbsent(jobs.plan().groups().get(group).table(), table -> new Stratum());
    }
}
